package nat

import (
	"math"

	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A barrett divides by multiplying with a reciprocal, one block of the quotient at a time. It is safe to share.
//
// For u < y·B^b and z = Reciprocal(y) of b + 2 words, ⌊u/B^(n-2)⌋·z/B^(b+3) falls short of u/y by less than 4/B: 1/B
// from truncating u and 2/B from z, and a short product may lose 1/B more. So its floor is the quotient, or rarely one
// less, and the remainder is below 2y: the product with y is enough modulo B^(n+1) - 1.
//
// Where there are too few blocks to pay for z, it is nil, and each block is estimated by a division with no remainder.
type barrett struct {
	y, z  []Word
	block int

	wrap             int // the length of the wrap-around products
	yFactor, zFactor Factor
}

// manyBlocks is how many times longer than the divisor a quotient must be to pay for preparing a Divisor.
const manyBlocks = 4

func usesBarrett(k, n int) bool {
	return threshold.DivBarrett.Reached(n) && 3*k >= n || threshold.DivisorBarrett.Reached(n) && k/manyBlocks >= n
}

// divideBarrett is [barrett.divide] for one division. In transforms of n words, the reciprocal for blocks of b words costs
// 12b/n with its factor, and each block 4b/n + 2, so the best number of blocks for k words of quotient is √(6k/n).
func divideBarrett(s *word.Scratch, q, u, y []Word, exact bool) (top Word) {
	mark, k, n := s.Mark(), len(q), len(y)
	var b barrett
	if threshold.DivReciprocal.Reached(k) || k/manyBlocks >= n {
		blocks := int(math.Round(math.Sqrt(6 * float64(k) / float64(n))))
		b = newBarrett(s, y, ceilDiv(k, max(blocks, ceilDiv(k, n))))
		b.z, b.zFactor = blockReciprocal(s, s, y, b.block)
	} else {
		b = newBarrett(s, y, ceilDiv(k, max(1, (2*k+n/2)/n)))
	}
	top = b.divide(s, q, u, exact)
	s.Release(mark)
	return top
}

// newBarrett takes its memory from home, or from the heap if that is nil.
func newBarrett(home *word.Scratch, y []Word, block int) barrett {
	wrap := WrapLen(len(y) + 1)
	return barrett{y: y, block: block, wrap: wrap, yFactor: NewWrapFactor(home, y, wrap)}
}

// blockReciprocal returns a barrett's z and zFactor, with temporaries from s. It leaves the caller to store them: y would
// escape if a function in this recursion returned it, or stored it through a pointer.
func blockReciprocal(s, home *word.Scratch, y []Word, block int) (z []Word, zFactor Factor) {
	z = takeFrom(home, block+2)
	Reciprocal(s, z, y)
	return z, NewFactor(home, z, len(z))
}

func takeFrom(home *word.Scratch, n int) []Word {
	if home == nil {
		return make([]Word, n)
	}
	return home.Take(n)
}

// divide is DivideInPlace. Without exact, u is lost and the quotient may be one too small.
func (b *barrett) divide(s *word.Scratch, q, u []Word, exact bool) (top Word) {
	top = subtractIfFits(u[len(q):], b.y)
	left := len(q)
	inPieces(q, u, b.block, func(q, u []Word) Word {
		if left -= len(q); 4*len(q) < b.block && !usesBarrett(len(q), len(b.y)) {
			return DivideInPlace(s, q, u, b.y)
		}
		b.estimate(s, q, u)
		if exact || left > 0 {
			b.reduce(s, q, u)
		}
		return 0
	})
	return top
}

// estimate sets q to ⌊u/y⌋ or one less.
func (b *barrett) estimate(s *word.Scratch, q, u []Word) {
	mark, k := s.Mark(), len(q)
	head := u[len(b.y)-2:]
	var product []Word
	switch {
	case b.z == nil:
		product = fineQuotient(s, k+1, u, b.y)
		if SubWord(product, product, QuotientSlack) != 0 {
			word.Clear(product)
		}
	case 2*k > b.block:
		product = s.Take(len(head) + len(b.z))
		b.zFactor.Mul(s, product, head)
	default:
		product = s.Take(k + 2)
		MulHigh(s, product, head, b.z[b.block-k:])
	}
	word.Copy(q, product[len(product)-1-k:])
	s.Release(mark)
}

// reduce subtracts q·y from u, and corrects q.
func (b *barrett) reduce(s *word.Scratch, q, u []Word) {
	mark, n := s.Mark(), len(b.y)
	r, product := u[:n+1], s.Take(b.wrap)
	b.yFactor.MulWrap(s, product, q)
	if len(u) < b.wrap {
		Sub(r, r, product[:n+1]) // nothing wrapped
	} else {
		Wrap(u[:b.wrap], u)
		SubWrap(u[:b.wrap], u[:b.wrap], product)
	}
	if r[n] != 0 || Cmp(r[:n], b.y) >= 0 {
		Sub(r, r, b.y)
		AddWord(q, q, 1)
	}
	s.Release(mark)
}
