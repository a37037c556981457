package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// Powers of two, and sums of a few, are common operands and nearly all zero words. The tests for them read only a word
// or two of other numbers.

// The shortest operands that are worth a look.
const (
	sparseProductWords  = 7
	sparseDivisionWords = 48
)

// mulSparse sets z = x·y by a row for each word of y that is not zero, if there are few. Otherwise it returns false.
// A dense product costs about as much as a row for every fifth word, or as 16 rows once it is long.
func mulSparse(z, x, y []Word) (done bool) {
	var room [16]int32
	rows := room[:0:min(len(y)/5+1, len(room))]
	for i, w := range y {
		if w != 0 {
			if len(rows) == cap(rows) {
				return false
			}
			rows = append(rows, int32(i))
		}
	}
	word.Clear(z)
	for _, i := range rows {
		if row := z[i:][:len(x)+1]; len(x) <= word.Block {
			row[len(x)] = asm.AddMulWord(row[:len(x)], x, y[i], 0)
		} else {
			row[len(x)] = AddMulWord(row[:len(x)], x, y[i])
		}
	}
	return true
}

// mayBeSparse reports whether x or the shorter y has a zero in its middle.
func mayBeSparse(x, y []Word) bool {
	return len(y) >= sparseProductWords && (y[len(y)/2] == 0 || x[len(x)/2] == 0)
}

// divideAboveZeros is DivMod for a y whose lowest word is zero. The words of x beside those zeros only join the remainder.
func divideAboveZeros(s *word.Scratch, q, r, x, y []Word) {
	zeros := TrailingZeros(y) / word.Bits
	if r != nil {
		word.Copy(r[:zeros], x)
		r = r[zeros:]
	}
	DivMod(s, q, r, x[zeros:], y[zeros:])
}

// mayBeSparseQuotient reports whether x/y is one for divideSparse.
func mayBeSparseQuotient(x, y []Word) bool {
	return min(len(x)-len(y)+1, len(y)) >= sparseDivisionWords && leadAlike(x, y)
}

// leadAlike reports whether x is no shorter than a trimmed y of two words or more, and has the same 64 leading bits,
// give or take one. Then their quotient starts as a power of two does.
func leadAlike(x, y []Word) bool {
	leading := func(x []Word) Word { return word.ShiftedIn(x[len(x)-1], x[len(x)-2], word.LeadingZeros(x[len(x)-1])) }
	x = word.Trim(x)
	return len(x) >= len(y) && (leading(x)-leading(y)+1)<<1 <= 4 // without the top bit, so that 0.11… is next to 1.00…
}

// divideSparse is DivMod for a long quotient that may be a few powers of two. It finds the top of the quotient alone, and
// any zeros below that show as a shorter remainder. It does so a few times at most, as each is a pass over y.
func divideSparse(s *word.Scratch, q, r, x, y []Word) {
	const passes, top = 8, 2
	mark, n := s.Mark(), len(y)
	q, u := startDivision(s, q, x, y)
	for pass, skipped := 0, true; pass < passes && skipped && len(q) > top && leadAlike(u, y); pass++ {
		start := len(q) - top
		DivideInPlace(s, q[start:], u[start:], y)
		k := min(start, max(0, len(word.Trim(u[:start+n]))-n+1))
		word.Clear(q[k:start])
		q, u, skipped = q[:k], u[:k+n], k < start
	}
	if len(q) > 0 {
		DivideInPlace(s, q, u, y)
	}
	word.Copy(r, u)
	s.Release(mark)
}
