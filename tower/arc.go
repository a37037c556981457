package tower

import (
	"math"
	"math/cmplx"

	"github.com/numtower/numtower/internal/series"
)

// On a branch cut, the sign of a zero part chooses the side. A real or an exact operand has no such sign, and takes the
// side that Common Lisp's definitions give with Log and Sqrt.

// Asin returns the principal arc sine of x, -i·log(ix + √(1 - x²)). It is complex if x is, or lies outside [-1, 1]:
// that of 2 is #C(1.57… -1.31…). See [Number.Sin].
func (x Number) Asin() Number {
	switch {
	case x.IsComplex():
		return FromComplex128(asinComplex(x.parts()))
	case exceedsOne(x):
		z := complex(math.Pi/2, -realValue(series.Acosh, math.Acosh, x.Abs()))
		if x.isNegative() {
			z = -z
		}
		return FromComplex128(z)
	}
	return Float(realValue(series.Asin, asinFloat, x))
}

// Acos returns the principal arc cosine of x, π/2 - asin x. It is complex if x is, or lies outside [-1, 1]:
// that of 2 is #C(0.0 1.31…). See [Number.Sin].
func (x Number) Acos() Number {
	switch {
	case x.IsComplex():
		return FromComplex128(acosComplex(x.parts()))
	case exceedsOne(x):
		height := realValue(series.Acosh, math.Acosh, x.Abs())
		if x.isNegative() {
			return FromComplex128(complex(math.Pi, -height))
		}
		return FromComplex128(complex(0, height))
	}
	return Float(realValue(series.Acos, acosFloat, x))
}

// Atan returns the principal arc tangent of x, atanh(ix)/i, which is complex if x is. An exact i or -i is
// [ErrDivisionByZero]; as floats they give an infinity. See [Number.Sin].
func (x Number) Atan() (z Number, err error) {
	const op = "tower.Atan"
	defer catchTooLarge(op, &err)
	switch {
	case x.IsReal():
		return Float(realValue(series.Atan, math.Atan, x)), nil
	case !x.Re().isExactZero():
		return mirrored(atanhComplex, x), nil
	case isExactUnit(x.Im()):
		return Number{}, poleError(op, x)
	}
	return timesI(atanhReal(x.Im())), nil
}

// Asinh returns the principal inverse hyperbolic sine of x, log(x + √(1 + x²)), which is complex if x is.
// See [Number.Sin].
func (x Number) Asinh() Number {
	switch {
	case x.IsReal():
		return Float(realValue(series.Asinh, math.Asinh, x))
	case x.Re().isExactZero():
		return timesI(x.Im().Asin())
	}
	return mirrored(asinComplex, x)
}

// Acosh returns the principal inverse hyperbolic cosine of x, 2·log(√((x + 1)/2) + √((x - 1)/2)). It is complex if x is,
// or is less than 1: that of -2 is #C(1.31… 3.14…). See [Number.Sin].
func (x Number) Acosh() Number {
	if x.IsFloat() && !(x.float() < 1) || x.IsRational() && Compare(x, Int(1)) >= 0 {
		return Float(realValue(series.Acosh, math.Acosh, x))
	}
	// It is ±i·acos x, with the sign that keeps the real part from being negative.
	z := x.Acos().Complex128()
	return FromComplex128(complex(math.Abs(imag(z)), math.Copysign(real(z), x.Im().toFloat())))
}

// Atanh returns the principal inverse hyperbolic tangent of x, (log(1 + x) - log(1 - x))/2. It is complex if x is, or
// lies outside [-1, 1]: that of 2 is #C(0.54… -1.57…). An exact 1 or -1 is [ErrDivisionByZero]; as floats they give an
// infinity. See [Number.Sin].
func (x Number) Atanh() (z Number, err error) {
	const op = "tower.Atanh"
	defer catchTooLarge(op, &err)
	switch {
	case x.IsComplex():
		return FromComplex128(atanhComplex(x.parts())), nil
	case isExactUnit(x):
		return Number{}, poleError(op, x)
	}
	return atanhReal(x), nil
}

func atanhReal(x Number) Number {
	if !exceedsOne(x) {
		return Float(realValue(series.Atanh, math.Atanh, x))
	}
	side := math.Copysign(math.Pi/2, -x.clamped())
	if x.IsFloat() { // 1/x would be rounded
		return FromComplex128(complex(real(atanhComplex(x, Float(0))), side))
	}
	return FromComplex128(complex(decide(series.Atanh, div(Int(1), x), Number{}).float(), side))
}

// Atan2 returns the angle of the point (x, y) as a float in [-π, π]: Lisp's (atan y x). Zeros and infinities are those of
// IEEE 754, with an exact zero as 0.0. A complex operand is [ErrDomain]. See [Number.Sin].
func Atan2(y, x Number) (z Number, err error) {
	const op = "tower.Atan2"
	defer catchTooLarge(op, &err)
	for _, operand := range [...]Number{y, x} {
		if operand.IsComplex() {
			return Number{}, domainError(op, "a real number", operand)
		}
	}
	return Float(angle(y, x)), nil
}

// Phase returns the angle of x in the complex plane, [Atan2] of its parts. That of a real is 0.0, or π if it is negative
// or -0.0.
func (x Number) Phase() Number { return Float(angle(x.Im(), x.Re())) }

func angle(y, x Number) float64 {
	if y.IsRational() && x.IsRational() {
		return decide(series.Atan2, y, x).float()
	}
	return unboundedReal(y).atan2(unboundedReal(x))
}

// Signum returns x/|x|, or x itself if it is zero or NaN. That is -1, 0 or 1 for a rational, a float for a float, and a
// complex float for any complex number.
func (x Number) Signum() Number {
	switch sign, _ := x.Sign(); {
	case x.IsRational():
		return Int(int64(sign))
	case sign != 0:
		return Float(float64(sign))
	case x.IsReal() || x.IsZero():
		return x
	case x.IsNaN():
		return FromComplex128(cmplx.NaN())
	case x.IsInf():
		x = FromComplex128(complex(unitIfInfinite(x.Re().float()), unitIfInfinite(x.Im().float())))
	}
	z := unboundedOf(x)
	size := z.re.hypot(z.im)
	return FromComplex128(complex(z.re.div(size).float(), z.im.div(size).float()))
}

// exceedsOne reports whether |x| > 1, for a real x.
func exceedsOne(x Number) bool {
	if x.IsFloat() {
		return math.Abs(x.float()) > 1
	}
	num, den := x.fraction()
	return num.CmpAbs(den) > 0
}

func isExactUnit(x Number) bool {
	v, _ := x.Int64()
	return v == 1 || v == -1
}

// timesI returns i·x, for an x with float parts. A real part that is zero is +0.
func timesI(x Number) Number {
	z := x.Complex128()
	return FromComplex128(complex(0-imag(z), real(z)))
}

// The functions below take a + bi.

func asinComplex(a, b Number) complex128 {
	leg, height := arcParts(a, b)
	return complex(unboundedReal(a).atan2(leg), height)
}

func acosComplex(a, b Number) complex128 {
	leg, height := arcParts(a, b)
	return complex(leg.atan2(unboundedReal(a)), -height)
}

// arcParts returns what the arc sine and cosine share. With m the mean of the distances from a + bi to -1 and to 1, the
// arc sine is asin(a/m) ± i·acosh m (Hull, Fairgrieve and Tang, 1997). So its real part is the angle of a triangle with
// the legs a and √(m² - a²), and its height is log(m + √(m² - 1)). Both m - |a| and m - 1 are sums of two excesses.
func arcParts(a, b Number) (leg unbounded, height float64) {
	x, y := unboundedReal(a).abs(), unboundedReal(b)
	if z, ok := nonFinite(a, b); ok {
		if leg = y.abs(); real(z) == 0 {
			leg = unboundedOne
		}
		return leg, math.Copysign(cmplx.Abs(z), imag(z))
	}
	farSide, nearSide := unboundedOne.add(x), belowOne(a)
	far, near := farSide.hypot(y), nearSide.hypot(y)
	// excess returns hypotenuse - side, without cancellation.
	excess := func(hypotenuse, side unbounded) unbounded {
		if side.mantissa > 0 {
			return y.mul(y).div(hypotenuse.add(side))
		}
		return hypotenuse.add(side.neg())
	}
	m, farExcess := far.add(near).scaled(0.5), excess(far, farSide)
	overX := farExcess.add(excess(near, nearSide.neg())).scaled(0.5)
	overOne := farExcess.add(excess(near, nearSide)).scaled(0.5)
	height = overOne.add(overOne.mul(m.add(unboundedOne)).sqrt()).log1p()
	return overX.mul(m.add(x)).sqrt(), math.Copysign(height, y.mantissa)
}

// atanhComplex returns log(1 + 4a/|1 - z|²)/4 + i·atan2(2b, 1 - |z|²)/2 for a ≥ 0, and its reflection otherwise.
func atanhComplex(a, b Number) complex128 {
	if z, ok := nonFinite(a, b); ok {
		return cmplx.Atanh(z)
	}
	x, y, gap := unboundedReal(a), unboundedReal(b), belowOne(a)
	square := y.mul(y)
	re := x.abs().scaled(4).div(gap.mul(gap).add(square)).log1p() / 4
	im := y.scaled(2).atan2(gap.mul(unboundedOne.add(x.abs())).add(square.neg())) / 2
	return complex(math.Copysign(re, x.mantissa), im)
}

// belowOne returns 1 - |x| for a real x, rounded once.
func belowOne(x Number) unbounded {
	if x.IsFloat() {
		return newUnbounded(1-math.Abs(x.float()), 0)
	}
	return unboundedReal(Int(1).Sub(x.Abs()))
}
