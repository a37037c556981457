package bigint

import (
	"math"
	"math/big"

	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// Exp sets z to x^y mod |m|, in [0, |m|), and returns z. A negative y takes the inverse of x; if there is none, Exp
// leaves z unchanged and returns nil. If m is nil or 0, z is x^y, or 1 for y ≤ 0.
//
// It is right for a negative x and a negative odd y, where math/big in Go 1.26 is not.
func Exp(z, x, y, m *big.Int) *big.Int {
	negative := view.LowWord(y)%2 == 1 && view.IsNegative(x)
	switch {
	case m == nil || len(m.Bits()) == 0:
	case view.IsUnit(m):
		return view.SetZero(z)
	case len(y.Bits()) == 0:
	case view.IsNegative(y):
		return expMod(z, x, y, m, negative)
	case len(x.Bits()) == 0 || view.IsUnit(x) && !negative:
		return z.Abs(x)
	case view.IsUnit(y):
		return Mod(z, x, m)
	case negative || !staysBelow(x, y, m):
		if len(m.Bits()) > 1 || y.BitLen() > 2 {
			emptyIfNil(z)
		}
		return expMod(z, x, y, m, negative)
	}
	switch {
	case y.Sign() <= 0:
		return view.SetWord(z, 1, false)
	case len(x.Bits()) == 0:
		return view.SetZero(z)
	case view.IsUnit(x):
		return view.SetWord(z, 1, negative)
	case view.IsUnit(y):
		return z.Set(x)
	}
	return pow(z, x, y, negative)
}

// staysBelow reports whether |x|^y is surely below |m|. Then a long m costs nothing.
func staysBelow(x, y, m *big.Int) bool {
	return !view.FitsWord(m) && view.FitsWord(y) && power.Fits(uint64(x.BitLen()), view.LowWord(y), uint64(m.BitLen()-1))
}

func expMod(z, x, y, m *big.Int, negative bool) *big.Int {
	if view.Wide && view.FitsWord(m) && !view.IsNegative(y) {
		return setWordResidue(z, power.ExpModWord(view.Magnitude(nil, x), view.Magnitude(nil, y), view.LowWord(m)), view.LowWord(m), negative)
	}
	var s word.Scratch
	defer s.Free()
	base, modulus := view.Magnitude(&s, x), view.Magnitude(&s, m)
	if view.IsNegative(y) {
		inverse := s.Take(len(modulus))
		if !gcd.ModInverse(&s, inverse, base, modulus) {
			return nil
		}
		base = inverse
	}
	out := s.Take(len(modulus))
	power.ExpMod(&s, out, base, view.Magnitude(&s, y), modulus)
	return setResidue(z, out, modulus, negative)
}

// pow sets z to ±|x|^y, for |x| and y above 1.
func pow(z, x, y *big.Int, negative bool) *big.Int {
	e := uint64(math.MaxUint64) // past the size limit, as a longer y is
	if view.FitsWord(y) {
		e = uint64(view.LowWord(y))
	}
	if e == 2 {
		return Mul(z, x, x)
	}
	var s word.Scratch
	defer s.Free()
	base := view.Magnitude(&s, x)
	out := view.Apart(&s, z, wordsFor("bigint.Exp", power.Bits(base, e)), base, nil)
	power.Pow(&s, out, base, e)
	return view.Set(z, out, negative)
}

// Sqrt sets z to ⌊√x⌋ and returns z. It panics if x is negative.
func Sqrt(z, x *big.Int) *big.Int {
	if view.IsNegative(x) {
		panic("square root of negative number")
	}
	if view.FitsWord(x) {
		return view.SetWord(z, root.SqrtWord(view.LowWord(x)), false)
	}
	if digits := x.Bits(); view.Wide && len(digits) == 2 {
		return view.SetWord(z, root.SqrtOfTwo(word.Word(digits[1]), word.Word(digits[0])), false)
	} else if view.Wide && len(digits) <= 4 {
		hi, lo := root.SqrtOfFour(view.Magnitude(nil, x))
		return setDouble(z, hi, lo)
	}
	var s word.Scratch
	a := view.Magnitude(&s, x)
	out := view.Apart(&s, z, (len(a)+1)/2, a, nil)
	root.Sqrt(&s, out, a)
	view.Set(z, out, false)
	s.Free()
	return z
}

// MulRange sets z to the product of the integers from a to b inclusive, and returns z. If a > b, that is 1.
func MulRange(z *big.Int, a, b int64) *big.Int {
	switch {
	case a > b:
		return view.SetWord(z, 1, false)
	case a <= 0 && b >= 0:
		return view.SetZero(z)
	}
	low, high, negative := uint64(a), uint64(b), false
	if a < 0 {
		low, high, negative = -high, -low, (b-a)%2 == 0
	}
	var s word.Scratch
	out := view.InPlace(&s, z, wordsFor("bigint.MulRange", power.MulRangeBits(low, high)))
	power.MulRange(&s, out, low, high)
	return view.Finish(&s, z, out, negative)
}

// Binomial sets z to the binomial coefficient C(n, k) and returns z. It is 0 for k > n and for k < 0, where math/big
// in Go 1.26 gives 1.
func Binomial(z *big.Int, n, k int64) *big.Int {
	switch {
	case k < 0 || k > n:
		return view.SetZero(z)
	case k == 0 || k == n:
		return view.SetWord(z, 1, false)
	}
	var s word.Scratch
	out := view.InPlace(&s, z, wordsFor("bigint.Binomial", power.BinomialBits(uint64(n), uint64(k))))
	power.Binomial(&s, out, uint64(n), uint64(k))
	return view.Finish(&s, z, out, false)
}

// wordsFor returns the words that hold op's result of n bits, and panics if that is past the size limit.
func wordsFor(op string, n uint64) int {
	nat.MustFit(op, n)
	return nat.WordsFor(n)
}
