package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Division never shifts its operands: the kernels normalise as they load, and where an algorithm estimates from the
// top of a divisor it takes a word more instead. In comments, the divisor y has n words and the quotient k.

const (
	// schoolbookRows is the most words of a quotient for one call of asm.DivBasecase.
	schoolbookRows = 1024

	// UnwantedWords is the longest quotient that is thrown away on the stack, where scratch would cost more.
	UnwantedWords = 20
)

func isSchoolbook(n int) bool { return n <= word.MaxBasecaseDivisor && !threshold.DivSplit.Reached(n) }

// DivMod sets q = ⌊x/y⌋ and r = x mod y. It needs y trimmed, len(x) ≥ len(y) ≥ 1, len(q) == len(x) - len(y) + 1 and
// len(r) == len(y). Either of q and r may be nil, which saves the work that only it needs.
func DivMod(s *word.Scratch, q, r, x, y []Word) {
	n, k := len(y), len(x)-len(y)+1
	switch {
	case n == 1:
		divModWord(q, r, x, y[0])
	case y[0] == 0:
		divideAboveZeros(s, q, r, x, y)
	case q != nil && len(x) <= alwaysShort:
		DivShort(q, r, x, y)
	case q == nil && k <= UnwantedWords && IsShortDivision(len(x), n):
		var unwanted [UnwantedWords]Word
		DivShort(unwanted[:k], r, x, y)
	case q == nil:
		mark := s.Mark()
		DivMod(s, s.Take(k), r, x, y)
		s.Release(mark)
	case mayBeSparseQuotient(x, y):
		divideSparse(s, q, r, x, y)
	case r == nil && savesByEstimate(k, n):
		quotient(s, q, x, y)
	case IsShortDivision(len(x), n):
		DivShort(q, r, x, y)
	case usesVectors(k-1, n) && k <= longestVectors:
		mark := s.Mark()
		d := newVectorDivisor(s, y)
		q[k-1] = d.divide(s, q[:k-1], r, x)
		s.Release(mark)
	default:
		mark := s.Mark()
		q, u := startDivision(s, q, x, y)
		DivideInPlace(s, q, u, y)
		word.Copy(r, u)
		s.Release(mark)
	}
}

func divModWord(q, r, x []Word, d Word) {
	var rem Word
	if q == nil {
		rem = ModWord(x, d)
	} else {
		rem = DivWord(q, x, d)
	}
	if r != nil {
		r[0] = rem
	}
}

// startDivision returns the rest of q and a working copy u of x, such that len(u) == len(rest) + len(y) and the top
// len(y) words of u are less than y. It settles the top word of q where that takes no more than a subtraction.
func startDivision(s *word.Scratch, q, x, y []Word) (rest, u []Word) {
	u = s.Take(len(x) + 1)
	Set(u, x)
	n, last := len(y), len(q)-1
	if x[len(x)-1]/2 >= y[n-1] {
		return q, u
	}
	q[last] = subtractIfFits(u[last:len(x)], y)
	return q[:last], u[:len(x)]
}

// subtractIfFits reduces x < 2y modulo y, and returns the quotient.
func subtractIfFits(x, y []Word) Word {
	if Cmp(x, y) < 0 {
		return 0
	}
	Sub(x, x, y)
	return 1
}

// DivideInPlace divides u by y, where len(u) == len(q) + len(y) and len(y) ≥ 2. The top len(y) words of u are less than
// 2y, and the quotient's top bit is returned. The remainder replaces the low words of u, and the others are lost.
func DivideInPlace(s *word.Scratch, q, u, y []Word) (top Word) {
	n, k := len(y), len(q)
	switch {
	case usesVectors(k, n):
		mark := s.Mark()
		d := newVectorDivisor(s, y)
		top = d.divideInPlace(s, q, u)
		s.Release(mark)
		return top
	case isSchoolbook(n):
		return divideSchoolbook(q, u, y)
	case usesBarrett(k, n):
		return divideBarrett(s, q, u, y, true)
	case usesBlocks(k, n):
		return divideByBlocks(s, q, u, y)
	case k+divisorGuard(y) < n && n > 2:
		return divideByTop(s, q, u, y)
	}
	pieces := ceilDiv(k, (n+1)/2)
	return inPieces(q, u, ceilDiv(k, pieces), func(q, u []Word) Word { return DivideInPlace(s, q, u, y) })
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// inPieces does a division in place as several, each with a quotient of size words; the first may have fewer.
func inPieces(q, u []Word, size int, divide func(q, u []Word) Word) (top Word) {
	n, start := len(u)-len(q), max(0, len(q)-1)/size*size
	top = divide(q[start:], u[start:])
	for start > 0 {
		start -= size
		divide(q[start:start+size], u[start:start+size+n])
	}
	return top
}

func divideSchoolbook(q, u, y []Word) (top Word) {
	v1, v0 := word.Reciprocal2(y)
	return inPieces(q, u, schoolbookRows, func(q, u []Word) Word {
		if len(q) == schoolbookRows {
			word.Safepoint()
		}
		return asm.DivBasecase(q, u[:len(y)], u, y, v1, v0)
	})
}

// divisorGuard is how many words more than the quotient has, taken from the top of y, give it to within 2.
func divisorGuard(y []Word) int { return int(^y[len(y)-1] >> (word.Bits - 1)) }

// divideByTop is DivideInPlace for a quotient shorter than y. Dividing by the top of y alone gives a quotient that is
// never too small and at most 2 too large; subtracting its product with the rest of y shows which.
func divideByTop(s *word.Scratch, q, u, y []Word) (top Word) {
	n, k := len(y), len(q)
	cut := n - max(2, k+divisorGuard(y))
	top = DivideInPlace(s, q, u[cut:], y[cut:])

	r, low := u[:n], y[:cut]
	var borrow Word
	if k == 1 {
		borrow = SubWord(r[cut:], r[cut:], SubMulWord(r[:cut], low, q[0]))
	} else if k > 1 {
		mark := s.Mark()
		product := s.Take(k + cut)
		Mul(s, product, q, low)
		borrow = Sub(r, r, product)
		s.Release(mark)
	}
	if top != 0 {
		borrow += Sub(r[k:], r[k:], low)
	}
	for borrow != 0 {
		top -= SubWord(q, q, 1)
		borrow -= Add(r, r, y)
	}
	return top
}
