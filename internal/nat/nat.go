// Package nat is the engine: arithmetic on natural numbers held as little-endian word slices.
//
// The caller sizes every destination, and a function fills all of it, leading zeros included. Unless its comment says
// otherwise, operands may have leading zeros and are left unchanged, and a destination overlaps none of them.
// Temporaries come from a *word.Scratch, which each function leaves as it found it.
//
// The slices of the linear functions don't escape, and nor do the operands of [Mul] and [DivMod]. The others promise that
// only where they say so.
package nat

import (
	"cmp"

	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// BitLen returns the position of x's highest one bit, counting from 1; it is 0 for zero.
func BitLen(x []Word) int {
	x = word.Trim(x)
	if len(x) == 0 {
		return 0
	}
	return len(x)*word.Bits - int(word.LeadingZeros(x[len(x)-1]))
}

// TrailingZeros returns the number of zero bits below x's lowest one bit; it is 0 for zero.
func TrailingZeros(x []Word) int {
	for i, w := range x {
		if w != 0 {
			return i*word.Bits + int(word.TrailingZeros(w))
		}
	}
	return 0
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y. The lengths may differ.
func Cmp(x, y []Word) int {
	if len(x) != len(y) {
		if x, y = word.Trim(x), word.Trim(y); len(x) != len(y) {
			return cmp.Compare(len(x), len(y))
		}
	}
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != y[i] {
			return cmp.Compare(x[i], y[i])
		}
	}
	return 0
}

// Set copies x to z and clears the rest of z. It needs len(z) ≥ len(x).
func Set(z, x []Word) {
	word.Copy(z, x)
	word.Clear(z[len(x):])
}

// WordsFor returns the number of words that hold n ≤ MaxBits bits.
func WordsFor(n uint64) int { return int((n + word.Bits - 1) / word.Bits) }
