package root

import (
	"math/bits"

	"github.com/numtower/numtower/internal/word"
)

// The schoolbook root, a column at a time. Scale the radicand a into [1/4, 1), and let its root S have the digits s1, s2…
// below the point. With S_k the first k of them, the next two are about (a - S_k²)/2S, and one reciprocal of S_2 serves
// for them all. Only the columns i + j ≤ k + 3 of Σ s_i·s_j count at that precision, so with w the residual over those,
//
//	w' = (w - 2·s·(s1·B + s2))·B + a_(k+4) - Σ s_i·s_j,   s = s_(k+1),   i + j = k + 4,   i, j ≥ 3.
//
// That takes n²/4 products in all. The columns left out raise an estimate by less than k units of its second word, the
// fraction. The reciprocal, S_2 for S and the truncations move it by less than 32. So the digit is right unless the
// fraction is within columnDoubt of a whole number.
const (
	fewestColumns = 3
	mostColumns   = 200
	columnDoubt   = 2 * (mostColumns + 32)
)

func inDoubt(fraction Word) bool { return fraction+columnDoubt < 2*columnDoubt }

// sqrtByColumns sets root and the fraction below it to √x·2^shift, within columnDoubt/2 units of the fraction. x is trimmed
// and has 2·len(root) words, or one less. It fails if the root has a word next to 0 or B below its second.
func sqrtByColumns(root, x []Word) (fraction Word, shift uint, ok bool) {
	n, twos := len(root), word.LeadingZeros(x[len(x)-1])&(word.Bits-2)
	shift = twos/2 + uint(len(x)%2)*word.Bits/2
	a := func(i int) Word { return word.ShiftedIn(x[len(x)-i], x[len(x)-i-1], twos) }

	s1, s2, w3, w2, w1 := sqrt2(a(1), a(2), a(3), a(4))
	var w0 Word
	if n > fewestColumns {
		w0 = a(5)
	}
	root[n-1], root[n-2] = s1, s2
	v1, v0 := word.Reciprocal2(root[n-2:])
	d1, d0 := s1<<1|s2>>(word.Bits-1), s2<<1 // 2·(s1·B + s2) - B²
	for i := n - 3; ; i-- {
		var s Word
		s, fraction = estimateDigit(w3<<(word.Bits-1)|w2>>1, w2<<(word.Bits-1)|w1>>1, v1, v0)
		if root[i] = s; i == 0 {
			return fraction, shift, true
		}
		if inDoubt(fraction) {
			return 0, 0, false
		}
		hi, lo := word.Mul(s, d0)
		top, hi := word.MulAdd(s, d1, hi)
		var c Word
		lo, c = word.Sub(w0, lo, 0)
		hi, c = word.Sub(w1, hi, c)
		top, _ = word.Sub(w2, top+s, c)

		c2, c1, c0 := middleColumn(root[i : n-2])
		w0, c = word.Sub(a(n+3-i), c0, 0)
		w1, c = word.Sub(lo, c1, c)
		w2, c = word.Sub(hi, c2, c)
		w3, _ = word.Sub(top, 0, c)
	}
}

// estimateDigit returns (p2·B + p1)·(1 + v1/B + v0/B²), without the lowest products.
func estimateDigit(p2, p1, v1, v0 Word) (digit, fraction Word) {
	hi, lo := bits.Mul64(uint64(p2), uint64(v1))
	cross, _ := bits.Mul64(uint64(p1), uint64(v1))
	other, _ := bits.Mul64(uint64(p2), uint64(v0))
	lo, c := bits.Add64(lo, uint64(p1), 0)
	hi, _ = bits.Add64(hi, uint64(p2), c)
	lo, c = bits.Add64(lo, cross, 0)
	hi, _ = bits.Add64(hi, 0, c)
	lo, c = bits.Add64(lo, other, 0)
	hi, _ = bits.Add64(hi, 0, c)
	return Word(hi), Word(lo)
}

// middleColumn returns Σ x[i]·x[len(x)-1-i] in three words. The product of x[0], the newest digit, comes last.
func middleColumn(x []Word) (w2, w1, w0 Word) {
	var c, c0, c1, c2 uint64
	half := len(x) / 2
	i, j := half-1, len(x)-half
	// Two products a turn, since the time of a loop of one depends on where the linker puts it.
	for ; i >= 1 && j < len(x)-1; i, j = i-2, j+2 {
		hi, lo := bits.Mul64(uint64(x[i]), uint64(x[j]))
		c0, c = bits.Add64(c0, lo, 0)
		c1, c = bits.Add64(c1, hi, c)
		c2, _ = bits.Add64(c2, 0, c)
		hi, lo = bits.Mul64(uint64(x[i-1]), uint64(x[j+1]))
		c0, c = bits.Add64(c0, lo, 0)
		c1, c = bits.Add64(c1, hi, c)
		c2, _ = bits.Add64(c2, 0, c)
	}
	if i == 0 {
		hi, lo := bits.Mul64(uint64(x[0]), uint64(x[len(x)-1]))
		c0, c = bits.Add64(c0, lo, 0)
		c1, c = bits.Add64(c1, hi, c)
		c2, _ = bits.Add64(c2, 0, c)
	}
	c0, c = bits.Add64(c0, c0, 0)
	c1, c = bits.Add64(c1, c1, c)
	c2, _ = bits.Add64(c2, c2, c)
	middle := uint64(x[len(x)/2]) & -uint64(len(x)&1)
	hi, lo := bits.Mul64(middle, middle)
	c0, c = bits.Add64(c0, lo, 0)
	c1, c = bits.Add64(c1, hi, c)
	c2, _ = bits.Add64(c2, 0, c)
	return Word(c2), Word(c1), Word(c0)
}
