package nat

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// fewPowers draws a sum of up to so many powers of two and whole words, some subtracted, below 2^bits.
func fewPowers(r testkit.Rand, bits, most int) *big.Int {
	x := new(big.Int).SetBit(new(big.Int), bits-1, 1)
	for range r.IntN(most) {
		term := []*big.Int{big.NewInt(1), big.NewInt(1), big.NewInt(-1), testkit.Big(r.Words(1))}[r.IntN(4)]
		x.Add(x, term.Lsh(term, uint(r.IntN(2)*r.IntN(max(1, bits-66)))))
	}
	return x
}

func TestSparseProductWithALongOperand(t *testing.T) {
	r := testkit.NewRand(1)
	checkMul(t, r.Shaped(testkit.Uniform, word.Block+1), []Word{3, 0, 0, 0, 0, 0, 0, word.Max})
}

func TestSparseOperands(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(40, 4) {
			sparse := fewPowers(r, 130+r.IntN(9000), []int{3, 24}[r.IntN(2)])
			other := []*big.Int{testkit.OfBits(r, 130+r.IntN(9000)), fewPowers(r, 130+r.IntN(9000), 3)}[r.IntN(2)]
			checkMul(t, testkit.FromBig(sparse), testkit.FromBig(other))

			// Each is the divisor in turn, with the other as the quotient.
			product := new(big.Int).Mul(sparse, other)
			for _, divisor := range []*big.Int{sparse, other} {
				y := testkit.FromBig(divisor)
				for _, remainder := range []*big.Int{new(big.Int), big.NewInt(1), new(big.Int).Sub(divisor, big.NewInt(1))} {
					x := append(testkit.FromBig(remainder.Add(remainder, product)), make([]Word, r.IntN(2)*r.IntN(5))...)
					checkDivMod(t, x, y)
					checkDivExact(t, x, y)
				}
			}
		}
	})
}
