// Package butterfly generates the kernels of the number-theoretic transform.
//
// Package internal/ntt/residue defines their data: points of eight residues, twiddles, the table c of constants, and
// the form in which each tier stores a residue. So, alone among the kernels, these match their twins in meaning and not
// in bits.
package butterfly

import "github.com/numtower/numtower/gen_asm/kernel"

// These repeat package residue.
const (
	lanes        = 8
	pointBytes   = 8 * lanes
	twiddleBytes = 2 * pointBytes
	primeBits    = 50
	digitBits    = kernel.DigitBits

	primeRow    = 0
	inverseRow  = 1
	powerRow    = 2
	cofactorRow = 8
)

// A coefficient has wideBytes bytes, or one fewer.
const wideBytes = 24

// degrees lists the lengths of leaf that internal/ntt plans with.
var degrees = []int{4, 5, 6, 7, 9, 11}

type direction bool

const (
	forward direction = true
	inverse direction = false
)

const (
	radix2Signature = "(x, y, w, c []word.Word)"
	radix4Signature = "(x []word.Word, stride, columns int, outer, inner, c []word.Word)"
)

// Family is the transform's kernels. Each needs at least one point to work on.
var Family = kernel.Family{Name: "butterfly", Kernels: []kernel.Kernel{
	{
		Name: "SplitPoints", Signature: "(z, again, x []word.Word, width int, c []word.Word)",
		ADX: splitADX, IFMA: splitIFMA, ARM64: splitARM64,
		Doc: "cuts x into coefficients of width bytes, 23 or 24, and sets each point of z to one of them over R.\n" +
			"It stores the same in again, which may be z.",
	},
	{
		Name: "Forward2", Signature: radix2Signature,
		ADX: forward.radix2(newFloats), IFMA: forward.radix2(newDigits), ARM64: forward.radix2ARM64,
		Doc: "sets x, y = x + w·y, x - w·y over the points of x, for one twiddle w.",
	},
	{
		Name: "Inverse2", Signature: radix2Signature,
		ADX: inverse.radix2(newFloats), IFMA: inverse.radix2(newDigits), ARM64: inverse.radix2ARM64,
		Doc: "sets x, y = x + y, (x - y)·w over the points of x, for one twiddle w.",
	},
	{
		Name: "Forward4", Signature: radix4Signature,
		ADX: forward.radix4(newFloats), IFMA: forward.radix4(newDigits), ARM64: forward.radix4ARM64,
		Doc: "runs two layers of [Forward2] on a block of x for each twiddle in outer: between its halves by that twiddle,\n" +
			"then within each half by the next of inner. A block is four rows of stride points, of which it takes the\n" +
			"first columns.",
	},
	{
		Name: "Inverse4", Signature: radix4Signature,
		ADX: inverse.radix4(newFloats), IFMA: inverse.radix4(newDigits), ARM64: inverse.radix4ARM64,
		Doc: "runs two layers of [Inverse2] on the blocks of [Forward4], the inner one first.",
	},
	{
		Name: "MulLeaves", Signature: "(z, x, y []word.Word, degree, leaves int, w, t, c []word.Word)",
		ADX: leavesADX, IFMA: leavesIFMA, ARM64: leavesARM64,
		Doc: "sets z = x·y/R for an even number of leaves: polynomials of degree points each, where degree is 4, 5, 6, 7,\n" +
			"9 or 11. Leaves 2i and 2i+1 are modulo X^degree - w[i] and X^degree + w[i]. z may be x or y, and t is room\n" +
			"for 3·degree points.",
	},
	{
		Name: "MulTwiddles", Signature: "(z, x, w, c []word.Word)",
		ADX: twiddlesADX, IFMA: twiddlesIFMA, ARM64: twiddlesARM64,
		Doc: "sets each twiddle of z to that of x times the twiddle w. None is zero.",
	},
	{
		Name: "JoinPoints", Signature: "(z, x []word.Word, width int, carry, w, c []word.Word)",
		ADX: joinADX, IFMA: joinIFMA, ARM64: joinARM64,
		Doc: "multiplies each point of x by the twiddle w, giving residues y, and finds the coefficient Σ y·M/p - q·M, where\n" +
			"q is Σ y/2^50 to the nearest. It adds that to carry, four words in two's complement, and shifts width bytes\n" +
			"out of the sum into z. It spoils x.",
	},
}}
