package nat

import (
	"math"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

const (
	groupDigits = 4

	// A dividend of asm.DivBlock48 exceeds its divisor by word.Least48 to longestBlock words. Equal pieces of up to
	// shortestBlock words are still long enough.
	shortestBlock = 2*word.Least48 - 1
	longestBlock  = word.Short48 - 2

	// doubtfulWord is the least fraction from asm.DivBlock48 at which its quotient may be one too small.
	doubtfulWord = word.Max - 31
)

// usesBlocks reports whether one division repays a blockDivisor. The division that finds its reciprocal has a shorter
// quotient, at most ⌈k/2⌉ + 5 words, so the recursion ends.
func usesBlocks(k, n int) bool {
	return threshold.DivBlocks.Reached(n) && n <= word.Long48 && k >= n-n/8
}

// divideByBlocks is DivideInPlace. The reciprocal costs the square of a block's length, and each block a pass over y.
func divideByBlocks(s *word.Scratch, q, u, y []Word) (top Word) {
	mark, k := s.Mark(), len(q)
	d := newBlockDivisor(s, y, evenBlock(k, min(half(k), len(y), 5+(k+len(y))/11)))
	d.fill(s)
	top = d.divideInPlace(q, u)
	s.Release(mark)
	return top
}

// evenBlock returns the length of the fewest equal blocks, of at most the given one, that make k words.
func evenBlock(k, most int) int { return ceilDiv(k, ceilDiv(k, min(most, longestBlock))) }

// A blockDivisor is a divisor and its reciprocal in the form that asm.DivBlock48 takes. It is safe to share.
type blockDivisor struct {
	y, v, e []Word
	block   int // the most words by which a dividend of one call may exceed y
}

// newBlockDivisor makes room for blocks of k ≤ longestBlock words, in home or, if that is nil, on the heap.
func newBlockDivisor(home *word.Scratch, y []Word, k int) blockDivisor {
	vGroups, eGroups := ceilDiv(max(k, shortestBlock)+2, word.Group48), ceilDiv(len(y), word.Group48)
	digits := takeFrom(home, (vGroups+eGroups)*groupDigits)
	return blockDivisor{y, digits[:vGroups*groupDigits], digits[vGroups*groupDigits:], vGroups*word.Group48 - 2}
}

// fill works out the digits, with temporaries from s.
func (d *blockDivisor) fill(s *word.Scratch) {
	mark := s.Mark()
	v, e := s.Take(len(d.v)/groupDigits*word.Group48), s.Take(len(d.e)/groupDigits*word.Group48)
	Neg(e[:len(d.y)], d.y) // what lies above doesn't reach the remainder
	Reciprocal(s, v, d.y)
	split48(d.e, e)
	split48(d.v, v)
	s.Release(mark)
}

// split48 fills vectors of digits, as doubles, from three words of x each.
func split48(digits, x []Word) {
	double := func(w Word) Word { return Word(math.Float64bits(float64(int64(w & (1<<48 - 1))))) }
	for ; len(digits) >= groupDigits; digits, x = digits[groupDigits:], x[word.Group48:] {
		a, b, c := x[0], x[1], x[2]
		digits[0], digits[1], digits[2], digits[3] = double(a), double(a>>48|b<<16), double(b>>32|c<<32), double(c>>16)
	}
}

// divide sets r and the low words of the quotient, at least word.Least48 of them, by one block.
// q may overlap x, and so may r if it starts no later.
func (d *blockDivisor) divide(q, r, x []Word) {
	if asm.DivBlock48(q, r, x, d.v, d.e) >= doubtfulWord {
		settleDoubt(q, r, d.y)
	}
}

// divideInPlace is [DivideInPlace], for at least word.Least48 words of q.
func (d *blockDivisor) divideInPlace(q, u []Word) (top Word) {
	top = subtractIfFits(u[len(q):], d.y)
	for end, pieces := len(q), ceilDiv(len(q), d.block); end > 0; pieces-- {
		word.Safepoint()
		start := end - ceilDiv(end, pieces)
		d.divide(q[start:end], u[start:start+len(d.y)], u[start:end+len(d.y)])
		end = start
	}
	return top
}
