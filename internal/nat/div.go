package nat

import "github.com/numtower/numtower/internal/word"

// DivWord sets q = ⌊x/d⌋ and returns the remainder. It needs len(q) == len(x) and d ≠ 0; q may be x.
func DivWord(q, x []Word, d Word) (r Word) {
	for i := len(x) - 1; i >= 0; i-- {
		q[i], r = word.Div(r, x[i], d)
	}
	return r
}

// ModWord returns x mod d. It needs d ≠ 0.
func ModWord(x []Word, d Word) (r Word) {
	for i := len(x) - 1; i >= 0; i-- {
		_, r = word.Div(r, x[i], d)
	}
	return r
}

// DivExactWord sets q = x/d, where d divides x. It needs len(q) == len(x) and d ≠ 0; q may be x.
func DivExactWord(q, x []Word, d Word) { DivWord(q, x, d) }

// DivMod sets q = ⌊x/y⌋ and r = x mod y. It needs y trimmed, len(x) ≥ len(y) ≥ 1, len(q) == len(x) - len(y) + 1 and
// len(r) == len(y). Either of q and r may be nil.
func DivMod(s *word.Scratch, q, r, x, y []Word) {
	mark, n := s.Mark(), len(y)
	shift := word.LeadingZeros(y[n-1])
	u, d := s.Take(len(x)+1), s.Take(n)
	Lsh(d, y, shift)
	u[len(x)] = Lsh(u[:len(x)], x, shift)
	for j := len(x) - n; j >= 0; j-- {
		digit := word.Max
		if u[j+n] < d[n-1] {
			digit, _ = word.Div(u[j+n], u[j+n-1], d[n-1])
		}
		for top := u[j+n] - SubMulWord(u[j:j+n], d, digit); top != 0; digit-- {
			top += Add(u[j:j+n], u[j:j+n], d)
		}
		if q != nil {
			q[j] = digit
		}
	}
	if r != nil {
		Rsh(r, u[:n], shift)
	}
	s.Release(mark)
}

// DivExact sets q = x/y, where y divides x. The lengths are as for [DivMod].
func DivExact(s *word.Scratch, q, x, y []Word) { DivMod(s, q, nil, x, y) }

// A Divisor is a divisor prepared for repeated use. It is safe to share.
type Divisor struct{ y []Word }

// NewDivisor prepares a copy of y, which is trimmed and not zero.
func NewDivisor(y []Word) *Divisor { return &Divisor{append([]Word(nil), y...)} }

// DivMod is the function [DivMod] by this divisor.
func (d *Divisor) DivMod(s *word.Scratch, q, r, x []Word) { DivMod(s, q, r, x, d.y) }
