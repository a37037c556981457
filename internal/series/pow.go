package series

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// RationalPow returns x^y in lowest terms, with Num and Den odd, if it is real, rational and not zero. It may decline
// only if Num or Den would have more than limit bits, or if the result is beyond 2^±MaxExp. They never have more than
// 2·limit + 2.
//
// With y = p/q in lowest terms, x^y is rational just if both odd parts of x are q-th powers and q divides its twos.
func RationalPow(s *word.Scratch, x, y Operand, limit int64) (z Operand, ok bool) {
	if x.isZero() || y.isZero() {
		return Operand{Num: one().mid()}, y.isZero()
	}
	exponent := y.reduced(s)
	if x.Neg && !exponent.isInteger() {
		return Operand{}, false
	}
	z.Neg = x.Neg && exponent.Exp == 0
	if x.CompareOne(s) == 0 {
		z.Num = one().mid()
		return z, true
	}
	up, down := max(0, exponent.Exp), max(0, -exponent.Exp)
	if length(exponent.Num)+up > 62 || length(exponent.Den)+down > 62 {
		return Operand{}, false
	}
	p, q, base := int64(exponent.Num[0])<<up, int64(exponent.Den[0])<<down, x.reduced(s)
	if y.Neg {
		base = Operand{Num: base.Den, Den: base.Num, Exp: -base.Exp}
	}
	rootBits := (max(length(base.Num), length(base.Den)) - 1) / q
	if base.Exp%q != 0 || math.Abs(float64(base.Exp/q))*float64(p) > 1<<39 || rootBits > limit/p {
		return Operand{}, false
	}
	// The base's top is within 2 of its logarithm.
	if top := base.top(); float64(max(top, -top)-2)*float64(p)/float64(q) > MaxExp+8 {
		return Operand{}, false
	}
	num, ok := exactRoot(s, base.Num, q)
	if !ok {
		return Operand{}, false
	}
	den, ok := exactRoot(s, base.Den, q)
	if !ok {
		return Operand{}, false
	}
	if z.Num, z.Exp = raised(s, num, uint64(p)), base.Exp/q*p; !isOne(den) {
		z.Den = raised(s, den, uint64(p))
	}
	return z, true
}

// isInteger needs x reduced.
func (x *Operand) isInteger() bool { return x.Exp >= 0 && isOne(x.Den) }

// exactRoot returns the q-th root of an odd x, if that is an integer.
func exactRoot(s *word.Scratch, x []Word, q int64) (z []Word, ok bool) {
	switch {
	case q == 1 || isOne(x):
		return x, true
	case length(x) <= q || q%2 == 0 && x[0]%8 != 1:
		return nil, false
	}
	radicand := s.Clone(x) // so that x doesn't escape
	z = s.Take(root.NthWords(radicand, uint64(q)))
	ok = root.Nth(s, z, radicand, uint64(q))
	return word.Trim(z), ok
}

// powSign reports whether x^y is negative, for y ≠ 0, and whether y is whole or need not be.
func (c work) powSign(x, y *Operand) (neg, isReal bool) {
	if !x.Neg {
		return false, true
	}
	exponent := y.reduced(c.s)
	return exponent.isInteger() && exponent.Exp == 0, exponent.isInteger()
}

func (c work) specialPow(x, y *Operand) (b ball, ok bool, err error) {
	if y.isZero() {
		return one(), true, nil
	}
	neg, isReal := c.powSign(x, y)
	side := x.CompareOne(c.s)
	switch {
	case x.isZero() && y.Neg:
		return zero(neg), false, ErrPole
	case x.isZero():
		return zero(neg), true, nil
	case !isReal:
		return ball{}, false, ErrDomain
	case side == 0:
		return one().signed(neg), true, nil
	}
	base, larger := Operand{Num: x.Num, Den: x.Den, Exp: x.Exp}, side < 0 == y.Neg
	top := y.top() + c.logTop(&base)
	if top > 30 {
		rough := work{c.s, word.Bits}
		t := rough.mul(rough.logOf(&base), rough.operand(y))
		return c.outOfRange(!larger, neg), math.Abs(t.float())*math.Log2E > MaxExp+1, nil
	}
	b, ok = c.beside(one().signed(neg), -top, larger)
	return b, ok, nil
}

// logTop returns a t with |log x| < 2^t, for a positive x ≠ 1. From 1/4 on, |log x| < 2·|x - 1|.
func (c work) logTop(x *Operand) int64 {
	if top := x.top(); top < 0 || top > 2 {
		return int64(bits.Len64(uint64(max(top, -top) + 2)))
	}
	return work{c.s, word.Bits}.offset(x, true).top() + 2
}

// pow multiplies up a short exponent that is whole or half of that, and otherwise takes e^(y·log |x|).
func (c work) pow(x, y *Operand) ball {
	const mostBits = 20
	neg, _ := c.powSign(x, y)
	base := Operand{Num: x.Num, Den: x.Den, Exp: x.Exp}
	wide := c.more(y.top() + c.logTop(&base))
	exponent := wide.operand(y)
	if top := exponent.top(); exponent.rad == 0 && top <= mostBits && exponent.exp+int64(nat.TrailingZeros(exponent.mid())) >= -1 {
		c = c.more(3 * top)
		z := c.powHalves(c.operand(&base), c.nearest(exponent.scaled(1)).mid()[0])
		if y.Neg {
			z = c.div(one(), z)
		}
		return z.signed(neg)
	}
	return c.exp(wide.mul(wide.logOf(&base), exponent)).signed(neg)
}

// powHalves returns x^(halves/2), for halves ≥ 1.
func (c work) powHalves(x ball, halves Word) ball {
	z, home := one(), c.home()
	mark := c.s.Mark()
	for i := bits.Len64(uint64(halves)) - 1; i > 0; i-- {
		if z = c.mul(z, z); halves>>i&1 == 1 {
			z = c.mul(z, x)
		}
		z = z.into(home)
		c.s.Release(mark)
	}
	if halves&1 == 1 {
		z = c.mul(z, c.sqrt(x))
	}
	return z
}
