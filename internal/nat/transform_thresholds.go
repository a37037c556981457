package nat

var (
	// In words of the average operand.
	mulTransformThreshold = newThreshold("mul-transform", 16, 850, 150, 320, 1200)
	sqrTransformThreshold = newThreshold("sqr-transform", 16, 1200, 240, 340, 1600)
	// In words of the shorter operand.
	lopsidedTransformThreshold = newThreshold("lopsided-transform", 16, 360, 70, 130, 500)
	factorTransformThreshold   = newThreshold("factor-transform", 16, 520, 130, 250, 800)
	sumsTransformThreshold     = newThreshold("sums-transform", 16, 300, 70, 140, 450)
	// In words of the result.
	wrapTransformThreshold = newThreshold("wrap-transform", 48, 260, 80, 140, 400)
)
