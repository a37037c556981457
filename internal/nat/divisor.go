package nat

import (
	"slices"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A Divisor is a divisor prepared for repeated use. It is safe to share.
type Divisor struct {
	y      []Word
	v1, v0 Word // for asm.DivBasecase

	// Each of these is zero unless the length calls for it.
	small   smallBarrett
	blocks  blockDivisor
	vectors vectorDivisor
	barrett barrett
}

// NewDivisor prepares a copy of y, which is trimmed and not zero.
func NewDivisor(y []Word) *Divisor {
	var s word.Scratch
	d := PrepareDivisor(&s, nil, slices.Clone(y), len(y)+1)
	s.Free()
	return &d
}

// ScratchDivisor prepares y, which is trimmed and not zero, for quotients of about k words; any other length is right
// too. It refers to y, and its memory is taken from s and left for the caller to release.
func ScratchDivisor(s *word.Scratch, y []Word, k int) Divisor { return PrepareDivisor(s, s, y, k) }

// PrepareDivisor is [ScratchDivisor] with the memory that lasts taken from home, or from the heap if that is nil.
func PrepareDivisor(s, home *word.Scratch, y []Word, k int) Divisor {
	d, n := Divisor{y: y}, len(y)
	if n == 1 {
		return d
	}
	d.v1, d.v0 = word.Reciprocal2(y)
	if threshold.DivisorSmall.Reached(n) && n <= longestSmallDivisor {
		d.small = newSmallBarrett(s, home, y)
	}
	switch {
	case threshold.DivisorBarrett.Reached(min(k, n)):
		d.barrett = newBarrett(home, y, min(k, n+1))
		d.barrett.z, d.barrett.zFactor = blockReciprocal(s, home, y, d.barrett.block)
	case threshold.DivisorVectors.Reached(n) && fitsVectors(n):
		d.vectors = newVectorDivisor(home, y)
	case threshold.DivisorBlocks.Reached(n) && n <= word.Long48:
		d.blocks = newBlockDivisor(home, y, evenBlock(max(1, k-1), longestBlock))
		d.blocks.fill(s)
	}
	return d
}

// Words returns the divisor, to be read only.
func (d *Divisor) Words() []Word { return d.y }

// IsShort reports whether [Divisor.DivShort] is the way to divide so many words, which are no fewer than the divisor's.
func (d *Divisor) IsShort(xWords int) bool {
	if d.usesBlocks(xWords) {
		return xWords-len(d.y) <= d.blocks.block
	}
	return d.usesSmall(xWords) || len(d.y) > 1 && d.barrett.y == nil && !d.usesVectors(xWords) && IsShortDivision(xWords, len(d.y))
}

// DivShort is [Divisor.DivMod] by one kernel, for both results. Its slices don't escape. q may overlap x if it starts no
// earlier, and r if it starts no later.
func (d *Divisor) DivShort(q, r, x []Word) {
	switch last := len(q) - 1; {
	case d.usesBlocks(len(x)):
		d.blocks.divide(q, r, x)
	case !d.usesSmall(len(x)):
		q[last] = asm.DivBasecase(q[:last], r, x, d.y, d.v1, d.v0)
	case asm.DivSmall52(q, r, x, d.small.prepared) >= doubtfulDigit:
		settleDoubt(q, r, d.y)
	}
}

// usesSmall leaves a short quotient to the scalar rows, since the half products cost the same for any.
func (d *Divisor) usesSmall(xWords int) bool {
	return xWords <= d.small.longestDividend && threshold.DivisorSmall.Reached(xWords-len(d.y)+1)
}

func (d *Divisor) usesBlocks(xWords int) bool {
	return d.blocks.y != nil && threshold.DivisorBlocksQuotient.Reached(xWords-len(d.y))
}

func (d *Divisor) usesVectors(xWords int) bool {
	return d.vectors.y != nil && threshold.DivisorVectorsQuotient.Reached(xWords-len(d.y))
}

// DivMod is the function [DivMod] by this divisor.
func (d *Divisor) DivMod(s *word.Scratch, q, r, x []Word) {
	short, blocks, vectors, k := d.IsShort(len(x)), d.usesBlocks(len(x)), d.usesVectors(len(x)), len(x)-len(d.y)+1
	if !short && !blocks && !vectors && d.barrett.y == nil {
		DivMod(s, q, r, x, d.y)
		return
	}
	mark := s.Mark()
	if q == nil {
		q = s.Take(k)
	}
	switch {
	case short && r == nil:
		d.DivShort(q, s.Take(len(d.y)), x)
	case short:
		d.DivShort(q, r, x)
	case vectors && k <= longestVectors:
		q[k-1] = d.vectors.divide(s, q[:k-1], r, x)
	default:
		rest, u := startDivision(s, q, x, d.y)
		switch {
		case blocks:
			d.blocks.divideInPlace(rest, u)
		case vectors:
			d.vectors.divideInPlace(s, rest, u)
		default:
			d.barrett.divide(s, rest, u, true)
		}
		word.Copy(r, u)
	}
	s.Release(mark)
}
