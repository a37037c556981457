package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

const (
	// longestSmallDivisor leaves room in the five vectors of asm.DivSmall52 for a quotient as long as the divisor.
	longestSmallDivisor = 30

	// doubtfulDigit is the least fraction from asm.DivSmall52 at which its quotient may be one too small.
	doubtfulDigit = 1<<word.DigitBits - 128
)

// A smallBarrett is a divisor and its reciprocal in the form that asm.DivSmall52 takes. It is safe to share.
type smallBarrett struct {
	prepared        []Word
	longestDividend int
}

// newSmallBarrett takes the memory that lasts from home, or from the heap if that is nil, and temporaries from s.
func newSmallBarrett(s, home *word.Scratch, y []Word) smallBarrett {
	vectors := max(2, ceilDiv((len(y)+2)*word.Bits, vectorBits))
	digits := vectors * word.VectorDigits
	b := smallBarrett{takeFrom(home, 2*digits+word.VectorDigits), vectors*vectorBits/word.Bits + len(y) - 2}

	mark, point := s.Mark(), word.DigitBits*(digits+1)
	z := s.Take(ceilDiv(point, word.Bits) - 1)
	Reciprocal(s, z, y)
	Rsh(z, z, uint(-point)%word.Bits)
	asm.Split52(b.prepared[:digits+word.VectorDigits], z)
	asm.SplitShifted52(b.prepared[digits+word.VectorDigits:], y, 0, word.Max)
	s.Release(mark)
	return b
}

// settleDoubt finishes a division whose fraction was doubtful. Then r is very near y, so the sign of r - y mod B^n decides.
func settleDoubt(q, r, y []Word) {
	if Sub(r, r, y); r[len(r)-1]>>(word.Bits-1) == 0 {
		AddWord(q, q, 1)
	} else {
		Add(r, r, y)
	}
}
