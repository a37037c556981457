package tower

import (
	"math"
	"math/bits"
	"math/cmplx"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/internal/integer"
)

const opPow = "tower.Pow"

// Pow returns x^y. It is exact if x is exact and y is an integer of either sign. Otherwise it is a float, or the
// principal value as a complex float, and a real result from two rationals is the nearest float: 1000^(1/3) is
// 10.0. Any x to the power 0 is 1, in the kind that contagion gives.
//
// An exact zero to a negative power is [ErrDivisionByZero]. An exact result past the size limit is [ErrTooLarge], at
// once; 0, 1, -1, i and -i may be raised to any power.
func (x Number) Pow(y Number) (z Number, err error) {
	defer catchTooLarge(opPow, &err)
	switch {
	case x.isExactZero() && y.Re().isNegative():
		return Number{}, divisionByZero(opPow)
	case x.IsExact() && y.IsInteger():
		return powExact(x, y.integer())
	case x.IsReal() && y.IsReal():
		return powReal(x, y), nil
	}
	return powComplex(x, y), nil
}

func powExact(x Number, n integer.Int) (Number, error) {
	e := saturate(n)
	if e == math.MaxUint64 {
		// Only 0 and the fourth roots of 1 stay within the limit, and they need just the last two bits.
		e = 1<<63 | saturate(n.Abs().And(integer.New(3)))
	}
	if x.IsComplex() {
		if n.IsNegative() {
			x = div(Int(1), x)
		}
		return powGaussian(x, e)
	}
	num, den := x.fraction()
	if n.IsNegative() {
		num, den = reciprocal(num, den)
	}
	if err := nat.CheckBits(opPow, max(num.PowBits(e), den.PowBits(e))); err != nil {
		return Number{}, err
	}
	return fromFraction(num.Pow(e), den.Pow(e)), nil
}

// powGaussian returns x^e for an exact complex x. It raises integer parts over a common denominator, and so reduces
// only once.
func powGaussian(x Number, e uint64) (Number, error) {
	if e == 0 {
		return Int(1), nil
	}
	_, reDen := x.Re().fraction()
	_, imDen := x.Im().fraction()
	den := lcm(reDen, imDen)
	whole := x.Mul(fromInteger(den))
	if err := nat.CheckBits(opPow, max(norm(whole).integer().PowBits(e/2+1), den.PowBits(e))); err != nil {
		return Number{}, err
	}
	return div(squareAndMultiply(whole, e, Number.Mul), fromInteger(den.Pow(e))), nil
}

// squareAndMultiply returns x^e, for e ≥ 1.
func squareAndMultiply[T any](x T, e uint64, mul func(x, y T) T) T {
	z := x
	for i := bits.Len64(e) - 2; i >= 0; i-- {
		if z = mul(z, z); e>>i&1 == 1 {
			z = mul(z, x)
		}
	}
	return z
}

func powReal(x, y Number) Number {
	size := powSize(x.Abs(), y)
	negative := x.isNegative() || x.IsFloat() && math.Signbit(x.float())
	if !negative || !y.isFinite() {
		return Float(size)
	}
	// (-1)^y turns y half circles. Reducing y exactly keeps the parity of a huge power, and the axes clean.
	turn, _ := y.Abs().Mod(Int(2))
	switch {
	case turn.Equal(Int(1)):
		return Float(-size)
	case turn.IsZero() || x.IsZero():
		return Float(size)
	}
	quarters, rest, _ := y.Round(div(Int(1), Int(2)))
	sin, cos := sincosPast(saturate(quarters.integer().And(integer.New(3))), math.Pi*rest.toFloat())
	return FromComplex128(complex(stretch(cos, size), stretch(sin, size)))
}

// stretch returns unit·size, where a zero stays +0 even if size is infinite.
func stretch(unit, size float64) float64 {
	if unit == 0 {
		return 0
	}
	return unit * size
}

// powComplex returns x^y as a complex float.
func powComplex(x, y Number) Number {
	if y.IsBignum() && (x.Re().IsZero() || x.Im().IsZero()) && x.Abs().Equal(Int(1)) {
		y, _ = y.Mod(Int(4)) // x is a fourth root of 1, and a float can't hold so large an angle
	}
	switch {
	case y.IsZero(), x.Eql(Int(1)):
		return FromComplex128(1)
	case x.IsZero() && Compare(y.Re(), Number{}) > 0:
		return FromComplex128(0)
	}
	n, whole := y.Int64()
	if v := y.Re().toFloat(); y.Im().IsZero() && y.Re().IsFloat() && v == math.Trunc(v) && math.Abs(v) <= 1<<53 {
		n, whole = int64(v), true
	}
	if !whole {
		return powPolar(x, y)
	}
	z := powByProducts(x, n)
	if integer.Magnitude(n) > mostProducts {
		return refinePow(z, x, y)
	}
	return z
}

// In floats, the error of x^y grows as a whole y does, or else as |y·log x|. Past these, [refinePow] takes over.
const (
	mostProducts = 16
	mostLog      = 8
)

// powByProducts returns x^n as a complex float, for n ≠ 0. Products keep the axes clean, and small results exact.
func powByProducts(x Number, n int64) Number {
	if x.IsZero() {
		return powPolar(x, Int(n))
	}
	base := x
	if n < 0 {
		base = div(Int(1), x)
	}
	z := squareAndMultiply(FromComplex128(base.Complex128()), integer.Magnitude(n), Number.Mul)
	if !x.isFinite() || z.isFinite() && !x.isBeyondFloats() {
		return z
	}
	// Once a part overflows, the next product loses the other.
	wide := unboundedOf(x)
	if n < 0 {
		wide = wide.reciprocal()
	}
	return FromComplex128(squareAndMultiply(wide, integer.Magnitude(n), unboundedComplex.mul).complex128())
}

// powPolar returns e^(y·log x).
func powPolar(x, y Number) Number {
	log := logComplex(x)
	w := FromComplex128(log).Mul(y).Complex128()
	switch {
	case !(cmplx.Abs(w) <= mostLog):
		return refinePow(FromComplex128(w).Exp(), x, y)
	case y.IsReal() && math.Abs(real(log)) > 1:
		// e^w would magnify the logarithm's rounding error, so the size comes from |x|² instead.
		size := powMagnitude(exactNorm(x), y.toFloat()/2, 0)
		sin, cos := sincosFloat(imag(w))
		return FromComplex128(complex(size*cos, size*sin))
	}
	return FromComplex128(w).Exp()
}
