package asm

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/numtower/numtower/internal/word"
)

// A Tier is a set of kernels for one class of CPU.
type Tier uint8

// The tiers. Each kernel's entry point compares these numbers, so the generator repeats them.
const (
	Generic Tier = iota // pure Go
	ADX                 // amd64 with BMI1, BMI2, LZCNT, POPCNT, ADX, AVX2 and FMA
	IFMA                // ADX and AVX-512 F, BW, DQ, VL, VBMI and IFMA
	ARM64               // any arm64
)

var tierNames = [...]string{Generic: "generic", ADX: "adx", IFMA: "ifma", ARM64: "arm64"}

// active is read by every kernel's entry point.
var active = startingTier(os.Getenv("NUMTOWER_TIER"), Supported())

func startingTier(requested string, supported []Tier) Tier {
	if t, err := ParseTier(requested); err == nil && slices.Contains(supported, t) {
		return t
	}
	return supported[len(supported)-1]
}

// String returns "generic", "adx", "ifma" or "arm64".
func (t Tier) String() string {
	if int(t) < len(tierNames) {
		return tierNames[t]
	}
	return fmt.Sprintf("Tier(%d)", uint8(t))
}

// ParseTier returns the tier with the given name, ignoring case and surrounding space.
func ParseTier(s string) (Tier, error) {
	if i := slices.Index(tierNames[:], strings.ToLower(strings.TrimSpace(s))); i >= 0 {
		return Tier(i), nil
	}
	return Generic, fmt.Errorf("asm: unknown tier %q: the tiers are %s", s, strings.Join(tierNames[:], ", "))
}

// Active returns the tier in use.
func Active() Tier { return active }

// Supported returns the tiers that this build can run on this CPU, slowest first.
func Supported() []Tier { return append([]Tier{Generic}, assemblyTiers()...) }

// Use switches to a supported tier. It is for benchmarks and tests: no arithmetic may be running.
func Use(t Tier) error {
	if supported := Supported(); !slices.Contains(supported, t) {
		return fmt.Errorf("asm: tier %v is not supported by this build on this CPU, which offers %v", t, supported)
	}
	active = t
	word.Retuned()
	return nil
}
