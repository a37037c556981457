package guest

// The operands are x = a + bi and y = c + di, and the results are package tower's, bit for bit. A real term, factor or
// divisor is not given a zero imaginary part, which would turn infinities into NaN and change the signs of zeros.

func parts(x any) (re, im any) {
	if is[*complexNumber](x) {
		return x.(*complexNumber).real, x.(*complexNumber).imag
	}
	return x, zero
}

// fromParts returns the canonical number.
func fromParts(re, im any) any {
	switch {
	case is[*float](re) != is[*float](im):
		return fromFloats(nearest(re), nearest(im))
	case im == zero:
		return re
	}
	return &complexNumber{re, im}
}

func fromFloats(re, im float64) any { return &complexNumber{&float{re}, &float{im}} }

func areFinite(re, im any) bool { return isFinite(re) && isFinite(im) }

func areInRange(re, im any) bool {
	return !isBeyondFloats(re, nearest(re)) && !isBeyondFloats(im, nearest(im))
}

func sumComplex(x, y any, subtract bool) any {
	a, b := parts(x)
	c, d := parts(y)
	switch re := sumNumbers(a, c, subtract); {
	case isReal(y):
		return fromParts(re, b)
	case isReal(x) && !subtract:
		return fromParts(re, d)
	default:
		return fromParts(re, sumNumbers(b, d, subtract))
	}
}

func mulComplex(x, y any) any {
	a, b := parts(x)
	c, d := parts(y)
	switch {
	case isReal(x):
		return fromParts(Mul(a, c), Mul(a, d))
	case isReal(y):
		return fromParts(Mul(a, c), Mul(b, c))
	}
	re, im := Sub(Mul(a, c), Mul(b, d)), Add(Mul(a, d), Mul(b, c))
	if !areFinite(re, im) && areFinite(a, b) && areFinite(c, d) {
		// A product overflowed, but the part that it went into may be finite, and is never NaN.
		return fromFloats(unboundedDot(a, c, b, d, true), unboundedDot(a, d, b, c, false))
	}
	return fromParts(re, im)
}

// unboundedDot returns a·b ± c·d as floats would compute it if their exponents had no bounds.
func unboundedDot(a, b, c, d any, subtract bool) float64 {
	p := toPrecision(mulRationals(toPrecision(a), toPrecision(b)))
	q := toPrecision(mulRationals(toPrecision(c), toPrecision(d)))
	if p == zero && q == zero { // floats give the sign
		return nearest(sumNumbers(&float{clamped(a) * clamped(b)}, &float{clamped(c) * clamped(d)}, subtract))
	}
	return nearest(toPrecision(sumRationals(p, q, subtract)))
}

// toPrecision rounds a finite real to a rational of 53 bits.
func toPrecision(x any) any {
	if is[*float](x) || x == zero {
		return exactly(x)
	}
	m, e := leadingBits(x)
	v := roundBits(m, 0)
	if isBelowZero(numerator(x)) {
		v = -v
	}
	return mulRationals(exactly(&float{v}), powerOfTwo(e))
}

// divComplex needs a y that is not an exact zero.
func divComplex(x, y any) any {
	a, b := parts(x)
	c, d := parts(y)
	switch {
	case isReal(y):
		return fromParts(Div(a, y), Div(b, y))
	case isRational(a) && isRational(c):
		return fromParts(divExactly(a, b, c, d))
	case !areFinite(a, b) || !areFinite(c, d) || isZero(c) && isZero(d):
		return divSpecial(clamped(a), clamped(b), clamped(c), clamped(d))
	}
	p, q, r, s := clamped(a), clamped(b), clamped(c), clamped(d)
	if isModerate(p) && isModerate(q) && isModerate(r) && isModerate(s) {
		norm := dot(r, r, s, s)
		return fromFloats(dot(p, r, q, s)/norm, dot(q, r, -p, s)/norm)
	}
	// Parts in the range of floats are rounded first, unless another is beyond it.
	if areInRange(a, b) && areInRange(c, d) {
		a, b, c, d = &float{p}, &float{q}, &float{r}, &float{s}
	}
	re, im := divExactly(exactly(a), exactly(b), exactly(c), exactly(d))
	return fromFloats(nearest(re), nearest(im))
}

func divExactly(a, b, c, d any) (re, im any) {
	norm := Add(Mul(c, c), Mul(d, d))
	return divRationals(Add(Mul(a, c), Mul(b, d)), norm), divRationals(Sub(Mul(b, c), Mul(a, d)), norm)
}

// divSpecial divides where a part is not finite or the divisor is zero, by the rules of C99's Annex G.
func divSpecial(a, b, c, d float64) any {
	if (isInfinite(c) || isInfinite(d)) && isFiniteFloat(a) && isFiniteFloat(b) {
		c, d = unitIfInfinite(c), unitIfInfinite(d)
		return fromFloats(copySign(0, a*c+b*d), copySign(0, b*c-a*d))
	}
	// Smith's quotient stands unless both its parts are NaN.
	var re, im float64
	if abs(c) >= abs(d) {
		r := d / c
		re, im = (a+b*r)/(c+d*r), (b-a*r)/(c+d*r)
	} else {
		r := c / d
		re, im = (a*r+b)/(c*r+d), (b*r-a)/(c*r+d)
	}
	switch {
	case !isNaN(re) || !isNaN(im):
	case c == 0 && d == 0:
		re, im = a/c, b/c
	case (isInfinite(a) || isInfinite(b)) && isFiniteFloat(c) && isFiniteFloat(d):
		a, b = unitIfInfinite(a), unitIfInfinite(b)
		re, im = infinity()*(a*c+b*d), infinity()*(b*c-a*d)
	}
	return fromFloats(re, im)
}

// unitIfInfinite takes NaN as positive, like the tower's one NaN. The sign bit of a computed NaN is the engine's choice.
func unitIfInfinite(v float64) float64 {
	switch {
	case isInfinite(v):
		return copySign(1, v)
	case isNaN(v):
		return 0
	}
	return copySign(0, v)
}

// isModerate reports whether products of two such floats, and their rounding errors, are far from both ends of the range.
func isModerate(v float64) bool { return v == 0 || 0x1p-400 < abs(v) && abs(v) < 0x1p400 }

// dot returns a·b + c·d, by Kahan's method: it adds back the rounding error of c·d.
func dot(a, b, c, d float64) float64 {
	p, lost := twoProduct(c, d)
	if lost == 0 {
		return fusedMulAdd(a, b, p) // with its sign, if it is a zero
	}
	return fusedMulAdd(a, b, p) + lost
}

// fusedMulAdd rounds a·b + c once, which no WebAssembly instruction promises. Following Boldo and Melquiond, it rounds
// the sum of the two low-order errors to odd, so that the last addition sees whether anything was lost.
func fusedMulAdd(a, b, c float64) float64 {
	p, productError := twoProduct(a, b)
	if productError == 0 {
		return p + c
	}
	high, sumError := twoSum(c, p)
	low, lost := twoSum(sumError, productError)
	if pattern := floatBits(low); lost != 0 && pattern&1 == 0 {
		if (lost > 0) == (low > 0) {
			return high + floatFromBits(pattern+1)
		}
		return high + floatFromBits(pattern-1)
	}
	return high + low
}

// twoSum returns a + b and its rounding error, by Knuth's method.
func twoSum(a, b float64) (rounded, lost float64) {
	sum := a + b
	bPart := sum - a
	return sum, (a - (sum - bPart)) + (b - bPart)
}

// twoProduct returns a·b and its rounding error, by Dekker's method. The conversions keep Go from fusing operations.
func twoProduct(a, b float64) (rounded, lost float64) {
	p := float64(a * b)
	aHigh, bHigh := highHalf(a), highHalf(b)
	aLow, bLow := a-aHigh, b-bHigh
	return p, aHigh*bHigh - p + aHigh*bLow + aLow*bHigh + aLow*bLow
}

// highHalf rounds v to 26 bits.
func highHalf(v float64) float64 {
	scaled := float64(v * (1<<27 + 1))
	return scaled - (scaled - v)
}
