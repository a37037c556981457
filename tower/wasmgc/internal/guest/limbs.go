package guest

// array.copy is a call out of the compiled code, which a loop beats on fewer limbs than this.
const bulkCopyFrom = 16

// significant returns the length of x[:n] without its leading zeros.
func significant(x limbs, n int) int {
	for n > 0 && x[n-1] == 0 {
		n--
	}
	return n
}

// resized returns a copy of x, cut or padded with zeros to n limbs.
func resized(x limbs, n int) limbs {
	z := make(limbs, n)
	n = min(n, len(x))
	if n >= bulkCopyFrom {
		copyRun(z, 0, x, 0, n)
		return z
	}
	for i := range n {
		z[i] = x[i]
	}
	return z
}

// trimmed returns x without its leading zeros, which is x itself if it has none.
func trimmed(x limbs) limbs {
	if n := significant(x, len(x)); n < len(x) {
		return resized(x, n)
	}
	return x
}

func limbAt(x limbs, i int) uint64 {
	if i < len(x) {
		return uint64(x[i])
	}
	return 0
}

// low64 returns x mod 2^64.
func low64(x limbs) uint64 { return limbAt(x, 1)<<32 | limbAt(x, 0) }

// bitsFrom returns ⌊x/2^position⌋ mod 2^64.
func bitsFrom(x limbs, position int) uint64 {
	i, s := position>>5, position&31
	return (limbAt(x, i+2)<<32|limbAt(x, i+1))<<(32-s) | limbAt(x, i)>>s
}

// bitLength needs x[n-1] ≠ 0. It traps past 2^30 bits, so that sums of lengths and exponents fit an i32.
func bitLength(x limbs, n int) int {
	if n > 1<<25 {
		panic(tooLarge)
	}
	return 32*n - leadingZeros32(x[n-1])
}

// compareRuns returns the sign of x - y, for runs of n limbs.
func compareRuns(x limbs, xi int, y limbs, yi, n int) int {
	for i := n - 1; i >= 0; i-- {
		if a, b := x[xi+i], y[yi+i]; a != b {
			return signOf(int64(a) - int64(b))
		}
	}
	return 0
}

// compareLimbs needs operands with no leading zeros.
func compareLimbs(x, y limbs) int {
	if len(x) != len(y) {
		return signOf(int64(len(x) - len(y)))
	}
	return compareRuns(x, 0, y, 0, len(x))
}

func signOf(v int64) int { return int(v>>63) | int(uint64(-v)>>63) }

// addRuns sets z = x + y over n limbs, and returns the carry.
func addRuns(z limbs, zi int, x limbs, xi int, y limbs, yi, n int) int64 {
	var carry int64
	for i := range n {
		carry += int64(x[xi+i]) + int64(y[yi+i])
		z[zi+i] = uint32(carry)
		carry >>= 32
	}
	return carry
}

// subRuns sets z = x - y over n limbs, and returns the carry, which is 0 or -1.
func subRuns(z limbs, zi int, x limbs, xi int, y limbs, yi, n int) int64 {
	var carry int64
	for i := range n {
		carry += int64(x[xi+i]) - int64(y[yi+i])
		z[zi+i] = uint32(carry)
		carry >>= 32
	}
	return carry
}

// addCarry sets z = x + carry over n limbs, for a carry of either sign, and returns the carry out.
func addCarry(z limbs, zi int, x limbs, xi, n int, carry int64) int64 {
	for i := range n {
		carry += int64(x[xi+i])
		z[zi+i] = uint32(carry)
		carry >>= 32
	}
	return carry
}

// addLimbs returns x + y. No operand or result has a leading zero, and len(x) ≥ len(y).
func addLimbs(x, y limbs) limbs {
	// An array can't grow, so the top limbs foretell the length. Only a carry into an all-ones sum proves them wrong.
	m, n := len(x), len(y)
	z := make(limbs, m+int((limbAt(x, m-1)+limbAt(y, m-1))>>32))
	if addCarry(z, n, x, n, m-n, addRuns(z, 0, x, 0, y, 0, n)) != 0 {
		if len(z) == m {
			z = resized(z, m+1)
		}
		z[m] = 1
	}
	return z
}

// subLimbs returns x - y, which may have leading zeros. It needs x ≥ y.
func subLimbs(x, y limbs) limbs {
	m, n := len(x), len(y)
	z := make(limbs, m)
	addCarry(z, n, x, n, m-n, subRuns(z, 0, x, 0, y, 0, n))
	return z
}

// shiftedLeft returns x·2^count in n limbs, which must hold it.
func shiftedLeft(x limbs, count, n int) limbs {
	z, whole := make(limbs, n), count>>5
	var window uint64
	for i := range n - whole {
		window = limbAt(x, i)<<(count&31) | window>>32
		z[whole+i] = uint32(window)
	}
	return z
}

// shiftedRight returns ⌊x/2^count⌋ mod B^n, for a count below 32.
func shiftedRight(x limbs, count, n int) limbs {
	z := make(limbs, n)
	for i := range n {
		z[i] = uint32((limbAt(x, i+1)<<32 | uint64(x[i])) >> count)
	}
	return z
}
