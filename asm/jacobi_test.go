package asm_test

import (
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestJacobiSteps(t *testing.T) {
	r, twins := testkit.NewRand(1), testkit.NewTwins(t, 2, 10)
	for range testkit.Scale(10000, 500) {
		n := 3 + r.IntN(8)
		a, b, shift := r.Words(n), r.Trimmed(n), r.IntN(80)
		if b[0] |= 1; r.IntN(4) == 0 { // the leading words can't tell the order
			copy(a[1:], b[1:])
		}
		twins.Compare("JacobiDouble and JacobiBatches", func(v []words) words {
			gcd, sign := asm.JacobiDouble(a[1]>>shift, a[0], b[1]>>shift, b[0])
			n, flips, exchanged, negative := asm.JacobiBatches(v[0], v[1])
			return words{gcd, sign, word.Word(n), flips, exchanged, negative}
		}, a, b)
	}
}
