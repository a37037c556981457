//go:build !purego

package asm

import (
	"slices"
	"testing"
)

func TestOnlyKnownCoresAreNarrow(t *testing.T) {
	for _, c := range []struct {
		name   string
		mainID uint64
		want   bool
	}{
		{"Neoverse N1", 0x413FD0C1, true},
		{"Cortex-A72", 0x410FD083, true},
		{"Neoverse V1", 0x411FD401, false},
		{"Neoverse V2", 0x410FD4F0, false},
		{"another maker's core with N1's number", 0x613FD0C1, false},
		{"none", 0, false},
	} {
		if got := isNarrow(c.mainID); got != c.want {
			t.Errorf("%s: narrow is %v", c.name, got)
		}
	}
}

func TestEveryCoreRunsBothTiers(t *testing.T) {
	if tiers := Supported(); !slices.Contains(tiers, ARM64) || !slices.Contains(tiers, Narrow) {
		t.Errorf("the tiers are %v", tiers)
	}
}
