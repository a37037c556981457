// Package testkit holds what the project's tests share: seeded awkward operands, math/big as an oracle, runs on every
// tier, and guard pages. Only tests import it.
package testkit

import (
	"flag"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Check is rapid.Check with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// EachTier runs test as a subtest on every tier that this machine supports, and on arm64 for each kind of core.
func EachTier(t *testing.T, test func(*testing.T)) {
	t.Helper()
	for _, tier := range asm.Supported() {
		eachCore(tier, func(name string) {
			t.Run(name, func(t *testing.T) { OnTier(tier, func() { test(t) }) })
		})
	}
}

// eachCore calls f for each kind of core that a tier tells apart, whatever this one is.
func eachCore(tier asm.Tier, f func(name string)) {
	if tier != asm.ARM64 {
		f(tier.String())
		return
	}
	defer threshold.UseCore(word.NarrowCore)
	threshold.UseCore(false)
	f("arm64-wide")
	threshold.UseCore(true)
	f("arm64-narrow")
}

// OnTier runs f on a supported tier. On asm.Generic, a kernel is its pure-Go twin.
func OnTier(tier asm.Tier, f func()) {
	defer use(asm.Active())
	use(tier)
	f()
}

func use(tier asm.Tier) {
	if err := asm.Use(tier); err != nil {
		panic(err)
	}
}

// Scale returns full, or short under -short, which the emulated and race runs use.
func Scale(full, short int) int {
	if testing.Short() {
		return short
	}
	return full
}

// Allocs fails the test if f allocates more than limit times a run in the steady state.
func Allocs(t *testing.T, what string, limit float64, f func()) {
	t.Helper()
	if raceEnabled {
		return // sync.Pool drops items at random under the race detector
	}
	if got := testing.AllocsPerRun(20, f); got > limit {
		t.Errorf("%s allocates %v times, want at most %v", what, got, limit)
	}
}
