package power

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// MulRangeBits returns a bound on the bit length of a·(a+1)···b, at most 3 too large, for 1 ≤ a ≤ b. If that is past
// MaxBits, it returns some number past MaxBits.
func MulRangeBits(a, b uint64) (length uint64) {
	if b-a > 3 {
		return bitsForLog(logRange(a, b))
	}
	for i := range b - a + 1 {
		length += uint64(bits.Len64(a + i))
	}
	return length
}

// logRange returns ln(b!/(a-1)!), or up to 0.5 more. By concavity ln i is at most the integral of ln from i - ½ to
// i + ½. The integral over the whole range is arranged so that no large terms cancel.
func logRange(a, b uint64) float64 {
	count := float64(b-a) + 1
	low := float64(a) - 0.5
	return count*(math.Log(low+count)-1) + low*math.Log1p(count/low)
}

// bitsForLog bounds the bit length of a number whose natural logarithm is at most about ln.
func bitsForLog(ln float64) uint64 {
	if ln > nat.MaxBits {
		return math.MaxUint64
	}
	return uint64(ln*math.Log2E+0.25) + 1
}

// MulRange sets z = a·(a+1)···b. It needs 1 ≤ a ≤ b and len(z) ≥ WordsFor(MulRangeBits(a, b)).
func MulRange(s *word.Scratch, z []Word, a, b uint64) {
	if b-a < productLeaf/2 {
		z[0] = Word(a)
		product := z[:1]
		for i := range b - a {
			product = timesWord(product, Word(b-i))
		}
		word.Clear(z[len(product):])
		return
	}
	mark := s.Mark()
	factors, twos := newFactors(s, len(z)), uint64(0)
	for i := Word(a); i-1 != Word(b); i++ {
		shift := word.TrailingZeros(i)
		factors.push(i >> shift)
		twos += uint64(shift)
	}
	nat.SetShifted(z, factors.product(s), twos)
	s.Release(mark)
}

// A factors gathers the factors of a product, packing as many into each word as fit.
type factors struct {
	full []Word
	last Word
}

// newFactors returns the empty product, with room for one of n words. Any two neighbours multiply to B or more, so
// there are at most 2n words.
func newFactors(s *word.Scratch, n int) factors { return factors{s.Take(2*n + 1)[:0], 1} }

func (f *factors) push(w Word) {
	if hi, lo := word.Mul(f.last, w); hi == 0 {
		f.last = lo
	} else {
		f.full, f.last = append(f.full, f.last), w
	}
}

// product returns the product, trimmed, in the memory that held the factors.
func (f *factors) product(s *word.Scratch) []Word { return productTree(s, append(f.full, f.last)) }

// productLeaf is the most words that are multiplied in one after another rather than by halves.
const productLeaf = 16

// productTree replaces the start of x, whose words are not zero, with their product, and returns that part.
func productTree(s *word.Scratch, x []Word) []Word {
	if len(x) <= productLeaf {
		product := x[:1]
		for _, w := range x[1:] {
			product = timesWord(product, w)
		}
		return product
	}
	low, high := productTree(s, x[:len(x)/2]), productTree(s, x[len(x)/2:])
	mark := s.Mark()
	z := s.Take(len(low) + len(high))
	nat.Mul(s, z, high, low)
	word.Copy(x, z)
	s.Release(mark)
	return word.Trim(x[:len(z)])
}
