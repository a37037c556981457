package series

import "math"

// exponential evaluates Exp and its kin, by formulas in which nothing cancels.
func (c work) exponential(f Function, x ball) ball {
	switch size := x.signed(false); f {
	case Exp:
		return c.exp(x)
	case Expm1:
		return c.expm1(x)
	case Cosh:
		e := c.exp(size)
		return c.add(e, c.div(one(), e)).scaled(-1)
	case Sinh:
		e := c.expm1(size)
		return c.add(e, c.div(e, c.add(e, one()))).scaled(-1).signed(x.neg())
	default:
		e := c.expm1(size.scaled(1))
		return c.div(e, c.add(e, one().scaled(1))).signed(x.neg())
	}
}

func (c work) expm1(x ball) ball {
	if c.isSmall(x.top()) {
		return c.mul(x, c.sum(expm1Series(), x))
	}
	c = c.more(-x.top())
	return c.sub(c.exp(x), one())
}

// exp needs |x| < 2^42. With the tables, e^x = 2^k·F·e^t, where F is their product and t = x - k·log 2 - log F.
func (c work) exp(x ball) ball {
	switch {
	case x.isZero() || c.isSmall(x.top()):
		return c.expSmall(x)
	case c.bits <= fixedBits:
		return c.expFixed(x)
	case !c.takesTables():
		return c.expByHalving(x)
	}
	k := int64(math.Floor(x.float() * math.Log2E))
	if k != 0 {
		x = c.subMultiple(x, k, c.more(x.top()+1).logTwo())
	}
	var r reduction
	r.byLogarithm(c, x.float())
	if x = c.sub(x, r.total()); c.bits > burstBits {
		return c.mul(c.expByHalving(x), r.real()).scaled(k)
	}
	return c.mul(c.expSmall(x), r.real()).scaled(k)
}

// expSmall needs |x| < 1/16. A long series is halved by e^x = sinh x + √(1 + sinh² x).
func (c work) expSmall(x ball) ball {
	const mostTerms = 128
	if x.isZero() || c.bits <= -x.top()*mostTerms {
		return c.sum(expSeries(), x)
	}
	sinh := c.mul(x, c.sum(sinSeries(), c.mul(x, x)))
	return c.add(sinh, c.sqrt(c.add(one(), c.mul(sinh, sinh))))
}

// burstBits is the precision above which what the tables leave is worth a bit burst. Tests change it.
var burstBits int64 = 30000

// burstGuard covers the roundings of a bit burst, which are a few for each head.
const burstGuard = 64

// halvings returns how often to halve an operand below 2^top. One more costs a square, and shortens the first series.
func halvings(top int64) int64 { return max(0, top+28) }

// burst splits x, unless it is small and long, into a head with as many bits as there are zeros before them, and the rest.
// Binary splitting takes about the same time on each such head, and each doubles the zeros (Brent's bit burst).
func (c work) burst(x ball) (head, rest ball, ok bool) {
	if x.bits() == 0 || c.isSmall(x.top()) && x.bits() > -x.top() {
		return ball{}, x, false
	}
	exp := 2 * x.top()
	if x.rad == 0 && x.exp > 3*x.top() { // what would be left is too short for a series of its own
		exp = x.exp
	}
	head = x.cut(c.s, exp)
	return head, c.sub(x, head), true
}

// expByHalving squares e^(x/2^h) h times, each of which doubles the error.
func (c work) expByHalving(x ball) ball {
	h := halvings(x.top())
	c, x = c.more(h+burstGuard), x.scaled(-h)
	numHome, denHome, restHome := c.home(), c.home(), c.home()
	num, den, mark := one(), one(), c.s.Mark()
	for head, rest, ok := c.burst(x); ok; head, rest, ok = c.burst(x) {
		t, q := c.splitTaylor(expSeries(), head)
		num, den, x = c.mul(num, t).into(numHome), c.mul(den, q).into(denHome), rest.into(restHome)
		c.s.Release(mark)
	}
	z := c.div(c.mul(c.expSmall(x), num), den)
	for range h {
		z = c.mul(z, z).into(numHome)
		c.s.Release(mark)
	}
	return z
}
