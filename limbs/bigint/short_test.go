package bigint_test

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs/bigint"
	"github.com/numtower/numtower/limbs/internal/view"
)

// Each pair of short lengths has code of its own, and so do equal top words and a layout that isn't known.
func TestEveryShortShape(t *testing.T) {
	defer func(direct bool) { view.Direct = direct }(view.Direct)
	for _, direct := range []bool{view.Direct, false} {
		view.Direct = direct
		testkit.EachTier(t, func(t *testing.T) {
			r, longest := testkit.NewRand(6), testkit.Scale(20, 5)
			for m := range longest {
				for n := range longest {
					for range 1 + 8*oneIf(m == n) {
						x, y := signed(r, m), signed(r, n)
						if m == n && r.IntN(3) == 0 {
							y = []*big.Int{x, new(big.Int).Add(x, signed(r, r.IntN(m+1)))}[r.IntN(2)]
						}
						for _, op := range operations[:9] { // sums, products and divisions
							op.check(t, r, x, y)
						}
					}
					checkRoomy(t, signed(r, m), signed(r, n))
				}
			}
		})
	}
}

// checkRoomy reaches the generated cases, which only a destination with room does.
func checkRoomy(t *testing.T, x, y *big.Int) {
	t.Helper()
	for _, other := range []*big.Int{y, new(big.Int).Neg(y), x} {
		z := roomy(new(big.Int), 80)
		if !same(bigint.Add(z, x, other), new(big.Int).Add(x, other)) || !same(bigint.Sub(z, x, other), new(big.Int).Sub(x, other)) ||
			!same(bigint.Mul(z, x, other), new(big.Int).Mul(x, other)) {
			t.Fatalf("%#x and %#x give %#x", x, other, z)
		}
	}
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
