package nat

import "github.com/numtower/numtower/internal/word"

// ExpMod sets z = x^e mod m, where 0^0 is 1. It needs m trimmed and not zero, and len(z) == len(m).
func ExpMod(s *word.Scratch, z, x, e, m []Word) {
	mark, n := s.Mark(), len(m)
	base, t := s.Take(n), s.Take(max(2*n, len(x)))
	Set(t, x)
	DivMod(s, nil, base, t, m)
	t = t[:2*n]
	Set(t, []Word{1})
	DivMod(s, nil, z, t, m)
	for i := BitLen(e) - 1; i >= 0; i-- {
		Sqr(s, t, z)
		DivMod(s, nil, z, t, m)
		if e[i/word.Bits]>>(i%word.Bits)&1 == 1 {
			Mul(s, t, z, base)
			DivMod(s, nil, z, t, m)
		}
	}
	s.Release(mark)
}
