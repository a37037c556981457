package guest

const fixnumLimit = 1 << 30

//wasm:inline
func small(x any) int64 { return int64(x.(fixnum)) }

//wasm:inline
func fitsFixnum(v int64) bool { return uint64(v+fixnumLimit) < 2*fixnumLimit }

func absolute(v int64) int64 { return v ^ v>>63 - v>>63 }

func fromInt64(v int64) any {
	if fitsFixnum(v) {
		return fixnum(v)
	}
	return newBignum(v < 0, limbsOf(uint64(absolute(v))))
}

func fromUint64(isNegative bool, v uint64) any {
	switch {
	case v > fixnumLimit:
		return newBignum(isNegative, limbsOf(v))
	case isNegative:
		return fromInt64(-int64(v))
	}
	return fromInt64(int64(v))
}

// fromLimbs returns the canonical integer. It may keep x, which may have leading zeros.
func fromLimbs(isNegative bool, x limbs) any {
	if significant(x, len(x)) <= 1 {
		return fromUint64(isNegative, limbAt(x, 0))
	}
	return newBignum(isNegative, trimmed(x))
}

func newBignum(isNegative bool, x limbs) any {
	if isNegative {
		return &bignum{1, x}
	}
	return &bignum{0, x}
}

func limbsOf(v uint64) limbs {
	z := make(limbs, int(95-leadingZeros64(v))>>5)
	for i := 0; v != 0; i++ {
		z[i] = uint32(v)
		v >>= 32
	}
	return z
}

// magnitude returns the limbs of an integer, which must not be changed.
func magnitude(x any) limbs {
	if is[fixnum](x) {
		return limbsOf(uint64(absolute(small(x))))
	}
	return x.(*bignum).limbs
}

func isBelowZero(x any) bool {
	if is[fixnum](x) {
		return small(x) < 0
	}
	return x.(*bignum).sign != 0
}

func negateInteger(x any) any {
	if is[fixnum](x) {
		return fromInt64(-small(x))
	}
	return fromLimbs(!isBelowZero(x), magnitude(x))
}

func compareIntegers(x, y any) int {
	switch {
	case areFixnums(x, y):
		return signOf(small(x) - small(y))
	case is[fixnum](y):
		return 1 - 2*int(x.(*bignum).sign)
	case is[fixnum](x):
		return 2*int(y.(*bignum).sign) - 1
	case isBelowZero(x) != isBelowZero(y):
		return int(y.(*bignum).sign - x.(*bignum).sign)
	case isBelowZero(x):
		return compareLimbs(magnitude(y), magnitude(x))
	}
	return compareLimbs(magnitude(x), magnitude(y))
}

// sumIntegers returns x + y, or x - y.
func sumIntegers(x, y any, subtract bool) any {
	if areFixnums(x, y) {
		if subtract {
			return fromInt64(small(x) - small(y))
		}
		return fromInt64(small(x) + small(y))
	}
	a, aIsNegative := magnitude(x), isBelowZero(x)
	b, bIsNegative := magnitude(y), isBelowZero(y) != subtract
	switch {
	case aIsNegative == bIsNegative && len(a) >= len(b):
		return fromLimbs(aIsNegative, addLimbs(a, b))
	case aIsNegative == bIsNegative:
		return fromLimbs(aIsNegative, addLimbs(b, a))
	case compareLimbs(a, b) >= 0:
		return fromLimbs(aIsNegative, subLimbs(a, b))
	}
	return fromLimbs(bIsNegative, subLimbs(b, a))
}

func mulIntegers(x, y any) any {
	switch {
	case areFixnums(x, y):
		return fromInt64(small(x) * small(y))
	case x == one:
		return y
	case y == one:
		return x
	}
	a, b := magnitude(x), magnitude(y)
	return fromLimbs(isBelowZero(x) != isBelowZero(y), product(a, 0, len(a), b, 0, len(b)))
}

// shiftInteger returns x·2^count, for a count that is not negative.
func shiftInteger(x any, count int) any {
	a := magnitude(x)
	return fromLimbs(isBelowZero(x), shiftedLeft(a, count, len(a)+(count+31)>>5))
}

func checkDivision(x, y any) {
	checkRank(x, integerRank)
	checkRank(y, integerRank)
	if y == zero {
		panic(divisionByZero)
	}
}

// Quotient returns x/y, truncated.
func Quotient(x, y any) any {
	if areFixnums(x, y) && y != zero {
		return fromInt64(int64(int32(x.(fixnum)) / int32(y.(fixnum))))
	}
	checkDivision(x, y)
	if y == one {
		return x
	}
	q, _ := divideLimbs(magnitude(x), magnitude(y))
	return fromLimbs(isBelowZero(x) != isBelowZero(y), q)
}

// Remainder returns what Quotient leaves, which has the sign of x.
func Remainder(x, y any) any {
	if areFixnums(x, y) && y != zero {
		return fixnum(int32(x.(fixnum)) % int32(y.(fixnum)))
	}
	checkDivision(x, y)
	_, r := divideLimbs(magnitude(x), magnitude(y))
	return fromLimbs(isBelowZero(x), r)
}

// GCD returns the greatest common divisor of two integers, which is never negative.
func GCD(x, y any) any {
	checkRank(x, integerRank)
	checkRank(y, integerRank)
	switch {
	case x == one || y == one:
		return one
	case areFixnums(x, y):
		return fromUint64(false, gcd64(uint64(absolute(small(x))), uint64(absolute(small(y)))))
	}
	a, b := magnitude(x), magnitude(y)
	if compareLimbs(a, b) < 0 {
		return gcdLimbs(b, a)
	}
	return gcdLimbs(a, b)
}
