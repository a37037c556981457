package series

import (
	"math"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// work computes on balls. It keeps at least that many bits of each result, which it takes from s.
type work struct {
	s    *word.Scratch
	bits int64
}

// more raises the precision, if extra is positive.
func (c work) more(extra int64) work { return work{c.s, c.bits + max(0, extra)} }

// unrounded adds and multiplies exactly.
func (c work) unrounded() work { return work{c.s, 1 << 60} }

// home returns room for any result at this precision.
func (c work) home() []Word { return c.s.Take(wordsFor(c.bits) + 2) }

func (c work) integer(k int64) ball {
	mid := c.s.Take(1)
	mid[0] = Word(max(k, -k))
	return newBall(mid, 0, 0).signed(k < 0)
}

// round drops the words that the precision doesn't need.
func (c work) round(a ball) ball {
	if spare := a.size>>1 - c.bits; spare >= word.Bits {
		return a.drop(spare)
	}
	return a
}

// add sums in units that keep b's words aligned. The radii add, and cutting either operand short costs a unit.
func (c work) add(a, b ball) ball {
	switch {
	case a.isZero():
		return c.round(b)
	case b.isZero():
		return c.round(a)
	case a.exp < b.exp:
		a, b = b, a
	}
	top := max(a.top(), b.top())
	exp := max(top-c.bits, b.exp)
	if a.rad > 0 {
		exp = max(exp, a.exp)
	}
	if exp-b.exp >= word.Bits {
		b = b.drop(exp - b.exp)
	}
	rad := b.rad
	if a.rad > 0 {
		rad += a.rad * pow2(a.exp-b.exp)
	}
	if a.exp < b.exp {
		rad++
	}
	z, neg := c.s.Take(wordsFor(top-b.exp+1)), a.neg()
	if place(z, a.mid(), a.exp-b.exp); neg == b.neg() {
		nat.Add(z, z, b.mid())
	} else if nat.Sub(z, z, b.mid()) != 0 {
		nat.Neg(z, z)
		neg = !neg
	}
	return settle(z, b.exp, rad).signed(neg)
}

func (c work) sub(a, b ball) ball { return c.add(a, b.negated()) }

// subMultiple returns x - k·step, in step's units. It needs step > 0, |k| < 2^60 and |x| < 2^60·step.
// Cutting x short costs a unit, and step's radius counts |k| times.
func (c work) subMultiple(x ball, k int64, step ball) ball {
	size := Word(max(k, -k))
	z, rad := c.s.Take(step.words()+1), float64(int64(size))*step.rad+1
	if x.rad > 0 {
		rad += x.rad * pow2(x.exp-step.exp)
	}
	place(z, x.mid(), x.exp-step.exp)
	addMul(z, step.mid(), size, x.neg() == (k < 0))
	neg := x.neg()
	if z[len(z)-1]>>(word.Bits-1) != 0 {
		nat.Neg(z, z)
		neg = !neg
	}
	return settle(z, step.exp, rad).signed(neg)
}

// widen adds 2^exp to the radius.
func (c work) widen(a ball, exp int64) ball { return c.add(a, ball{exp: exp, rad: 1}) }

// mul rests on |(a+α)(b+β) - ab| ≤ |αb| + |βa| + |αβ|. Leaving out low words of the product costs two units.
func (c work) mul(a, b ball) ball {
	if a.isZero() || b.isZero() {
		return ball{}
	}
	drop := max(0, a.bits()+b.bits()-c.bits-1)
	if a.rad > 0 {
		drop = max(drop, b.bits()-1)
	}
	if b.rad > 0 {
		drop = max(drop, a.bits()-1)
	}
	drop &^= word.Bits - 1
	rad := float64(min(drop, 2))
	if a.rad > 0 {
		rad += a.rad * (c.leadOrMore(b)*pow2(b.bits()-drop) + b.rad*pow2(-drop))
	}
	if b.rad > 0 {
		rad += b.rad * c.leadOrMore(a) * pow2(a.bits()-drop)
	}
	z := high(c.s, a.mid(), b.mid(), int(drop>>6))
	return settle(z, a.exp+b.exp+drop, rad).signed(a.neg() != b.neg())
}

// leadOrMore is a.lead(), or 1 at a short precision, where a radius twice as large costs less than finding that.
func (c work) leadOrMore(a ball) float64 {
	if c.bits <= fixedBits {
		return 1
	}
	return a.lead()
}

// within lowers the precision to what an inexact a can give to a quotient or a root.
func (c work) within(a ball) work {
	if a.rad > 0 {
		c.bits = min(c.bits, a.bits()+2)
	}
	return c
}

// spread returns rad/mid, or infinity if a comes near to holding zero.
func (a ball) spread() float64 {
	if ratio := a.rad / a.lead() * pow2(-a.bits()); ratio < 0.5 {
		return ratio
	}
	return math.Inf(1)
}

// div rests on |(a+α)/(b+β) - a/b| ≤ (|α| + |β·a/b|) / (|b| - |β|). The floor costs a unit, unless nothing remains.
func (c work) div(a, b ball) ball {
	a, b = c.round(a), c.round(b)
	spread := b.spread()
	if spread > 1 {
		return unknown()
	} else if a.isZero() {
		return a
	}
	aBits, bBits := a.bits(), b.bits()
	shift := max(0, c.within(a).within(b).bits+bBits-aBits)
	n := max(wordsFor(aBits+shift), b.words())
	q := c.s.Take(n - b.words() + 1)
	mark := c.s.Mark()
	dividend, rad := c.s.Take(n), 1.0
	if place(dividend, a.mid(), shift); a.rad == 0 && b.rad == 0 {
		r := c.s.Take(b.words())
		if nat.DivMod(c.s, q, r, dividend, b.mid()); len(word.Trim(r)) == 0 {
			rad = 0
		}
	} else {
		nat.DivMod(c.s, q, nil, dividend, b.mid())
	}
	c.s.Release(mark)
	perUnit := 1 / (b.lead() * (1 - spread))
	if a.rad > 0 {
		rad += a.rad * perUnit * pow2(shift-bBits)
	}
	if b.rad > 0 {
		rad += b.rad * perUnit * a.lead() / b.lead() * pow2(aBits+shift-2*bBits)
	}
	return settle(q, a.exp-b.exp-shift, rad).signed(a.neg() != b.neg())
}

// sqrt takes the root of |a|. It rests on |√(a+α) - √a| ≤ |α| / (2√a·(1 - |α|/a)), and the floor costs a unit.
func (c work) sqrt(a ball) ball {
	if a.isZero() {
		return ball{}
	}
	a = c.round(a)
	spread := a.spread()
	if spread > 1 {
		return unknown()
	}
	aBits := a.bits()
	shift := max(0, 2*c.within(a).bits-aBits)
	shift += (a.exp - shift) & 1
	n := wordsFor(aBits + shift)
	z := c.s.Take((n + 1) / 2)
	mark := c.s.Mark()
	radicand := c.s.Take(n)
	place(radicand, a.mid(), shift)
	root.Sqrt(c.s, z, radicand)
	c.s.Release(mark)
	rad := 1.0
	if floor := newBall(z, 0, 0); a.rad > 0 {
		rad += a.rad / (floor.lead() * (1 - spread)) * pow2(shift-floor.bits()-1)
	}
	return settle(z, (a.exp-shift)/2, rad)
}
