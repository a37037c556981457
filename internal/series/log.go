package series

import "math"

// newtonRatio is how many times shorter than the result its first estimate is, above the tables' precision. The
// correction is then a series of that many terms, which costs far less than a second exponential.
const newtonRatio = 16

// estimating returns the precision for such an estimate of a result below 2^top. It is lower than c's.
func (c work) estimating(top int64) work {
	return work{c.s, min(c.bits/newtonRatio+max(0, top)+2*guardBits, c.bits-1)}
}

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

func (c work) log1pSmall(x ball) ball { return c.mul(x, c.sum(logSeries(), x.negated())) }

// log has a small absolute error. It finds a y near log x whose e^-y is known, and adds log(x·e^-y).
func (c work) log(x ball) ball {
	var y, inverse ball
	switch {
	case x.spread() > 1:
		return unknown()
	case c.usesTables():
		r := c.byFactor(1/lead(x.mid) - 1)
		y, inverse = c.sub(c.mul(c.logTwo(), c.integer(x.top())), r.total()), r.real().scaled(-x.top())
	default:
		y = c.estimating(42).log(x).centre()
		inverse = c.exp(y.negated())
	}
	return c.add(y, c.log1pSmall(c.sub(c.mul(x, inverse), one())))
}
