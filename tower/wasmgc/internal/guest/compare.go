package guest

const unordered = 2

// Compare returns the sign of x - y, exactly, for two reals. It returns 2 if either is NaN.
func Compare(x, y any) int {
	if areFixnums(x, y) {
		return signOf(small(x) - small(y))
	}
	return compareReals(x, y)
}

func compareReals(x, y any) int {
	switch max(rank(x), rank(y)) {
	case integerRank:
		return compareIntegers(x, y)
	case ratioRank:
		return compareRationals(x, y)
	case complexRank:
		panic(wrongKind)
	}
	// Rounding keeps order, so only a tie with a rational that may have been rounded needs a second look.
	switch a, b := clamped(x), clamped(y); {
	case a < b:
		return -1
	case a > b:
		return 1
	case a != b:
		return unordered
	case is[*float](x) && is[*float](y) || is[fixnum](x) || is[fixnum](y):
		return 0
	}
	return compareRationals(exactly(x), exactly(y))
}

// Identical is ref.eq, for any two values.
func Identical(x, y any) bool { return hasIdentity(x) && hasIdentity(y) && x == y }

// SameNumber reports whether y has the kind and value of the number x. NaN is the same as NaN, and 0.0 is not -0.0.
func SameNumber(x, y any) bool {
	switch {
	case isInteger(x) && isInteger(y):
		return compareIntegers(x, y) == 0
	case is[*float](x) && is[*float](y):
		a, b := x.(*float).value, y.(*float).value
		return floatBits(a) == floatBits(b) || isNaN(a) && isNaN(b)
	case is[*ratio](x) && is[*ratio](y):
		return SameNumber(numerator(x), numerator(y)) && SameNumber(denominator(x), denominator(y))
	case is[*complexNumber](x) && is[*complexNumber](y):
		a, b := parts(x)
		c, d := parts(y)
		return SameNumber(a, c) && SameNumber(b, d)
	}
	return false
}

// SameValue reports whether y is the same as the number x, or is a number of its value.
func SameValue(x, y any) bool {
	a, b := parts(x)
	c, d := parts(y)
	return SameNumber(x, y) || isNumber(y) && Compare(a, c) == 0 && Compare(b, d) == 0
}
