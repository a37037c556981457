package threshold

import (
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

func TestEveryTierHasASlot(t *testing.T) {
	if _, err := asm.ParseTier(asm.Tier(Slots).String()); err == nil {
		t.Errorf("there are more than %d tiers", Slots)
	}
}

func TestARM64FollowsTheKindOfCore(t *testing.T) {
	check := func() {
		t.Helper()
		for _, each := range All {
			want := map[bool]int{false: each.forWide, true: each.forNarrow}[word.NarrowCore]
			if got := each.Words[asm.ARM64]; got != want || got < each.Least {
				t.Errorf("%s is %d where narrow is %v, want %d and at least %d", each.Name, got, word.NarrowCore, want, each.Least)
			}
		}
	}
	check()
	defer UseCore(word.NarrowCore)
	for _, narrow := range []bool{true, false} {
		UseCore(narrow)
		check()
	}
}
