package series

import (
	"math"
	"sync"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// mostCoefficients is enough for any series at |x| < 2^(-8·step).
const mostCoefficients = 2 * (fixedPoint/16 + 1)

// The halves of 1/j and 1/j!, rounded down.
var (
	halfReciprocals, halfInverseFactorials [mostCoefficients]fixed
	fillCoefficients                       sync.Once
)

func (f taylor) halfCoefficients() *[mostCoefficients]fixed {
	fillCoefficients.Do(func() {
		halfInverseFactorials[0][fixedWords-1] = 1 << (word.Bits - 1)
		for j := 1; j < mostCoefficients; j++ {
			nat.DivWord(halfReciprocals[j][:], halfInverseFactorials[0][:], Word(j))
			nat.DivWord(halfInverseFactorials[j][:], halfInverseFactorials[j-1][:], Word(j))
		}
	})
	if f.factorial {
		return &halfInverseFactorials
	}
	return &halfReciprocals
}

// horner sets z to half of f at x < 2^-r, or at -x if alternate is set, and returns its error: the tail, and for each
// term a product and a unit in the coefficient. The step for a term with x^k < B^-d needs d fewer words for that.
func (z *fixed) horner(f taylor, x *fixed, alternate bool, r, precision int64, n int) (units float64) {
	table, terms := f.halfCoefficients(), f.terms(r, precision)
	sum := &table[f.step*(terms-1)+f.offset]
	for k := terms - 2; k >= 0; k-- {
		width, coefficient := n-int(r*int64(k)>>6), &table[f.step*k+f.offset]
		if z.mul(sum, x, width); alternate {
			z.sub(coefficient, z, width)
		} else {
			z.add(coefficient, z, width)
		}
		sum = z
	}
	if terms == 1 {
		*z = *sum
	}
	return float64((productUnits+1)*terms) + pow2(int64(n)*word.Bits-precision-1)
}

// sumFixed is [work.sum] for |x| < 2^-r ≤ 2^(-8·step).
func (c work) sumFixed(f taylor, x ball, r int64) ball {
	var t, z fixed
	n := wordsFor(c.bits + fixedGuard)
	units := t.set(x, n)
	return c.doubled(&z, n, units+z.horner(f, &t, x.neg(), r, c.bits, n))
}

// The tables hold e^-t, cos t and sin t at t = k/256 and k/65536, for k > 0.
var expTable, cosTable, sinTable [2][256]constant

const digitBits = 8

// takeDigits removes the two leading digits from z.
func (z *fixed) takeDigits() [2]Word {
	top := z[fixedWords-1]
	z[fixedWords-1] = top << (2 * digitBits) >> (2 * digitBits)
	return [2]Word{top >> (word.Bits - digitBits), top << digitBits >> (word.Bits - digitBits)}
}

// entry returns f at a digit of that level, within constantUnits. Computing it takes more than fixedBits.
func entry(table *[2][256]constant, f Function, level int, k Word) *fixed {
	slot := &table[level][k]
	words := slot.cached(fixedWords)
	if words == nil {
		words = slot.extend(fixedWords, func(c work) ball {
			return c.evaluate(f, &Operand{Num: c.integer(int64(k)).mid(), Exp: int64(-digitBits * (level + 1)), Neg: f == Exp}, nil)
		})
	}
	return (*fixed)(words)
}

// expFixed is 2^k·e^-t, with t = k·log 2 - x kept clear of 0. Every factor is below 1, so their errors add, and the
// error of t counts at most once in the half.
func (c work) expFixed(x ball) ball {
	k := int64(math.Floor(x.float()*math.Log2E + 1 + 0x1p-8))
	reduced := c.subMultiple(x.negated(), -k, c.more(x.top()+1).logTwo())
	if reduced.neg() || reduced.top() > 0 || !reduced.isNarrow() {
		return unknown()
	}
	var t, z fixed
	n := wordsFor(c.bits + fixedGuard)
	units, digits := t.set(reduced, n), t.takeDigits()
	units += z.horner(expSeries(), &t, true, 2*digitBits, c.bits, n)
	for level, digit := range digits {
		if digit > 0 {
			z.mul(&z, entry(&expTable, Exp, level, digit), n)
		}
	}
	return c.doubled(&z, n, units+2*(productUnits+constantUnits)).scaled(k)
}

// sinCosFixed turns the point for the rest of |x| < 1 by each digit.
//
// Squaring the rest, and multiplying the sine's series by it, cost a product each. A turn multiplies the error of either
// coordinate by at most cos + sin, which is below 1.004 and then √2, and adds those of two products and two entries.
func (c work) sinCosFixed(x ball) (ball, ball) {
	if x.top() > 0 || !x.isNarrow() {
		return unknown(), unknown()
	}
	var t, square, sin, cos, sinPart, cosPart fixed
	n := wordsFor(c.bits + fixedGuard)
	units, digits := t.set(x, n), t.takeDigits()
	square.mul(&t, &t, n)
	series := max(cos.horner(cosSeries(), &square, true, 4*digitBits, c.bits, n), sin.horner(sinSeries(), &square, true, 4*digitBits, c.bits, n))
	sin.mul(&sin, &t, n)
	for level := 1; level >= 0; level-- {
		if digit := digits[level]; digit > 0 {
			byCos, bySin := entry(&cosTable, Cos, level, digit), entry(&sinTable, Sin, level, digit)
			sinPart.mul(&sin, bySin, n)
			cosPart.mul(&cos, bySin, n)
			sin.mul(&sin, byCos, n)
			cos.mul(&cos, byCos, n)
			sin.add(&sin, &cosPart, n)
			cos.sub(&cos, &sinPart, n)
		}
	}
	units += 1.5*(series+2*productUnits) + 5*(productUnits+constantUnits)
	return c.doubled(&sin, n, units).signed(x.neg()), c.doubled(&cos, n, units)
}
