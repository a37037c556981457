package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// usesRadix48 reports whether one call of asm.Mul48 is the way to multiply operands of these lengths in words.
func usesRadix48(long, short int) bool {
	return radix48Pays(long, short, threshold.MulRadix48.Current())
}

// slicesInRadix48 reports whether the long operand is too long for one call of asm.Mul48, but is best cut up for it.
func slicesInRadix48(long, short int) bool {
	return long > word.Long48 && usesRadix48(word.Long48, short)
}

// radix48Pays compares the harmonic mean of the lengths with a threshold: the saving grows with their product, and the
// cost of converting with their sum.
func radix48Pays(long, short, threshold int) bool {
	return word.Viewable && threshold <= long && long <= word.Long48 && word.Least48 <= short && short <= word.Short48 &&
		2*long*short >= threshold*(long+short)
}

// partsInRadix48 reports whether asm.Mul48 is the way to half of a product. It skips the other half, so it pays sooner.
func partsInRadix48(x, y []Word) bool {
	threshold := threshold.MulRadix48.Current()
	return radix48Pays(max(len(x), len(y)), min(len(x), len(y)), threshold-threshold/3)
}

// mulRadix48 is asm.Mul48 on words, with the operands in either order.
func mulRadix48(z, x, y []Word, first int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	asm.Mul48(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y), first)
}
