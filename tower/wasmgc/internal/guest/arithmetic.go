package guest

// Each operation tries for a fixnum from two fixnums, with no call or allocation, and then goes by rank.

// Add returns x + y.
func Add(x, y any) any {
	if areFixnums(x, y) {
		if v := small(x) + small(y); fitsFixnum(v) {
			return fixnum(v)
		}
	}
	return sumNumbers(x, y, false)
}

// Sub returns x - y.
func Sub(x, y any) any {
	if areFixnums(x, y) {
		if v := small(x) - small(y); fitsFixnum(v) {
			return fixnum(v)
		}
	}
	return sumNumbers(x, y, true)
}

// Mul returns x·y.
func Mul(x, y any) any {
	if areFixnums(x, y) {
		if v := small(x) * small(y); fitsFixnum(v) {
			return fixnum(v)
		}
	}
	return mulNumbers(x, y)
}

func sumNumbers(x, y any, subtract bool) any {
	switch max(rank(x), rank(y)) {
	case integerRank:
		return sumIntegers(x, y, subtract)
	case ratioRank:
		return sumRationals(x, y, subtract)
	case complexRank:
		return sumComplex(x, y, subtract)
	}
	switch a, b, isExact := contagion(x, y); {
	case isExact:
		return ToFloat(sumRationals(exactly(x), exactly(y), subtract))
	case subtract:
		return &float{a - b}
	default:
		return &float{a + b}
	}
}

func mulNumbers(x, y any) any {
	switch max(rank(x), rank(y)) {
	case integerRank:
		return mulIntegers(x, y)
	case ratioRank:
		return mulRationals(x, y)
	case complexRank:
		return mulComplex(x, y)
	}
	a, b, isExact := contagion(x, y)
	if isExact && a != 0 && b != 0 {
		return ToFloat(mulRationals(exactly(x), exactly(y)))
	}
	return &float{a * b}
}

// Div returns x/y, which is exact if both are. A float zero gives an infinity or NaN, and an exact one traps.
func Div(x, y any) any {
	switch highest := max(rank(x), rank(y)); {
	case y == zero:
		panic(divisionByZero)
	case highest <= ratioRank:
		return divRationals(x, y)
	case highest == complexRank:
		return divComplex(x, y)
	}
	a, b, isExact := contagion(x, y)
	if isExact && a != 0 && b != 0 {
		return ToFloat(divRationals(exactly(x), exactly(y)))
	}
	return &float{a / b}
}
