package bigint

import (
	"math/big"

	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// GCD sets z to the greatest common divisor of a and b, which is never negative, and returns z.
// It sets x and y, each unless nil, to the cofactors that math/big gives: z = a·x + b·y.
//
// If b is 0, x is the sign of a and y is 0. If a is 0, x is 0 and y is the sign of b.
func GCD(z, x, y, a, b *big.Int) *big.Int {
	switch {
	case len(b.Bits()) == 0:
	case len(a.Bits()) == 0:
		a, x, y = b, y, x
	case x == nil && y == nil && view.FitsWord(a) && view.FitsWord(b):
		return view.SetWord(z, gcd.OfWords(view.LowWord(a), view.LowWord(b)), false)
	case x == nil && y == nil && view.Wide && len(a.Bits()) == 2 && len(b.Bits()) == 2:
		p, q := view.Magnitude(nil, a), view.Magnitude(nil, b)
		hi, lo := gcd.OfDoubles(p[1], p[0], q[1], q[0])
		return setDouble(z, hi, lo)
	default:
		return gcdNonzero(z, x, y, a, b)
	}
	if x == nil && y == nil {
		return z.Abs(a)
	}
	sign := a.Sign()
	z.Abs(a)
	if y != nil {
		view.SetZero(y)
	}
	if x != nil {
		x.SetInt64(int64(sign))
	}
	return z
}

// gcdNonzero is GCD for operands that are not zero.
func gcdNonzero(z, x, y, a, b *big.Int) *big.Int {
	var s word.Scratch
	p, q := view.Magnitude(&s, a), view.Magnitude(&s, b)
	aNegative, bNegative := view.IsNegative(a), view.IsNegative(b)

	if x == nil && y == nil {
		var short [gcd.ShortWords]word.Word
		view.Set(z, gcd.Of(&s, roomFor(&s, short[:], min(len(p), len(q))), p, q), false)
		s.Free()
		return z
	}
	g, u, v, swapped := gcd.Bezout(&s, new(gcd.Room), p, q, y != nil)
	view.Set(z, g, false)
	if y != nil {
		emptyIfNil(view.Set(y, v, bNegative == swapped))
	}
	if x != nil {
		view.Set(x, u, aNegative != swapped)
	}
	s.Free()
	return z
}

// setDouble sets z, whose digits are wide, to hi·B + lo.
func setDouble(z *big.Int, hi, lo word.Word) *big.Int {
	switch {
	case hi == 0:
		return view.SetWord(z, lo, false)
	case cap(z.Bits()) < 2:
		return view.Set(z, []word.Word{lo, hi}, false)
	}
	digits := z.Bits()[:2]
	digits[1], digits[0] = big.Word(hi), big.Word(lo)
	return z.SetBits(digits)
}

// roomFor returns n words: of short if it has them, and otherwise from s.
func roomFor(s *word.Scratch, short []word.Word, n int) []word.Word {
	if n <= len(short) {
		return short[:n]
	}
	return s.Take(n)
}

// ModInverse sets z to the inverse of g modulo |n|, in [0, |n|), and returns z. If g and n have a common factor,
// it leaves z unchanged and returns nil. It panics if n is 0, which math/big in Go 1.26 does only for a negative g.
func ModInverse(z, g, n *big.Int) *big.Int {
	if n.Sign() == 0 {
		panic(divisionByZero)
	}
	if view.Wide && view.FitsWord(n) {
		modulus := view.LowWord(n)
		inverse, ok := gcd.ModInverseWord(view.Magnitude(nil, g), modulus)
		if !ok {
			return nil
		}
		return setWordResidue(z, inverse, modulus, view.IsNegative(g))
	}
	var s word.Scratch
	defer s.Free()
	m := view.Magnitude(&s, n)
	var short [gcd.ShortWords]word.Word
	inverse := roomFor(&s, short[:], len(m))
	if !gcd.ModInverse(&s, inverse, view.Magnitude(&s, g), m) {
		return nil
	}
	return setResidue(z, inverse, m, view.IsNegative(g))
}

// setWordResidue is setResidue for words.
func setWordResidue(z *big.Int, x, m word.Word, negative bool) *big.Int {
	if negative && x != 0 {
		x = m - x
	}
	return view.SetWord(z, x, false)
}

// setResidue sets z to ±x mod m and returns z. It needs x < m and len(x) == len(m), and spoils x.
func setResidue(z *big.Int, x, m []word.Word, negative bool) *big.Int {
	if negative && len(word.Trim(x)) > 0 {
		nat.Sub(x, m, x)
	}
	return view.Set(z, x, false)
}
