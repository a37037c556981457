package width

import (
	"math"

	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// Every float operation forms its exact result as a scalar and rounds it once, with the format as a parameter.

// nativeBits is the widest format whose values a float64 holds.
const nativeBits = 64

// format returns the format of an inexact type's parts.
func (t Type) format() binfloat.Format {
	switch t.part {
	case 16:
		return binfloat.Binary16
	case 32:
		return binfloat.Binary32
	case 64:
		return binfloat.Binary64
	case 128:
		return binfloat.Binary128
	}
	return binfloat.Binary256
}

// round returns the nearest part of the inexact type t, with ties to even.
func (t Type) round(x scalar) scalar {
	switch {
	case x.isNaN():
		return native(math.NaN())
	case !x.isRegular(), x.isNative() && t.part == nativeBits:
		return native(x.native)
	case x.isNative() && t.part == 32 && math.Abs(x.native) <= math.MaxFloat32:
		return native(float64(float32(x.native)))
	}
	x = x.expand()
	z, _ := t.format().Round(x.num, x.den, int64(x.exp), 0)
	z.Negative = x.signbit()
	return t.fromFloat(z)
}

// fromFloat returns z, which is in t's format, as a part of t.
func (t Type) fromFloat(z binfloat.Float) scalar {
	var magnitude scalar
	switch {
	case z.Infinite:
		magnitude = native(math.Inf(1))
	case t.part <= nativeBits || z.Mantissa.IsZero():
		mantissa, _ := z.Mantissa.Int64()
		magnitude = native(math.Ldexp(float64(mantissa), z.Exponent))
	default:
		magnitude = dyadic(z.Mantissa, z.Exponent)
	}
	if z.Negative {
		return magnitude.neg()
	}
	return magnitude
}

// significand returns the magnitude of a regular part of t as mantissa·2^exp, where 2^exp is its last place.
func (t Type) significand(x scalar) (mantissa integer.Int, exp int) {
	x = x.expand()
	f := t.format()
	exp = max(x.exp+x.num.BitLen()-f.Precision, f.MinExponent())
	return x.num.Abs().Lsh(uint(x.exp - exp)), exp
}

// rounded returns re + im·i as a value of the inexact type t.
func (t Type) rounded(re, im scalar) Value {
	v := Value{typ: t, re: t.round(re)}
	if t.is(imaginary) {
		v.im = t.round(im)
	}
	return v
}

// applyInexact returns x op y rounded to t. A real operand has no imaginary part, rather than one of 0, so it cannot
// change the sign of a zero or turn an infinity into NaN.
func applyInexact(t Type, op Op, x, y *Value) Value {
	a, b, c, d := x.re, x.im, y.re, y.im
	if op == Sub {
		op, c, d = Add, c.neg(), d.neg()
	}
	realX, realY := !x.typ.is(imaginary), !y.typ.is(imaginary)
	switch {
	case op == Add && realY:
		return t.rounded(a.add(c), b)
	case op == Add && realX:
		return t.rounded(a.add(c), d)
	case op == Add:
		return t.rounded(a.add(c), b.add(d))
	case op == Mul && realY:
		return t.rounded(a.mul(c), b.mul(c))
	case op == Mul && realX:
		return t.rounded(a.mul(c), a.mul(d))
	case op == Mul:
		return t.rounded(product(a, b, c, d))
	case realY:
		return t.rounded(a.div(c), b.div(c))
	}
	return t.rounded(quotient(a, b, c, d))
}

// inHardware returns x op y in a machine type. For floats of precision p with 2p + 2 ≤ 53, as in float16 and float32,
// rounding the float64 result again gives the same bits as rounding once. The same holds for the square root.
func inHardware[T float64 | uint64](op Op, x, y T) T {
	switch op {
	case Add:
		return x + y
	case Sub:
		return x - y
	case Mul:
		return x * y
	}
	return x / y
}

// product returns (a + b·i)(c + d·i).
func product(a, b, c, d scalar) (re, im scalar) {
	return a.mul(c).sub(b.mul(d)), b.mul(c).add(a.mul(d))
}

// quotient returns (a + b·i)/(c + d·i). Where the formula gives NaN in both parts, a division by zero or of an
// infinity is infinite and a division by an infinity is zero, as in Go and C.
func quotient(a, b, c, d scalar) (re, im scalar) {
	norm := c.mul(c).add(d.mul(d))
	re, im = product(a, b, c, d.neg())
	if re, im = re.div(norm), im.div(norm); !re.isNaN() || !im.isNaN() {
		return re, im
	}
	switch {
	case norm.isZero():
		return a.div(c), b.div(c)
	case (a.isInf() || b.isInf()) && norm.isFinite():
		re, im = product(a.direction(), b.direction(), c, d.neg())
		return re.div(native(0)), im.div(native(0))
	case (c.isInf() || d.isInf()) && a.isFinite() && b.isFinite():
		re, im = product(a, b, c.direction(), d.direction().neg())
		return re.mul(native(0)), im.mul(native(0))
	}
	return re, im
}

// direction returns ±1 for an infinity, and otherwise ±0.
func (x scalar) direction() scalar {
	if x.isInf() {
		return native(math.Copysign(1, x.native))
	}
	return native(math.Copysign(0, x.standIn()))
}
