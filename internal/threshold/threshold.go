// Package threshold holds the sizes at which the engine's algorithms take over from each other.
package threshold

import (
	"math"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// A Threshold is the size, in words, from which an algorithm takes over on each tier.
type Threshold struct {
	Name  string
	Least int        // the smallest value at which the algorithm is still right
	Words [Slots]int // by tier

	forWide, forNarrow int // arm64's words, by the kind of core
}

// Slots is the length of a table by tier. It is a power of two, so an index modulo it needs no bounds check.
const Slots = 4

// Never is the threshold of an algorithm that a tier doesn't use.
const Never = math.MaxInt32

// All lists every threshold. Tests and the tuner force them, while no arithmetic is running.
var All []*Threshold

func define(name string, least, generic, adx, ifma, arm64 int) *Threshold {
	t := &Threshold{name, least, [Slots]int{asm.Generic: generic, asm.ADX: adx, asm.IFMA: ifma, asm.ARM64: arm64}, arm64, arm64}
	All = append(All, t)
	return t
}

// narrow sets the threshold for narrow arm64 cores, where it differs from that for wide ones.
func (t *Threshold) narrow(words int) *Threshold {
	t.forNarrow = words
	t.followCore()
	return t
}

func (t *Threshold) followCore() {
	if t.Words[asm.ARM64] = t.forWide; word.NarrowCore {
		t.Words[asm.ARM64] = t.forNarrow
	}
}

// UseCore sets arm64's thresholds and kernels to those of narrow or of wide cores. It is for tests: no arithmetic may
// be running.
func UseCore(narrow bool) {
	word.NarrowCore = narrow
	for _, t := range All {
		if t.forNarrow != t.forWide {
			t.followCore()
		}
	}
	word.Retuned()
}

// Current returns the threshold on the active tier.
func (t *Threshold) Current() int { return t.Words[asm.Active()%Slots] }

// Reached reports whether n words call for the algorithm on the active tier.
func (t *Threshold) Reached(n int) bool { return n >= t.Current() }

// Force sets the threshold on the active tier, to no less than Least, and returns the function that undoes that.
func (t *Threshold) Force(words int) (restore func()) {
	before := t.Words
	t.Words[asm.Active()] = max(words, t.Least)
	word.Retuned()
	return func() {
		t.Words = before
		word.Retuned()
	}
}
