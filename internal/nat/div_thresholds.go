package nat

// The thresholds of division, in words of the divisor unless a comment says otherwise.
var (
	divWordReciprocalThreshold = newThreshold("divword-reciprocal", 1, 3, 4, 4, 2) // words of the dividend
	modWordFoldThreshold       = newThreshold("modword-fold", 4, 16, 20, 20, 16)   // words of the dividend

	divSplitThreshold        = newThreshold("div-split", 8, 32, 48, 48, 40)
	divVectorsThreshold      = newThreshold("div-vectors", 8, Never, Never, 20, Never)
	divVectorsSplitThreshold = newThreshold("div-vectors-split", 9, 400, 400, 400, 400)
	divBarrettThreshold      = newThreshold("div-barrett", 24, 3000, 1500, 1500, 3000)
	divWrapThreshold         = newThreshold("div-wrap", 2, 1500, 400, 400, 1500)

	// In words of the quotient.
	divVectorsQuotientThreshold   = newThreshold("div-vectors-quotient", 0, 12, 12, 12, 12)
	divReciprocalThreshold        = newThreshold("div-reciprocal", 1, 4000, 1500, 2000, 4000)
	quotientVectorsSplitThreshold = newThreshold("quotient-vectors-split", 9, 500, 500, 500, 500)
	quotientSplitThreshold        = newThreshold("quotient-split", 2, 12, 20, 20, 16)
	reciprocalNewtonThreshold     = newThreshold("reciprocal-newton", 6, 2000, 800, 800, 2000)
	divExactHenselThreshold       = newThreshold("divexact-hensel", 2, 8, 16, 16, 12)
	henselSplitThreshold          = newThreshold("hensel-split", 2, 32, 32, 24, 32)

	divisorVectorsThreshold         = newThreshold("divisor-vectors", 8, Never, Never, 14, Never)
	divisorVectorsQuotientThreshold = newThreshold("divisor-vectors-quotient", 0, 6, 6, 6, 6)
	divisorBarrettThreshold         = newThreshold("divisor-barrett", 2, 100, 100, 400, 100)
)
