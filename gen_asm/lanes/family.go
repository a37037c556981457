// Package lanes generates arithmetic on eight residues at once. A block holds digit i of all eight, in radix D = 2^52,
// as its vector i, so no lane needs its neighbour and each may have its own modulus M.
//
// With R = D^n ≥ 4·M, every value stays below 2·M. A product is (x·y + q·M)/R for some q < R, which is below
// 4·M²/R + M ≤ 2·M with nothing subtracted. Carries wait until a column is complete. It then holds at most 4n halves of
// products and a carry, under 2^62 in magnitude for n < 256.
package lanes

import "github.com/numtower/numtower/gen_asm/kernel"

const (
	digitBits   = kernel.DigitBits
	digitMask   = 1<<digitBits - 1
	digitStride = 64 // bytes from one digit of a block to the next

	// stripDigits is the digits that a long product holds at a time. It takes all sixteen of AVX2's registers.
	stripDigits = 10
)

// Family is the product, square, sum and difference of blocks.
var Family = kernel.Family{Name: "lanes", Kernels: []kernel.Kernel{
	{
		Name: "LanesMul", Signature: "(z, x, y, m, t []word.Word, n int)", ADX: onAVX2(mul), IFMA: onIFMA(mul), ARM64: mulNEON,
		Doc: "sets z = (x·y + q·M)/R in each lane, where R = 2^(52n) ≥ 4·M, q = -x·y/M mod R, and all values are below 2·M.\n" +
			"z and x are one or more blocks of n ≤ [word.LanesDigits] vectors, and y is as many blocks or one. z may be x or y.\n" +
			"m is a vector of -1/M mod 2^52, and then each vector of M followed by the same digits as doubles.\n" +
			"t is 2n + [word.LanesStrip] vectors of scratch.",
	},
	{
		Name: "LanesSqr", Signature: "(z, x, m, t []word.Word, n int)", ADX: onAVX2(sqr), IFMA: onIFMA(sqr), ARM64: sqrNEON,
		Doc: "is LanesMul(z, x, x, m, t, n).",
	},
	{
		Name: "LanesMulLow", Signature: "(z, x, y, m, t []word.Word, n int)", ADX: onAVX2(mulLow), IFMA: onIFMA(mulLow), ARM64: mulLowNEON,
		Doc: "is [LanesMul] for z = x·y mod R, on any digits, where 2 ≤ n ≤ [word.LanesStrip]. It reads nothing of m.",
	},
	{
		Name: "LanesAdd", Signature: "(z, x, y, m []word.Word, n int)", ADX: onAVX2(add), IFMA: onIFMA(add), ARM64: sumNEON(false),
		Doc: "sets z = x + y mod 2·M in each lane, on the operands of [LanesMul]. If M is 0, the modulus is R.",
	},
	{
		Name: "LanesSub", Signature: "(z, x, y, m []word.Word, n int)", ADX: onAVX2(sub), IFMA: onIFMA(sub), ARM64: sumNEON(true),
		Doc: "is [LanesAdd] for x - y.",
	},
}}
