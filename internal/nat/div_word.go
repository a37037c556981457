package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// divWordBlock is the most words for one call of asm.DivWord, which is several times slower than a linear kernel.
const divWordBlock = word.Block / 4

// WordReciprocal returns word.Reciprocal of d shifted up to a whole word, as asm.DivWord takes it.
func WordReciprocal(d Word) Word { return word.Reciprocal(d << (word.LeadingZeros(d) % word.Bits)) }

// DivWord sets q = ⌊x/d⌋ and returns the remainder. It needs len(q) == len(x) and d ≠ 0; q may be x.
// Its slices don't escape.
func DivWord(q, x []Word, d Word) (r Word) { return DivWordBelow(q, x, 0, d) }

// DivWordBelow is [DivWord] for the words below some that left the remainder r.
func DivWordBelow(q, x []Word, r, d Word) Word {
	n := len(x)
	if d&(d-1) == 0 && n > 0 {
		shift, low := word.TrailingZeros(d), x[0]
		Rsh(q[:n], x, shift)
		q[n-1] |= r << 1 << (^shift % word.Bits)
		return low & (d - 1)
	}
	if !threshold.DivWordReciprocal.Reached(n) {
		for i := n - 1; i >= 0; i-- {
			q[i], r = word.Div(r, x[i], d)
		}
		return r
	}
	v := WordReciprocal(d)
	for ; n > divWordBlock; n -= divWordBlock {
		r = asm.DivWord(q[n-divWordBlock:n], x[n-divWordBlock:], r, d, v)
		word.Safepoint()
	}
	return asm.DivWord(q[:n], x, r, d, v)
}

// ModWord returns x mod d. It needs d ≠ 0. Its slice doesn't escape.
func ModWord(x []Word, d Word) Word {
	if d&(d-1) == 0 && len(x) > 0 {
		return x[0] & (d - 1)
	}
	if threshold.ModWordFold.Reached(len(x)) {
		return modWordFolding(x, d)
	}
	var q [UnwantedWords]Word
	var r Word
	for len(x) > 0 {
		rest := max(0, len(x)-len(q))
		r, x = DivWordBelow(q[:len(x)-rest], x[rest:], r, d), x[:rest]
	}
	return r
}

// modWordFolding keeps three words congruent to the top of x, and brings in four more at a time by replacing B^2 to
// B^6 with their residues. The five products are independent, where the steps of a division wait for each other.
func modWordFolding(x []Word, d Word) Word {
	shift := word.LeadingZeros(d) % word.Bits
	scaled, v := d<<shift, WordReciprocal(d)
	var power [7]Word
	for i, p := 1, min(1, d-1)<<shift; i < len(power); i++ {
		_, p = word.DivByReciprocal(p, 0, scaled, v)
		power[i] = p >> shift
	}

	var a [3]Word
	whole := len(x) &^ 3
	copy(a[:], x[whole:])
	a0, a1, a2 := a[0], a[1], a[2]
	for i := whole; i > 0; i -= 4 {
		next := (*[4]Word)(x[i-4:])
		s0, s1, s2 := addProduct(next[0], next[1], 0, next[2], power[2])
		s0, s1, s2 = addProduct(s0, s1, s2, next[3], power[3])
		s0, s1, s2 = addProduct(s0, s1, s2, a0, power[4])
		s0, s1, s2 = addProduct(s0, s1, s2, a1, power[5])
		a0, a1, a2 = addProduct(s0, s1, s2, a2, power[6])
	}
	a = [3]Word{a0, a1, a2}
	return asm.DivWord(a[:], a[:], 0, d, v)
}

// addProduct returns (s2, s1, s0) + x·y.
func addProduct(s0, s1, s2, x, y Word) (Word, Word, Word) {
	hi, lo := word.Mul(x, y)
	s0, carry := word.Add(s0, lo, 0)
	s1, carry = word.Add(s1, hi, carry)
	return s0, s1, s2 + carry
}

// DivExactWord sets q = x/d, where d divides x. It needs len(q) == len(x) and d ≠ 0; q may be x.
// Its slices don't escape.
func DivExactWord(q, x []Word, d Word) {
	if len(x) <= 2 {
		DivWord(q, x, d)
		return
	}
	if twos := word.TrailingZeros(d); twos > 0 {
		Rsh(q, x, twos)
		if x, d = q, d>>twos; d == 1 {
			return
		}
	}
	DivFromBelow(q, x, d)
}

// DivFromBelow sets q = x/d mod B^n for an odd d, where both have n words, and returns r = (q·d - x)/B^n.
// q may be x, and neither escapes.
//
// Each step takes the words of q that make words of x - q·d zero. It waits for the one before, so it takes two at once,
// by the inverse of d modulo B².
func DivFromBelow(q, x []Word, d Word) (r Word) {
	inverse0 := word.Inverse(d)
	excess, _ := word.Mul(inverse0, d)
	inverse1 := -excess * inverse0
	q = q[:len(x)]
	i := len(x) % 2
	if i == 1 {
		q[0] = x[0] * inverse0
		r, _ = word.Mul(q[0], d)
	}
	for ; i < len(x)-1; i += 2 {
		rest0, borrow := word.Sub(x[i], r, 0)
		rest1, borrow := word.Sub(x[i+1], 0, borrow)
		q1, q0 := word.Mul(rest0, inverse0)
		q1 += rest0*inverse1 + rest1*inverse0
		q[i], q[i+1] = q0, q1
		// Word 1 of (q1·B + q0)·d is rest1, so q0·d carried into word 2 exactly if rest1 < lo.
		hi, lo := word.Mul(q1, d)
		_, carry := word.Sub(rest1, lo, 0)
		r, _ = word.Add(hi, borrow, carry)
	}
	return r
}
