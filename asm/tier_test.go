package asm

import (
	"slices"
	"strings"
	"testing"
)

func TestStartingTierIsAlwaysSupported(t *testing.T) {
	for _, c := range []struct {
		requested string
		supported []Tier
		want      Tier
	}{
		{"", []Tier{Generic, ADX, IFMA}, IFMA},
		{"adx", []Tier{Generic, ADX, IFMA}, ADX},
		{" Generic\n", []Tier{Generic, ADX, IFMA}, Generic},
		{"ifma", []Tier{Generic, ADX}, ADX},
		{"adx", []Tier{Generic}, Generic},
		{"adx", []Tier{Generic, ARM64}, ARM64},
		{"sse9", []Tier{Generic, ADX}, ADX},
	} {
		if got := startingTier(c.requested, c.supported); got != c.want {
			t.Errorf("%q among %v gives %v, want %v", c.requested, c.supported, got, c.want)
		}
	}
}

func TestTierNames(t *testing.T) {
	for tier, name := range map[Tier]string{Generic: "generic", ADX: "adx", IFMA: "ifma", ARM64: "arm64"} {
		if got, err := ParseTier(name); got != tier || err != nil || tier.String() != name {
			t.Errorf("ParseTier(%q) = %v, %v", name, got, err)
		}
	}
	if _, err := ParseTier("avx"); err == nil || !strings.Contains(err.Error(), "generic, adx, ifma, arm64") {
		t.Errorf("an unknown tier gives %v, want an error that lists the tiers", err)
	}
}

func TestUseAcceptsOnlySupportedTiers(t *testing.T) {
	defer func(before Tier) { active = before }(active)
	for tier := range Tier(6) {
		want, supported := Active(), slices.Contains(Supported(), tier)
		if supported {
			want = tier
		}
		if err := Use(tier); (err == nil) != supported || Active() != want {
			t.Errorf("Use(%v) = %v and leaves %v active, want %v", tier, err, Active(), want)
		}
	}
}
