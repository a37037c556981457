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

	// g = ±(u·p - v·q), with the minus sign if swapped.
	var g, u, v []word.Word
	var swapped bool
	if x == nil && y == nil {
		g = gcd.Of(&s, s.Take(min(len(p), len(q))), p, q)
	} else {
		g, u, swapped = gcd.Extended(&s, s.Take(len(q)), s.Take(len(q)), p, q)
		if swapped = swapped || len(u) == 0; y != nil {
			v = otherCofactor(&s, g, u, p, q, swapped)
		}
	}
	view.Set(z, g, false)
	if y != nil {
		view.Set(y, v, bNegative == swapped)
	}
	if x != nil {
		view.Set(x, u, aNegative != swapped)
	}
	s.Free()
	return z
}

var one = [...]word.Word{1}

// otherCofactor returns (u·p - g)/q, or with swapped (u·p + g)/q, taken from s.
func otherCofactor(s *word.Scratch, g, u, p, q []word.Word, swapped bool) []word.Word {
	if len(u) == 0 {
		return one[:]
	}
	multiple := s.TakeZeros(max(len(u)+len(p), len(q))) // g ≤ p, so the sum fits
	nat.Mul(s, multiple[:len(u)+len(p)], u, p)
	if swapped {
		nat.Add(multiple, multiple, g)
	} else {
		nat.Sub(multiple, multiple, g)
	}
	if len(word.Trim(multiple)) == 0 {
		return nil
	}
	v := s.Take(len(multiple) - len(q) + 1)
	nat.DivExact(s, v, multiple, q)
	return v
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
	inverse := s.Take(len(m))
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
