package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

const (
	// longestVectors is the most words in the divisor, and in the quotient, of one call of asm.DivVectors52.
	longestVectors = 640

	vectorBits = word.DigitBits * word.VectorDigits
	headroom   = 16 // the zero bits that asm.DivVectors52 needs above a divisor
)

func usesVectors(k, n int) bool {
	return threshold.DivVectors.Reached(n) && threshold.DivVectorsQuotient.Reached(k) && fitsVectors(n) &&
		threshold.DivVectorsArea.Reached(n*min(k, longestVectors))
}

// estimatesByVectors is usesVectors for a quotient alone, whose triangle of products stays the fastest way for longer.
func estimatesByVectors(k, n int) bool {
	return threshold.DivVectors.Reached(n) && max(k, n) <= longestVectors
}

func fitsVectors(n int) bool { return n <= longestVectors && !threshold.DivVectorsSplit.Reached(n) }

// A vectorDivisor is a divisor of at least 8 words, in the form that asm.DivVectors52 takes. It is safe to share.
type vectorDivisor struct {
	y, e, v []Word
	shift   uint // that leaves just the headroom above y, in whole vectors
}

// newVectorDivisor takes its memory from home, or from the heap if that is nil.
func newVectorDivisor(home *word.Scratch, y []Word) vectorDivisor {
	n := len(y)
	zeros := word.LeadingZeros(y[n-1])
	bits := uint(n)*word.Bits - zeros + headroom
	vectors := (bits + vectorBits - 1) / vectorBits
	digits := takeFrom(home, int(3+vectors)*word.VectorDigits)
	d := vectorDivisor{y, digits[2*word.VectorDigits:], digits[:2*word.VectorDigits], vectors*vectorBits - bits}

	// The top 8 words of y put the reciprocal, of 433 bits, less than 2^-14 too high. Taking 1 off puts it
	// safely below.
	var power [15]Word
	exponent := vectorBits + headroom + 8*word.Bits - zeros
	u := power[:exponent/word.Bits+1]
	u[len(u)-1] = 1 << (exponent % word.Bits)
	v1, v0 := word.Reciprocal2(y)
	k := len(u) - 8
	u[k] = asm.DivBasecase(u[:k], nil, u, y[n-8:], v1, v0)
	*(*[word.VectorDigits]Word)(d.e) = [word.VectorDigits]Word{}
	asm.SplitShifted52(d.e[word.VectorDigits:], y, d.shift, word.Max)
	SubWord(u[:k+1], u[:k+1], 1)
	asm.Split52(d.v, u[:k+1])
	return d
}

// digits returns the length of the divisor in radix 2^52.
func (d *vectorDivisor) digits() int { return len(d.e) - word.VectorDigits }

// estimate sets q and top to ⌊x/y⌋ or one less, where len(q) == len(x) - len(y) ≤ longestVectors. It leaves in s the
// columns of the remainder, shifted, which are right only if lowest is 0.
func (d *vectorDivisor) estimate(s *word.Scratch, q, x []Word, lowest int) (top Word, remainder []Word) {
	k := len(q)
	bits := uint(k*word.Bits+1) + word.LeadingZeros(d.y[len(d.y)-1])
	bits -= min(bits-1, word.LeadingZeros(x[len(x)-1]))
	length := int((bits+vectorBits-1)/vectorBits) * word.VectorDigits

	// One more vector, of zeros, lets the quotient be joined into whole words.
	space := s.Take(2*length + len(d.e) + k + 1)
	c, u, joined := space[:length+word.VectorDigits], space[length+word.VectorDigits:2*length+len(d.e)], space[2*length+len(d.e):]
	asm.SplitShifted52(u, x, d.shift, 0)
	*(*[word.VectorDigits]Word)(c[length:]) = [word.VectorDigits]Word{}
	asm.DivVectors52(c[:length], u, d.e, d.v, lowest)
	asm.Join52(joined, c)
	copy(q, joined)
	return joined[k], u
}

// divide has the contract of asm.DivBasecase, for at most longestVectors words of q, which is apart from y.
func (d *vectorDivisor) divide(s *word.Scratch, q, r, x []Word) Word {
	mark := s.Mark()
	top, columns := d.estimate(s, q, x, 0)
	bits := uint(word.DigitBits * d.digits())
	rem := s.Take(int(bits+word.Bits-1) / word.Bits)
	asm.Join52(rem, columns)
	rem[len(rem)-1] &= word.Max >> (-bits % word.Bits)
	rem = rem[d.shift/word.Bits:]
	Rsh(rem, rem, d.shift%word.Bits)
	if subtractIfFits(rem, d.y) != 0 {
		top += AddWord(q, q, 1)
	}
	copy(r, rem)
	s.Release(mark)
	return top
}

func (d *vectorDivisor) divideInPlace(s *word.Scratch, q, u []Word) (top Word) {
	return inPieces(q, u, longestVectors, func(q, u []Word) Word { return d.divide(s, q, u[:len(d.y)], u) })
}
