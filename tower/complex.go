package tower

import (
	"math"
	"math/cmplx"
)

// At least one operand here is complex. A real term, factor or divisor is not given a zero imaginary part, which would
// turn infinities into NaN and change the signs of zeros. Only in a difference is it: 1 - #C(0.0 0.0) is #C(1.0 0.0).

func addComplex(x, y Number) Number {
	a, b := x.parts()
	c, d := y.parts()
	switch {
	case x.IsReal():
		return fromParts(a.Add(c), d)
	case y.IsReal():
		return fromParts(a.Add(c), b)
	}
	return fromParts(a.Add(c), b.Add(d))
}

func subComplex(x, y Number) Number {
	a, b := x.parts()
	c, d := y.parts()
	return fromParts(a.Sub(c), b.Sub(d))
}

func mulComplex(x, y Number) Number {
	a, b := x.parts()
	c, d := y.parts()
	switch {
	case x.IsReal():
		return fromParts(a.Mul(c), a.Mul(d))
	case y.IsReal():
		return fromParts(a.Mul(c), b.Mul(c))
	}
	z := fromParts(a.Mul(c).Sub(b.Mul(d)), a.Mul(d).Add(b.Mul(c)))
	if z.isFinite() || !x.isFinite() || !y.isFinite() {
		return z
	}
	// A product overflowed, but the part that it went into may be finite, and is never NaN.
	return FromComplex128(unboundedOf(x).mul(unboundedOf(y)).complex128())
}

// divComplex needs a y that is not an exact zero.
func divComplex(x, y Number) Number {
	switch {
	case y.IsReal():
		a, b := x.parts()
		return fromParts(div(a, y), div(b, y))
	case x.IsExact() && y.IsExact():
		return div(x.Mul(y.Conj()), norm(y))
	case x.isFinite() && y.isFinite() && !x.IsZero() && !y.IsZero() && (x.isBeyondFloats() || y.isBeyondFloats()):
		return FromComplex128(div(x.exactValue(), y.exactValue()).Complex128())
	}
	clamped := func(z Number) complex128 { return complex(z.Re().clamped(), z.Im().clamped()) }
	return FromComplex128(divComplex128(clamped(x), clamped(y)))
}

// norm returns |x|².
func norm(x Number) Number {
	re, im := x.parts()
	return re.Mul(re).Add(im.Mul(im))
}

// exactNorm returns |x|² as a rational, for a finite x.
func exactNorm(x Number) Number { return norm(x.exactValue()) }

// divComplex128 returns x/y with each part accurate, whatever the exponents.
func divComplex128(x, y complex128) complex128 {
	a, b, c, d := real(x), imag(x), real(y), imag(y)
	largest := max(math.Abs(a), math.Abs(b), math.Abs(c), math.Abs(d))
	switch {
	case cmplx.IsInf(y) && max(math.Abs(a), math.Abs(b)) <= math.MaxFloat64:
		// C99's Annex G takes the signs of these zeros from x·conj(y), with y's parts cut down to ±1 and ±0.
		c, d = unitIfInfinite(c), unitIfInfinite(d)
		return complex(math.Copysign(0, a*c+b*d), math.Copysign(0, b*c-a*d))
	case y == 0 || math.IsInf(largest, 0) || math.IsNaN(largest):
		return x / y // by the rules of C99's Annex G
	case isModerate(a) && isModerate(b) && isModerate(c) && isModerate(d):
		n := dot(c, c, d, d)
		return complex(dot(a, c, b, d)/n, dot(b, c, -a, d)/n)
	}
	return div(FromComplex128(x).exactValue(), FromComplex128(y).exactValue()).Complex128()
}

func unitIfInfinite(v float64) float64 {
	if math.IsInf(v, 0) {
		return math.Copysign(1, v)
	}
	return math.Copysign(0, v)
}

// isModerate reports whether products of two such floats, and their rounding errors, are far from both ends of the range.
func isModerate(v float64) bool { return v == 0 || 0x1p-400 < math.Abs(v) && math.Abs(v) < 0x1p400 }

// dot returns a·b + c·d. It adds back the rounding error of c·d, so that cancellation costs no accuracy.
func dot(a, b, c, d float64) float64 {
	p := float64(c * d)
	sum, lost := math.FMA(a, b, p), math.FMA(c, d, -p)
	if lost == 0 {
		return sum // with its sign, if it is a zero
	}
	return sum + lost
}

func absComplex(x Number) float64 {
	switch {
	case x.IsExact():
		return sqrtRational(norm(x))
	case !x.isFinite():
		return math.Hypot(x.Re().float(), x.Im().float())
	}
	a, b, scale := scaledParts(x)
	return math.Ldexp(hypot(a, b), scale)
}

// hypot returns √(a² + b²), for parts from scaledParts. It is exact for small Pythagorean triples.
func hypot(a, b float64) float64 { return math.Sqrt(dot(a, a, b, b)) }

// scaledParts returns a, b and an even scale for which a finite x is about (a + bi)·2^scale. The larger part is near 1,
// unless x is zero.
func scaledParts(x Number) (a, b float64, scale int) {
	a, aExp := frexp(x.Re())
	b, bExp := frexp(x.Im())
	if scale = aExp; a == 0 || b != 0 && bExp > aExp {
		scale = bExp
	}
	scale &^= 1
	return math.Ldexp(a, aExp-scale), math.Ldexp(b, bExp-scale), scale
}
