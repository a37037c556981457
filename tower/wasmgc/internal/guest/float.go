package guest

const (
	precision     = 53
	leastExponent = -1074 // of the smallest float
	smallestFloat = 0x1p-1074
	largestFloat  = 0x1p1023 * (2 - 0x1p-52)
	infinityField = 0x7FF // the exponent field of an infinity
)

func infinity() float64            { return floatFromBits(infinityField << (precision - 1)) }
func isNaN(v float64) bool         { return !(abs(v) >= 0) }
func isInfinite(v float64) bool    { return abs(v) > largestFloat }
func isFiniteFloat(v float64) bool { return abs(v) <= largestFloat }

// isFinite and isZero take a real.
func isFinite(x any) bool { return !is[*float](x) || isFiniteFloat(x.(*float).value) }
func isZero(x any) bool   { return x == zero || is[*float](x) && x.(*float).value == 0 }

// ToFloat returns the float nearest to a real.
func ToFloat(x any) any {
	checkRank(x, floatRank)
	return &float{nearest(x)}
}

// nearest rounds a real once, with ties to even.
func nearest(x any) float64 {
	switch {
	case is[*float](x):
		return x.(*float).value
	case is[fixnum](x):
		return float64(x.(fixnum))
	case is[*bignum](x) && len(magnitude(x)) <= 2:
		return copySign(float64(low64(magnitude(x))), float64(-x.(*bignum).sign))
	}
	if a, b := numerator(x), denominator(x); areFixnums(a, b) {
		return float64(small(a)) / float64(small(b))
	}
	m, e := leadingBits(x)
	if isBelowZero(numerator(x)) {
		return -roundBits(m, e)
	}
	return roundBits(m, e)
}

// leadingBits returns m and e for which |x|, a rational that is not zero, rounds as m·2^e does. The m has 61 or 62
// bits, and its lowest is set if anything was cut off.
func leadingBits(x any) (uint64, int) {
	a, b := magnitude(numerator(x)), magnitude(denominator(x))
	e := bitLength(a, len(a)) - bitLength(b, len(b)) - 61
	if e < 0 {
		a = magnitude(shiftInteger(numerator(x), -e))
	} else {
		b = magnitude(shiftInteger(denominator(x), e))
	}
	q, r := divideLimbs(a, b)
	return low64(q) | uint64(min(significant(r, len(r)), 1)), e
}

// roundBits returns the float nearest to m·2^e, for an m from leadingBits.
func roundBits(m uint64, e int) float64 {
	dropped := max(64-int(leadingZeros64(m))-precision, leastExponent-e)
	field := e + dropped - leastExponent // the leading bit of a normal mantissa adds 1 to it, and a carry 2
	switch {
	case dropped > 62:
		return 0
	case field >= infinityField-1:
		return infinity()
	}
	mantissa := (m + uint64(1)<<(dropped-1) - 1 + m>>dropped&1) >> dropped
	return floatFromBits(uint64(field)<<(precision-1) + mantissa)
}

// exactly returns the rational that a finite real is.
func exactly(x any) any {
	switch {
	case !is[*float](x):
		return x
	case isZero(x):
		return zero
	}
	v := x.(*float).value
	pattern := floatBits(abs(v))
	field := max(pattern>>(precision-1), 1) - 1
	m := pattern - field<<(precision-1)
	twos := trailingZeros64(m)
	odd, e := fromUint64(v < 0, m>>twos), int(field)+int(twos)+leastExponent
	if e < 0 {
		return &ratio{odd, shiftInteger(one, -e)}
	}
	return shiftInteger(odd, e)
}

// isBeyondFloats reports whether x is a rational that becomes a zero or an infinity, v, only by rounding.
func isBeyondFloats(x any, v float64) bool {
	return (v == 0 || isInfinite(v)) && !is[*float](x) && x != zero
}

// clamped returns the nearest float to a real x that is zero or infinite only if x is.
func clamped(x any) float64 {
	switch v := nearest(x); {
	case !isBeyondFloats(x, v):
		return v
	case v == 0:
		return copySign(smallestFloat, v)
	default:
		return copySign(largestFloat, v)
	}
}

// contagion returns the floats that two reals become when one is a float. If a rational is beyond the range of floats
// and the other is finite, it counts at its true value instead, and the result is rounded once.
func contagion(x, y any) (first, second float64, isExact bool) {
	a, b := nearest(x), nearest(y)
	if isBeyondFloats(x, a) || isBeyondFloats(y, b) {
		return clamped(x), clamped(y), isFinite(x) && isFinite(y)
	}
	return a, b, false
}
