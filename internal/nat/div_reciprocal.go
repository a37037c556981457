package nat

import (
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Reciprocal sets z to within 2 of B^(len(y)+len(z)-1)/y, and strictly below it. It needs y trimmed and not zero, and
// len(z) ≥ 1. The top word of z is about B divided by that of y, so z is precise to len(z) - 1 words at the least.
func Reciprocal(s *word.Scratch, z, y []Word) {
	mark, m := s.Mark(), len(z)
	y = y[max(0, len(y)-m-2):] // this raises the reciprocal by less than 1/B
	fine := s.Take(m + 1)      // z with a word beyond the point
	if threshold.ReciprocalNewton.Reached(m) && len(y) > m/2 {
		newtonStep(s, fine, y)
	} else {
		ones := s.Take(len(y) + m)
		for i := range ones {
			ones[i] = word.Max
		}
		quotientEstimate(s, fine, ones, y)
		SubWord(fine, fine, QuotientSlack)
	}
	SubWord(fine, fine, 1)
	word.Copy(z, fine[1:])
	s.Release(mark)
}

// newtonStep sets fine, of m + 1 words, to within 8 of B^(n+m)/y and strictly below it. It needs m/2 < n ≤ m + 2.
//
// Let w be the reciprocal to h words, and e = B^(n+h-1) - w·y, so that 0 < e < 2y. Then 1/y is w/B^(n+h-1) times
// 1 + ε + ε² + …, with ε = e/B^(n+h-1) < 2/B^(h-1). As 2h ≥ m + 3, the terms from ε² on come to 4 units or so.
func newtonStep(s *word.Scratch, fine, y []Word) {
	n, m := len(y), len(fine)-1
	h := m/2 + 2
	below := m + 1 - h
	w := fine[below:]
	Reciprocal(s, w, y)

	// The low words of e are worth less than a unit. The rest times w has m + 3 words, and the top ones are added.
	unneeded, length := n+h-2-m, WrapLen(m+3)
	factor, e := NewWrapFactor(s, w, length), s.Take(length)
	factor.MulWrap(s, e, y)
	for i := range e {
		e[i] = ^e[i]
	}
	power := (n + h - 1) % length
	AddWord(e, e, AddWord(e[power:], e[power:], 1))
	correction := s.Take(length)
	factor.MulWrap(s, correction, e[unneeded:n+1])
	correction = correction[h : m+3]
	word.Copy(fine[:below], correction)
	Add(w, w, correction[below:])
}
