// Package divide generates the division kernels. Their twins in package asm explain the arithmetic, in the same names.
package divide

import "github.com/numtower/numtower/gen_asm/kernel"

// The constants of the same names in package asm.
const (
	maxBasecaseDivisor = 128
	doubtfulFraction   = 64
)

// Family is division by one word and schoolbook division.
var Family = kernel.Family{Name: "divide", Kernels: []kernel.Kernel{
	{
		Name: "DivWord", ADX: divWordADX, ARM64: divWordARM64,
		Signature: "(q, x []word.Word, r, d, v word.Word) word.Word",
		Doc: "sets q = ⌊(r·B^len(q) + x)/d⌋ over len(q) words, for r < d, and returns the remainder.\n" +
			"v is word.Reciprocal of d shifted up to a whole word. q may be x.",
	},
	{
		Name: "DivBasecase", ADX: basecaseADX, ARM64: basecaseARM64,
		Signature: "(q, r, x, y []word.Word, v1, v0 word.Word) word.Word",
		Doc: "divides x by y, which is trimmed and has from 2 to [word.MaxBasecaseDivisor] words. It sets q to the low\n" +
			"len(x) - len(y) ≥ 0 words of the quotient and returns the word above. Unless r is empty, it sets the len(y) words\n" +
			"of r to the remainder. (v1, v0) is word.Reciprocal2(y). r may overlap x and y; q may overlap y, and x if it starts no\n" +
			"earlier.",
	},
}}
