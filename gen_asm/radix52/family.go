// Package radix52 generates the AVX-512 IFMA products, which work on digits in radix R = 2^52.
//
// A digit takes a whole word, and slices of digits are whole vectors of eight. A product leaves columns: sums of the
// low and high halves of digit products, whose 12 spare bits put off every carry until the result is joined into words.
package radix52

import "github.com/numtower/numtower/gen_asm/kernel"

const (
	lanes       = 8
	digitBits   = kernel.DigitBits
	vectorBytes = lanes * digitBits / 8 // what a vector of digits holds of a number
	tileVectors = 5                     // the longest operand whose product fits the registers
)

// Family is the products in radix 2^52, and the linear steps that Karatsuba's method needs there.
var Family = kernel.Family{Name: "radix52", Kernels: []kernel.Kernel{
	{
		Name: "Split52", Signature: "(d, x []word.Word)", IFMA: split52,
		Doc: "sets d to the lowest digits of x in radix 2^52. len(d) is a multiple of 8; digits past x's end are zero.",
	},
	{
		Name: "Join52", Signature: "(z, c []word.Word)", IFMA: join52,
		Doc: "sets z = Σ c[i]·2^(52i) mod B^len(z), for signed columns with |c[i]| < 2^63 - 2^12.\n" +
			"len(c) is a multiple of 8, and 52·len(c) ≥ 64·len(z).",
	},
	{
		Name: "MulTile52", Signature: "(c, a, b []word.Word)", IFMA: mulTile52,
		Doc: "sets c to the len(a) + len(b) columns of a·b: the low 52 bits of a[i]·b[j] go to column i+j, and the rest\n" +
			"to the next. The lengths are multiples of 8, and 8 ≤ len(b) ≤ len(a) ≤ 40.",
	},
	{
		Name: "SqrTile52", Signature: "(c, a []word.Word)", IFMA: sqrTile52,
		Doc: "is MulTile52(c, a, a).",
	},
	{
		Name: "MulSmall52", Signature: "(z, x, y []word.Limb)", IFMA: mulSmall52,
		Doc: "sets z = x·y by one tile, for 64 ≥ len(x) ≥ len(y) ≥ 1 and len(z) == len(x) + len(y). z may overlap either.",
	},
	{
		Name: "SqrSmall52", Signature: "(z, x []word.Limb)", IFMA: sqrSmall52,
		Doc: "is MulSmall52(z, x, x).",
	},
	{
		Name: "Sub52", Signature: "(d, a, b []word.Word)", IFMA: sub52,
		Doc: "sets the digits d = a - b, for a ≥ b. The lengths are multiples of 8, and len(d) == len(a) ≥ len(b).",
	},
	{
		Name: "AddColumns52", Signature: "(c, t []word.Word)", IFMA: addColumns52,
		Doc: "adds t[i] to c[i], with no carries. len(t) is a multiple of 8, and at most len(c).",
	},
	{
		Name: "AddMiddle52", Signature: "(c, m []word.Word, minus word.Word)", IFMA: addMiddle52,
		Doc: "ends a Karatsuba step on columns. With h = len(m)/2, a multiple of 8, c holds a low product of 2h columns\n" +
			"and then a high one of h to 2h. It adds low + high + m to c[h:], or low + high - m if minus is 1.",
	},
}}
