package limbs

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// mulAnyLength is Mul, which is generated, for the shapes that it has no case for.
func mulAnyLength(z, x, y []uint32) []uint32 {
	if len(x) < len(y) {
		x, y = y, x
	}
	n := len(x) + len(y)
	switch {
	case len(y) > 2 && len(x) <= 4 && cap(z) >= n:
		return mulTwoWords(z, x, y)
	case len(y) > 2:
		if word.Viewable && cap(z) >= n && n <= word.Block && nat.MulLimbs(z[:n], x, y) {
			return nat.TrimLimbs(z[:n])
		}
		return mulLarge(z, x, y)
	case len(x) > 2:
		return mulByWord(z, x, y)
	}
	high, low := word.Mul(wordAt(x, 0), wordAt(y, 0))
	if high == 0 {
		return setWord(z, low)
	}
	return appendWord(append(z[:0], uint32(low), uint32(low>>limbBits)), high)
}
