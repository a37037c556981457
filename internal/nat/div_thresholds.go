package nat

// The thresholds of division, in words of the divisor unless a comment says otherwise.
var (
	divWordReciprocalThreshold = newThreshold("divword-reciprocal", 1, 3, 4, 4, 2) // words of the dividend
	modWordFoldThreshold       = newThreshold("modword-fold", 4, 16, 20, 20, 16)   // words of the dividend

	divSplitThreshold        = newThreshold("div-split", 8, 32, 65, 65, 48)
	divVectorsThreshold      = newThreshold("div-vectors", 8, Never, Never, 20, Never)
	divVectorsSplitThreshold = newThreshold("div-vectors-split", 9, 210, 210, 210, 210)
	divBarrettThreshold      = newThreshold("div-barrett", 24, 1200, 240, 290, 2000)
	divWrapThreshold         = newThreshold("div-wrap", 2, 300, 90, 140, 450)

	// In words of the quotient.
	divVectorsQuotientThreshold   = newThreshold("div-vectors-quotient", 0, 12, 12, 12, 12)
	divReciprocalThreshold        = newThreshold("div-reciprocal", 1, 2500, 750, 1800, 4000)
	quotientVectorsSplitThreshold = newThreshold("quotient-vectors-split", 9, 540, 540, 540, 540)
	quotientSplitThreshold        = newThreshold("quotient-split", 2, 12, 20, 20, 16)
	reciprocalNewtonThreshold     = newThreshold("reciprocal-newton", 6, 900, 250, 480, 1400)
	divExactHenselThreshold       = newThreshold("divexact-hensel", 2, 8, 16, 16, 12)
	henselSplitThreshold          = newThreshold("hensel-split", 2, 32, 32, 24, 32)

	divisorVectorsThreshold         = newThreshold("divisor-vectors", 8, Never, Never, 14, Never)
	divisorVectorsQuotientThreshold = newThreshold("divisor-vectors-quotient", 0, 6, 6, 6, 6)
	divisorBarrettThreshold         = newThreshold("divisor-barrett", 2, 400, 130, 240, 600)
)
