package float

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// Sqrt sets z = √|x|, for a finite x.
func (z *Float) Sqrt(s *word.Scratch, x *Float) {
	mark := s.Mark()
	r, exp, sticky := FloorSqrt(s, x, uint64(z.Prec))
	z.Round(r, exp, false, sticky)
	s.Release(mark)
}

// FloorSqrt returns √|x| truncated to r·2^exp, and whether that lost anything. r is taken from s, and has its top bit
// set and over prec + 16 bits. Only where the last 16 are zeros, or the root is exact, does it take a square to tell.
func FloorSqrt(s *word.Scratch, x *Float, prec uint64) (r []Word, exp int64, sticky bool) {
	const guard = 16
	n := int((prec+guard)/word.Bits) + 1
	t := s.Take(3 * n)
	a, r := t[:2*n], t[2*n:]
	alignTop(a, x.Mant)
	sticky = !isZero(x.Mant[:max(0, len(x.Mant)-len(a))])
	if exp = int64(x.Exp); exp&1 != 0 {
		sticky = nat.Rsh(a, a, 1) != 0 || sticky
		exp++
	}
	root.Sqrt(s, r, a)
	if sticky = sticky || r[0]%(1<<guard) != 0; !sticky {
		square := s.Take(len(a))
		nat.Sqr(s, square, r)
		sticky = nat.Cmp(square, a) != 0
	}
	return r, exp/2 - int64(n)*word.Bits, sticky
}
