package text

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// The scaled remainder tree (Bernstein) finds the groups of x < P from the fraction x/P, with products alone.
//
// A fraction f stands for x when f·P = x + t, with t at least 1/16 from both 0 and 1. Write P = R² and x = high·R + low.
// Then f·R = high + g, where g = (low + t)/R. So g, the fractional part of f·R, stands for low with the same t, and
// f itself would stand for high but that its new t is g, which may be next to 0 or 1. A nudge to f of between
// 1/(8R) and 1/(4R), upward if g < 1/2 and downward if not, puts that t in [1/8, 7/8].
//
// A fraction has guardBits more bits than its power, so an error of one in its last place moves t by at most
// 2^-guardBits. Each level errs by at most five, and there are fewer than 32 levels.
const guardBits = 24

// fractionLen returns the words of a fraction for P.
func (p *groupPower) fractionLen() int { return (p.bits + guardBits + word.Bits - 1) / word.Bits }

// nudge moves the fraction f by between 1/(8P) and 1/(4P).
func (p *groupPower) nudge(f []Word, up bool) {
	at := uint(len(f)*word.Bits - p.bits - 2)
	f, bit := f[at/word.Bits:], Word(1)<<(at%word.Bits)
	if up {
		nat.AddWord(f, f, bit)
	} else {
		nat.SubWord(f, f, bit)
	}
}

// scale returns, taken from s, a fraction that stands for x < P. It needs len(x) == p.len().
func (p *groupPower) scale(s *word.Scratch, x []Word) (f []Word) {
	n := p.fractionLen()
	reciprocal := *p.reciprocal.get(func() []Word {
		z := make([]Word, n+1) // B^(p.len() + n)/P
		nat.Reciprocal(s, z, p.words)
		return z
	})
	if threshold.FactorTransform.Reached(len(x)) && p.prepares(&p.scaler) {
		f = s.Take(len(x) + n + 1)
		p.scaler.get(func() nat.Factor { return nat.NewFactor(nil, reciprocal, len(x)) }).Mul(s, f, x)
		f = f[len(x):]
	} else {
		f = s.Take(n + 1)
		nat.MulHigh(s, f, reciprocal, x)
	}
	p.nudge(f[:n], true)
	return f[:n]
}

// expand sets groups to those of the x < P for which f stands, most significant first. It spoils f.
func (r *radix) expand(s *word.Scratch, groups, f []Word, p *groupPower) {
	if !threshold.FormatExpand.Reached(p.groups) {
		asm.PeelGroups(groups, f, r.group)
		return
	}
	mark, root := s.Mark(), p.root
	g := root.shift(s, f)
	f = f[len(f)-len(g):]
	root.nudge(f, g[len(g)-1]>>(word.Bits-1) == 0)
	r.expand(s, groups[root.groups:], g, root)
	s.Release(mark)
	r.expand(s, groups[:root.groups], f, root)
}

// shift returns, taken from s, the fractional part of f·P as a fraction for P. f is a fraction for P².
//
// The product may wrap around. Its whole part, which is below P, then lands in the last places of f, and so moves t by
// less than P² of them, which is 2^-guardBits. That can't carry out of the fraction, since t is not next to 1.
func (p *groupPower) shift(s *word.Scratch, f []Word) []Word {
	f, n := f[:len(f)-p.zeros], p.fractionLen()
	product := s.Take(nat.WrapLen(len(f)))
	if p.prepares(&p.shifter) {
		p.shifter.get(func() nat.Factor { return nat.NewWrapFactor(nil, p.words, len(product)) }).MulWrap(s, product, f)
	} else {
		nat.MulWrap(s, product, f, p.words)
	}
	return product[len(f)-n : len(f)]
}
