package guest

// gcd64 is Stein's binary algorithm.
func gcd64(a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return a | b
	}
	twos := trailingZeros64(a | b)
	a >>= trailingZeros64(a)
	for b != 0 {
		b >>= trailingZeros64(b)
		a, b = min(a, b), max(a, b)-min(a, b)
	}
	return a << twos
}

// gcdLimbs is Lehmer's algorithm, for x ≥ y with no leading zeros.
func gcdLimbs(x, y limbs) any {
	n := len(x)
	a, b := resized(x, n), resized(y, n)
	for n > 2 {
		m := significant(b, n)
		if m == 0 {
			return fromLimbs(false, a)
		}
		if !lehmerStep(a, b, n) {
			_, r := divideLimbs(trimmed(a), trimmed(b))
			a, b, n = b, r, m
		}
		n = significant(a, n)
	}
	return fromUint64(false, gcd64(low64(a), low64(b)))
}

// lehmerStep takes a ≥ b, of n > 2 limbs, through as many of Euclid's steps as their top 62 bits decide, and reports
// whether there were any.
func lehmerStep(a, b limbs, n int) bool {
	position := bitLength(a, n) - 62
	x, y := int64(bitsFrom(a, position)), int64(bitsFrom(b, position))

	// The steps so far take (a, b) to (p·a + q·b, r·a + s·b). Collins's condition accepts another if the bits below
	// can neither make its remainder negative nor reach its divisor. It also gives s² < 2^62.
	p, q, r, s := int64(1), int64(0), int64(0), int64(1)
	for y != 0 {
		digit := x / y
		rest, next := x-digit*y, q-digit*s
		if rest < absolute(next) || y-rest < absolute(next-s) {
			break
		}
		x, y = y, rest
		p, q, r, s = r, s, p-digit*r, next
	}
	if q == 0 {
		return false
	}

	// The cofactors of a row differ in sign, so no sum passes 2^63.
	var newA, newB int64
	for i := range n {
		oldA, oldB := int64(a[i]), int64(b[i])
		newA = p*oldA + q*oldB + newA>>32
		newB = r*oldA + s*oldB + newB>>32
		a[i] = uint32(newA)
		b[i] = uint32(newB)
	}
	return true
}
