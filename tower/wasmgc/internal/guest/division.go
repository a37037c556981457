package guest

// The length of quotient and divisor from which division recurses. In V8, 32 does about as well, and 64 worse.
const recursiveDivisionFrom = 16

const largestLimb = 1<<32 - 1

// divideLimbs returns ⌊x/y⌋ and x mod y, which may have leading zeros. The operands have none, and y ≠ 0.
func divideLimbs(x, y limbs) (quotient, remainder limbs) {
	n := len(y)
	if len(x) < n {
		return make(limbs, 0), x
	}
	// The top limb of the quotient is left out if the top limbs of the operands show it to be zero.
	m := len(x) - n + 1
	if x[len(x)-1] < y[n-1] {
		m--
	}
	q := make(limbs, m)
	if n == 1 {
		r := make(limbs, 1)
		r[0] = divideByLimb(q, x, m, limbAt(x, m), uint64(y[0]))
		return q, r
	}
	shift := leadingZeros32(y[n-1])
	u := shiftedLeft(x, shift, m+n)
	divideRuns(q, 0, u, 0, m, shiftedLeft(y, shift, n), n)
	return q, shiftedRight(u, shift, n)
}

// divideByLimb sets q[:n] = ⌊(r·B^n + x[:n])/y⌋, for r < y, and returns the remainder.
func divideByLimb(q, x limbs, n int, r, y uint64) uint32 {
	for i := n - 1; i >= 0; i-- {
		r = r<<32 | uint64(x[i])
		digit := r / y
		q[i] = uint32(digit)
		r -= digit * y
	}
	return uint32(r)
}

// divideRuns divides m + n limbs of u by the top n ≥ 2 limbs of v, whose top bit is set. The quotient must fit its m
// limbs of q. The remainder replaces u. This is Burnikel and Ziegler's method, for any lengths.
func divideRuns(q limbs, qi int, u limbs, ui, m int, v limbs, n int) {
	switch {
	case min(m, n) < recursiveDivisionFrom:
		for j := m - 1; j >= 0; j-- {
			q[qi+j] = knuthStep(u, ui+j, v, n)
		}
	case m >= n:
		low := m >> 1
		divideRuns(q, qi+low, u, ui+low, m-low, v, n)
		divideRuns(q, qi, u, ui, low, v, n)
	default:
		divideByTop(q, qi, u, ui, m, v, n)
	}
}

// divideByTop is divideRuns for m < n. The quotient by the top m limbs of v is at most 2 too large.
func divideByTop(q limbs, qi int, u limbs, ui, m int, v limbs, n int) {
	vi, rest := len(v)-n, n-m
	var carry int64
	if compareRuns(u, ui+n, v, vi+rest, m) < 0 {
		divideRuns(q, qi, u, ui+rest, m, v, m)
	} else {
		// That quotient would not fit, so take B^m - 1, which cancels the top of u and adds v once below.
		for i := range m {
			q[qi+i] = largestLimb
			u[ui+n+i] = 0
		}
		carry = addRuns(u, ui+rest, u, ui+rest, v, vi+rest, m)
	}
	carry += subRuns(u, ui, u, ui, product(q, qi, m, v, vi, rest), 0, n)
	for carry < 0 {
		addCarry(q, qi, q, qi, m, -1)
		carry += addRuns(u, ui, u, ui, v, vi, n)
	}
}

// knuthStep is divideRuns for one limb of quotient, which it returns: steps D3 to D6 of Knuth's Algorithm D.
func knuthStep(u limbs, ui int, v limbs, n int) uint32 {
	vi := len(v) - n
	v1, v0 := uint64(v[vi+n-1]), uint64(v[vi+n-2])
	top := uint64(u[ui+n])<<32 | uint64(u[ui+n-1])
	digit := min(top/v1, largestLimb)
	for r := top - digit*v1; r <= largestLimb && digit*v0 > r<<32|uint64(u[ui+n-2]); r += v1 {
		digit--
	}
	// The digit is right, or one too large. Each t is at most (B-1)² + 2(B-1).
	var t uint64
	for i := range n {
		t = digit*uint64(v[vi+i]) + uint64(largestLimb-u[ui+i]) + t>>32
		u[ui+i] = largestLimb - uint32(t)
	}
	if t>>32 > top>>32 {
		digit--
		addRuns(u, ui, u, ui, v, vi, n)
	}
	u[ui+n] = 0
	return uint32(digit)
}
