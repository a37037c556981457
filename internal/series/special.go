package series

import (
	"math"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// special settles what a ball can't: operands outside the domain or the limits, rational results, results out of range,
// and results that hug a dyadic number. By the theorems of Lindemann and of Gelfond and Schneider, the functions other
// than Pow are rational only where this file says so.
func (c work) special(f Function, x, y *Operand) (b ball, ok bool, err error) {
	switch {
	case f == Pi:
		return ball{}, false, nil
	case f == Pow:
		return c.specialPow(x, y)
	case f == Atan2:
		b, ok = c.specialAtan2(x, y)
		return b, ok, nil
	case f == Log || f == Log2 || f == Log10:
		return c.specialLog(f, x)
	case x.isZero() && (f == Exp || f == Cos || f == Cosh):
		return one(), true, nil
	case x.isZero() && f != Acos && f != Acosh:
		return zero(x.Neg), true, nil
	case f == Asin || f == Acos || f == Acosh || f == Atanh || f == Log1p && x.Neg:
		switch side := x.CompareOne(c.s); {
		case f == Acosh && (side < 0 || x.Neg), f != Acosh && side > 0:
			return ball{}, false, ErrDomain
		case side == 0 && (f == Atanh || f == Log1p):
			return zero(x.Neg), false, ErrPole
		case f == Acos || f == Acosh:
			return ball{}, side == 0 && !x.Neg, nil
		}
	}
	switch top := x.top(); {
	case top > MaxAngleBits && (f == Sin || f == Cos || f == Tan):
		return ball{}, false, tooLarge("the angle", MaxAngleBits)
	case top > 4:
		b, ok = c.specialLarge(f, x)
	case -2*top >= c.bits:
		b, ok = c.specialTiny(f, x, -top)
	}
	return b, ok, nil
}

// outOfRange stands for a result beyond 2^MaxExp, or below its reciprocal.
func (c work) outOfRange(small, neg bool) ball {
	exp := int64(2 * MaxExp)
	if small {
		exp = -exp
	}
	b, _ := work{c.s, word.Bits}.beside(one().scaled(exp).signed(neg), word.Bits, true)
	return b
}

func (c work) specialLarge(f Function, x *Operand) (ball, bool) {
	// e^-|x| < 2^-zeros.
	zeros := int64(min(x.size()*math.Log2E, 2*MaxExp)) - 1
	switch {
	case f == Tanh: // 1 - tanh |x| < 2e^-2|x|
		return c.beside(one().signed(x.Neg), 2*zeros, false)
	case f == Expm1 && x.Neg:
		return c.beside(one().signed(true), zeros, false)
	case f == Exp || f == Expm1 || f == Sinh || f == Cosh:
		return c.outOfRange(f == Exp && x.Neg, f == Sinh && x.Neg), zeros > MaxExp
	}
	return ball{}, false
}

// specialTiny takes 0 < |x| < 2^-zeros ≤ 1/4. There each function is nearer to the first term of its series than twice
// the second term, whose sign gives the side.
func (c work) specialTiny(f Function, x *Operand, zeros int64) (ball, bool) {
	switch f {
	case Exp:
		return c.beside(one(), zeros, !x.Neg)
	case Cos, Cosh:
		return c.beside(one(), 2*zeros, f == Cosh)
	case Expm1, Log1p:
		return c.beside(c.operand(x), zeros, x.Neg == (f == Log1p))
	default:
		return c.beside(c.operand(x), 2*zeros, f == Tan || f == Asin || f == Sinh || f == Atanh)
	}
}

// beside encloses a value that differs from the anchor by less than 2^(anchor.top()-nearness), and is strictly the larger
// in magnitude or strictly the smaller. It declines unless the anchor is exact and the difference is below its last bit,
// at this precision.
func (c work) beside(anchor ball, nearness int64, larger bool) (ball, bool) {
	n := max(anchor.bits(), c.bits)
	if anchor.rad > 0 || nearness < n || c.bits > mostBits {
		return ball{}, false
	}
	mid, exp := c.s.Take(wordsFor(n+1)), anchor.top()-n-1
	if place(mid, anchor.mid(), anchor.exp-exp); larger {
		mid[0]++
	} else {
		nat.SubWord(mid, mid, 1)
	}
	return newBall(mid, exp, justUnderOne).signed(anchor.neg()), true
}

// justUnderOne is the radius that stands for an open interval, with its ends a unit from its midpoint.
const justUnderOne = 0.5

func (c work) specialAtan2(y, x *Operand) (ball, bool) {
	switch {
	case x.Neg:
		return ball{}, false
	case y.isZero():
		return zero(y.Neg), true
	case x.isZero():
		return ball{}, false
	case x.top()-y.top() > MaxExp+2:
		return c.outOfRange(true, y.Neg), true
	case 2*(x.top()-y.top()) < c.bits || c.bits > mostBits:
		return ball{}, false
	}
	yNum, yDen := y.parts()
	xNum, xDen := x.parts()
	slope := c.div(c.unrounded().mul(yNum, xDen), c.unrounded().mul(xNum, yDen))
	return c.beside(slope, -2*slope.top(), false)
}

func (c work) specialLog(f Function, x *Operand) (b ball, ok bool, err error) {
	switch {
	case x.isZero():
		return zero(true), false, ErrPole
	case x.Neg:
		return ball{}, false, ErrDomain
	case f == Log:
		return ball{}, x.CompareOne(c.s) == 0, nil
	}
	// 2^k and 10^k both have k twos, and the odd part is 1 or 5^k.
	odd := x.oddParts(c.s)
	k := c.integer(odd.Exp)
	long, short, fives := odd.Num, odd.Den, max(odd.Exp, -odd.Exp)
	if k.neg() {
		long, short = short, long
	}
	if f == Log10 {
		const log2Five = math.Ln10/math.Ln2 - 1
		if math.Abs(float64(length(long)-length(short))-float64(fives)*log2Five) > 2 {
			return ball{}, false, nil
		}
		short = c.unrounded().mul(newBall(short, 0, 0), newBall(raised(c.s, c.integer(5).mid(), uint64(fives)), 0, 0)).mid()
	}
	return k, nat.Cmp(long, short) == 0, nil
}
