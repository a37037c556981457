package tower

import (
	"math"
	"math/big"

	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/integer"
)

// FromLimbs returns ±magnitude, from a copy of little-endian limbs as package limbs takes them.
func FromLimbs(negative bool, magnitude []uint32) Number {
	return fromInteger(integer.FromLimbs(negative, magnitude))
}

// FromBigInt returns a copy of v's value. A nil v is 0.
func FromBigInt(v *big.Int) Number {
	if v == nil {
		return Number{}
	}
	return fromInteger(integer.FromBig(v))
}

// FromBigRat returns a copy of v's value. A nil v is 0.
func FromBigRat(v *big.Rat) Number {
	if v == nil {
		return Number{}
	}
	// A big.Rat that was decoded by gob, or changed through Num or Denom, may not be in lowest terms.
	return fromQuotient(integer.FromBig(v.Num()), integer.FromBig(v.Denom()))
}

// Int64 returns x and true if x is an integer that fits, and otherwise 0 and false.
func (x Number) Int64() (v int64, ok bool) {
	if !x.cell().IsInt64() {
		return 0, false
	}
	return x.cell().Int64(), true
}

// Uint64 returns x and true if x is an integer that fits, and otherwise 0 and false.
func (x Number) Uint64() (v uint64, ok bool) {
	if !x.IsInteger() {
		return 0, false
	}
	return x.integer().Uint64()
}

// Float64 returns the float nearest to x, with ties to even, and whether it is exactly x. A rational beyond the range
// of floats gives an infinity or a zero. A complex x gives NaN and false.
func (x Number) Float64() (v float64, exact bool) {
	switch x.rank() {
	case cell.RankFloat:
		return x.float(), true
	case cell.RankComplex:
		return math.NaN(), false
	}
	return x.cell().Float64()
}

// Float32 is [Number.Float64] for a float32. It rounds once, which float32 of Float64's result would not.
func (x Number) Float32() (v float32, exact bool) {
	if x.IsRational() {
		num, den := x.fraction()
		return binfloat.Float32(num, den, 0, 0)
	}
	wide, exact := x.Float64()
	if math.IsNaN(wide) || math.IsInf(wide, 0) || wide == 0 {
		return float32(wide), exact
	}
	mantissa, exponent := binfloat.Split(wide) // Go leaves a conversion that overflows undefined
	return binfloat.Float32(integer.New(mantissa), integer.New(1), int64(exponent), 0)
}

// toFloat returns the float nearest to a real x.
func (x Number) toFloat() float64 {
	switch {
	case x.IsFloat():
		return x.float()
	case x.cell().IsInt64():
		return float64(x.cell().Int64())
	}
	v, _ := x.Float64()
	return v
}

// Complex128 returns the floats nearest to x's parts. The imaginary part of a real x is 0.
func (x Number) Complex128() complex128 { return complex(x.Re().toFloat(), x.Im().toFloat()) }

// frexp returns m and e for which a finite real x is m·2^e after one rounding, whatever its size.
// Unless x is zero, 1/2 ≤ |m| < 1.
func frexp(x Number) (m float64, e int) {
	if x.IsFloat() {
		return math.Frexp(x.float())
	}
	num, den := x.fraction()
	scale := num.BitLen() - den.BitLen()
	m, _ = binfloat.Float64(num, den, int64(-scale), 0)
	m, e = math.Frexp(m)
	return m, e + scale
}

// BigInt returns an integer as a new big.Int, and true. For any other x it returns nil and false.
func (x Number) BigInt() (*big.Int, bool) {
	if !x.IsInteger() {
		return nil, false
	}
	return x.integer().Big(), true
}

// BigRat returns a rational as a new big.Rat, and true. For any other x it returns nil and false.
func (x Number) BigRat() (*big.Rat, bool) {
	if !x.IsRational() {
		return nil, false
	}
	num, den := x.fraction()
	z := new(big.Rat).SetInt(num.Big())
	z.Denom().Set(den.Big()) // SetFrac would spend a GCD to find them coprime
	return z, true
}

// Limbs returns the sign of an integer and a copy of its magnitude, as package limbs takes it. For any other x, ok is
// false.
func (x Number) Limbs() (negative bool, magnitude []uint32, ok bool) {
	if !x.IsInteger() {
		return false, nil, false
	}
	return x.integer().IsNegative(), x.integer().Limbs(), true
}

// ToFloat returns the float nearest to a real x. A complex x is [ErrDomain].
func (x Number) ToFloat() (Number, error) {
	if x.IsComplex() {
		return Number{}, domainError("tower.ToFloat", "a real number", x)
	}
	return Float(x.toFloat()), nil
}

// ToRational returns the exact value of a float, and a rational unchanged.
// NaN, an infinity or a complex x is [ErrDomain].
func (x Number) ToRational() (Number, error) {
	if err := needFiniteReal("tower.ToRational", x); err != nil {
		return Number{}, err
	}
	return x.exactValue(), nil
}

// Rationalize returns the ratio with the least denominator that rounds to the float x, so 0.1 gives 1/10.
// For any other x, and for a float that is a whole number, it is [Number.ToRational].
func (x Number) Rationalize() (Number, error) {
	if err := needFiniteReal("tower.Rationalize", x); err != nil {
		return Number{}, err
	}
	if !x.IsFloat() || x.float() == math.Trunc(x.float()) {
		return x.ToRational()
	}
	// The midpoints between v and its neighbours have larger denominators than v, so it doesn't matter where they round.
	v := math.Abs(x.float())
	midpoint := func(towards float64) Number {
		ends := fromFraction(binfloat.Fraction(v)).Add(fromFraction(binfloat.Fraction(math.Nextafter(v, towards))))
		return div(ends, Int(2))
	}
	z := simplestBetween(midpoint(0), midpoint(math.Inf(1)))
	if x.isNegative() {
		return z.Neg(), nil
	}
	return z, nil
}

// simplestBetween returns the rational with the least denominator in [low, high], for 0 < low < high. Its continued
// fraction is the part that the two share, and then the least term that lies between theirs.
func simplestBetween(low, high Number) Number {
	a, b := low.fraction()
	c, d := high.fraction()
	one := integer.New(1)
	num, den, lastNum, lastDen := one, integer.Int{}, integer.Int{}, one
	for done := false; !done; {
		term, rest := a.QuoRem(b)
		highRest := c.Sub(term.Mul(d))
		if done = rest.IsZero() || highRest.Cmp(d) >= 0; done && !rest.IsZero() {
			term = term.Add(one)
		}
		num, den, lastNum, lastDen = term.Mul(num).Add(lastNum), term.Mul(den).Add(lastDen), num, den
		a, b, c, d = d, highRest, b, rest
	}
	return fromFraction(num, den)
}
