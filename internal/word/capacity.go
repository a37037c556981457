package word

import "runtime"

// What the kernels can take. These stand here so that package asm exports no constant but its tiers.
const (
	// DigitBits is the width of the digits that IFMA multiplies.
	DigitBits = 52
	// VectorDigits is how many of them a vector holds.
	VectorDigits = 8

	Group48 = 3   // the words in a vector of digits in radix 2^48
	Least48 = 4   // the fewest words in an operand of asm.Mul48
	Short48 = 48  // the most in its second operand
	Long48  = 288 // the most in its first

	// MaxBasecaseDivisor is the most words in a divisor of asm.DivBasecase.
	MaxBasecaseDivisor = 128

	MontgomeryLeastDigits  = 9   // the fewest for asm.MontgomeryMul52
	MontgomerySquareDigits = 80  // the most for asm.MontgomerySqr52
	MontgomeryDigits       = 120 // the most for asm.MontgomeryMul52

	// BarrettWords is the most words in a modulus of asm.BarrettMul.
	BarrettWords = 9

	LanesDigits = 160 // the most for asm.LanesMul and its kin
	LanesStrip  = 10  // the vectors of scratch that it needs beyond the product's
)

// MontgomeryWords returns the most words for asm.MontgomeryMul and asm.MontgomerySqr.
func MontgomeryWords() int {
	if runtime.GOARCH == "arm64" {
		return 8
	}
	return 9
}
