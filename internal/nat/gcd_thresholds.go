package nat

// The rungs of the GCD, by the operands' present length, and for the recursion by the words that it is to remove.
var (
	gcdRadix52Threshold       = newThreshold("gcd-radix52", 3, Never, Never, 16, Never)
	gcdLehmerThreshold        = newThreshold("gcd-lehmer", 3, 3, 128, Never, 100)
	gcdHalfThreshold          = newThreshold("gcd-half", 5, 300, 330, 750, 300)
	gcdHalfRecursionThreshold = newThreshold("gcd-half-recursion", 3, 70, 80, 26, 70)

	gcdExtendedLehmerThreshold = newThreshold("gcdext-lehmer", 2, 2, 44, 44, 44) // by the length of y
	gcdExtendedHalfThreshold   = newThreshold("gcdext-half", 5, 200, 250, 64, 200)
)
