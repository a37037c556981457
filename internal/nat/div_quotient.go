package nat

import (
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// QuotientSlack exceeds the error of quotientEstimate, which truncates once each time that it halves the quotient.
const QuotientSlack = 128

// savesByEstimate reports whether [quotient] beats a whole division: it skips enough products, most of all where the
// quotient is short, to pay for its extra word.
func savesByEstimate(k, n int) bool {
	return threshold.QuotientEstimate.Reached(n) || k+2 < n && threshold.QuotientEstimate.Reached(3*(n-k))
}

// quotient sets q = ⌊x/y⌋ without the remainder. An estimate to a word beyond the point decides, unless that is next to
// a whole number c. Then x - c·y is tiny beside B^n, so its low n words give its sign.
func quotient(s *word.Scratch, q, x, y []Word) {
	mark := s.Mark()
	fine := fineQuotient(s, len(q), x, y)
	overflow := AddWord(fine, fine, QuotientSlack)
	word.Copy(q, fine[1:])
	if overflow != 0 || fine[0] < 2*QuotientSlack && isNegativeNearZero(s, x, q, y) {
		SubWord(q, q, 1)
	}
	s.Release(mark)
}

// fineQuotient returns k + 1 words of s within QuotientSlack of x·B/y, for a quotient of k words.
func fineQuotient(s *word.Scratch, k int, x, y []Word) []Word {
	fine := s.Take(k + 1)
	if cut := len(y) - k - 2; cut > 0 {
		quotientEstimate(s, fine, x[cut-1:], y[cut:])
		return fine
	}
	u := s.Take(len(x) + 1)
	u[0] = 0
	word.Copy(u[1:], x)
	quotientEstimate(s, fine, u, y)
	return fine
}

// isNegativeNearZero reports whether x < q·y, given that they differ by less than B^len(y)/2.
func isNegativeNearZero(s *word.Scratch, x, q, y []Word) bool {
	var difference []Word
	if n := len(y); threshold.WrapTransform.Reached(min(len(q), n)) {
		difference = WrapResidual(s, x, q, y, WrapLen(n))
	} else {
		difference = s.Take(n)
		MulLow(s, difference, q[:min(len(q), n)], y)
		Sub(difference, x[:n], difference)
	}
	return difference[len(difference)-1]>>(word.Bits-1) != 0
}

// quotientEstimate sets q to within QuotientSlack of x/y. The lengths are as for DivMod. The estimate fits: while
// its words are all ones, the remainder is below B^(n-1), and so below y however that is truncated.
func quotientEstimate(s *word.Scratch, q, x, y []Word) {
	if len(y) == 1 {
		DivWord(q, x, y[0])
		return
	}
	mark := s.Mark()
	rest, u := startDivision(s, q, x, y)
	AddWord(q[len(rest):], q[len(rest):], EstimateInPlace(s, rest, u, y))
	s.Release(mark)
}

// EstimateInPlace is DivideInPlace for a quotient alone, to within QuotientSlack. The low half of a quotient depends on
// only the top half of the divisor, and its own low half on a quarter. The caller releases s.
func EstimateInPlace(s *word.Scratch, q, u, y []Word) (top Word) {
	k := len(q)
	if cut := len(y) - max(2, k+divisorGuard(y)); cut > 0 {
		u, y = u[cut:], y[cut:]
	}
	n := len(y)
	switch {
	case !threshold.QuotientSplit.Reached(min(k, n)):
		return DivideInPlace(s, q, u, y)
	case estimatesByVectors(k, n):
		d := newVectorDivisor(s, y)
		top, _ = d.estimate(s, q, u, d.digits()-word.VectorDigits)
		return top
	case usesBarrett(k, n):
		return divideBarrett(s, q, u, y, false)
	}
	low := min(k, n) / 2
	top = DivideInPlace(s, q[low:], u[low:], y)
	return top + AddWord(q[low:], q[low:], EstimateInPlace(s, q[:low], u[:low+n], y))
}
