package width

import (
	"math"

	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A ratio is a fraction of integers.
type ratio = fraction[integer.Int]

// A scalar is the real or imaginary part of a value, or an exact intermediate result of float arithmetic.
//
// It is num/den·2^exp, or native if den is 0. Exact types always use the fraction, with exp 0. Floats of up to 64 bits
// are always native, and so are the zeros, infinities and NaN of every format.
type scalar struct {
	ratio
	exp    int
	native float64
}

func whole(n integer.Int) scalar { return scalar{ratio: ratio{n, integer.New(1)}} }

func dyadic(mantissa integer.Int, exp int) scalar {
	x := whole(mantissa)
	x.exp = exp
	return x
}

func native(f float64) scalar { return scalar{native: f} }

func (x scalar) isNative() bool { return x.den.IsZero() }
func (x scalar) isZero() bool   { return x.num.IsZero() && x.native == 0 }
func (x scalar) isNaN() bool    { return math.IsNaN(x.native) }
func (x scalar) isInf() bool    { return math.IsInf(x.native, 0) }
func (x scalar) isFinite() bool { return !x.isNaN() && !x.isInf() }

// isRegular reports whether x is finite and not zero.
func (x scalar) isRegular() bool { return x.isFinite() && !x.isZero() }

func (x scalar) signbit() bool { return math.Signbit(x.standIn()) }

// standIn returns ±1 for a regular x, and otherwise x. Where an operand is not regular, IEEE 754's result depends on
// no more than this, so the hardware supplies the special cases of every format.
func (x scalar) standIn() float64 {
	switch {
	case !x.isNative():
		return float64(x.num.Sign())
	case x.isRegular():
		return math.Copysign(1, x.native)
	}
	return x.native
}

// expand returns a finite x as a fraction.
func (x scalar) expand() scalar {
	if !x.isNative() {
		return x
	}
	mantissa, exp := binfloat.Split(x.native)
	return dyadic(integer.New(mantissa), exp)
}

// flatten returns a finite x as a fraction with no exponent.
func (x scalar) flatten() ratio {
	x = x.expand()
	return ratio{x.num.Lsh(uint(max(x.exp, 0))), x.den.Lsh(uint(max(-x.exp, 0)))}
}

// align returns finite x and y as fractions times one power of two.
func align(x, y scalar) (a, b ratio, exp int) {
	x, y = x.expand(), y.expand()
	exp = min(x.exp, y.exp)
	return ratio{x.num.Lsh(uint(x.exp - exp)), x.den}, ratio{y.num.Lsh(uint(y.exp - exp)), y.den}, exp
}

// The four operations are exact, and follow IEEE 754 for zeros, infinities and NaN.

func (x scalar) neg() scalar {
	if x.isNative() || x.isZero() {
		return native(-x.native)
	}
	return scalar{ratio: x.ratio.neg(), exp: x.exp}
}

func (x scalar) add(y scalar) scalar {
	switch {
	case x.isRegular() && y.isRegular():
		a, b, exp := align(x, y)
		return scalar{ratio: a.add(b), exp: exp}
	case x.isRegular() && y.isZero():
		return x
	case y.isRegular() && x.isZero():
		return y
	}
	return native(x.standIn() + y.standIn())
}

func (x scalar) sub(y scalar) scalar { return x.add(y.neg()) }

func (x scalar) mul(y scalar) scalar {
	if !x.isRegular() || !y.isRegular() {
		return native(x.standIn() * y.standIn())
	}
	x, y = x.expand(), y.expand()
	return scalar{ratio: x.ratio.mul(y.ratio), exp: x.exp + y.exp}
}

func (x scalar) div(y scalar) scalar {
	if !y.isRegular() {
		return x.mul(native(1 / y.native))
	}
	y = y.expand()
	return x.mul(scalar{ratio: y.reciprocal(signum), exp: -y.exp})
}

// cmp compares x and y exactly. NaN is not ordered.
func (x scalar) cmp(y scalar) (c int, ordered bool) {
	if x.isNaN() || y.isNaN() {
		return 0, false
	}
	if x.isInf() && x.native == y.native {
		return 0, true
	}
	if x.den.IsOne() && y.den.IsOne() && x.exp == y.exp {
		return x.num.Cmp(y.num), true
	}
	difference := x.sub(y).standIn()
	return int(max(-1, min(difference, 1))), true
}

func signum(n integer.Int) integer.Int { return integer.New(int64(n.Sign())) }

// signedLen returns the width of n in two's complement.
func signedLen(n integer.Int) int {
	length := n.BitLen()
	if n.IsNegative() && n.TrailingZeros() == length-1 {
		return length
	}
	return length + 1
}

// lowBits returns n mod 2^width.
func lowBits(n integer.Int, width uint) integer.Int { return n.Sub(n.Rsh(width).Lsh(width)) }
