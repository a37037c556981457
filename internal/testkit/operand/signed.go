package operand

import "math/big"

// Integer returns an integer of either sign and up to maxWords ≥ 3 words, often at or next to one of the powers of two
// where a representation changes.
func (r Rand) Integer(maxWords int) *big.Int {
	var z *big.Int
	switch r.IntN(5) {
	case 0:
		z = big.NewInt(r.Int64N(13))
	case 1:
		edges := [...]uint{30, 31, 32, 53, 62, 63, 64, 128}
		z = new(big.Int).Lsh(big.NewInt(1), edges[r.IntN(len(edges))])
		z.Add(z, big.NewInt(r.Int64N(3)-1))
	case 2:
		z = big.NewInt(r.Int64() >> r.IntN(63))
	case 3:
		z = Big(r.Trimmed(1 + r.IntN(3)))
	default:
		z = Big(r.Trimmed(1 + r.IntN(maxWords)))
	}
	if r.IntN(2) == 0 {
		z.Neg(z)
	}
	return z
}

// Nonzero is [Rand.Integer] without zero.
func (r Rand) Nonzero(maxWords int) *big.Int {
	for {
		if z := r.Integer(maxWords); z.Sign() != 0 {
			return z
		}
	}
}
