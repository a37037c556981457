package nat

import (
	"slices"

	"github.com/numtower/numtower/internal/word"
)

// A Divisor is a divisor prepared for repeated use. It is safe to share.
type Divisor struct {
	y       []Word
	barrett barrett // if its block is not 0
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
	if divisorBarrettThreshold.reached(min(k, len(y))) {
		d.barrett = newBarrett(s, home, y, min(k, len(y)+1))
	}
	return d
}

// Words returns the divisor, to be read only.
func (d *Divisor) Words() []Word { return d.y }

// DivMod is the function [DivMod] by this divisor.
func (d *Divisor) DivMod(s *word.Scratch, q, r, x []Word) {
	if d.barrett.block == 0 {
		DivMod(s, q, r, x, d.y)
		return
	}
	mark := s.Mark()
	if q == nil {
		q = s.Take(len(x) - len(d.y) + 1)
	}
	q, u := startDivision(s, q, x, d.y)
	d.barrett.divide(s, q, u, true)
	word.Copy(r, u)
	s.Release(mark)
}
