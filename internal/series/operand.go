package series

import (
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// An Operand is the exact number ±Num/Den·2^Exp, with |Exp| < 2^40. Num and Den are trimmed, and need not be coprime.
// An empty Den stands for 1. Zero has an empty Num, and its sign counts as in IEEE 754.
type Operand struct {
	Num, Den []Word
	Exp      int64
	Neg      bool
}

func (x *Operand) isZero() bool { return len(x.Num) == 0 }

// top returns a t with 2^(t-2) ≤ |x| < 2^t, for x ≠ 0.
func (x *Operand) top() int64 { return x.Exp + length(x.Num) - max(0, length(x.Den)-1) }

// parts returns x as an exact numerator, which has the sign, and denominator.
func (x *Operand) parts() (num, den ball) {
	if num = exactly(x.Num, x.Exp, x.Neg); len(x.Den) == 0 {
		return num, one()
	}
	return num, exactly(x.Den, 0, false)
}

// size returns |x| to about 50 bits, as far as [pow2] reaches.
func (x *Operand) size() float64 {
	num, den := x.parts()
	return num.lead() / den.lead() * pow2(num.top()-den.top())
}

// operand returns a ball around x, which is exact if x is dyadic and the precision holds both its parts.
func (c work) operand(x *Operand) ball {
	if len(x.Den) == 0 {
		return c.round(exactly(x.Num, x.Exp, x.Neg))
	}
	return c.div(x.parts())
}

// offset returns x + 1, or x - 1 if minus is set, to the full precision however much cancels.
func (c work) offset(x *Operand, minus bool) ball {
	if top := x.top(); top < 0 || top > 3 {
		return c.add(c.operand(x), one().signed(minus))
	}
	num, den := x.parts()
	if num = c.unrounded().add(num, den.signed(minus)); len(x.Den) == 0 {
		return c.round(num)
	}
	return c.div(num, den)
}

// CompareOne returns -1, 0 or 1 as |x| is less than, equal to or greater than 1.
func (x *Operand) CompareOne(s *word.Scratch) int {
	switch top := x.top(); {
	case x.isZero() || top < 1:
		return -1
	case top > 2:
		return 1
	case len(x.Den) == 0:
		if top == 1 && int64(nat.TrailingZeros(x.Num)) == -x.Exp {
			return 0
		}
		return 1
	}
	num, den := x.parts()
	switch d := (work{s: s}).unrounded().sub(num.signed(false), den); {
	case d.bits() == 0:
		return 0
	case d.neg():
		return -1
	}
	return 1
}

// oddParts returns x, which is not zero, with Num and Den odd. A Den of 1 is spelt out.
func (x *Operand) oddParts(s *word.Scratch) Operand {
	num, den := x.parts()
	oddNum, up := nat.OddPart(s, num.mid())
	oddDen, down := nat.OddPart(s, den.mid())
	return Operand{Num: oddNum, Den: oddDen, Exp: num.exp - den.exp + int64(up) - int64(down), Neg: x.Neg}
}

// reduced is oddParts in lowest terms.
func (x *Operand) reduced(s *word.Scratch) Operand {
	z := x.oddParts(s)
	if isOne(z.Num) || isOne(z.Den) {
		return z
	}
	// The copies keep the caller's words from escaping.
	num, den := s.Clone(z.Num), s.Clone(z.Den)
	if common := gcd.Of(s, s.Take(min(len(num), len(den))), num, den); !isOne(common) {
		z.Num, z.Den = quotient(s, num, common), quotient(s, den, common)
	}
	return z
}

// quotient returns x/y trimmed, where y divides x.
func quotient(s *word.Scratch, x, y []Word) []Word {
	q := s.Take(len(x) - len(y) + 1)
	nat.DivExact(s, q, x, y)
	return word.Trim(q)
}

func isOne(x []Word) bool { return len(x) == 1 && x[0] == 1 }
