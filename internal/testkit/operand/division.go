package operand

import (
	"math/big"

	"github.com/numtower/numtower/internal/word"
)

// Dividend returns len(y) + extra words to divide by y. Most are q·y + r for an awkward q and an r at or near 0 or y,
// where an estimate of the quotient needs its rare corrections.
func (r Rand) Dividend(y []word.Word, extra int) []word.Word {
	x := r.Words(len(y) + extra)
	if r.IntN(4) == 0 {
		return x
	}
	divisor := Big(y)
	rem := new(big.Int).Mod(Big(r.Words(r.IntN(2)*r.IntN(len(y)+1))), divisor)
	if r.IntN(2) == 0 {
		rem.Sub(divisor, rem).Sub(rem, big.NewInt(1))
	}
	z := Big(r.Words(extra + r.IntN(2)))
	if r.IntN(8) == 0 {
		z = Big(r.Shaped(AllOnes, extra)) // the top of the dividend then equals that of y
	}
	if z.Mul(z, divisor).Add(z, rem); z.BitLen() > word.Bits*len(x) {
		z.Quo(Big(x), divisor).Mul(z, divisor)
	}
	clear(x)
	copy(x, FromBig(z))
	return x
}
