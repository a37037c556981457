package nat

import "github.com/numtower/numtower/internal/word"

// A Factor is an operand made ready for many products: where they call for the transform, it keeps its own.
// It refers to the operand, which must not change, and is safe to share between goroutines.
type Factor struct {
	y []Word
}

// NewFactor readies y for [Factor.Mul] by operands of about n words. Any other length is right too.
// Its memory is taken from s and left for the caller to release, or comes from the heap if s is nil.
func NewFactor(s *word.Scratch, y []Word, n int) Factor { return Factor{y} }

// NewWrapFactor is [NewFactor] for [Factor.MulWrap] into n words, where n came from [WrapLen].
func NewWrapFactor(s *word.Scratch, y []Word, n int) Factor { return Factor{y} }

// Mul sets z = x·y. It needs len(z) == len(x) + len(y).
func (f *Factor) Mul(s *word.Scratch, z, x []Word) { Mul(s, z, x, f.y) }

// MulWrap sets z = x·y mod B^len(z) - 1, as [MulWrap] does.
func (f *Factor) MulWrap(s *word.Scratch, z, x []Word) { MulWrap(s, z, x, f.y) }
