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
	low := max(0, z.Words()-len(x.Mant)) + 1 // the words of the sum below those of x
	negligible := int64(y.Exp) <= x.Unit()-int64(low)*word.Bits
	if !negligible {
		low = int(max(0, x.Unit()-y.Unit()+word.Bits-1) / word.Bits)
	}
	unit, n, mark := x.Unit()-int64(low)*word.Bits, low+len(x.Mant)+1, s.Mark()

	var short [shortWords]Word
	var t []Word
	if n <= shortWords {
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
