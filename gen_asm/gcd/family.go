// Package gcd generates the kernels of the greatest common divisor.
//
// A binary step takes odd a and b to |a - b| / 2^z and min(a, b), where z makes the first odd again. A matrix of steps
// is stored as the magnitudes (f0, g0, f1, g1), with a positive determinant, and stands for
//
//	a' = f0·a - g0·b
//	b' = g1·b - f1·a
package gcd

import "github.com/numtower/numtower/gen_asm/kernel"

// The places of a matrix's entries.
const (
	f0 = iota
	g0
	f1
	g1
)

// Family is the binary GCD of one and two words, its batch of steps, and the passes that apply a matrix.
var Family = kernel.Family{Name: "gcd", Kernels: []kernel.Kernel{
	{
		Name: "GCDWord", Signature: "(x, y word.Word) word.Word", ADX: wordADX, ARM64: wordARM64,
		Doc: "returns the greatest common divisor of x and y. That of x and 0 is x.",
	},
	{
		Name: "GCDTwoWords", Signature: "(x0, y0, x1, y1 word.Word) (g0, g1 word.Word)", ADX: twoWordsADX,
		Doc: "returns GCDWord(x0, y0) and GCDWord(x1, y1), in little more time than one.",
	},
	{
		Name: "GCDDouble", Signature: "(xHi, xLo, yHi, yLo word.Word) (hi, lo word.Word)", ADX: doubleADX, ARM64: doubleARM64,
		Doc: "returns the greatest common divisor of two odd numbers of two words.",
	},
	{
		Name: "GCDBatch", ADX: batchADX, ARM64: batchARM64,
		Signature: "(m *[4]word.Word, aHi, aNext, aLo, bHi, bNext, bLo word.Word, halvings uint) word.Word",
		Doc: "sets m to binary steps after which 2^halvings divides both a' and b', for 0 < halvings ≤ 64.\n" +
			"It sees the two leading words of each operand, aHi and bHi not both 0, and the lowest, not both even. The\n" +
			"leading words only guess the order, so a' or b' may be negative. Each row of m sums to at most 2^halvings.\n" +
			"The result is 0, and m is unchanged, if the steps would leave one operand as it is.",
	},
	{
		Name: "GCDHalve", ADX: halve.passADX, ARM64: halve.passARM64, Narrow: halveNarrow,
		Signature: "(a, b []word.Word, m *[4]word.Word) (aNegative, bNegative word.Word)",
		Doc: "sets a = (f0·a - g0·b)/B and b = (g1·b - f1·a)/B over len(a) ≥ 1 words, rounded down and in two's\n" +
			"complement, and returns 1 for each that is negative. Each row of m sums to at most B, and g1 > 0.",
	},
	{
		Name: "GCDSubtract", ADX: subtract.passADX, ARM64: subtract.passARM64,
		Signature: "(a, b []word.Word, m *[4]word.Word)",
		Doc:       "sets a = f0·a - g0·b and b = g1·b - f1·a modulo B^len(a). Each row of m sums to at most B, and g1 > 0.",
	},
	{
		Name: "GCDAdd", ADX: add.passADX, ARM64: add.passARM64,
		Signature: "(a, b []word.Word, m *[4]word.Word, aCarry, bCarry word.Word) (aOut, bOut word.Word)",
		Doc: "sets a = f0·a + g0·b + aCarry and b = f1·a + g1·b + bCarry over len(a) words, and returns the word\n" +
			"above each. Each row of m sums to at most B.",
	},
	{
		Name: "GCDBatches", ADX: batchesADX, ARM64: batchesARM64(false), Narrow: batchesARM64(true),
		Signature: "(a, b, u, v []word.Word) (n, width, batches int, negative word.Word)",
		Doc: "repeats GCDBatch with 64 halvings, GCDHalve on a and b and GCDAdd on u and v, and returns the lengths that\n" +
			"those then have. The top words of a and b are not both 0, and u and v have room for a word past each length that\n" +
			"they reach. It stops when a batch is refused, or at n ≤ 2 if u is empty, or at once when a result is negative:\n" +
			"then bit 0 of negative stands for a and bit 1 for b.",
	},
	{
		Name: "GCDHalve52", Signature: "(a, b []word.Word, m *[4]word.Word)", IFMA: halve52IFMA,
		Doc: "sets a = (f0·a + g0·b)/2^52 and b = (f1·a + g1·b)/2^52, rounded down, on digits in radix 2^52.\n" +
			"len(a) is 1 more than a positive multiple of 8, and the last digits are 0. The entries of m are below 2^52,\n" +
			"and each row sums to at most 2^52.",
	},
}}
