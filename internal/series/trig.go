package series

import (
	"math"

	"github.com/numtower/numtower/internal/nat"
)

// circular evaluates Sin, Cos or Tan.
func (c work) circular(f Function, x *Operand) ball {
	t, quarters := c.quarterTurns(x)
	if f == Cos {
		quarters++
	}
	odd := quarters%2 == 1
	sin, cos := c.sinCos(t, f == Tan || !odd, f == Tan || odd)
	if odd {
		sin, cos = cos, sin.negated()
	}
	z, flip := sin, quarters%4 >= 2
	if f == Tan {
		z, flip = c.div(sin, cos), false
	}
	return z.signed(z.neg() != flip != (x.Neg && f != Cos))
}

// quarterTurns writes |x| as t + k·π/2 with |t| at most about π/4, and returns k modulo B.
func (c work) quarterTurns(x *Operand) (t ball, k Word) {
	c = c.more(x.top() + 4)
	if t = c.operand(x).signed(false); t.float() < math.Pi/4 {
		return t, 0
	}
	quarter := c.quarterPi().scaled(1)
	if t.top() <= 32 {
		turns := int64(t.float()*(2/math.Pi) + 0.5)
		return c.subMultiple(t, turns, quarter), Word(turns)
	}
	turns := c.nearest(work{c.s, t.top() + 32}.div(t, quarter))
	return c.sub(t, c.mul(quarter, turns)), turns.mid()[0]
}

// nearest returns the integer nearest to a's midpoint, which is positive.
func (c work) nearest(a ball) ball {
	z := c.s.Take(wordsFor(max(0, a.top()) + 2))
	place(z, a.mid(), a.exp+1)
	nat.AddWord(z, z, 1)
	nat.Rsh(z, z, 1)
	return newBall(z, 0, 0)
}

// sinCos needs |t| at most about π/4. It may leave out what is not wanted.
//
// The tables give a w whose angle is nearly t/2. So w²/|w|² lies on the circle, with no root to take, and is turned by the rest.
func (c work) sinCos(t ball, wantSin, wantCos bool) (sin, cos ball) {
	if t.isZero() || c.isSmall(t.top()) {
		return c.sinCosSmall(t)
	}
	if !c.takesTables() {
		return c.sinCosByHalving(t, wantSin)
	}
	if c = c.more(-t.top()); c.bits <= fixedBits {
		return c.sinCosFixed(t)
	}
	half := t.signed(false).scaled(-1)
	var r reduction
	r.byAngle(c, half.float())
	re, im, norm := r.square(c.s)
	var restSin, restCos ball
	if rest := c.sub(half, r.total()).scaled(1); c.bits > burstBits {
		restSin, restCos = c.sinCosByHalving(rest, true)
	} else {
		restSin, restCos = c.sinCosSmall(rest)
	}
	if wantSin {
		sin = c.div(c.add(c.mul(restCos, im), c.mul(restSin, re)), norm.signed(t.neg()))
	}
	if wantCos {
		cos = c.div(c.sub(c.mul(restCos, re), c.mul(restSin, im)), norm)
	}
	return sin, cos
}

// rotate returns the parts of (x + iy)(re + i·im).
func (c work) rotate(x, y, re, im ball) (ball, ball) {
	return c.sub(c.mul(x, re), c.mul(y, im)), c.add(c.mul(x, im), c.mul(y, re))
}

// sinCosSmall needs |t| < 1/4. The cosine has its own series only where that is short.
func (c work) sinCosSmall(t ball) (sin, cos ball) {
	const mostTerms = 12
	square := c.mul(t, t).signed(true)
	if sin = c.mul(t, c.sum(sinSeries(), square)); c.bits <= -square.top()*mostTerms {
		return sin, c.sum(cosSeries(), square)
	}
	return sin, c.complement(sin)
}

// complement returns √(1 - a²).
func (c work) complement(a ball) ball { return c.sqrt(c.sub(one(), c.mul(a, a))) }

// sinCosByHalving doubles t/2^h back by cos 2t = 2·cos² t - 1, which quadruples the error. The sine then comes from
// the cosine, which has twice as many leading ones as t has zeros.
func (c work) sinCosByHalving(t ball, wantSin bool) (sin, cos ball) {
	h := halvings(t.top())
	if c = c.more(burstGuard); h > 0 {
		c = c.more(2 * (h - t.top()))
	}
	x := t.scaled(-h)
	sinHome, cosHome, denHome, restHome := c.home(), c.home(), c.home(), c.home()
	cos = one()
	den, mark := one(), c.s.Mark() // the point is (cos, sin)/den
	for head, rest, ok := c.burst(x); ok; head, rest, ok = c.burst(x) {
		num, q := c.splitTaylor(sinSeries(), c.unrounded().mul(head, head.negated()))
		num = c.mul(num, head)
		cos, sin = c.rotate(cos, sin, c.sqrt(c.sub(c.mul(q, q), c.mul(num, num))), num)
		sin, cos, den, x = sin.into(sinHome), cos.into(cosHome), c.mul(den, q).into(denHome), rest.into(restHome)
		c.s.Release(mark)
	}
	restSin, restCos := c.sinCosSmall(x)
	if h == 0 {
		cos, sin = c.rotate(cos, sin, restCos, restSin)
		return c.div(sin, den), c.div(cos, den)
	}
	cos = c.div(c.sub(c.mul(cos, restCos), c.mul(sin, restSin)), den)
	for range h {
		cos = c.sub(c.mul(cos, cos).scaled(1), one()).into(cosHome)
		c.s.Release(mark)
	}
	if wantSin {
		sin = c.complement(cos).signed(t.neg())
	}
	return sin, cos
}

// angle returns the angle of x + iy, in [-π, π]. The sign of a zero counts.
func (c work) angle(y, x ball) ball {
	var z ball
	rise, run := y.signed(false), x.signed(false)
	switch {
	case y.isZero():
	case x.isZero():
		z = c.quarterPi().scaled(1)
	case slope(rise, run) > 1:
		z = c.sub(c.quarterPi().scaled(1), c.octant(run, rise))
	default:
		z = c.octant(rise, run)
	}
	if x.neg() {
		z = c.sub(c.quarterPi().scaled(2), z)
	}
	return z.signed(y.neg())
}

func slope(y, x ball) float64 { return y.lead() / x.lead() * pow2(y.top()-x.top()) }

// octant returns atan(y/x) for y/x in (0, 1], or just over. It turns x + iy back by a known angle near its own, and
// adds what is left.
func (c work) octant(y, x ball) ball {
	var known ball
	if top := y.top() - x.top(); !c.isSmall(top) {
		var re, im ball
		if c.takesTables() {
			c = c.more(-top)
			var r reduction
			r.bySlope(c, slope(y, x))
			known, re, im = r.total(), r.real(), r.imaginary()
		} else {
			rough := c.estimating()
			known = rough.octant(y, x).cut(c.s, -rough.bits)
			im, re = c.sinCos(known, true, true)
		}
		x, y = c.rotate(x, y, re, im.negated())
	}
	t := c.div(y, x)
	return c.add(known, c.mul(t, c.sum(atanSeries(), c.mul(t, t).signed(true))))
}
