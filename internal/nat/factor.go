package nat

import (
	"github.com/numtower/numtower/internal/ntt"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A Factor is an operand made ready for many products: where they call for the transform, it keeps its own, which is
// four to five times as long as a product. It refers to the operand, which must not change, and is safe to share
// between goroutines.
type Factor struct {
	y     []Word
	kept  ntt.Transform
	wraps bool
}

// NewFactor readies y for [Factor.Mul] by operands of about n words. Any other length is right too.
// Its memory is taken from s and left for the caller to release, or comes from the heap if s is nil.
func NewFactor(s *word.Scratch, y []Word, n int) Factor {
	if !threshold.FactorTransform.Reached(min(n, len(y))) {
		return Factor{y: y}
	}
	return Factor{y: y, kept: ntt.PiecesPlan(n, len(y)).Transform(s, y)}
}

// NewWrapFactor is [NewFactor] for [Factor.MulWrap] into n words, where n came from [WrapLen].
func NewWrapFactor(s *word.Scratch, y []Word, n int) Factor {
	plan, ok := wrapPlan(n, n, len(y))
	if !ok {
		return Factor{y: y}
	}
	var own word.Scratch
	f := Factor{y, plan.Transform(s, wrapped(&own, y, n)), true}
	own.Free()
	return f
}

// Mul sets z = x·y. It needs len(z) == len(x) + len(y).
func (f *Factor) Mul(s *word.Scratch, z, x []Word) {
	if f.wraps || !threshold.FactorTransform.Reached(len(x)) || !f.kept.Suits(len(x), len(f.y)) {
		Mul(s, z, x, f.y)
		return
	}
	mulPieces(s, z, x, &f.kept)
}

// MulWrap sets z = x·y mod B^len(z) - 1, as [MulWrap] does.
func (f *Factor) MulWrap(s *word.Scratch, z, x []Word) {
	if !f.wraps || !f.kept.Usable() || f.kept.Words() != len(z) || !threshold.WrapTransform.Reached(3*len(x)) {
		MulWrap(s, z, x, f.y)
		return
	}
	mark := s.Mark()
	f.kept.Mul(s, z, wrapped(s, x, len(z)))
	Wrap(z, z)
	s.Release(mark)
}
