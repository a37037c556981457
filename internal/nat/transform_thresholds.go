package nat

var (
	// In words of the average operand.
	mulTransformThreshold = newThreshold("mul-transform", 16, 950, 128, 290, 1200)
	sqrTransformThreshold = newThreshold("sqr-transform", 16, 1400, 165, 300, 1600)
	// In words of the shorter operand.
	lopsidedTransformThreshold = newThreshold("lopsided-transform", 16, 340, 60, 130, 500)
	factorTransformThreshold   = newThreshold("factor-transform", 16, 600, 110, 240, 800)
	sumsTransformThreshold     = newThreshold("sums-transform", 16, 380, 65, 140, 500)
	// In words of the result.
	wrapTransformThreshold = newThreshold("wrap-transform", 48, 280, 72, 140, 400)
)
