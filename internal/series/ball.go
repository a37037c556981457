package series

import (
	"math"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// A ball is the interval (±mid + [-rad, rad])·2^exp. Each operation returns a ball that holds its result for every choice
// of points in its operands. mid is trimmed and never written to. rad is 0, or from 1 to widest, or infinite.
//
// A radius is a sum of a few non-negative floats, each within 2^-50 of its formula, and [settle] raises it by 2^-40.
type ball struct {
	mid []Word
	exp int64
	rad float64
	neg bool
}

// widest is the radius at which a word of the midpoint says nothing, and goes.
const widest = 0x1p68

// work computes on balls. It keeps at least that many bits of each result, which it takes from s.
type work struct {
	s    *word.Scratch
	bits int64
}

// more raises the precision, if extra is positive.
func (c work) more(extra int64) work { return work{c.s, c.bits + max(0, extra)} }

// unrounded adds and multiplies exactly.
func (c work) unrounded() work { return work{c.s, 1 << 60} }

var oneWord = [1]Word{1}

func one() ball     { return ball{mid: oneWord[:]} }
func unknown() ball { return ball{rad: math.Inf(1)} }

// exactly returns ±x·2^exp, for a trimmed x.
func exactly(x []Word, exp int64, neg bool) ball {
	for len(x) > 0 && x[0] == 0 {
		x, exp = x[1:], exp+word.Bits
	}
	return ball{mid: x, exp: exp, neg: neg}
}

func (c work) integer(k int64) ball {
	mid := c.s.Take(1)
	mid[0] = Word(max(k, -k))
	return ball{mid: word.Trim(mid), neg: k < 0}
}

// product returns x·y exactly.
func (c work) product(x, y Word) ball {
	mid := c.s.Take(2)
	mid[1], mid[0] = word.Mul(x, y)
	return ball{mid: word.Trim(mid)}
}

func (a ball) isZero() bool         { return len(a.mid) == 0 && a.rad == 0 }
func (a ball) signed(neg bool) ball { return ball{a.mid, a.exp, a.rad, neg} }
func (a ball) negated() ball        { return a.signed(!a.neg) }
func (a ball) centre() ball         { return ball{a.mid, a.exp, 0, a.neg} }

// scaled returns a·2^twos.
func (a ball) scaled(twos int64) ball { return ball{a.mid, a.exp + twos, a.rad, a.neg} }

// top returns the least t ≥ exp for which the midpoint's magnitude is below 2^t.
func (a ball) top() int64 { return a.exp + length(a.mid) }

// float returns the midpoint to about 52 bits, as far as [pow2] reaches.
func (a ball) float() float64 {
	size := lead(a.mid) * pow2(a.top())
	if a.neg {
		return -size
	}
	return size
}

// accuracy returns a k with 4·(rad+1) ≤ mid/2^k, which covers the slack of [work.bounds].
func (a ball) accuracy() int64 {
	if a.rad == 0 {
		return math.MaxInt64
	}
	return length(a.mid) - (int64(math.Float64bits(a.rad+1)>>52) - 1022) - 3
}

// into returns a with its midpoint moved to home, so that the memory above home can be released.
func (a ball) into(home []Word) ball {
	word.Copy(home[:len(a.mid)], a.mid)
	return ball{home[:len(a.mid)], a.exp, a.rad, a.neg}
}

// home returns room for any result at this precision.
func (c work) home() []Word { return c.s.Take(wordsFor(c.bits) + 2) }

// dropWords cuts off n ≥ 1 low words, which moves the midpoint by less than a unit of what is left.
func (a ball) dropWords(n int) ball {
	return ball{a.mid[min(n, len(a.mid)):], a.exp + int64(n)*word.Bits, a.rad*0x1.00001p-64 + 0x1.00001p0, a.neg}
}

// round drops the words that the precision doesn't need.
func (c work) round(a ball) ball {
	if spare := length(a.mid) - c.bits; spare >= word.Bits {
		return a.dropWords(int(spare / word.Bits))
	}
	return a
}

// settle makes a ball of an operation's raw result.
func settle(mid []Word, exp int64, rad float64, neg bool) ball {
	a := ball{word.Trim(mid), exp, rad * (1 + 0x1p-40), neg}
	if a.rad < widest {
		return a
	}
	if !(a.rad < 0x1p500) { // also for NaN
		return unknown()
	}
	for a.rad >= widest {
		a = a.dropWords(1)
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
	skip := (exp - b.exp) / word.Bits
	exp = b.exp + skip*word.Bits
	low, rad := b.mid, b.rad
	if skip > 0 {
		low, rad = low[min(skip, int64(len(low))):], rad*0x1p-64+1
	}
	if a.rad > 0 {
		rad += a.rad * pow2(a.exp-exp)
	}
	if a.exp < exp {
		rad++
	}
	z, neg := c.s.Take(wordsFor(top-exp+1)), a.neg
	if place(z, a.mid, a.exp-exp); a.neg == b.neg {
		nat.Add(z, z, low)
	} else if nat.Sub(z, z, low) != 0 {
		nat.Neg(z, z)
		neg = b.neg
	}
	return settle(z, exp, rad, neg)
}

func (c work) sub(a, b ball) ball { return c.add(a, b.negated()) }

// widen adds 2^exp to the radius.
func (c work) widen(a ball, exp int64) ball { return c.add(a, ball{exp: exp, rad: 1}) }

// mul rests on |(a+α)(b+β) - ab| ≤ |αb| + |βa| + |αβ|. Leaving out low words of the product costs two units.
func (c work) mul(a, b ball) ball {
	if a.isZero() || b.isZero() {
		return ball{}
	}
	a, b = c.round(a), c.round(b)
	aBits, bBits := length(a.mid), length(b.mid)
	drop := max(0, aBits+bBits-c.bits-1)
	if a.rad > 0 {
		drop = max(drop, bBits-1)
	}
	if b.rad > 0 {
		drop = max(drop, aBits-1)
	}
	drop &^= word.Bits - 1
	var rad float64
	if drop > 0 {
		rad = 2
	}
	if a.rad > 0 {
		rad += a.rad * (lead(b.mid)*pow2(bBits-drop) + b.rad*pow2(-drop))
	}
	if b.rad > 0 {
		rad += b.rad * lead(a.mid) * pow2(aBits-drop)
	}
	z := c.s.Take(len(a.mid) + len(b.mid) - int(drop/word.Bits))
	mulHigh(c.s, z, a.mid, b.mid)
	return settle(z, a.exp+b.exp+drop, rad, a.neg != b.neg)
}

// within lowers the precision to what an inexact a can give to a quotient or a root.
func (c work) within(a ball) work {
	if a.rad > 0 {
		c.bits = min(c.bits, length(a.mid)+2)
	}
	return c
}

// spread returns rad/mid, or infinity if a comes near to holding zero.
func (a ball) spread() float64 {
	if ratio := a.rad / lead(a.mid) * pow2(-length(a.mid)); ratio < 0.5 {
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
	aBits, bBits := length(a.mid), length(b.mid)
	shift := max(0, c.within(a).within(b).bits+bBits-aBits)
	n := max(wordsFor(aBits+shift), len(b.mid))
	q := c.s.Take(n - len(b.mid) + 1)
	mark := c.s.Mark()
	dividend, rad := c.s.Take(n), 1.0
	if place(dividend, a.mid, shift); a.rad == 0 && b.rad == 0 {
		r := c.s.Take(len(b.mid))
		if nat.DivMod(c.s, q, r, dividend, b.mid); len(word.Trim(r)) == 0 {
			rad = 0
		}
	} else {
		nat.DivMod(c.s, q, nil, dividend, b.mid)
	}
	c.s.Release(mark)
	perUnit := 1 / (lead(b.mid) * (1 - spread))
	if a.rad > 0 {
		rad += a.rad * perUnit * pow2(shift-bBits)
	}
	if b.rad > 0 {
		rad += b.rad * perUnit * lead(a.mid) / lead(b.mid) * pow2(aBits+shift-2*bBits)
	}
	return settle(q, a.exp-b.exp-shift, rad, a.neg != b.neg)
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
	aBits := length(a.mid)
	shift := max(0, 2*c.within(a).bits-aBits)
	shift += (a.exp - shift) & 1
	n := wordsFor(aBits + shift)
	z := c.s.Take((n + 1) / 2)
	mark := c.s.Mark()
	radicand := c.s.Take(n)
	place(radicand, a.mid, shift)
	root.Sqrt(c.s, z, radicand)
	c.s.Release(mark)
	rad := 1.0
	if z = word.Trim(z); a.rad > 0 {
		rad += a.rad / (lead(z) * (1 - spread)) * pow2(shift-length(z)-1)
	}
	return settle(z, (a.exp-shift)/2, rad, false)
}
