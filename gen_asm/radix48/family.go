// Package radix48 generates the AVX2 and NEON products, which hold digits in radix R = 2^48 as doubles. What follows is
// AVX2's way, and neon_columns.go says where arm64 differs. Four digits are one vector and six limbs, called a group.
// Two fused multiply-adds give the two halves of four digit products, at some three times the rate of MULX.
//
// The high halves are summed on top of 2^100, where doubles lie R apart:
//
//	high' = round(a·b + high)
//	low' = low + (a·b - (high' - high))
//
// The difference is exact, and so is what the product leaves over it, an integer within ±R/2. Those are summed on top of
// 1.5·2^52, where doubles lie 1 apart. After sixteen products high is at most 2^100 + 16·((R-1)² + R/2) < 2^101, and low
// lies in [2^52, 2^53]. Neither has left its binade, so their bits, less a constant, are the two sums as integers.
// Go keeps the rounding mode at nearest, which the bound on low needs.
package radix48

import "github.com/numtower/numtower/gen_asm/kernel"

const (
	lanes       = 4
	digitBits   = 48
	groupWords  = 3
	groupLimbs  = 2 * groupWords
	vectorBytes = 32

	// The longest operands, in groups. Package word has them in words.
	shortGroups = 16
	longGroups  = 96
)

// Family is the products in radix 2^48, and a division made of two.
var Family = kernel.Family{Name: "radix48", Kernels: []kernel.Kernel{
	{
		Name: "Mul48", Signature: "(z, x, y []word.Limb, first int)", ADX: mul, ARM64: mulARM64,
		Doc: "sets z = Σ X[i]·Y[k]·G^(i+k-first) mod 2^(32·len(z)), over i + k ≥ first, where X and Y are x and y in radix\n" +
			"G = 2^192. Both have at least [word.Least48] words, x at most [word.Long48] and y at most [word.Short48].\n" +
			"It needs 1 ≤ len(z) ≤ len(x) + len(y) - 6·first. z may overlap either.",
	},
	{
		Name: "Sqr48", Signature: "(z, x []word.Limb)", ADX: sqr, ARM64: sqrARM64,
		Doc: "is Mul48(z, x, x, 0).",
	},
	{
		Name: "DivBlock48", Signature: "(q, r, x, v, e []word.Word) word.Word", ADX: divide, ARM64: divideARM64,
		Doc: "estimates x/y from below, for a y of n = len(r) from 2 to [word.Long48] words. It sets q to the low words of the whole\n" +
			"part, sets r = x - that·y mod B^n, and returns the word beyond the point, which is less than 32 too small.\n" +
			"v and e are whole vectors of digits as doubles: v is 3g words, less than 2 below B^(n+3g-1)/y, and e is -y mod B^n.\n" +
			"It needs 4 ≤ len(q) ≤ len(x) - n + 1 < min(3g, [word.Short48]). q may overlap x, and so may r if it starts no later.",
	},
}}
