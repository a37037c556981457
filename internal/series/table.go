package series

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// At middling precisions an operand is reduced by tables of log(1 + k/m) and atan(k/m), where m = 64^level. Each level
// takes six bits off it for the price of a sum, since the factors 1 + k/m and 1 + i·k/m are short and exact: Briggs's
// method and CORDIC, in radix 64. The digits k are chosen in floats, and a poor one only leaves a larger rest.
// An entry is computed when it is first used.

const (
	levelBits  = 6
	mostLevels = 8   // as many as floats can choose
	mostDigit  = 127 // a digit can pass 63 where the one before fell short
)

// tableBits is the precision up to which the tables serve. Tests change it.
var tableBits int64 = 17000

var logTable, atanTable [mostLevels][mostDigit + 1]constant

func (c work) usesTables() bool { return c.bits <= tableBits }

// levels returns how many levels repay their cost.
func (c work) levels() int {
	if c.bits <= 4*word.Bits {
		return 4
	}
	return mostLevels
}

// isSmall reports whether a series takes an operand below 2^top as it is, with no reduction.
func (c work) isSmall(top int64) bool { return -top >= max(int64(c.levels())*levelBits, c.bits/512) }

// A reduction is a product (re + i·im)/2^twos of factors from one table, with the sum of their entries.
type reduction struct {
	sum, re, im []Word
	twos        int64
	entries     int
}

// newReduction starts from 1. The product stays below 4.
func (c work) newReduction() reduction {
	n, levels := wordsFor(c.bits+5), c.levels()
	short := wordsFor(int64(levelBits*levels*(levels+1)/2 + 2))
	words := c.s.TakeZeros(n + 2*short)
	words[n] = 1
	return reduction{sum: words[:n], re: words[n : n+short], im: words[n+short:]}
}

// digit returns ⌊t·64^level⌋, or the nearest digit that the table has.
func digit(t float64, level int) Word {
	return Word(min(max(int64(t*float64(int64(1)<<(levelBits*level))), 0), mostDigit))
}

// fraction returns k/64^level.
func fraction(k Word, level int) float64 { return float64(int64(k)) * pow2(int64(-levelBits*level)) }

// include adds an entry to the sum, which stays below 1, and returns it as a float.
func (r *reduction) include(entry []Word, level int) float64 {
	nat.Add(r.sum, r.sum, entry)
	r.twos += int64(levelBits * level)
	r.entries++
	return float64(int64(entry[len(entry)-1]>>1)) * 0x1p-63
}

// stretch multiplies by 1 + k/m, and returns its logarithm, 2·atanh(k/(2m+k)).
func (r *reduction) stretch(k Word, level int) float64 {
	m, slot := Word(1)<<(levelBits*level), &logTable[level-1][k]
	entry := slot.cached(len(r.sum))
	if entry == nil {
		entry = slot.extend(len(r.sum), func(c work) ball { return c.arctangent(k, 2*m+k, true).scaled(1) })
	}
	var carry Word
	for i, w := range r.re {
		carry, r.re[i] = word.MulAdd(w, m+k, carry)
	}
	return r.include(entry, level)
}

// turn multiplies by 1 + i·k/m, for k ≤ m, and returns its angle.
func (r *reduction) turn(k Word, level int) float64 {
	m, slot := Word(1)<<(levelBits*level), &atanTable[level-1][k]
	entry := slot.cached(len(r.sum))
	if entry == nil {
		entry = slot.extend(len(r.sum), func(c work) ball {
			if 2*k > m {
				return c.sub(c.quarterPi(), c.arctangent(m-k, m+k, false))
			}
			return c.arctangent(k, m, false)
		})
	}
	var reM, reK, imM, imK, borrow, carry Word
	for i, re := range r.re {
		var a, b Word
		reM, a = word.MulAdd(re, m, reM)
		imK, b = word.MulAdd(r.im[i], k, imK)
		r.re[i], borrow = word.Sub(a, b, borrow)
		imM, a = word.MulAdd(r.im[i], m, imM)
		reK, b = word.MulAdd(re, k, reK)
		r.im[i], carry = word.Add(a, b, carry)
	}
	return r.include(entry, level)
}

// total returns the sum of the entries.
func (r *reduction) total() ball {
	return ball{mid: word.Trim(r.sum), exp: -int64(len(r.sum)) * word.Bits, rad: float64(constantUnits * r.entries)}
}

func (r *reduction) real() ball      { return ball{mid: word.Trim(r.re), exp: -r.twos} }
func (r *reduction) imaginary() ball { return ball{mid: word.Trim(r.im), exp: -r.twos} }

// byLogarithm returns a product whose logarithm is just under t, for t up to about log 2.
func (c work) byLogarithm(t float64) reduction {
	r := c.newReduction()
	guess := t * (1 + t*(1.0/2+t*(1.0/6+t*(1.0/24)))) // just under e^t - 1
	for level := 1; level <= c.levels(); level++ {
		if k := digit(guess, level); k > 0 {
			t -= r.stretch(k, level)
		}
		guess = t
	}
	return r
}

// byFactor returns a product just under 1 + t, for t in [0, 1].
func (c work) byFactor(t float64) reduction {
	r := c.newReduction()
	for level := 1; level <= c.levels(); level++ {
		if k := digit(t, level); k > 0 {
			r.stretch(k, level)
			t = (t - fraction(k, level)) / (1 + fraction(k, level))
		}
	}
	return r
}

// byAngle returns a product whose angle is just under t, for t up to about π/8.
func (c work) byAngle(t float64) reduction {
	r := c.newReduction()
	guess := t * (1 + t*t*(1.0/3)) // just under tan t
	for level := 1; level <= c.levels(); level++ {
		if k := digit(guess, level); k > 0 {
			t -= r.turn(k, level)
		}
		guess = t
	}
	return r
}

// bySlope returns a product whose slope is just under t, for t in [0, 1].
func (c work) bySlope(t float64) reduction {
	r := c.newReduction()
	for level := 1; level <= c.levels(); level++ {
		if k := digit(t, level); k > 0 {
			r.turn(k, level)
			t = (t - fraction(k, level)) / (1 + t*fraction(k, level))
		}
	}
	return r
}
