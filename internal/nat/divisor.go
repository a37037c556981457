package nat

import (
	"slices"

	"github.com/numtower/numtower/internal/word"
)

// A Divisor is a divisor prepared for repeated use. It is safe to share.
type Divisor struct {
	y []Word

	// At most one of these is prepared, and then its y is set.
	vectors vectorDivisor
	barrett barrett
}

// NewDivisor prepares a copy of y, which is trimmed and not zero.
func NewDivisor(y []Word) *Divisor {
	var s word.Scratch
	d := prepareDivisor(&s, nil, slices.Clone(y), len(y)+1)
	s.Free()
	return &d
}

// ScratchDivisor prepares y, which is trimmed and not zero, for quotients of about k words; any other length is right
// too. It refers to y, and its memory is taken from s and left for the caller to release.
func ScratchDivisor(s *word.Scratch, y []Word, k int) Divisor { return prepareDivisor(s, s, y, k) }

func prepareDivisor(s, home *word.Scratch, y []Word, k int) Divisor {
	d := Divisor{y: y}
	switch n := len(y); {
	case divisorBarrettThreshold.reached(min(k, n)):
		d.barrett = newBarrett(home, y, min(k, n+1))
		d.barrett.invert(s, home)
	case divisorVectorsThreshold.reached(n) && fitsVectors(n):
		d.vectors = newVectorDivisor(home, y)
	}
	return d
}

// Words returns the divisor, to be read only.
func (d *Divisor) Words() []Word { return d.y }

// IsShort is [IsShortDivision] by this divisor.
func (d *Divisor) IsShort(xWords int) bool {
	return d.barrett.y == nil && !d.usesVectors(xWords) && IsShortDivision(xWords, len(d.y))
}

func (d *Divisor) usesVectors(xWords int) bool {
	return d.vectors.y != nil && divisorVectorsQuotientThreshold.reached(xWords-len(d.y))
}

// DivMod is the function [DivMod] by this divisor.
func (d *Divisor) DivMod(s *word.Scratch, q, r, x []Word) {
	vectors, k := d.usesVectors(len(x)), len(x)-len(d.y)+1
	if !vectors && d.barrett.y == nil {
		DivMod(s, q, r, x, d.y)
		return
	}
	mark := s.Mark()
	if q == nil {
		q = s.Take(k)
	}
	if vectors && k <= longestVectors {
		q[k-1] = d.vectors.divide(s, q[:k-1], r, x)
	} else {
		rest, u := startDivision(s, q, x, d.y)
		if vectors {
			d.vectors.divideInPlace(s, rest, u)
		} else {
			d.barrett.divide(s, rest, u, true)
		}
		word.Copy(r, u)
	}
	s.Release(mark)
}
