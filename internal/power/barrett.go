package power

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// doubtfulFraction is the least from asm.BarrettMul at which its quotient may be one too small.
const doubtfulFraction = word.Max - 32

// A Barrett is a short modulus, prepared for single products outside Montgomery's form. It is safe to share.
type Barrett []Word

// NewBarrett prepares a trimmed m, or returns nil if the tier has no kernel for its length.
func NewBarrett(s *word.Scratch, m []Word) Barrett {
	n := len(m)
	if !threshold.MulModBarrett.Reached(n) || n > word.BarrettWords {
		return nil
	}
	defer s.Release(s.Mark())
	b, ones := make(Barrett, 2*n+2), s.TakeZeros(2*n+1)
	nat.Neg(b[:n], m)
	nat.SubWord(ones, ones, 1)
	nat.DivMod(s, b[n:], nil, ones, m)
	return b
}

// Mul sets z = x·y mod m. All are as long as m, and z may be x or y.
func (b Barrett) Mul(z, x, y []Word) {
	if asm.BarrettMul(z, x, y, b) >= doubtfulFraction {
		b.settle(z)
	}
}

// settle reduces a z that is very near m, so that the sign of z - m mod B^n decides.
func (b Barrett) settle(z []Word) {
	if nat.Add(z, z, b[:len(z)]); z[len(z)-1]>>(word.Bits-1) != 0 {
		nat.Sub(z, z, b[:len(z)])
	}
}
