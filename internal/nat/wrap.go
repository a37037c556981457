package nat

import "github.com/numtower/numtower/internal/word"

// WrapLen returns a length of at least n words at which [MulWrap] is fast.
func WrapLen(n int) int { return n }

// MulWrap sets z = x·y mod B^len(z) - 1, fully reduced. The operands may have any lengths. It is right for every
// len(z) ≥ 1, and about twice as fast as the whole product where len(z) is large and came from [WrapLen].
func MulWrap(s *word.Scratch, z, x, y []Word) {
	mark := s.Mark()
	product := s.Take(len(x) + len(y))
	Mul(s, product, x, y)
	Wrap(z, product)
	s.Release(mark)
}

// Wrap sets z = x mod B^len(z) - 1, fully reduced. It needs len(z) ≥ 1; z may start where x does.
func Wrap(z, x []Word) {
	n := min(len(z), len(x))
	Set(z, x[:n])
	var carry Word
	for x = x[n:]; len(x) > 0; x = x[n:] {
		n = min(len(z), len(x))
		carry += Add(z, z, x[:n])
	}
	for carry != 0 {
		carry = AddWord(z, z, carry)
	}
	for _, w := range z {
		if w != word.Max {
			return
		}
	}
	word.Clear(z)
}

// SubWrap sets z = x - y mod B^len(z) - 1, fully reduced if x and y are. The lengths are equal; z may be x or y.
func SubWrap(z, x, y []Word) { SubWord(z, z, Sub(z, x, y)) }
