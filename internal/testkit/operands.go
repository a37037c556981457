package testkit

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit/operand"
	"github.com/numtower/numtower/internal/word"
)

// Rand and the names below are package operand's, so that a test needs one import.
type Rand = operand.Rand

// The shapes that tests ask for by name.
const (
	Uniform = operand.Uniform
	AllOnes = operand.AllOnes
)

// The source of operands, its shapes, and the conversions.
var (
	NewRand    = operand.NewRand
	Shapes     = operand.Shapes
	Big        = operand.Big
	FromBig    = operand.FromBig
	Limbs      = operand.Limbs
	BigOfLimbs = operand.BigOfLimbs
)

// Rubbish returns n words for a destination, so that a word left unwritten shows.
func Rubbish(n int) []word.Word { return slices.Repeat([]word.Word{0xDEADBEEFBADC0FFE}, n) }

// Cases runs a property on many draws from each of rapid's seeds, for operands whose edges are rarely hit together.
func Cases(t *testing.T, perSeed int, property func(t *rapid.T, r Rand)) {
	t.Helper()
	Check(t, func(t *rapid.T) {
		r := NewRand(rapid.Uint64().Draw(t, "seed"))
		for range Scale(perSeed, perSeed/10+1) {
			property(t, r)
		}
	})
}
