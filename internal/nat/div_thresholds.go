package nat

// Division by a word, in words of the dividend.
var (
	divWordReciprocalThreshold = newThreshold("divword-reciprocal", 1, 3, 6, 8, 2)
	modWordFoldThreshold       = newThreshold("modword-fold", 4, 16, 16, 16, 12)
)

// In words of the divisor.
var (
	divSplitThreshold         = newThreshold("div-split", 8, 32, 96, 96, 64)
	divVectorsThreshold       = newThreshold("div-vectors", 8, Never, Never, 11, Never)
	divVectorsSplitThreshold  = newThreshold("div-vectors-split", 9, Never, Never, 210, Never)
	divBarrettThreshold       = newThreshold("div-barrett", 24, 1200, 210, 290, 2000)
	divWrapThreshold          = newThreshold("div-wrap", 2, 300, 90, 140, 450)
	quotientEstimateThreshold = newThreshold("quotient-estimate", 2, 20, 36, 36, 28)
	divisorSmallThreshold     = newThreshold("divisor-small", 2, Never, Never, 9, Never)
	divisorVectorsThreshold   = newThreshold("divisor-vectors", 8, Never, Never, 20, Never)
	divisorBarrettThreshold   = newThreshold("divisor-barrett", 2, 400, 145, 240, 600)
)

// In words of the quotient.
var (
	divVectorsQuotientThreshold     = newThreshold("div-vectors-quotient", 0, Never, Never, 8, Never)
	divisorVectorsQuotientThreshold = newThreshold("divisor-vectors-quotient", 0, Never, Never, 6, Never)
	divReciprocalThreshold          = newThreshold("div-reciprocal", 1, 2500, 750, 1800, 4000)
	reciprocalNewtonThreshold       = newThreshold("reciprocal-newton", 6, 900, 250, 480, 1400)
	quotientSplitThreshold          = newThreshold("quotient-split", 2, 12, 20, 20, 16)
	quotientVectorsSplitThreshold   = newThreshold("quotient-vectors-split", 9, Never, Never, 540, Never)
	divExactHenselThreshold         = newThreshold("divexact-hensel", 2, 8, 16, 16, 12)
	henselSplitThreshold            = newThreshold("hensel-split", 2, 100, 100, 24, 100)
)

// In words of the divisor times those of the quotient.
var divVectorsAreaThreshold = newThreshold("div-vectors-area", 0, Never, Never, 480, Never)
