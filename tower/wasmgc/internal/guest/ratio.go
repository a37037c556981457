package guest

// The operands here are rational. Sums and products are Henrici's, which take GCDs of the terms and not of the results.

func numerator(x any) any {
	if is[*ratio](x) {
		return x.(*ratio).numerator
	}
	return x
}

func denominator(x any) any {
	if is[*ratio](x) {
		return x.(*ratio).denominator
	}
	return one
}

// fraction needs lowest terms and b > 0.
func fraction(a, b any) any {
	if b == one {
		return a
	}
	return &ratio{a, b}
}

// sumRationals returns a/b ± c/d. With g = gcd(b, d) and t = a·(d/g) ± c·(b/g), only gcd(t, g) can cancel.
func sumRationals(x, y any, subtract bool) any {
	a, b, c, d := numerator(x), denominator(x), numerator(y), denominator(y)
	g := GCD(b, d)
	b = Quotient(b, g)
	t := sumIntegers(mulIntegers(a, Quotient(d, g)), mulIntegers(c, b), subtract)
	g = GCD(t, g)
	return fraction(Quotient(t, g), mulIntegers(b, Quotient(d, g)))
}

// mulFractions returns a/b · c/d, for two fractions in lowest terms with their signs above.
func mulFractions(a, b, c, d any) any {
	g, h := GCD(a, d), GCD(c, b)
	return fraction(mulIntegers(Quotient(a, g), Quotient(c, h)), mulIntegers(Quotient(b, h), Quotient(d, g)))
}

func mulRationals(x, y any) any {
	return mulFractions(numerator(x), denominator(x), numerator(y), denominator(y))
}

// divRationals needs y ≠ 0.
func divRationals(x, y any) any {
	c, d := numerator(y), denominator(y)
	if isBelowZero(c) {
		c, d = negateInteger(c), negateInteger(d)
	}
	return mulFractions(numerator(x), denominator(x), d, c)
}

func compareRationals(x, y any) int {
	return compareIntegers(mulIntegers(numerator(x), denominator(y)), mulIntegers(numerator(y), denominator(x)))
}

// powerOfTwo returns 2^e, for an e of either sign.
func powerOfTwo(e int) any {
	if e < 0 {
		return &ratio{one, shiftInteger(one, -e)}
	}
	return shiftInteger(one, e)
}
