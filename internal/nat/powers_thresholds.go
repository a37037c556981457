package nat

var (
	sqrtEstimateThreshold = newThreshold("sqrt-estimate", 4, 6, 6, 6, 6)
	sqrtNewtonThreshold   = newThreshold("sqrt-newton", 14, 2600, 800, 1500, 4000)

	// expModMontgomeryThreshold counts the exponent's bits, not words.
	expModMontgomeryThreshold = newThreshold("expmod-montgomery", 1, 5, 4, 4, 4)
	expModRadix52Threshold    = newThreshold("expmod-radix52", 2, Never, Never, 7, Never)
	expModDivisorThreshold    = newThreshold("expmod-divisor", 2, 192, 208, 98, 256)
)
