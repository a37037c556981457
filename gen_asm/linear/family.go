// Package linear generates the kernels that pass once over their operands.
package linear

import "github.com/numtower/numtower/gen_asm/kernel"

const (
	sumSignature   = "(z, x, y []word.Word, carry word.Word) word.Word"
	limbsSignature = "(z, x, y []word.Limb) word.Word"
	shiftSignature = "(z, x []word.Word, shift uint) word.Word"
	rowSignature   = "(z, x []word.Word, y, carry word.Word) word.Word"
)

// Family is addition, subtraction, shifts and products by one word.
var Family = kernel.Family{Name: "linear", Kernels: []kernel.Kernel{
	{
		Name: "Add", Signature: sumSignature, ADX: wordSum(Plus.sumADX).ofWords, IFMA: wordSum(Plus.sumIFMA).ofWords,
		ARM64: Plus.sumARM64,
		Doc:   "sets z = x + y + carry over len(z) words and returns the carry, 0 or 1. z may be x or y.",
	},
	{
		Name: "Sub", Signature: sumSignature, ADX: wordSum(Minus.sumADX).ofWords, IFMA: wordSum(Minus.sumIFMA).ofWords,
		ARM64: Minus.sumARM64,
		Doc:   "sets z = x - y - carry over len(z) words and returns the borrow, 0 or 1. z may be x or y.",
	},
	{
		Name: "AddLimbs", Signature: limbsSignature, ADX: Plus.unevenSum(Plus.sumADX), IFMA: Plus.unevenSum(Plus.sumIFMA),
		ARM64: Plus.unevenSumARM64,
		Doc:   "sets len(x) ≥ len(y) limbs of z to x + y, and returns the carry. z may overlap either if it starts no later.",
	},
	{
		Name: "SubLimbs", Signature: limbsSignature, ADX: Minus.unevenSum(Minus.sumADX), IFMA: Minus.unevenSum(Minus.sumIFMA),
		ARM64: Minus.unevenSumARM64,
		Doc:   "is [AddLimbs] for x - y, and returns the borrow.",
	},
	{
		Name: "Lsh", Signature: shiftSignature, ADX: left.shiftADX, ARM64: left.shiftARM64,
		Doc: "sets z = x << shift over len(z) words, for 0 < shift < 64, and returns the bits shifted out.\n" +
			"z may overlap x if it starts no earlier.",
	},
	{
		Name: "Rsh", Signature: shiftSignature, ADX: right.shiftADX, ARM64: right.shiftARM64,
		Doc: "sets z = x >> shift over len(z) words, for 0 < shift < 64, and returns the bits shifted out, at the top\n" +
			"of a word. z may overlap x if it starts no later.",
	},
	{
		Name: "MulWord", Signature: rowSignature, ADX: Set.rowADX, ARM64: Set.rowARM64,
		Doc: "sets z = x·y + carry over len(z) words and returns the word above. z may be x.",
	},
	{
		Name: "AddMulWord", Signature: rowSignature, ADX: Plus.rowADX, ARM64: Plus.rowARM64,
		Doc: "adds x·y + carry to z over len(z) words and returns the word carried out. z may be x.",
	},
	{
		Name: "SubMulWord", Signature: rowSignature, ADX: Minus.rowADX, ARM64: Minus.rowARM64,
		Doc: "subtracts x·y + carry from z over len(z) words and returns the word borrowed. z may be x.",
	},
}}

// An Effect is what an operand does to the destination.
type Effect int

// The effects.
const (
	Set Effect = iota
	Plus
	Minus
)

// pick returns the form for addition or for subtraction.
func pick[T any](e Effect, plus, minus T) T {
	if e == Minus {
		return minus
	}
	return plus
}
