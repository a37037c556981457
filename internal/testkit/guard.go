package testkit

import (
	"fmt"
	"slices"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// A Guard is memory between two inaccessible pages, where the system has them, so that a stray access faults.
type Guard struct{ words []word.Word }

// NewGuard returns a Guard for at least n words, which lasts until the test ends.
func NewGuard(t *testing.T, n int) Guard { return Guard{guardedWords(t, n)} }

// Place returns a copy of x that touches the page before it, or with atEnd the page after it.
func (g Guard) Place(x []word.Word, atEnd bool) []word.Word {
	start := 0
	if atEnd {
		start = len(g.words) - len(x)
	}
	z := g.words[start : start+len(x) : start+len(x)]
	copy(z, x)
	return z
}

// A Twins checks kernels against their pure-Go twins.
type Twins struct {
	t      *testing.T
	guards []Guard
}

// NewTwins returns a Twins for calls with up to count slices of up to n words each.
func NewTwins(t *testing.T, count, n int) Twins {
	guards := make([]Guard, count)
	for i := range guards {
		guards[i] = NewGuard(t, n)
	}
	return Twins{t, guards}
}

// Compare runs call on copies of the operands, first on the generic tier, and then on every tier against the guard
// page at each end. Each run must return the same words and leave the same words in every operand.
func (tw Twins) Compare(name string, call func(operands [][]word.Word) []word.Word, operands ...[]word.Word) {
	tw.t.Helper()
	want := make([][]word.Word, len(operands))
	for i, x := range operands {
		want[i] = slices.Clone(x)
	}
	var wantResults, results []word.Word
	OnTier(asm.Generic, func() { wantResults = slices.Clone(call(want)) })
	compare := func(tier asm.Tier, where string) {
		tw.t.Helper()
		for _, atEnd := range []bool{false, true} {
			got := make([][]word.Word, len(operands))
			for i, x := range operands {
				got[i] = tw.guards[i].Place(x, atEnd)
			}
			OnTier(tier, func() { results = call(got) })
			if !slices.Equal(results, wantResults) || !slices.EqualFunc(got, want, slices.Equal) {
				tw.t.Fatalf("%s on %v differs from its twin\noperands %.2000s\ngot  %x %.2000s\nwant %x %.2000s",
					name, where, hex(operands), results, hex(got), wantResults, hex(want))
			}
		}
	}
	for _, tier := range asm.Supported() {
		eachCore(tier, func(where string) { compare(tier, where) })
	}
}

func hex(operands [][]word.Word) string { return fmt.Sprintf("%x", operands) }
