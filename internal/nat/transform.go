package nat

import (
	"github.com/numtower/numtower/internal/ntt"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// transformPays reports whether a product of m ≥ n words by n calls for the transform. A lopsided one does so sooner,
// since the transform's cost goes by m + n, and that of the other methods by m.
func transformPays(m, n int) bool {
	return threshold.LopsidedTransform.Reached(n) && threshold.MulTransform.Reached((m+n)/2)
}

// mulTransform is [Mul] by the number-theoretic transform, for operands of any shape that are not empty.
func mulTransform(s *word.Scratch, z, x, y []Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	plan := ntt.PiecesPlan(len(x), len(y))
	if len(z) > plan.Words() {
		mark := s.Mark()
		kept := plan.Transform(s, y)
		mulPieces(s, z, x, &kept)
		s.Release(mark)
	} else if short, ok := ntt.ShortPlan(len(x), len(y), plan); ok {
		mulUnwrapping(s, z, x, y, short)
	} else {
		plan.Mul(s, z, x, y)
	}
}

// mulUnwrapping sets z = x·y under a plan that wraps at n words, which is e short, where e ≤ len(y) ≤ len(x).
// The product is W + H·(B^n - 1), with W its residue and H < B^e, so its low e words are those of W - H.
// W may be B^n - 1 for zero, but not when the product itself is zero, so H is never negative.
func mulUnwrapping(s *word.Scratch, z, x, y []Word, plan ntt.Plan) {
	residue, high := z[:plan.Words()], z[plan.Words():]
	plan.Mul(s, residue, x, y)
	mark := s.Mark()
	e := len(high)
	low := s.Take(e)
	MulLow(s, low, x[:e], y[:e])
	Sub(low, residue[:e], low)
	word.Copy(high, low)
	Sub(z, z, low)
	s.Release(mark)
}

// mulPieces sets z = x·y, for the y of len(z) - len(x) words whose transform is kept, a piece of x at a time.
func mulPieces(s *word.Scratch, z, x []Word, kept *ntt.Transform) {
	n := len(z) - len(x)
	piece := min(kept.Words()-n, len(x))
	kept.Mul(s, z[:piece+n], x[:piece])
	if piece == len(x) {
		return
	}
	mark := s.Mark()
	overlap := s.Take(n)
	for at := piece; at < len(x); at += piece {
		end := min(at+piece, len(x))
		word.Copy(overlap, z[at:at+n])
		kept.Mul(s, z[at:end+n], x[at:end])
		Add(z[at:end+n], z[at:end+n], overlap)
	}
	s.Release(mark)
}
