package limbs_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

func ExampleGCD() {
	x := []uint32{0, 12} // 12·2^32
	fmt.Println(limbs.GCD(nil, x, []uint32{18}))
	fmt.Println(limbs.GCD(nil, x, nil))
	// Output:
	// [6]
	// [0 12]
}

func TestGCDWithEveryAliasing(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for range testkit.Scale(600, 40) {
			factor := testkit.Big(r.Trimmed(1 + r.IntN(2)*r.IntN(4)))
			x, y := anyMagnitude(r, r.IntN(20)), anyMagnitude(r, r.IntN(20))
			want := new(big.Int).GCD(nil, nil, x.Mul(x, factor), y.Mul(y, factor))
			checkLayouts(t, r, want, func(z []uint32, in [][]uint32) []uint32 { return limbs.GCD(z, in[0], in[1]) }, x, y)
			checkLayouts(t, r, x, func(z []uint32, in [][]uint32) []uint32 { return limbs.GCD(z, in[0], in[0]) }, x)
		}
	})
}

func TestGCDDoesNotAllocate(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(2)
		for _, n := range []int{1, 2, 3, 16, 200, testkit.Scale(1000, 4)} {
			x, y := testkit.Limbs(testkit.Big(r.Shaped(testkit.Uniform, n))), testkit.Limbs(testkit.Big(r.Shaped(testkit.Uniform, n)))
			z := make([]uint32, len(x))
			testkit.Allocs(t, fmt.Sprintf("GCD of %d words", n), 0, func() { limbs.GCD(z, x[1:], y) })
		}
	})
}
