package tower

import (
	"math"
	"math/cmplx"

	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// Sqrt returns the principal square root of x as a float, or as a complex float if x is negative or complex.
// For a real x it is rounded once, even if x is beyond the range of floats. See [Number.ISqrt] for exact roots.
func (x Number) Sqrt() Number {
	switch {
	case x.IsComplex():
		return FromComplex128(sqrtComplex(x))
	case x.isNegative():
		return fromParts(Float(0), x.Neg().Sqrt())
	case x.IsFloat():
		return Float(math.Sqrt(x.float()))
	}
	return Float(sqrtRational(x))
}

// sqrtRational returns the float nearest to √x, for a rational x ≥ 0.
func sqrtRational(x Number) float64 {
	if v, exact := x.Float64(); exact {
		return math.Sqrt(v)
	}
	// x = (q + a fraction)/4^half, where q's root has a few bits more than a float. One more bit says that it is inexact.
	num, den := x.fraction()
	half := binfloat.Binary64.Precision + 3 - (num.BitLen()-den.BitLen())/2
	q, inexact := num.ScaledQuo(2*half, den)
	root := q.Sqrt()
	mantissa := root.Lsh(1)
	if inexact || root.Mul(root).Cmp(q) != 0 {
		mantissa = mantissa.Add(integer.New(1))
	}
	v, _ := binfloat.Float64(mantissa, integer.New(1), int64(-half-1), 0)
	return v
}

// sqrtComplex takes the larger part of the root as t = √((|re| + |x|)/2), and the other as |im|/2t. Neither cancels.
func sqrtComplex(x Number) complex128 {
	if x.IsZero() || !x.isFinite() {
		return cmplx.Sqrt(x.Complex128())
	}
	a, b, scale := scaledParts(x)
	t := math.Sqrt((math.Abs(a) + hypot(a, b)) / 2)
	im, imExp := frexp(x.Im())
	re, other := math.Ldexp(t, scale/2), math.Ldexp(math.Abs(im)/(2*t), imExp-scale/2)
	if a < 0 {
		re, other = other, re
	}
	return complex(re, math.Copysign(other, im))
}

// Exp returns e^x as a float, or as a complex float if x is complex.
func (x Number) Exp() Number {
	if x.IsReal() {
		return Float(timesExp(1, x.toFloat()))
	}
	z := x.Complex128()
	if cmplx.IsInf(z) || cmplx.IsNaN(z) {
		return FromComplex128(cmplx.Exp(z))
	}
	sin, cos := math.Sincos(imag(z))
	return FromComplex128(complex(timesExp(cos, real(z)), timesExp(sin, real(z))))
}

// largestSafeExp is a v for which math.Exp(v) is finite on every processor.
const largestSafeExp = 709

// timesExp returns k·e^v, which may be finite although math.Exp(v) is not.
func timesExp(k, v float64) float64 {
	switch {
	case k == 0:
		return k
	case v > 2*largestSafeExp:
		root := math.Exp(v / 4)
		return k * root * root * root * root
	case v > largestSafeExp:
		root := math.Exp(v / 2)
		return k * root * root
	}
	return k * math.Exp(v)
}

// Log returns the natural logarithm of x as a float, or its principal value as a complex float if x is negative or
// complex. It is right for an x beyond the range of floats. An exact zero is [ErrDivisionByZero]; a float zero gives -∞.
func (x Number) Log() (z Number, err error) {
	const op = "tower.Log"
	defer catchTooLarge(op, &err)
	switch {
	case x.isExactZero():
		return Number{}, divisionByZero(op)
	case x.IsComplex() || x.isNegative():
		return FromComplex128(logComplex(x)), nil
	}
	return Float(logReal(x)), nil
}

// logReal needs an x that is not negative.
func logReal(x Number) float64 {
	if x.IsZero() || !x.isFinite() {
		return math.Log(x.toFloat())
	}
	m, e := frexp(x)
	if e == 0 || e == 1 {
		return math.Log1p(x.Sub(Int(1)).toFloat()) // rounding x first would lose the digits that matter
	}
	return logScaled(m, e)
}

// logScaled returns log(m·2^e).
func logScaled(m float64, e int) float64 {
	const normal = 1000
	if -normal < e && e < normal {
		return math.Log(math.Ldexp(m, e))
	}
	return math.FMA(float64(e), math.Ln2, math.Log(m))
}

func logComplex(x Number) complex128 {
	switch {
	case x.IsZero() || !x.isFinite():
		return cmplx.Log(x.Complex128())
	case x.IsReal() && x.isNegative():
		return complex(logReal(x.Neg()), math.Pi)
	case x.IsReal():
		return complex(logReal(x), 0)
	}
	a, b, scale := scaledParts(x)
	size, angle := logScaled(hypot(a, b), scale), math.Copysign(math.Atan2(b, a), b)
	if math.Abs(size) < 0.5 { // near the unit circle, |x|² - 1 must be exact
		size = logReal(exactNorm(x)) / 2
	}
	return complex(size, angle)
}
