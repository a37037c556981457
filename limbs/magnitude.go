package limbs

import (
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

const (
	limbBits = 32
	maxLimbs = nat.MaxBits / limbBits
)

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func Cmp(x, y []uint32) int { return word.Cmp(x, y) }

// BitLen returns the position of x's highest one bit, counting from 1. It is 0 for zero.
func BitLen(x []uint32) int { return int(bitLen(x)) }

func bitLen(x []uint32) uint64 {
	if x = word.Trim(x); len(x) == 0 {
		return 0
	}
	return uint64(len(x)-1)*limbBits + uint64(bits.Len32(x[len(x)-1]))
}

// trimmed returns z, which is not empty, in the form of a result.
func trimmed(z []uint32) []uint32 {
	n := len(z)
	for n > 1 && z[n-1] == 0 {
		n--
	}
	return z[:n]
}

// withinLimit returns the result z, or panics if it is past the size limit.
func withinLimit(op string, z []uint32) []uint32 {
	if len(z) > maxLimbs {
		nat.MustFit(op, bitLen(z))
	}
	return z
}
