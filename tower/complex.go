package tower

import (
	"math"

	"github.com/numtower/numtower/tower/internal/binfloat"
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
	return fromParts(a.Mul(c).Sub(b.Mul(d)), a.Mul(d).Add(b.Mul(c)))
}

// divComplex needs a y that is not an exact zero.
func divComplex(x, y Number) Number {
	switch {
	case y.IsReal():
		a, b := x.parts()
		return fromParts(div(a, y), div(b, y))
	case x.isExact() && y.isExact():
		return div(x.Mul(y.Conj()), norm(y))
	}
	return fromComplex128(divComplex128(x.toComplex128(), y.toComplex128()))
}

// norm returns |x|².
func norm(x Number) Number {
	re, im := x.parts()
	return re.Mul(re).Add(im.Mul(im))
}

// exactNorm returns |x|² as a rational, for a finite x.
func exactNorm(x Number) Number {
	if !x.isExact() {
		x = exactComplex(x.toComplex128())
	}
	return norm(x)
}

// divComplex128 returns x/y with each part accurate, whatever the exponents.
func divComplex128(x, y complex128) complex128 {
	a, b, c, d := real(x), imag(x), real(y), imag(y)
	largest := max(math.Abs(a), math.Abs(b), math.Abs(c), math.Abs(d))
	switch {
	case y == 0 || math.IsInf(largest, 0) || math.IsNaN(largest):
		return x / y // by the rules of C99's Annex G
	case isModerate(a) && isModerate(b) && isModerate(c) && isModerate(d):
		n := dot(c, c, d, d)
		return complex(dot(a, c, b, d)/n, dot(b, c, -a, d)/n)
	}
	return div(exactComplex(x), exactComplex(y)).toComplex128()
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

// exactComplex returns the exact value of a finite z.
func exactComplex(z complex128) Number {
	return fromParts(fromFraction(binfloat.Fraction(real(z))), fromFraction(binfloat.Fraction(imag(z))))
}

func absComplex(x Number) float64 {
	switch {
	case x.isExact():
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
