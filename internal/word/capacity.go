package word

// What the kernels can take. These stand here so that package asm exports no constant but its tiers.
const (
	// DigitBits is the width of the digits that IFMA multiplies.
	DigitBits = 52

	// MaxBasecaseDivisor is the most words in a divisor of asm.DivBasecase.
	MaxBasecaseDivisor = 128

	MontgomeryWords        = 8   // the most for asm.MontgomeryMul and asm.MontgomerySqr
	MontgomeryLeastDigits  = 9   // the fewest for their kin in radix 2^52
	MontgomerySquareDigits = 80  // the most for asm.MontgomerySqr52
	MontgomeryDigits       = 120 // the most for asm.MontgomeryMul52
)
