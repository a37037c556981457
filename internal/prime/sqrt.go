package prime

import (
	"slices"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// Sqrt sets z, as long as p, to a square root of ±x modulo p, and reports whether it found one. It needs x and p trimmed, p
// odd and above 1, and Jacobi's symbol of ±x over p to be 1. Then it fails only if p is composite.
//
// Of the two roots, it gives the one that math/big does, by choosing among the same three methods.
func Sqrt(s *word.Scratch, z, x, p []Word, negative bool) bool {
	defer s.Release(s.Mark())
	var r power.Ring
	r.Init(s, s, p)
	f := field{&r, p, r.Residue(s, []Word{1})}
	a := r.Residue(s, x)
	if negative {
		r.Sub(a, s.TakeZeros(len(a)), a)
	}
	var y []Word
	switch {
	case p[0]%4 == 3: // a^((p+1)/4)
		y = f.powShifted(s, a, p, 2)
		r.Mul(s, y, y, a)
	case p[0]%8 == 5: // Atkin: with b = (2a)^((p-5)/8), i = 2a·b² is a root of -1, and a·b·(i - 1) one of a
		i := s.Take(len(a))
		r.Add(i, a, a)
		y = f.powShifted(s, i, p, 3)
		r.Mul(s, i, i, y)
		r.Mul(s, i, i, y)
		r.Sub(i, i, f.one)
		r.Mul(s, y, y, a)
		r.Mul(s, y, y, i)
	default:
		if y = f.tonelliShanks(s, a); y == nil {
			return false
		}
	}
	r.Leave(s, z, y)
	r.Square(s, y, 1)
	return f.equal(s, y, a)
}

// A field is the ring of a supposed prime.
type field struct {
	*power.Ring
	p, one []Word
}

func (f *field) equal(s *word.Scratch, x, y []Word) bool {
	mark := s.Mark()
	difference, plain := s.Take(len(x)), s.Take(len(f.p))
	f.Sub(difference, x, y)
	f.Leave(s, plain, difference)
	s.Release(mark)
	return !slices.ContainsFunc(plain, func(w Word) bool { return w != 0 })
}

// powShifted returns x^(e >> shift), taken from s, for shift < 64.
func (f *field) powShifted(s *word.Scratch, x, e []Word, shift uint) []Word {
	shifted := s.Take(len(e))
	nat.Rsh(shifted, e, shift)
	if shifted = word.Trim(shifted); len(shifted) == 0 {
		return s.Clone(f.one)
	}
	return f.Pow(s, x, shifted)
}

// tonelliShanks returns a root of a, taken from s, or nil if it finds that p is composite.
//
// With p - 1 = d·2^order, it keeps y² = a·b, where the order of b is a power of two below that of g, 2^order. A power of g
// whose square has b's order lowers that, until b is 1.
func (f *field) tonelliShanks(s *word.Scratch, a []Word) []Word {
	nonResidue := leastNonResidue(s, f.p, 2, func(k Word) Word { return k })
	if nonResidue == 0 {
		return nil
	}
	d, order := oddPartBelow(s, f.p)
	b, y, t := f.powShifted(s, a, d, 1), s.Take(len(a)), s.Take(len(a))
	f.Mul(s, y, b, a)
	f.Mul(s, b, b, y)
	g := f.Pow(s, f.Residue(s, []Word{nonResidue}), d)
	for {
		squares := uint(0)
		for word.Copy(t, b); !f.equal(s, t, f.one); f.Square(s, t, 1) {
			if squares++; squares >= order {
				return nil
			}
		}
		if squares == 0 {
			return y
		}
		f.Square(s, g, int(order-squares-1))
		f.Mul(s, y, y, g)
		f.Square(s, g, 1)
		f.Mul(s, b, b, g)
		order = squares
	}
}
