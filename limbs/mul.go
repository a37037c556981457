package limbs

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Mul returns x·y. It squares, which is faster, when x and y are the same slice.
// It panics with [ErrTooLarge] if the product is past the size limit.
func Mul(z, x, y []uint32) []uint32 {
	if len(x) < len(y) {
		x, y = y, x
	}
	n := len(x) + len(y)
	switch {
	case len(y) <= 2:
		if len(x) > 2 {
			return mulByWord(z, x, y)
		}
		high, low := word.Mul(wordAt(x, 0), wordAt(y, 0))
		if high == 0 {
			return setWord(z, low)
		}
		return appendWord(append(z[:0], uint32(low), uint32(low>>limbBits)), high)
	case cap(z) < n:
		return mulElsewhere(z, x, y)
	case len(x) > 2*tinyWords && (len(y) > 6 || len(x) > 6*tinyWords): // a thin product suits the scalar kernel for longer
		switch {
		case len(x) > 2*nat.SmallWords || !nat.PrefersRadix52((len(x)+1)>>1, (len(y)+1)>>1) || mayBeSparse(x, y):
			return mulLong(z[:n], x, y)
		case word.Same(x, y):
			asm.SqrSmall52(word.AsLimbs(z[:n]), word.AsLimbs(x))
		default:
			asm.MulSmall52(word.AsLimbs(z[:n]), word.AsLimbs(x), word.AsLimbs(y))
		}
	case !word.Viewable || word.Overlap(z[:n], x) || word.Overlap(z[:n], y):
		return mulElsewhere(z, x, y)
	case (len(x)|len(y))&1 != 0:
		return mulOdd(z[:n], x, y)
	case &x[0] != &y[0] || len(x) != len(y):
		asm.MulBasecase(word.View(z[:n]), word.View(x), word.View(y))
	default:
		asm.SqrBasecase(word.View(z[:n]), word.View(x))
	}
	return trimmed(z[:n])
}
