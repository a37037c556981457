//go:build !purego

package asm

import "testing"

func TestOnlyKnownCoresAreNarrowUnlessRequested(t *testing.T) {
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
		for requested, want := range map[string]bool{"": c.want, "middling": c.want, "narrow": true, "wide": false} {
			if got := startsNarrow(requested, c.mainID); got != want {
				t.Errorf("%s with %q requested: narrow is %v", c.name, requested, got)
			}
		}
	}
}
