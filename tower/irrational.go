package tower

import (
	"math"
	"math/cmplx"

	"github.com/numtower/numtower/internal/series"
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
	switch {
	case x.IsNaN() && !x.IsInf(): // cmplx.Sqrt would keep a zero imaginary part, though NaN may stand for a negative
		return cmplx.NaN()
	case x.IsZero() || !x.isFinite():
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

// Exp returns e^x as a float, or as a complex float if x is complex. For a rational it is the nearest float.
// An imaginary part past the limit of [Number.Sin] gives NaN.
func (x Number) Exp() Number {
	if x.IsReal() {
		return Float(realValue(series.Exp, expFloat, x))
	}
	a, b := x.parts()
	if z, ok := nonFinite(a, b); ok {
		return FromComplex128(cmplx.Exp(z))
	}
	var size unbounded
	switch {
	case a.IsFloat():
		size = expUnbounded(a.float())
	case unboundedReal(b).exponent >= series.MaxAngleBits:
		return FromComplex128(cmplx.NaN())
	default:
		size = decide(series.Exp, a, Number{}).unbounded()
	}
	sin, cos := sincos(b)
	return FromComplex128(complex(size.mul(cos).float(), size.mul(sin).float()))
}

// Log returns the natural logarithm of x as a float, or its principal value as a complex float if x is negative or
// complex. For a rational of any size, the real part is the nearest float. An exact zero is [ErrDivisionByZero]; a
// float zero gives -∞.
func (x Number) Log() (z Number, err error) {
	if x.IsFloat() && !(x.float() < 0) {
		return Float(logFloat(x.float())), nil
	}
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
func logReal(x Number) float64 { return realValue(series.Log, logFloat, x) }

// logFloat mends math.Log, which misreads subnormals on amd64.
func logFloat(v float64) float64 { return newUnbounded(v, 0).log() }

func logComplex(x Number) complex128 {
	switch {
	case x.IsZero() || !x.isFinite():
		return cmplx.Log(x.Complex128())
	case x.IsReal() && x.isNegative():
		return complex(logReal(x.Neg()), math.Pi)
	case x.IsReal():
		return complex(logReal(x), 0)
	}
	z := unboundedOf(x)
	size := z.norm().log() / 2
	switch {
	case math.Abs(size) >= 0.5:
	case x.IsExact(): // near the unit circle, |x|² - 1 must be taken before any rounding
		size = logReal(norm(x)) / 2
	default:
		size = math.Log1p(normLessOne(x.Re().float(), x.Im().float())) / 2
	}
	return complex(size, z.im.atan2(z.re))
}

// normLessOne returns a² + b² - 1 to a float's precision, however much cancels. Its five terms are exact, and each pass
// of error-free sums gains 53 bits (Ogita, Rump and Oishi, 2005).
func normLessOne(a, b float64) float64 {
	aa, bb := float64(a*a), float64(b*b)
	terms := [...]float64{math.FMA(a, a, -aa), math.FMA(b, b, -bb), aa, bb, -1}
	for range 2 {
		for i := 1; i < len(terms); i++ {
			p, q := terms[i-1], terms[i]
			sum := p + q
			fromQ := sum - p
			terms[i-1], terms[i] = (p-(sum-fromQ))+(q-fromQ), sum
		}
	}
	return terms[0] + terms[1] + terms[2] + terms[3] + terms[4]
}
