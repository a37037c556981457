package limbs

import (
	"cmp"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

const (
	limbBits = 32
	maxLimbs = nat.MaxBits / limbBits

	spareLimbs = 2 // in a new result, so that a like one fits next time
)

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func Cmp(x, y []uint32) int {
	// This repeats nat.Cmp: a generic version, once inlined into another package, makes its slices escape.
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

// less reports whether x < y, where both are trimmed. Unlike Cmp, it is short enough to inline.
func less(x, y []uint32) bool {
	if len(x) == len(y) {
		for i := len(x) - 1; i >= 0; i-- {
			if x[i] != y[i] {
				return x[i] < y[i]
			}
		}
	}
	return len(x) < len(y)
}

// BitLen returns the position of x's highest one bit, counting from 1. It is 0 for zero.
func BitLen(x []uint32) int { return int(bitLen(x)) }

func bitLen(x []uint32) uint64 {
	if x = word.Trim(x); len(x) == 0 {
		return 0
	}
	return uint64(len(x)-1)*limbBits + uint64(bits.Len32(x[len(x)-1]))
}

// withinLimit returns the result z, or panics if it is past the size limit.
func withinLimit(op string, z []uint32) []uint32 {
	if len(z) > maxLimbs {
		nat.MustFit(op, bitLen(z))
	}
	return z
}

// wordAt returns word i of x, which is 0 past its end.
func wordAt(x []uint32, i int) (w word.Word) {
	if 2*i < len(x) {
		w = word.Word(x[2*i])
	}
	if 2*i+1 < len(x) {
		w |= word.Word(x[2*i+1]) << 32
	}
	return w
}

func setWord(z []uint32, w word.Word) []uint32 { return appendWord(z[:0], w) }

// appendWord appends the low limb of w, and the high one unless it is zero.
func appendWord(z []uint32, w word.Word) []uint32 {
	if w>>limbBits == 0 {
		return append(z, uint32(w))
	}
	return append(z, uint32(w), uint32(w>>limbBits))
}

// set returns a copy of x, which is trimmed.
func set(z, x []uint32) []uint32 {
	switch {
	case len(x) <= 2:
		return setWord(z, wordAt(x, 0))
	case len(x) <= word.Block:
		return append(z[:0], x...)
	}
	return rshAnywhere(z, x, 0) // a copy that the runtime can interrupt
}

// tinyWords is a length up to which scratch costs more than the arithmetic, and the scalar product is the fastest on
// every tier.
const tinyWords = 8
