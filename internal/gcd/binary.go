package gcd

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A binary step takes odd a and b to |a - b| / 2^z and min(a, b), with no division and no branch. The low words give
// z exactly and the leading words guess the order, so a batch of steps runs in registers and one pass applies it.
// A batch that halves 64 times shortens both operands by about 45 bits.
//
// A wrong guess, between values that agree in nearly all the bits that the batch sees, leaves a negative result, and
// negating that keeps the GCD. Each batch at least nearly halves the larger operand, unless it would leave one as it
// is: the kernel refuses those, and the caller divides.

// halve applies one batch of binary steps to operands that are not both even, and divides them by B.
// If it had to negate one, the columns no longer describe them.
func (r *reduction) halve() (advanced, negated bool) {
	a, b := r.a, r.b[:len(r.a)]
	last := len(a) - 1
	var aNext, bNext Word
	if last > 0 {
		aNext, bNext = a[last-1], b[last-1]
	}
	var m wordMatrix
	if asm.GCDBatch(&m, a[last], aNext, a[0], b[last], bNext, b[0], word.Bits) == 0 {
		return false, false
	}
	aNegative, bNegative := asm.GCDHalve(a, b, &m)
	if aNegative != 0 {
		nat.Neg(a, a)
	}
	if bNegative != 0 {
		nat.Neg(b, b)
	}
	r.trim()
	if r.tracked > 0 {
		r.columns[0].follow(&m)
	}
	return true, aNegative|bNegative != 0
}
