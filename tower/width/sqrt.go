package width

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/numtower/numtower/tower/internal/integer"
)

// Sqrt returns the correctly rounded square root of a float or complex value, in the same type. The root of a negative
// float is NaN. A complex root is the one with no negative real part, and its imaginary part has the sign of v's. An
// exact type gives ErrType.
func (v Value) Sqrt() (Value, error) {
	t := v.typ
	switch t.family {
	case floatFamily:
		return t.rounded(t.sqrt(v.re), scalar{}), nil
	case complexFamily:
		return t.rounded(t.complexSqrt(v.re, v.im)), nil
	}
	return Value{}, fmt.Errorf("width.Sqrt: %w: %v is not a float or complex type", ErrType, t)
}

// sqrt returns a number that rounds to t as √x does.
func (t Type) sqrt(x scalar) scalar {
	switch {
	case x.isNative():
		return native(math.Sqrt(x.native))
	case x.signbit():
		return native(math.NaN())
	}
	shift := 2*(t.format().Precision+2) + x.exp&1
	return stickyRoot(x.num.Lsh(uint(shift)), true, (x.exp-shift)/2)
}

// stickyRoot stands for √s·2^exp, given floor = ⌊s⌋ and whether s is whole. An inexact root lies strictly between two
// integers, so their midpoint rounds as it does to any format that drops at least one of their bits.
func stickyRoot(floor integer.Int, isWhole bool, exp int) scalar {
	root, exact := floorSqrt(floor)
	if exact && isWhole {
		return dyadic(root, exp)
	}
	return dyadic(root.Lsh(1).Add(integer.New(1)), exp-1)
}

func floorSqrt(n integer.Int) (root integer.Int, exact bool) {
	root = n.Sqrt()
	return root, root.Mul(root).Cmp(n) == 0
}

// complexSqrt returns numbers that round to t as the parts of √(a + b·i) do. With r = |a + b·i|, those are
// √((r + a)/2) and ±√((r - a)/2).
func (t Type) complexSqrt(a, b scalar) (re, im scalar) {
	switch {
	case a.isNaN() && !b.isInf():
		return a, a
	case !a.isFinite() || !b.isFinite():
		z := cmplx.Sqrt(complex(a.standIn(), b.standIn()))
		return native(real(z)), native(imag(z))
	case b.isZero() && a.signbit():
		im = t.sqrt(a.neg())
	case b.isZero():
		re = t.sqrt(a)
	default:
		re, im = t.rootSizes(a.expand(), b.expand())
	}
	if b.signbit() {
		im = im.neg()
	}
	return re, im
}

// rootSizes is complexSqrt for finite a and regular b, without the sign of the imaginary part.
func (t Type) rootSizes(a, b scalar) (re, im scalar) {
	// With precision p, an operand over 4p bits below the other only nudges the roots from √|a| and |b|/(2√|a|), or
	// from √(|b|/2). Those lie on a rounding boundary or about 2^-3p from it at least, so only the direction of the
	// nudge matters. Closing the gap to 4p bits keeps it, and bounds the cost.
	precision := t.format().Precision
	gap := a.exp + a.num.BitLen() - b.exp - b.num.BitLen()
	lift := 0
	if a.isZero() {
		a.exp = b.exp
	} else {
		lift = max(gap-4*precision, 0)
		a.exp, b.exp = a.exp+max(-gap-4*precision, 0), b.exp+lift
	}

	// Scale a/2 and b/2 to integers x and y, times an even power of two. The roots' product is |y| and neither is above
	// √(2r), so the shift gives the smaller one more bits than the format has.
	p, q, exp := align(a, b)
	shift := max(max(p.num.BitLen()-q.num.BitLen(), 0)+2*(precision+4)-q.num.BitLen(), 0)
	shift += (exp - 1 - shift) & 1
	x, y := p.num.Abs().Lsh(uint(shift)), q.num.Lsh(uint(shift))
	r, exact := floorSqrt(x.Mul(x).Add(y.Mul(y)))
	exp = (exp - 1 - shift) / 2
	larger, smaller := stickyRoot(r.Add(x), exact, exp), stickyRoot(r.Sub(x), exact, exp-lift)
	if a.signbit() {
		return smaller, larger
	}
	return larger, smaller
}
