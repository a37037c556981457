package threshold

// Where each algorithm takes over, in words unless a comment says otherwise. The amd64 columns and the generic one for
// products and roots are measured on AMD Zen 4 or Zen 5, arm64's are modelled or scaled from those (docs/arm64.md), and
// the rest are estimates. towerbench tune measures them on any CPU.
//
// The columns: name, the least value that is still right, and then generic, adx, ifma, and arm64 on a wide core.

// Products, by the shorter operand. For mul-radix48 it is the harmonic mean of the lengths, for mul-radix52 their mean,
// and for mul-part the words wanted.
var (
	MulRadix48   = define("mul-radix48", 1, Never, 20, Never, 21).narrow(6)
	SqrRadix48   = define("sqr-radix48", 4, Never, 24, Never, 30).narrow(9)
	MulRadix52   = define("mul-radix52", 1, Never, Never, 9, Never)
	SqrRadix52   = define("sqr-radix52", 1, Never, Never, 13, Never)
	MulKaratsuba = define("mul-karatsuba", 2, 30, 49, 66, 49)
	SqrKaratsuba = define("sqr-karatsuba", 2, 52, 49, 66, 49)
	MulPart      = define("mul-part", 9, 22, 22, Never, 22)
	MulToom3     = define("mul-toom3", 5, 130, Never, Never, 150)
	SqrToom3     = define("sqr-toom3", 5, 200, Never, Never, 140)
)

// Products by the transform.
var (
	// In words of the average operand.
	MulTransform = define("mul-transform", 16, 950, 200, 290, 650)
	SqrTransform = define("sqr-transform", 16, 1400, 330, 300, 900)
	// In words of the shorter operand.
	LopsidedTransform = define("lopsided-transform", 16, 340, 86, 130, 220)
	FactorTransform   = define("factor-transform", 16, 600, 140, 240, 420)
	SumsTransform     = define("sums-transform", 16, 380, 98, 140, 300)
	// In words of the result.
	WrapTransform = define("wrap-transform", 48, 280, 110, 140, 300)
)

// Division by a word, in words of the dividend.
var (
	DivWordReciprocal = define("divword-reciprocal", 1, 3, 10, 8, 2)
	ModWordFold       = define("modword-fold", 4, 16, 16, 16, 12)
)

// Division, in words of the divisor.
var (
	DivSplit         = define("div-split", 8, 32, 52, 96, 64).narrow(24)
	DivBlocks        = define("div-blocks", 14, Never, 58, Never, 130).narrow(30)
	DivVectors       = define("div-vectors", 8, Never, Never, 11, Never)
	DivVectorsSplit  = define("div-vectors-split", 9, Never, Never, 250, Never)
	DivBarrett       = define("div-barrett", 24, 1200, 560, 290, 700)
	QuotientEstimate = define("quotient-estimate", 2, 20, 36, 36, 28)
	DivisorSmall     = define("divisor-small", 2, Never, Never, 9, Never)
	DivisorBlocks    = define("divisor-blocks", 4, Never, 11, Never, 20).narrow(8)
	DivisorVectors   = define("divisor-vectors", 8, Never, Never, 20, Never)
	DivisorBarrett   = define("divisor-barrett", 2, 400, 230, 240, 500)
)

// Division, in words of the quotient.
var (
	DivisorBlocksQuotient  = define("divisor-blocks-quotient", 4, Never, 5, Never, 8).narrow(4)
	DivVectorsQuotient     = define("div-vectors-quotient", 0, Never, Never, 8, Never)
	DivisorVectorsQuotient = define("divisor-vectors-quotient", 0, Never, Never, 3, Never)
	DivReciprocal          = define("div-reciprocal", 1, 2500, 400, 1800, 1500)
	ReciprocalNewton       = define("reciprocal-newton", 6, 900, 250, 480, 700)
	QuotientSplit          = define("quotient-split", 2, 12, 20, 20, 16)
	DivExactHensel         = define("divexact-hensel", 2, 8, 24, 24, 12)
	HenselSplit            = define("hensel-split", 2, 100, 100, 24, 100)
)

// DivVectorsArea is in words of the divisor times those of the quotient.
var DivVectorsArea = define("div-vectors-area", 0, Never, Never, 480, Never)

// The rungs of the GCD, by the operands' present length, and for the recursion by the words that it is to remove.
var (
	GCDRadix52       = define("gcd-radix52", 3, Never, Never, 20, Never)
	GCDLehmer        = define("gcd-lehmer", 3, 3, 96, Never, Never)
	GCDHalf          = define("gcd-half", 5, 300, 190, 750, 600).narrow(150)
	GCDHalfRecursion = define("gcd-half-recursion", 3, 70, 44, 26, 70)

	GCDExtendedRadix52 = define("gcdext-radix52", 3, Never, Never, 28, Never)
	GCDExtendedLehmer  = define("gcdext-lehmer", 2, 2, 56, 600, 350).narrow(120) // by the length of y
	GCDExtendedHalf    = define("gcdext-half", 5, 200, 115, 64, 350).narrow(120)
)

// Text, where the sizes count groups of digits, each of which is about a word.
var (
	// From here parsing goes by halves, and below it by Horner's rule.
	ParseSplit = define("parse-split", 2, 33, 46, 26, 40).narrow(17)
	// From here output divides by a power of G, and below it by G again and again.
	FormatSplit = define("format-split", 2, 13, 17, 17, 17)
	// From here a remainder is divided again, and below it becomes a fraction.
	FormatHalve = define("format-halve", 1, 32, 50, 128, 50).narrow(32)
	// From here a remainder becomes a fraction once more, for the scaled remainder tree.
	FormatScale = define("format-scale", 1, 2048, 1400, 2048, 4096)
	// From here a fraction is expanded by halves, and below it a group at a time.
	FormatExpand = define("format-expand", 2, 128, 100, 64, 256)
	// From here a power keeps a transform only once it has been used often.
	TextLargePower = define("text-large-power", 1, 1<<15, 1<<15, 1<<15, 1<<15)
)

// Roots by the words of the result, and modular powers by those of the modulus.
var (
	SqrtSplit  = define("sqrt-split", 3, 150, 60, 48, 60)
	SqrtNewton = define("sqrt-newton", 14, 2600, 950, 1500, 3000)

	// ExpModMontgomery and ExpModBuckets count the exponent's bits, not words.
	ExpModMontgomery = define("expmod-montgomery", 1, 5, 4, 4, 4)
	ExpModBuckets    = define("expmod-buckets", 1, 20, 10, 10, Never)
	ExpModRadix52    = define("expmod-radix52", 2, Never, Never, 7, Never)
	ExpModDivisor    = define("expmod-divisor", 2, 192, 26, 98, 48).narrow(14)
)

// Single products of residues and eight at a time, by the words of the modulus, and Jacobi's symbol by the operands' present length.
var (
	MulModBarrett = define("mulmod-barrett", 2, Never, 2, 2, Never)
	Lanes         = define("lanes", 1, Never, 2, 1, 2)
	JacobiHalf    = define("jacobi-half", 5, 250, 250, 220, 300)
)
