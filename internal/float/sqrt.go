package float

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// Sqrt sets z = √|x|, for a finite x. It takes the integer root to some guard bits beyond the precision. Only where
// they are all zeros may the root be exact, and then its square tells.
func (z *Float) Sqrt(s *word.Scratch, x *Float) {
	const guard = 16
	n, mark := int((uint64(z.Prec)+guard)/word.Bits)+1, s.Mark()
	t := s.Take(3 * n)
	a, r := t[:2*n], t[2*n:]
	alignTop(a, x.Mant)
	exp, sticky := int64(x.Exp), !isZero(x.Mant[:max(0, len(x.Mant)-len(a))])
	if exp&1 != 0 {
		top := a[max(0, len(a)-len(x.Mant)-1):] // the rest is zeros
		sticky = nat.Rsh(top, top, 1) != 0 || sticky
		exp++
	}
	root.Sqrt(s, r, a)
	if sticky = sticky || r[0]%(1<<guard) != 0; !sticky {
		square := s.Take(len(a))
		nat.Sqr(s, square, r)
		sticky = nat.Cmp(square, a) != 0
	}
	z.Round(r, exp/2-int64(n)*word.Bits, false, sticky)
	s.Release(mark)
}
