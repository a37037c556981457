package bigint

import (
	"math"
	"math/big"

	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// Exp sets z to x^y mod |m|, in [0, |m|), and returns z. A negative y takes the inverse of x; if there is none, Exp
// leaves z unchanged and returns nil. If m is nil or 0, z is x^y, or 1 for y ≤ 0.
//
// It is right for a negative x and a negative odd y, where math/big in Go 1.26 is not.
func Exp(z, x, y, m *big.Int) *big.Int {
	negative := lowWord(y)%2 == 1 && isNegative(x)
	switch {
	case m == nil || len(m.Bits()) == 0:
	case isUnit(m):
		return setZero(z)
	case len(y.Bits()) == 0:
	case isNegative(y):
		return expMod(z, x, y, m, negative)
	case len(x.Bits()) == 0 || isUnit(x) && !negative:
		return z.Abs(x)
	case isUnit(y):
		return Mod(z, x, m)
	case negative || !staysBelow(x, y, m):
		return expMod(z, x, y, m, negative)
	}
	switch {
	case y.Sign() <= 0:
		return setWord(z, 1, false)
	case len(x.Bits()) == 0:
		return setZero(z)
	case isUnit(x):
		return setWord(z, 1, negative)
	case isUnit(y):
		return z.Set(x)
	}
	return pow(z, x, y, negative)
}

// staysBelow reports whether |x|^y is surely below |m|. Then a long m costs nothing.
func staysBelow(x, y, m *big.Int) bool {
	return !fitsWord(m) && fitsWord(y) && power.Fits(uint64(x.BitLen()), lowWord(y), uint64(m.BitLen()-1))
}

func expMod(z, x, y, m *big.Int, negative bool) *big.Int {
	if wide && fitsWord(m) && !isNegative(y) {
		return setWordResidue(z, power.ExpModWord(magnitude(nil, x), magnitude(nil, y), lowWord(m)), lowWord(m), negative)
	}
	var s word.Scratch
	defer s.Free()
	base, modulus := magnitude(&s, x), magnitude(&s, m)
	if isNegative(y) {
		inverse := s.Take(len(modulus))
		if !gcd.ModInverse(&s, inverse, base, modulus) {
			return nil
		}
		base = inverse
	}
	out := s.Take(len(modulus))
	power.ExpMod(&s, out, base, magnitude(&s, y), modulus)
	return setResidue(z, out, modulus, negative)
}

// pow sets z to ±|x|^y, for |x| and y above 1.
func pow(z, x, y *big.Int, negative bool) *big.Int {
	e := uint64(math.MaxUint64) // past the size limit, as a longer y is
	if fitsWord(y) {
		e = uint64(lowWord(y))
	}
	if e == 2 {
		return Mul(z, x, x)
	}
	var s word.Scratch
	defer s.Free()
	base := magnitude(&s, x)
	out := apart(&s, z, wordsFor("bigint.Exp", power.Bits(base, e)), base, nil)
	power.Pow(&s, out, base, e)
	return set(z, out, negative)
}

// Sqrt sets z to ⌊√x⌋ and returns z. It panics if x is negative.
func Sqrt(z, x *big.Int) *big.Int {
	if isNegative(x) {
		panic("square root of negative number")
	}
	if fitsWord(x) {
		return setWord(z, root.SqrtWord(lowWord(x)), false)
	}
	var s word.Scratch
	a := magnitude(&s, x)
	out := apart(&s, z, (len(a)+1)/2, a, nil)
	root.Sqrt(&s, out, a)
	set(z, out, false)
	s.Free()
	return z
}

// MulRange sets z to the product of the integers from a to b inclusive, and returns z. If a > b, that is 1.
func MulRange(z *big.Int, a, b int64) *big.Int {
	switch {
	case a > b:
		return setWord(z, 1, false)
	case a <= 0 && b >= 0:
		return setZero(z)
	}
	low, high, negative := uint64(a), uint64(b), false
	if a < 0 {
		low, high, negative = -high, -low, (b-a)%2 == 0
	}
	var s word.Scratch
	out := inPlace(&s, z, wordsFor("bigint.MulRange", power.MulRangeBits(low, high)))
	power.MulRange(&s, out, low, high)
	return finish(&s, z, out, negative)
}

// Binomial sets z to the binomial coefficient C(n, k) and returns z. It is 0 for k > n and for k < 0, where math/big
// in Go 1.26 gives 1.
func Binomial(z *big.Int, n, k int64) *big.Int {
	switch {
	case k < 0 || k > n:
		return setZero(z)
	case k == 0 || k == n:
		return setWord(z, 1, false)
	}
	var s word.Scratch
	out := inPlace(&s, z, wordsFor("bigint.Binomial", power.BinomialBits(uint64(n), uint64(k))))
	power.Binomial(&s, out, uint64(n), uint64(k))
	return finish(&s, z, out, false)
}
