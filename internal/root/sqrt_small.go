package root

import (
	"math"

	"github.com/numtower/numtower/internal/word"
)

// These are the roots of one, two and four words, in registers. Each operand is normalised, with one of its top two
// bits set, and each remainder has a carry bit on top. The longer two are the step of sqrtRem, written out.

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

// sqrt4 is sqrtRem for a root of four words. It declines, changing nothing, in the rare case that a quotient word
// can't be estimated by dividing two words by one.
func sqrt4(root *[4]Word, a *[8]Word) (carry Word, ok bool) {
	s3, s2, carry, r3, r2 := sqrt2(a[7], a[6], a[5], a[4])
	n3, n2, n1, n0 := carry<<63|r3>>1, r3<<63|r2>>1, r2<<63|a[3]>>1, a[3]<<63|a[2]>>1
	if n3 >= s3 {
		return 0, false
	}
	s1, n2, n1 := word.Div3By2(n3, n2, n1, s3, s2)
	if n2 >= s3 {
		return 0, false
	}
	s0, n1, n0 := word.Div3By2(n2, n1, n0, s3, s2)
	carry, r3, r2 = n1>>63, n1<<1|n0>>63, n0<<1|a[2]&1

	p3, p2 := word.Mul(s1, s1)
	p1, p0 := word.Mul(s0, s0)
	hi, lo := word.Mul(s1, s0)
	top, hi, lo := hi>>63, hi<<1|lo>>63, lo<<1
	p1, c := word.Add(p1, lo, 0)
	p2, c = word.Add(p2, hi, c)
	p3, _ = word.Add(p3, top, c)
	r0, c := word.Sub(a[0], p0, 0)
	r1, c := word.Sub(a[1], p1, c)
	r2, c = word.Sub(r2, p2, c)
	r3, c = word.Sub(r3, p3, c)
	carry, _ = word.Sub(carry, 0, c)

	negative := Word(int64(carry) >> 63)
	s0, c = word.Add(s0, negative, 0)
	s1, _ = word.Add(s1, negative, c)
	root[0], root[1], root[2], root[3] = s0, s1, s2, s3
	p0, p1, p2, p3 = (s0<<1|1)&negative, (s1<<1|s0>>63)&negative, (s2<<1|s1>>63)&negative, (s3<<1|s2>>63)&negative
	a[0], c = word.Add(r0, p0, 0)
	a[1], c = word.Add(r1, p1, c)
	a[2], c = word.Add(r2, p2, c)
	a[3], c = word.Add(r3, p3, c)
	carry, _ = word.Add(carry, negative&1, c)
	return carry, true
}
