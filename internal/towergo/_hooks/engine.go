// The files engine*.go are numtower's, and command towergo adds them to math/big.
//
// A hook gives the result of the function that it stands in for, and treats memory as that does: it reuses a
// destination, or leaves an aliased one alone, in the same cases, and new memory has the same capacity.

package big

import (
	"math"
	"unsafe"

	"github.com/numtower/numtower/asm"
	engine "github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/ntt"
	"github.com/numtower/numtower/internal/word"
)

// engineThresholds are the lengths, in Words, from which the engine is the faster. TestEngineRace measures them.
type engineThresholds struct {
	mul, sqr, div, divWord      int
	quotient                    int // by which a dividend is longer than its divisor
	pow, expMod, sqrt           int // of the power, the modulus and the operand
	terms                       int // of a range or a binomial coefficient
	gcd, prime, jacobi, modSqrt int
	format, scan                int
	floatMul, floatQuo          int
	floatFormat                 int
}

const engineNever = math.MaxInt32

var engineFrom = engineThresholdsFor(asm.Active())

// engineThresholdsFor knows three kinds of target. Without kernels, the engine's Go faces math/big's assembly, and
// wins only by its algorithms. With 32-bit Words, it copies its operands as well.
func engineThresholdsFor(tier asm.Tier) engineThresholds {
	switch {
	case !engineWide:
		const long = 8192
		return engineThresholds{
			mul: long, sqr: long, div: 2 * long, divWord: engineNever, quotient: long, pow: 2 * long, expMod: long, sqrt: 1,
			terms: 8, gcd: 512, prime: long, jacobi: 1, modSqrt: long, format: engineNever, scan: 2048,
			floatMul: engineNever, floatQuo: engineNever, floatFormat: 6,
		}
	case tier == asm.Generic:
		const long = 2048
		return engineThresholds{
			mul: long, sqr: long, div: 2 * long, divWord: engineNever, pow: 2, expMod: long, sqrt: 1,
			terms: 2, gcd: 1, prime: long, jacobi: 1, modSqrt: long, format: 3, scan: 8,
			floatMul: long, floatQuo: long, floatFormat: 1,
		}
	}
	return engineThresholds{
		mul: 2, sqr: 2, div: 2, divWord: 3, pow: 0, expMod: 1, sqrt: 1,
		terms: 2, gcd: 1, prime: 1, jacobi: 1, modSqrt: 1, format: 1, scan: 8,
		floatMul: 4, floatQuo: 1, floatFormat: 1,
	}
}

// Other goroutines would allocate, and math/big starts none.
func init() { ntt.SetThreads(1) }

// engineWide reports whether a Word is one of the engine's, so that nothing need be copied.
const engineWide = _W == word.Bits

// engineFits reports whether n Words are within the engine's size limit. math/big has none, and takes the rest.
func engineFits(n int) bool { return n <= engine.MaxBits/_W }

// engineView returns x's memory as the engine's words. It needs engineWide.
func engineView(x nat) []word.Word { return *(*[]word.Word)(unsafe.Pointer(&x)) }

// engineWords returns the value of x, to be read only.
func engineWords(s *word.Scratch, x nat) []word.Word {
	if engineWide {
		return engineView(x)
	}
	z := s.TakeZeros((len(x) + 1) / 2)
	for i, w := range x {
		z[i/2] |= word.Word(w) << (i % 2 * 32)
	}
	return z
}

// engineRoom returns n words for a result that engineResult then puts in z. With engineWide they are z, and n is its length.
func engineRoom(s *word.Scratch, z nat, n int) []word.Word {
	if engineWide {
		return engineView(z)
	}
	return s.Take(n)
}

// engineResult returns z with the value of the words from engineRoom, which fits.
func engineResult(z nat, x []word.Word) nat {
	if !engineWide {
		clear(z)
		for i := range z[:min(len(z), 2*len(x))] {
			z[i] = Word(x[i/2] >> (i % 2 * 32))
		}
	}
	return z.norm()
}

// engineSet is set for the engine's words, which are apart from z.
func (z nat) engineSet(x []word.Word) nat {
	if x = word.Trim(x); engineWide {
		return z.set(*(*nat)(unsafe.Pointer(&x)))
	}
	return engineResult(z.make((engine.BitLen(x)+_W-1)/_W), x)
}
