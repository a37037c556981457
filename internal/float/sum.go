package float

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// shortWords is the longest temporary that an operation keeps on the stack, where scratch would cost more than the work.
const shortWords = 16

// Add sets z = x + y, for finite operands.
func (z *Float) Add(s *word.Scratch, x, y *Float) { z.sum(s, x, y, y.Neg) }

// Sub sets z = x - y, for finite operands.
func (z *Float) Sub(s *word.Scratch, x, y *Float) { z.sum(s, x, y, !y.Neg) }

// sum sets z = x ± |y|. It forms the exact sum, aligned to the words of the larger operand, unless the smaller one lies
// wholly below both that and the precision, where it can only break a tie.
func (z *Float) sum(s *word.Scratch, x, y *Float, minus bool) {
	negative, subtract := x.Neg, x.Neg != minus
	if x.Exp < y.Exp || x.Exp == y.Exp && subtract && isLess(x.Mant, y.Mant) {
		x, y, negative = y, x, minus
	}
	if len(x.Mant) <= 2 && len(y.Mant) <= 2 && z.Prec <= 2*word.Bits {
		z.sumDoubles(x, y, subtract, negative)
		return
	}
	if n, gap := z.Words(), int64(x.Exp)-int64(y.Exp); len(x.Mant) == n && len(y.Mant) == n && gap < word.Bits &&
		(!subtract || x.Mant[n-1]-1 > y.Mant[n-1]>>gap) {
		z.sumAlike(s, x.Mant, y.Mant, int64(x.Exp), uint(gap), subtract, negative)
		return
	}
	low := max(0, z.Words()-len(x.Mant)) + 1 // the words of the sum below those of x
	negligible := int64(y.Exp) <= x.Unit()-int64(low)*word.Bits
	if !negligible {
		low = int(max(0, x.Unit()-y.Unit()+word.Bits-1) / word.Bits)
	}
	unit, n, mark := x.Unit()-int64(low)*word.Bits, low+len(x.Mant)+1, s.Mark()

	var short [2 * shortWords]Word
	var t []Word
	if n <= len(short) {
		t = short[:n]
	} else {
		t = s.TakeZeros(n)
	}
	if !negligible {
		shift := uint64(y.Unit() - unit)
		at := t[shift/word.Bits:]
		at[len(y.Mant)] = nat.Lsh(at[:len(y.Mant)], y.Mant, uint(shift%word.Bits))
	} else if subtract {
		t[0] = 1
	}
	if high := t[low : n-1]; !subtract {
		t[n-1] = nat.Add(high, x.Mant, high)
	} else if nat.Sub(high, x.Mant, high); !isZero(t[:low]) {
		nat.Neg(t[:low], t[:low])
		nat.SubWord(high, high, 1)
	}
	if t = word.Trim(t); len(t) == 0 {
		negative = z.Mode == ToNegativeInf
	}
	z.Round(t, unit, negative, negligible)
	s.Release(mark)
}

// sumAlike is sum for mantissas as long as z's, where y's exponent is less by gap < 64 and a difference keeps its top
// word. It works in z's own memory, and the one word below that is exact.
func (z *Float) sumAlike(s *word.Scratch, x, y []Word, exp int64, gap uint, subtract, negative bool) {
	n, mark := len(x), s.Mark()
	mant := z.resize(n)
	var below Word
	if gap > 0 {
		shifted := mant
		if word.Same(mant, x) && n <= shortWords {
			shifted = new([shortWords]Word)[:n]
		} else if word.Same(mant, x) {
			shifted = s.Take(n)
		}
		below, y = nat.Rsh(shifted, y, gap), shifted
	}
	if subtract {
		if nat.Sub(mant, x, y); below != 0 {
			nat.SubWord(mant, mant, 1)
		}
		shift := word.LeadingZeros(mant[n-1])
		if below = -below; shift > 0 {
			nat.Lsh(mant, mant, shift)
			mant[0] |= word.ShiftedIn(0, below, shift)
			below, exp = below<<shift, exp-int64(shift)
		}
	} else if nat.Add(mant, x, y) != 0 {
		below, exp = nat.Rsh(mant, mant, 1)|below>>1, exp+1
		mant[n-1] |= half
	}
	s.Release(mark)
	z.finish(below, exp, negative)
}

// sumDoubles is sum for operands and a precision of at most two words, where x is the larger. It keeps three words, the
// last bit standing for all below. Bits are lost only where at most one cancels, so that bit is never in the result.
func (z *Float) sumDoubles(x, y *Float, subtract, negative bool) {
	x2, x1 := topDouble(x.Mant)
	y2, y1 := topDouble(y.Mant)
	var y0, c Word
	exp := int64(x.Exp)
	gap := min(exp-int64(y.Exp), 3*word.Bits)
	for ; gap >= word.Bits; gap -= word.Bits {
		y2, y1, y0 = 0, y2, y1|min(y0, 1)
	}
	y2, y1, y0 = shiftTriple(0, y2, y1, y0, uint(gap))
	if !subtract {
		y1, c = word.Add(x1, y1, 0)
		y2, c = word.Add(x2, y2, c)
		y2, y1, y0 = shiftTriple(c, y2, y1, y0, uint(c))
		z.finishDouble(y2, y1, y0, exp+int64(c), negative)
		return
	}
	y0, c = word.Sub(0, y0, 0)
	y1, c = word.Sub(x1, y1, c)
	if y2, _ = word.Sub(x2, y2, c); y2|y1|y0 == 0 {
		z.SetForm(Zero, z.Mode == ToNegativeInf)
		return
	}
	for ; y2 == 0; exp -= word.Bits {
		y2, y1, y0 = y1, y0, 0
	}
	shift := word.LeadingZeros(y2) % word.Bits
	z.finishDouble(word.ShiftedIn(y2, y1, shift), word.ShiftedIn(y1, y0, shift), y0<<shift, exp-int64(shift), negative)
}

// shiftTriple returns the low three words of x >> n, for n < 64, with the last bit set if a one is lost.
func shiftTriple(x3, x2, x1, x0 Word, n uint) (z2, z1, z0 Word) {
	down, up := n%word.Bits, ^n%word.Bits
	return x2>>down | x3<<1<<up, x1>>down | x2<<1<<up, x0>>down | x1<<1<<up | min(x0<<1<<up, 1)
}

// isLess reports whether 0.x < 0.y.
func isLess(x, y []Word) bool {
	i, j := len(x)-1, len(y)-1
	for ; i >= 0 && j >= 0; i, j = i-1, j-1 {
		if x[i] != y[j] {
			return x[i] < y[j]
		}
	}
	return !isZero(y[:j+1])
}
