package tower

import (
	"math"

	"github.com/numtower/numtower/tower/internal/binfloat"
)

// A rational that meets a float becomes the nearest float, unless that would make it an infinity or a zero. Then it
// is beyond the range of floats, and counts at its true value.

// nearest returns the float nearest to a real x, and false if x is beyond the range of floats.
func (x Number) nearest() (v float64, inRange bool) {
	v = x.toFloat()
	return v, v != 0 && !math.IsInf(v, 0) || x.IsFloat() || x.isExactZero()
}

// isBeyondFloats reports whether a part of x is beyond the range of floats.
func (x Number) isBeyondFloats() bool {
	re, im := x.parts()
	_, reInRange := re.nearest()
	_, imInRange := im.nearest()
	return !reInRange || !imInRange
}

// clamped returns the nearest float to a real x that is zero or infinite only if x is.
func (x Number) clamped() float64 {
	v, inRange := x.nearest()
	if inRange {
		return v
	}
	return math.Copysign(min(max(math.Abs(v), math.SmallestNonzeroFloat64), math.MaxFloat64), v)
}

// exactValue returns a finite x with exact parts.
func (x Number) exactValue() Number {
	switch {
	case x.IsExact():
		return x
	case x.IsFloat():
		return fromFraction(binfloat.Fraction(x.float()))
	}
	return fromParts(x.Re().exactValue(), x.Im().exactValue())
}

// nearestPair returns the floats nearest to two reals, and false if either is beyond the range of floats.
func nearestPair(x, y Number) (a, b float64, inRange bool) {
	a, xInRange := x.nearest()
	b, yInRange := y.nearest()
	return a, b, xInRange && yInRange
}

// sumBeyondFloats returns x + y, for a float and a rational beyond their range, in either order.
func sumBeyondFloats(x, y Number) Number {
	if !x.isFinite() || !y.isFinite() {
		return Float(x.clamped() + y.clamped())
	}
	return Float(x.exactValue().Add(y.exactValue()).toFloat())
}

// scaleBeyondFloats returns x·y or x/y, as op is mul or div, for operands like those of sumBeyondFloats.
func scaleBeyondFloats(op func(x, y Number) Number, x, y Number) Number {
	if !x.isFinite() || !y.isFinite() || x.IsZero() || y.IsZero() {
		return op(Float(x.clamped()), Float(y.clamped())) // only the rational's sign matters
	}
	return Float(op(x.exactValue(), y.exactValue()).toFloat())
}
