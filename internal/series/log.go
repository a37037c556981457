package series

import "math"

// estimating returns the precision for a first estimate of a result, which leaves a correction that is small.
// The estimate is so short that a bit burst takes all of it, and the correction's series is the only long one.
func (c work) estimating() work { return work{c.s, c.smallZeros() + guardBits} }

// logOf needs x > 0.
func (c work) logOf(x *Operand) ball {
	if top := x.top(); top >= 0 && top <= 2 && math.Abs(x.size()-1) < 1.0/16 {
		return c.log1p(c.offset(x, true))
	}
	return c.more(4).log(c.operand(x))
}

// logarithmic evaluates Log1p and the inverse hyperbolic functions, by formulas in which nothing cancels.
func (c work) logarithmic(f Function, x *Operand) ball {
	switch size := c.operand(x).signed(false); f {
	case Log1p:
		if x.Neg && size.top() >= 0 {
			return c.log(c.offset(x, false))
		}
		return c.log1p(size.signed(x.Neg))
	case Asinh: // log(x + √(1+x²))
		square := c.mul(size, size)
		return c.log1p(c.add(size, c.div(square, c.add(one(), c.sqrt(c.add(one(), square)))))).signed(x.Neg)
	case Acosh: // log(x + √(x²-1))
		return c.log1p(c.add(c.offset(x, true), c.otherLeg(x)))
	default: // log((1+x)/(1-x))/2
		return c.log1p(c.div(size.scaled(1), c.offset(x, !x.Neg).signed(false))).scaled(-1).signed(x.Neg)
	}
}

// otherLeg returns √|1 - x²|.
func (c work) otherLeg(x *Operand) ball {
	if x.isZero() {
		return one()
	}
	return c.sqrt(c.mul(c.offset(x, true), c.offset(x, false)))
}

// log1p needs x ≥ -1/2 or so.
func (c work) log1p(x ball) ball {
	if c.isSmall(x.top()) {
		return c.log1pSmall(x)
	}
	c = c.more(-x.top())
	return c.log(c.add(x, one()))
}

// log1pSmall needs |x| < 1/16. A long series is halved by log(1+x) = 2·atanh(x/(2+x)).
func (c work) log1pSmall(x ball) ball {
	const mostTerms = 128
	if x.isZero() || c.bits <= -x.top()*mostTerms {
		return c.mul(x, c.sum(logSeries(), x.negated()))
	}
	t := c.div(x, c.add(x, one().scaled(1)))
	return c.mul(t, c.sum(atanSeries(), c.mul(t, t))).scaled(1)
}

// log has a small absolute error. It finds a y near log x whose e^-y is known, and adds log(x·e^-y).
func (c work) log(x ball) ball {
	var y, inverse ball
	switch {
	case x.spread() > 1:
		return unknown()
	case c.takesTables():
		var r reduction
		r.byFactor(c, x.lead())
		y, inverse = c.subMultiple(r.total().negated(), -x.top(), c.logTwo()), r.real().scaled(-x.top())
	default:
		rough := c.estimating()
		y = rough.log(x).cut(c.s, -rough.bits)
		inverse = c.exp(y.negated())
	}
	return c.add(y, c.log1pSmall(c.sub(c.mul(x, inverse), one())))
}
