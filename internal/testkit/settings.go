package testkit

import (
	"testing"

	"github.com/numtower/numtower/internal/threshold"
)

// EachSetting runs test on every tier with the thresholds as built, all at their least, and in seeded mixes of low,
// built-in and never, so that small operands reach every algorithm and every hand-over between two.
func EachSetting(t *testing.T, test func(t *testing.T, r Rand)) {
	t.Helper()
	EachTier(t, func(t *testing.T) {
		t.Run("built-in", func(t *testing.T) { test(t, NewRand(1)) })
		t.Run("least", func(t *testing.T) {
			for _, each := range threshold.All {
				defer each.Force(0)()
			}
			test(t, NewRand(2))
		})
		for seed := range uint64(Scale(4, 1)) {
			t.Run("mixed", func(t *testing.T) {
				r := NewRand(3 + seed)
				for _, each := range threshold.All {
					if choice := r.IntN(4); choice < 3 {
						defer each.Force([]int{each.Least + r.IntN(8), r.IntN(48), threshold.Never}[choice])()
					}
				}
				test(t, r)
			})
		}
	})
}
