package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// Up to smallWords, choosing a method would cost a tenth of the product, so the answers are kept.

// smallMethods holds what methodFor gives on the active tier, by the two lengths. A square has 0 for the second.
var smallMethods [smallWords + 1][smallWords + 1]method

func init() {
	word.Retuned = func() {
		for long := 1; long <= smallWords; long++ {
			smallMethods[long][0] = methodFor(long, long, true)
			for short := 1; short <= long; short++ {
				smallMethods[long][short] = methodFor(long, short, false)
			}
		}
	}
	word.Retuned()
}

// smallMethod is methodFor for long ≤ smallWords.
func smallMethod(long, short int, square bool) method {
	if square {
		short = 0
	}
	return smallMethods[long][short]
}

// MulByKernel is [Mul] if that is one kernel with no scratch, and otherwise returns false. It needs
// len(x) ≥ len(y) ≥ 1.
func MulByKernel(z, x, y []Word) (done bool) {
	if len(x) > smallWords || mayBeSparse(x, y) {
		return false
	}
	square := word.Same(x, y)
	switch m := smallMethod(len(x), len(y), square); {
	case m == bySmall52 && !square: // so short that one more call would show
		asm.MulSmall52(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
	case m <= byRadix48:
		m.onLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
	case m != byBasecase || word.Overlap(z, x) || word.Overlap(z, y):
		return false
	case square:
		asm.SqrBasecase(z, x)
	default:
		asm.MulBasecase(z, x, y)
	}
	return true
}
