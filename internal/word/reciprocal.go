package word

// Reciprocal returns ⌊(B²-1)/d⌋ - B, for a d whose top bit is set.
func Reciprocal(d Word) Word {
	v, _ := Div(^d, Max, d)
	return v
}

// DivByReciprocal is [Div] for a d whose top bit is set, given v = Reciprocal(d). It is algorithm 4 of Möller and
// Granlund, "Improved division by invariant integers": the candidate is off by at most one either way.
func DivByReciprocal(hi, lo, d, v Word) (q, r Word) {
	q, fraction := MulAdd(hi, v, lo)
	q += hi + 1
	r = lo - q*d
	if r > fraction {
		q, r = q-1, r+d
	}
	if r >= d {
		q, r = q+1, r-d
	}
	return q, r
}

// Top2 returns the two words of x that start at bit 63 - shift of its top word. It needs len(x) ≥ 2 and shift < 64.
func Top2(x []Word, shift uint) (hi, lo Word) {
	var below Word
	n := len(x)
	if n > 2 {
		below = x[n-3]
	}
	return x[n-1]<<(shift%Bits) | x[n-2]>>1>>(^shift%Bits), x[n-2]<<(shift%Bits) | below>>1>>(^shift%Bits)
}

// Reciprocal2 returns a two-word reciprocal of y, which is trimmed and has at least two words. With δ the value of y
// scaled by a power of two into [B/2, B), B + v1 + v0/B is within 16/B of B²/δ, and doesn't exceed it even if δ is rounded
// up to the next multiple of 1/B.
//
// It is one Newton step from V = B + Reciprocal(⌊δ⌋): V + V·e/B² with e = B² - V·δ, which never overshoots. Rounding e
// down by up to 3 costs 6/B, the step's own error is at most 8/B as |e| < 2B, and the last product's floor costs 1/B.
func Reciprocal2(y []Word) (v1, v0 Word) {
	d1, d0 := y[len(y)-1], y[len(y)-2]
	if shift := LeadingZeros(d1); shift != 0 {
		d1, d0 = Top2(y, shift)
	}
	if d1 == Max {
		return 0, ^d0 // the step could fall below B
	}
	v, r := Div(^d1, Max, d1)

	// e = r - d0 - ⌊v·d0/B⌋ - 2, held as e - (k1 + k2)·B.
	cross, _ := Mul(v, d0)
	e, k1 := Sub(r, d0, 1)
	e, k2 := Sub(e, cross, 1)
	correction, _ := Mul(e, v)
	v0, borrow := Sub(e, v&-k1, 0)
	v1, _ = Sub(v, k1, borrow)
	v0, borrow = Sub(v0, v&-k2, 0)
	v1, _ = Sub(v1, k2, borrow)
	v0, carry := Add(v0, correction, 0)
	v1, _ = Add(v1, 0, carry)
	return v1, v0
}
