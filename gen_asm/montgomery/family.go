// Package montgomery generates the kernels of modular powers: Montgomery products on words and in radix 2^52.
package montgomery

import (
	"fmt"

	"github.com/numtower/numtower/gen_asm/kernel"
)

// The lengths that the kernels take. Package asm repeats them.
const (
	windowWords = 8 // the most words of a running sum that stay in registers, but for a product on amd64

	leastVectors      = 2
	mostSquareVectors = 10 // a square's code grows with the square of its length
	mostVectors       = 15
)

// Family is Montgomery's product, square and reduction.
var Family = kernel.Family{Name: "montgomery", Kernels: []kernel.Kernel{
	{
		Name: "MontgomeryMul", Signature: "(z, x, y, m, t []word.Word, inverse word.Word)", ADX: mulADX, ARM64: mulARM64,
		Doc: "sets z ≡ x·y/B^n mod m, where z, x, y and m have n words, 2 ≤ n ≤ [word.MontgomeryWords], and\n" +
			"inverse = -1/m mod B. None of z, x and y need be below m. t is 2n words of scratch; z may be x or y.",
	},
	{
		Name: "MontgomerySqr", Signature: "(z, m, t []word.Word, inverse word.Word, count int)", ADX: sqrADX, ARM64: sqrARM64,
		Doc: "is MontgomeryMul(z, z, z, m, t, inverse), done count ≥ 1 times.",
	},
	{
		Name: "MontgomeryReduce", Signature: "(t, m []word.Word, inverse word.Word) word.Word", ADX: reduceADX, ARM64: reduceARM64,
		Doc: "adds to t the multiple of m that makes it a multiple of B^n, and returns the carry.\n" +
			"m has n words and t has 2n; inverse = -1/m mod B. It leaves rubbish in t's lower half.",
	},
	{
		Name: "MontgomeryBuckets", Signature: "(state *[14]word.Word, e word.Word, count int)", ADX: bucketsADX,
		Doc: "takes count ≥ 1 pairs of bits of e, from the lowest. For each it multiplies the bucket of that number by x, and\n" +
			"squares x twice. A product is ≡ x·y/B² mod m, and below the greater of m and x·y/B² + 1. state holds two words each of\n" +
			"m, 1/m mod B², x and the four buckets.",
	},
	{
		Name: "MontgomeryMul52", Signature: "(z, x, y, m []word.Word, inverse word.Word, n int)", IFMA: mulIFMA,
		Doc: fmt.Sprintf("sets z ≡ x·y/R mod M in radix 2^52, where R = 2^(52n) ≥ 16·M and inverse = -1/M mod 2^52.\n"+
			"z, x and y are below 4·M, in n digits padded with zeros to whole vectors of 8: %d to %d vectors.\n"+
			"m holds M, 2^-52 mod M and 2^-104 mod M, each padded likewise. z may be x or y.", leastVectors, mostVectors),
	},
	{
		Name: "MontgomerySqr52", Signature: "(z, x, m []word.Word, inverse word.Word, n int)", IFMA: sqrIFMA,
		Doc: fmt.Sprintf("is MontgomeryMul52(z, x, x, m, inverse, n), for at most %d vectors.", mostSquareVectors),
	},
}}
