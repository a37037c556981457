package nat

import (
	"testing"

	"github.com/numtower/numtower/internal/testkit"
)

// eachSetting runs test on every tier with the thresholds as built, all at their least, and in seeded mixes of low,
// built-in and never, so that small operands reach every algorithm and every hand-over between two.
func eachSetting(t *testing.T, test func(t *testing.T, r testkit.Rand)) {
	t.Helper()
	testkit.EachTier(t, func(t *testing.T) {
		t.Run("built-in", func(t *testing.T) { test(t, testkit.NewRand(1)) })
		t.Run("least", func(t *testing.T) {
			for _, threshold := range Thresholds {
				defer threshold.Force(0)()
			}
			test(t, testkit.NewRand(2))
		})
		for seed := range uint64(testkit.Scale(4, 1)) {
			t.Run("mixed", func(t *testing.T) {
				r := testkit.NewRand(3 + seed)
				for _, threshold := range Thresholds {
					if choice := r.IntN(4); choice < 3 {
						defer threshold.Force([]int{threshold.Least + r.IntN(8), r.IntN(48), Never}[choice])()
					}
				}
				test(t, r)
			})
		}
	})
}
