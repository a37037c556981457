package asm_test

import (
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
)

func TestJacobiSteps(t *testing.T) {
	r, twins := testkit.NewRand(1), testkit.NewTwins(t, 0, 1)
	for range testkit.Scale(20000, 1000) {
		aTop, a, bTop, b := r.Word(), r.Word(), r.Word(), r.Word()|1
		twins.Compare("JacobiWord and JacobiBatch", func([]words) words {
			gcd, sign := asm.JacobiWord(max(a, 1), b)
			aF, bF, flips := asm.JacobiBatch(aTop, a, bTop, b)
			return words{gcd, sign, aF, bF, flips}
		})
	}
}
