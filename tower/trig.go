package tower

import (
	"math"
	"math/cmplx"

	"github.com/numtower/numtower/internal/series"
)

// Sin returns the sine of x radians as a float, or as a complex float if x is complex.
//
// Here and in every trigonometric and hyperbolic function, a rational counts at its exact value, whatever its size, and a
// real result from it is the nearest float. An angle of 2^(2^25) or more is a panic with [ErrTooLarge].
func (x Number) Sin() Number {
	if x.IsReal() {
		return Float(realValue(series.Sin, sinFloat, x))
	}
	return mirrored(sinhComplex, x)
}

// Cos returns the cosine of x radians. See [Number.Sin].
func (x Number) Cos() Number {
	if x.IsReal() {
		return Float(realValue(series.Cos, cosFloat, x))
	}
	re, im := x.parts()
	return FromComplex128(cmplx.Conj(coshComplex(im, re)))
}

// Tan returns the tangent of x radians. See [Number.Sin].
func (x Number) Tan() Number {
	if x.IsReal() {
		return Float(realValue(series.Tan, tanFloat, x))
	}
	return mirrored(tanhComplex, x)
}

// Sinh returns the hyperbolic sine of x. See [Number.Sin].
func (x Number) Sinh() Number {
	if x.IsReal() {
		return Float(realValue(series.Sinh, sinhFloat, x))
	}
	return FromComplex128(sinhComplex(x.parts()))
}

// Cosh returns the hyperbolic cosine of x. See [Number.Sin].
func (x Number) Cosh() Number {
	if x.IsReal() {
		return Float(realValue(series.Cosh, coshFloat, x))
	}
	return FromComplex128(coshComplex(x.parts()))
}

// Tanh returns the hyperbolic tangent of x. See [Number.Sin].
func (x Number) Tanh() Number {
	if x.IsReal() {
		return Float(realValue(series.Tanh, math.Tanh, x))
	}
	return FromComplex128(tanhComplex(x.parts()))
}

// mirrored returns f(ix)/i, for an odd f that is real on the reals: sin from sinh, or asinh from asin. That is f with
// the parts of its operand and of its result swapped.
func mirrored(f func(a, b Number) complex128, x Number) Number {
	re, im := x.parts()
	z := f(im, re)
	return FromComplex128(complex(imag(z), real(z)))
}

// The functions below take a + bi. Their factors are unbounded, so a part overflows or underflows only if it must. For
// infinities and NaN, package cmplx has the special values of C99's Annex G.

func sinhComplex(a, b Number) complex128 {
	if z, ok := nonFinite(a, b); ok {
		return cmplx.Sinh(z)
	}
	sinh, cosh := sinhcosh(a)
	sin, cos := sincos(b)
	return complex(sinh.mul(cos).float(), cosh.mul(sin).float())
}

func coshComplex(a, b Number) complex128 {
	if z, ok := nonFinite(a, b); ok {
		return cmplx.Cosh(z)
	}
	sinh, cosh := sinhcosh(a)
	sin, cos := sincos(b)
	return complex(cosh.mul(cos).float(), sinh.mul(sin).float())
}

// tanhComplex returns (sinh a·cosh a + i·sin b·cos b)/(sinh² a + cos² b), in which nothing cancels, even beside a pole.
func tanhComplex(a, b Number) complex128 {
	if z, ok := nonFinite(a, b); ok && (a.IsNaN() || !b.isFinite()) { // its tanh(∞ + bi) doubles b, which may overflow
		return cmplx.Tanh(z)
	}
	sinh, cosh := sinhcosh(a)
	sin, cos := sincos(b)
	den := sinh.mul(sinh).add(cos.mul(cos))
	return complex(sinh.mul(cosh).div(den).float(), sin.mul(cos).div(den).float())
}

// nonFinite returns a + bi and true if a part is an infinity or NaN. The parts are both floats or both rational.
func nonFinite(a, b Number) (complex128, bool) {
	if !a.IsFloat() {
		return 0, false
	}
	return complex(a.float(), b.float()), !(math.Abs(a.float()) <= math.MaxFloat64 && math.Abs(b.float()) <= math.MaxFloat64)
}

func sincos(x Number) (sin, cos unbounded) {
	if x.IsFloat() {
		s, c := sincosFloat(x.float())
		return newUnbounded(s, 0), newUnbounded(c, 0)
	}
	return decide(series.Sin, x, Number{}).unbounded(), decide(series.Cos, x, Number{}).unbounded()
}

func sinhcosh(x Number) (sinh, cosh unbounded) {
	if x.IsFloat() {
		return sinhcoshUnbounded(x.float())
	}
	return decide(series.Sinh, x, Number{}).unbounded(), decide(series.Cosh, x, Number{}).unbounded()
}
