package root

import (
	"math"

	"github.com/numtower/numtower/internal/word"
)

// These are the roots of one word and of two, in registers. Each operand is normalised, with one of its top two
// bits set, and each remainder has a carry bit on top. The longer is the step of sqrtRem, written out.

// SqrtWord returns ⌊√x⌋.
func SqrtWord(x Word) Word {
	// Rounding x and its root to floats never takes the root below the answer, and at most one above.
	root := min(Word(int64(math.Sqrt(float64(x)))), 1<<32-1)
	if root*root > x {
		root--
	}
	return root
}

// sqrt1 takes the root of a1·B + a0. The float root is within 2^12 of it, and is lowered by 2^13 so that the residual
// is positive and below 2^80. One Newton step in floats is then within 2^-30, and is lowered by more than that.
func sqrt1(a1, a0 Word) (root, carry, r Word) {
	estimate := math.Sqrt(float64(int64(a1>>1)) * 0x1p61) // root/4
	root = Word(int64(estimate)-1<<11) << 2
	hi, lo := word.Mul(root, root)
	lo, borrow := word.Sub(a0, lo, 0)
	hi, _ = word.Sub(a1, hi, borrow)
	root += Word(int64(float64(int64(hi<<40|lo>>24))*(0x1p21/estimate) - 0x1p-24))

	hi, lo = word.Mul(root, root)
	r, borrow = word.Sub(a0, lo, 0)
	carry, _ = word.Sub(a1, hi, borrow)
	lo, borrow = word.Sub(r, root<<1, 1)
	if hi, borrow = word.Sub(carry, root>>63, borrow); borrow == 0 {
		return root + 1, hi, lo
	}
	return root, carry, r
}

// sqrt2 takes the root of four words.
func sqrt2(a3, a2, a1, a0 Word) (s1, s0, carry, r1, r0 Word) {
	s1, carry, r1 = sqrt1(a3, a2)
	hi, lo := carry<<63|r1>>1, r1<<63|a1>>1
	if hi < s1 {
		s0, r1 = word.Div(hi, lo, s1)
		carry = 0
	} else {
		s0 = word.Max
		r1, carry = word.Add(lo, s1, 0)
	}
	carry, r1 = carry<<1|r1>>63, r1<<1|a1&1

	hi, lo = word.Mul(s0, s0)
	r0, c := word.Sub(a0, lo, 0)
	r1, c = word.Sub(r1, hi, c)
	carry, _ = word.Sub(carry, 0, c)

	// A negative remainder is too common to branch on.
	negative := Word(int64(carry) >> 63)
	s0 += negative
	lo, hi = (s0<<1|1)&negative, (s1<<1|s0>>63)&negative
	r0, c = word.Add(r0, lo, 0)
	r1, c = word.Add(r1, hi, c)
	carry, _ = word.Add(carry, negative&1, c)
	return s1, s0, carry, r1, r0
}
