// Package product generates the schoolbook product and square.
//
// Both cut one operand into strips of up to eight words. A strip's running sum stays in a window of registers while
// the other operand passes by: each of its words makes a row, which adds word·strip to the window, retires the lowest
// word to z and slides the window up. The odd strip comes first and sets z; the others add to it. A row can't overflow
// its window of k words, since (B^k - 1) + (B - 1) + (B^k - 1)(B - 1) < B^(k+1).
//
// A square sums x[i]·x[j] for i < j, so each strip opens with a ramp of rows one word wider each time. A last pass
// doubles that sum and adds the squares of the words.
//
// Squares and balanced products of one strip are straight-line code, and on amd64 those of up to 12 words.
package product

import "github.com/numtower/numtower/gen_asm/kernel"

const stripWords = 8

// Family is the schoolbook product and square.
var Family = kernel.Family{Name: "product", Kernels: []kernel.Kernel{
	{
		Name: "MulBasecase", Signature: "(z, x, y []word.Word)", ADX: mulADX, ARM64: mulARM64,
		Narrow: mulNarrow, NotNarrow: outsideNarrow("y", fewestNarrowWords),
		Doc: "sets z = x·y. It needs len(x) ≥ len(y) ≥ 1, and z of len(x) + len(y) words, apart from both.",
	},
	{
		Name: "SqrBasecase", Signature: "(z, x []word.Word)", ADX: sqrADX, ARM64: sqrARM64,
		Narrow: sqrNarrow, NotNarrow: outsideNarrow("x", fewestNarrowSqr),
		Doc: "sets z = x². It needs len(x) ≥ 1, and z of 2·len(x) words, apart from x.",
	},
}}
