package limbs_test

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

// edges returns the values at and beside the powers of two at which an operation changes its path.
func edges() (values []*big.Int) {
	for _, bits := range []uint{0, 2, 32, 37, 64, 96, 128, 544} {
		for offset := int64(-1); offset <= 1; offset++ {
			x := new(big.Int).Lsh(big.NewInt(1), bits)
			values = append(values, x.Add(x, big.NewInt(offset)))
		}
	}
	return values
}

func eachEdgePair(t *testing.T, test func(r testkit.Rand, x, y *big.Int)) {
	t.Helper()
	r := testkit.NewRand(1)
	for _, x := range edges() {
		for _, y := range edges() {
			if r.IntN(testkit.Scale(1, 6)) == 0 {
				test(r, x, y)
			}
		}
	}
}

func TestArithmeticOnEdges(t *testing.T) {
	eachEdgePair(t, func(r testkit.Rand, x, y *big.Int) {
		checkAddAndSub(t, r, x, y)
		checkShifts(t, r, x, nil)
		checkLayouts(t, r, new(big.Int).Mul(x, y), func(z []uint32, in [][]uint32) []uint32 { return limbs.Mul(z, in[0], in[1]) }, x, y)
		checkLayouts(t, r, new(big.Int).GCD(nil, nil, x, y), func(z []uint32, in [][]uint32) []uint32 { return limbs.GCD(z, in[0], in[1]) }, x, y)
		if y.Sign() != 0 {
			checkDivision(t, r, x, y)
			checkDivision(t, r, anyMagnitude(r, 30), y)
		}
	})
}

func TestShortPowersOnEdges(t *testing.T) {
	eachEdgePair(t, func(r testkit.Rand, x, m *big.Int) {
		if m.Sign() == 0 {
			return
		}
		// The last two are where the power reaches the modulus.
		reach := int64(m.BitLen() / max(1, x.BitLen()))
		for _, e := range []int64{0, 1, 2, 3, reach, reach + 1} {
			checkExpMod(t, r, x, big.NewInt(e), m)
		}
	})
}
