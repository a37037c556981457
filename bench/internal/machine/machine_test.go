package machine

import (
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/cpuid/v2"

	"github.com/numtower/numtower/asm"
)

func TestReasonsAgreeWithTheEngine(t *testing.T) {
	for _, tier := range Tiers {
		supported := slices.Contains(asm.Supported(), tier)
		if why := WhyMissing(tier); supported != (why == "") || strings.HasSuffix(why, " ") {
			t.Errorf("%v is supported: %t, and missing because %q", tier, supported, why)
		}
		if runtime.GOARCH == "amd64" && !pureGo && (tier == asm.ADX || tier == asm.IFMA) {
			if unusable := slices.ContainsFunc(needs(tier), func(f feature) bool { return !f.usable }); unusable == supported {
				t.Errorf("the features listed for %v are not the engine's", tier)
			}
		}
	}
}

func TestAbsentAndDisabledFeaturesAreToldApart(t *testing.T) {
	features := []feature{{cpuid.AVX2, true}, {cpuid.ADX, false}}
	if got := whyUnusable(features, func(id cpuid.FeatureID) bool { return id != cpuid.ADX }); !strings.HasSuffix(got, "lacks ADX") {
		t.Errorf("got %q", got)
	}
	if got := whyUnusable(features, func(cpuid.FeatureID) bool { return true }); !strings.HasSuffix(got, "turned off ADX") {
		t.Errorf("got %q", got)
	}
}

func TestMemoryHeedsTheRuntimeLimit(t *testing.T) {
	const limit = 100 << 20
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(limit))
	if got := Memory(); got == 0 || got > limit {
		t.Errorf("got %d", got)
	}
}
