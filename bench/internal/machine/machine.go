// Package machine describes the computer that a benchmark runs on.
package machine

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/cpuid/v2"
	"github.com/pbnjay/memory"
	"golang.org/x/sys/cpu"

	"github.com/numtower/numtower/asm"
)

// CPU returns the processor's model, with its numbers where it has them: a virtual machine's name alone says little.
func CPU() string {
	name := cmp.Or(strings.TrimSpace(cpuid.CPU.BrandName), "unknown "+runtime.GOARCH+" CPU")
	if cpuid.CPU.Family == 0 {
		return name
	}
	return fmt.Sprintf("%s (family %d, model %d)", name, cpuid.CPU.Family, cpuid.CPU.Model)
}

// Cores describes the cores, and how many threads this process may use.
func Cores() string {
	usable := fmt.Sprintf("%d usable", runtime.GOMAXPROCS(0))
	if cpuid.CPU.PhysicalCores <= 0 {
		return usable
	}
	return fmt.Sprintf("%d physical, %d logical, %s", cpuid.CPU.PhysicalCores, cpuid.CPU.LogicalCores, usable)
}

// Caches describes the data caches.
func Caches() string {
	var known []string
	for level, bytes := range []int{cpuid.CPU.Cache.L1D, cpuid.CPU.Cache.L2, cpuid.CPU.Cache.L3} {
		if bytes > 0 {
			known = append(known, fmt.Sprintf("L%d %d KiB", level+1, bytes>>10))
		}
	}
	return cmp.Or(strings.Join(known, ", "), "unknown")
}

// Features lists what the processor says that it has.
func Features() []string { return cpuid.CPU.FeatureSet() }

// Memory returns the least of the physical memory, the container's limit, GOMEMLIMIT and the address space, in bytes.
func Memory() uint64 {
	bytes := min(uint64(debug.SetMemoryLimit(-1)), math.MaxInt)
	if runtime.GOARCH == "wasm" {
		bytes = min(bytes, 1<<32) // its int is wider than its addresses
	}
	if physical := memory.TotalMemory(); physical > 0 {
		bytes = min(bytes, physical)
	}
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		text, _ := os.ReadFile(path) // most systems have at most one
		if limit, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64); err == nil {
			bytes = min(bytes, limit)
		}
	}
	return bytes
}

// Tiers lists every tier, supported or not.
var Tiers = []asm.Tier{asm.Generic, asm.ADX, asm.IFMA, asm.ARM64}

// A feature is present if the processor reports it, and usable if the operating system and GODEBUG allow it too.
type feature struct {
	id     cpuid.FeatureID
	usable bool
}

func needs(tier asm.Tier) []feature {
	x := &cpu.X86
	features := []feature{
		{cpuid.BMI1, x.HasBMI1}, {cpuid.BMI2, x.HasBMI2}, {cpuid.ADX, x.HasADX}, {cpuid.AVX2, x.HasAVX2}, {cpuid.FMA3, x.HasFMA},
	}
	if tier == asm.IFMA {
		features = append(features, []feature{
			{cpuid.AVX512F, x.HasAVX512F}, {cpuid.AVX512BW, x.HasAVX512BW}, {cpuid.AVX512DQ, x.HasAVX512DQ},
			{cpuid.AVX512VL, x.HasAVX512VL}, {cpuid.AVX512VBMI, x.HasAVX512VBMI}, {cpuid.AVX512IFMA, x.HasAVX512IFMA},
		}...)
	}
	return features
}

// WhyMissing returns the reason why a tier is not on offer, or "" if it is.
func WhyMissing(tier asm.Tier) string {
	architecture := "amd64"
	if tier == asm.ARM64 {
		architecture = "arm64"
	}
	switch {
	case slices.Contains(asm.Supported(), tier):
		return ""
	case runtime.GOARCH != architecture:
		return fmt.Sprintf("it needs %s, and this program is built for %s", architecture, runtime.GOARCH)
	case pureGo:
		return "this program is built with the tag purego"
	}
	return whyUnusable(needs(tier), cpuid.CPU.Has)
}

func whyUnusable(features []feature, present func(cpuid.FeatureID) bool) string {
	var absent, disabled []string
	for _, f := range features {
		if !present(f.id) {
			absent = append(absent, f.id.String())
		} else if !f.usable {
			disabled = append(disabled, f.id.String())
		}
	}
	if len(absent) > 0 {
		return "the CPU, as the operating system shows it, lacks " + strings.Join(absent, ", ")
	}
	return "the operating system or GODEBUG has turned off " + strings.Join(disabled, ", ")
}

// TierNames lists tiers with commas.
func TierNames(tiers []asm.Tier) string {
	names := make([]string, len(tiers))
	for i, tier := range tiers {
		names[i] = tier.String()
	}
	return strings.Join(names, ", ")
}

// SupportedTier returns the tier with a name, or an error that says why not and what is on offer.
func SupportedTier(name string) (asm.Tier, error) {
	offered := TierNames(asm.Supported())
	tier, err := asm.ParseTier(name)
	if err != nil {
		return tier, fmt.Errorf("unknown tier %q: this machine offers %s", name, offered)
	}
	if why := WhyMissing(tier); why != "" {
		return tier, fmt.Errorf("tier %v is not available, as %s: this machine offers %s", tier, why, offered)
	}
	return tier, nil
}

// TierWarning says why NUMTOWER_TIER has not been followed, or is "".
func TierWarning() string {
	if name := os.Getenv("NUMTOWER_TIER"); name != "" {
		if _, err := SupportedTier(name); err != nil {
			return fmt.Sprintf("NUMTOWER_TIER is ignored, and %v is in use: %v", asm.Active(), err)
		}
	}
	return ""
}
