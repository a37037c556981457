package gcd

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
)

// A binary step takes odd a and b to |a - b| / 2^z and min(a, b), with no division and no branch. The low words give
// z exactly and the leading words guess the order, so a batch of steps runs in registers and one pass applies it.
// A batch that halves 64 times shortens both operands by about 45 bits.
//
// A wrong guess, between values that agree in nearly all the bits that the batch sees, leaves a negative result, and
// negating that keeps the GCD. Each batch at least nearly halves the larger operand, unless it would leave one as it
// is: the kernel refuses those, and the caller divides.

// halve applies batches of binary steps to operands that are not both even, and divides them by B for each. It goes on
// until one is refused or guesses wrong or, with no column to track, until two words are left. After a wrong guess the
// column no longer describes the operands.
func (r *reduction) halve() (batches int, negated bool) {
	column := &r.columns[0]
	n, width, batches, negative := asm.GCDBatches(r.a, r.b, column.a, column.b)
	r.resize(n)
	column.resize(width)
	if negative&1 != 0 {
		nat.Neg(r.a, r.a)
	}
	if negative&2 != 0 {
		nat.Neg(r.b, r.b)
	}
	r.trim()
	return batches, negative != 0
}
