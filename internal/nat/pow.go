package nat

import (
	"math"

	"github.com/numtower/numtower/internal/word"
)

// WordsFor returns the number of words that hold n ≤ MaxBits bits.
func WordsFor(n uint64) int { return int((n + word.Bits - 1) / word.Bits) }

// PowBits returns the bit length of x^e, or one more. If that is past MaxBits, it returns some number past MaxBits.
func PowBits(x []Word, e uint64) uint64 {
	x = word.Trim(x)
	length := uint64(BitLen(x))
	switch {
	case e == 0 || length == 1:
		return 1
	case e == 1 || length == 0:
		return length
	}
	overflow, whole := word.Mul(Word(length-1), Word(e))
	if overflow != 0 || whole > MaxBits {
		return math.MaxUint64
	}
	// With x = f·2^(length-1) and 1 ≤ f < 2, the power has 1 + whole + ⌊e·log₂ f⌋ bits. As e ≤ 2^34, the float product
	// is off by far less than the slack.
	const slack = 1.0 / 1024
	top := x[len(x)-1]
	shift := word.LeadingZeros(top)
	if top <<= shift; len(x) > 1 {
		top |= x[len(x)-2] >> (word.Bits - shift)
	}
	return 1 + uint64(whole) + uint64(float64(e)*math.Log2(float64(top)/(1<<63))+slack)
}

// Pow sets z = x^e, where 0^0 is 1. It needs len(z) ≥ WordsFor(PowBits(x, e)).
func Pow(s *word.Scratch, z, x []Word, e uint64) {
	x = word.Trim(x)
	switch {
	case e == 0:
		Set(z, []Word{1})
		return
	case e == 1 || BitLen(x) <= 1:
		Set(z, x)
		return
	case len(x) == 1 && uint64(BitLen(x))*min(e, word.Bits) <= word.Bits:
		Set(z, []Word{powWord(x[0], Word(e))})
		return
	}
	mark := s.Mark()
	odd, twos := oddPart(s, x)
	setShifted(z, powOdd(s, odd, Word(e)), uint64(twos)*e)
	s.Release(mark)
}

// powWord returns x^e mod B.
func powWord(x, e Word) Word {
	z := Word(1)
	for ; e != 0; e, x = e>>1, x*x {
		if e&1 == 1 {
			z *= x
		}
	}
	return z
}

// powOdd returns x^e, trimmed and to be read only, for e ≥ 1. It works from e's top bit, so that every product
// but the squares is by x itself.
func powOdd(s *word.Scratch, x []Word, e Word) []Word {
	if BitLen(x) == 1 {
		return x
	}
	room := WordsFor(PowBits(x, uint64(e))) + 1
	z, next, spare := x, s.Take(room), s.Take(room)
	for bit := Word(1) << 62 >> word.LeadingZeros(e); bit != 0; bit >>= 1 {
		Sqr(s, next[:2*len(z)], z)
		z, next, spare = word.Trim(next[:2*len(z)]), spare, next
		if e&bit != 0 {
			Mul(s, next[:len(z)+len(x)], z, x)
			z, next, spare = word.Trim(next[:len(z)+len(x)]), spare, next
		}
	}
	return z
}

// oddPart splits x, which is trimmed and not zero, as odd·2^twos. odd is trimmed, and is part of x or taken from s.
func oddPart(s *word.Scratch, x []Word) (odd []Word, twos uint) {
	twos = uint(TrailingZeros(x))
	x = x[twos/word.Bits:]
	if twos%word.Bits == 0 {
		return x, twos
	}
	odd = s.Take(len(x))
	Rsh(odd, x, twos%word.Bits)
	return word.Trim(odd), twos
}

// setShifted sets z = x << n, which must fit. x is trimmed.
func setShifted(z, x []Word, n uint64) {
	skip := int(n / word.Bits)
	end := skip + len(x)
	word.Clear(z[:skip])
	word.Clear(z[end:])
	if out := Lsh(z[skip:end], x, uint(n%word.Bits)); out != 0 {
		z[end] = out
	}
}
