package power

import (
	"math"
	"math/bits"
	"slices"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// BinomialBits returns a bound on the bit length of the binomial coefficient (n k), at most 3 too large, for k ≤ n.
// If that is past MaxBits, it returns some number past MaxBits.
func BinomialBits(n, k uint64) uint64 {
	switch k = min(k, n-k); {
	case k == 0:
		return 1
	case k <= 2:
		return MulRangeBits(n-k+1, n)
	case k > nat.MaxBits:
		return math.MaxUint64 // (n k) ≥ 2^k
	}
	logFactorial, _ := math.Lgamma(float64(k) + 1)
	return bitsForLog(logRange(n-k+1, n) - logFactorial)
}

// shortBinomial is the largest k for which Binomial multiplies and divides term by term.
const shortBinomial = 8

// Binomial sets z to the binomial coefficient (n k). It needs k ≤ n and len(z) ≥ WordsFor(BinomialBits(n, k)).
//
// The coefficient is (n-k+1)···n over k!, and only primes up to k divide k!. Their exponents in the result are known
// outright, and the rest of it is what remains of each term above without them. So nothing longer than the result is
// formed, and nothing long is divided.
func Binomial(s *word.Scratch, z []Word, n, k uint64) {
	if k = min(k, n-k); k <= shortBinomial {
		buffer := [shortBinomial + 1]Word{1}
		c := buffer[:1]
		for i := range Word(k) { // (n i+1) = (n i)·(n - i)/(i + 1)
			c = timesWord(c, Word(n)-i)
			nat.DivExactWord(c, c, i+1)
		}
		nat.Set(z, word.Trim(c))
		return
	}
	mark := s.Mark()
	factors, primes := newFactors(s, len(z)), newSieve(s, Word(k))
	for p := range primes.oddPrimes {
		factors.push(powWord(p, binomialExponent(Word(n), Word(k), p)))
	}
	// The terms are taken in up to four parts, to bound the memory.
	terms := s.Take(int(max(k/4+1, min(k, word.Block))))
	for left := k; left > 0; left -= uint64(len(terms)) {
		terms = terms[:min(left, uint64(len(terms)))]
		roughParts(terms, Word(n-left+1), primes)
		for _, term := range terms {
			factors.push(term)
		}
	}
	twos := bits.OnesCount64(k) + bits.OnesCount64(n-k) - bits.OnesCount64(n)
	nat.SetShifted(z, factors.product(s), uint64(twos))
	s.Release(mark)
}

// binomialExponent returns the exponent of the prime p in (n k). By Kummer's theorem it counts the borrows of n - k in
// base p, so p to that power is at most n.
func binomialExponent(n, k, p Word) (exponent Word) {
	for borrow := Word(0); k+borrow > 0; n, k = n/p, k/p {
		_, borrow = word.Sub(n%p, k%p, borrow)
		exponent += borrow
	}
	return exponent
}

// roughParts sets terms to first, first + 1 …, each without its twos and the sieve's primes. It needs first ≥ 1.
func roughParts(terms []Word, first Word, primes sieve) {
	for i := range terms {
		term := first + Word(i)
		terms[i] = term >> word.TrailingZeros(term)
	}
	count := Word(len(terms))
	for p := range primes.oddPrimes {
		inverse := word.Inverse(p)
		for overflow, power := Word(0), p; overflow == 0; overflow, power = word.Mul(power, p) {
			i := power - 1 - (first-1)%power
			if i >= count {
				break
			}
			for step := min(power, count); i < count; i += step {
				terms[i] *= inverse
			}
		}
	}
}

// A sieve knows the primes up to a limit.
type sieve struct {
	limit     Word
	composite []Word // bit i is for 2i + 1
}

// newSieve runs the sieve of Eratosthenes in memory from s.
func newSieve(s *word.Scratch, limit Word) sieve {
	primes := sieve{limit, s.TakeZeros(int(limit/2/word.Bits) + 1)}
	for p := range primes.oddPrimes {
		if p*p > limit {
			break
		}
		for i := p * p / 2; i <= limit/2; i += p {
			primes.composite[i/word.Bits] |= 1 << (i % word.Bits)
		}
	}
	return primes
}

// oddPrimes yields the odd primes in order.
func (v sieve) oddPrimes(yield func(Word) bool) {
	for i := Word(1); 2*i < v.limit; i++ {
		if v.composite[i/word.Bits]>>(i%word.Bits)&1 == 0 && !yield(2*i+1) {
			return
		}
	}
}

// OddPrimes returns the odd primes up to a limit.
func OddPrimes(limit uint32) []uint32 {
	var s word.Scratch
	defer s.Free()
	var primes []uint32
	for p := range newSieve(&s, Word(limit)).oddPrimes {
		primes = append(primes, uint32(p))
	}
	return slices.Clone(primes)
}
