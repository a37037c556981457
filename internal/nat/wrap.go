package nat

import (
	"github.com/numtower/numtower/internal/ntt"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// WrapLen returns a length of at least n words at which [MulWrap] is fast. It leaves such a length as it is.
func WrapLen(n int) int {
	if !threshold.WrapTransform.Reached(n) {
		return n
	}
	return ntt.WrapPlan(n).Words()
}

// wrapPlan returns the cyclic transform of exactly n words, if there is one and it pays for a product of two operands
// that overflows them. The cost of the alternative goes by the shorter operand.
func wrapPlan(n, xLen, yLen int) (plan ntt.Plan, ok bool) {
	if !threshold.WrapTransform.Reached(n) || !threshold.WrapTransform.Reached(2*min(xLen, yLen)) {
		return plan, false
	}
	plan = ntt.WrapPlan(n)
	return plan, plan.Words() == n && xLen+yLen > n
}

// MulWrap sets z = x·y mod B^len(z) - 1, fully reduced. The operands may have any lengths. It is right for every
// len(z) ≥ 1, and about twice as fast as the whole product where len(z) is large and came from [WrapLen].
func MulWrap(s *word.Scratch, z, x, y []Word) {
	mark := s.Mark()
	if word.Same(x, y) {
		x = wrapped(s, x, len(z))
		y = x
	} else {
		x, y = wrapped(s, x, len(z)), wrapped(s, y, len(z))
	}
	product := z
	if plan, ok := wrapPlan(len(z), len(x), len(y)); ok {
		plan.Mul(s, z, x, y)
	} else {
		product = s.Take(len(x) + len(y))
		Mul(s, product, x, y)
	}
	Wrap(z, product)
	s.Release(mark)
}

// wrapped returns x mod B^n - 1 in at most n words, taken from s if x has more.
func wrapped(s *word.Scratch, x []Word, n int) []Word {
	if len(x) <= n {
		return x
	}
	z := s.Take(n)
	Wrap(z, x)
	return z
}

// Wrap sets z = x mod B^len(z) - 1, fully reduced. It needs len(z) ≥ 1; z may start where x does.
func Wrap(z, x []Word) {
	n := min(len(z), len(x))
	if !word.Same(z, x[:n]) {
		Set(z, x[:n])
	}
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

// WrapResidual returns x - a·b mod B^n - 1, fully reduced and taken from s.
func WrapResidual(s *word.Scratch, x, a, b []Word, n int) []Word {
	residual, mark := s.Take(n), s.Mark()
	product := s.Take(n)
	MulWrap(s, product, a, b)
	Wrap(residual, x)
	SubWrap(residual, residual, product)
	s.Release(mark)
	return residual
}
