package series

import (
	"sync/atomic"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// At middling precisions an operand is reduced by tables of log(1 + k/m) and atan(k/m), where m = 64^level. Each level
// takes six bits off it for the price of a sum, since the factors 1 + k/m and 1 + i·k/m are short and exact: Briggs's
// method and CORDIC, in radix 64. The digits k are chosen from a float, and a poor one only leaves a larger rest.
// An entry is computed when it is first used.

const (
	levelBits  = 6
	mostLevels = 8   // as many as a float can choose
	mostDigit  = 127 // a digit can pass 63 where the one before fell short
)

// tableBits is the precision up to which the tables serve. Tests change it.
var tableBits int64 = 34000

// Above cheapTableBits, an evaluation that has to compute its entries takes several times as long as one without tables.
// So the first few go without, and a program that makes no more never pays.
const (
	cheapTableBits = 4600
	firstFew       = 16
)

var (
	logTable, atanTable [mostLevels][mostDigit + 1]constant
	wentWithout         atomic.Int32
)

// takesTables reports whether this evaluation is to use the tables.
func (c work) takesTables() bool {
	return c.bits <= tableBits && (c.bits <= cheapTableBits || wentWithout.Load() >= firstFew || wentWithout.Add(1) > firstFew)
}

// levels returns how many levels repay their cost.
func (c work) levels() int {
	if c.bits <= 4*word.Bits {
		return 4
	}
	return mostLevels
}

// smallZeros is how many zeros after the point an operand needs for a series to take it as it is: as many as the tables
// would give it, or enough to leave 400 terms.
func (c work) smallZeros() int64 { return max(int64(c.levels())*levelBits, c.bits/400) }

func (c work) isSmall(top int64) bool { return -top >= c.smallZeros() }

// A reduction is a product (re + i·im)/2^twos of factors from one table, with the sum of their entries.
type reduction struct {
	sum, re, im []Word
	twos        int64
	entries     int
}

// start sets r to 1. The product stays below 2^1.5, so its words have room.
func (r *reduction) start(c work) {
	n, levels := wordsFor(c.bits+5), c.levels()
	short := wordsFor(int64(levelBits*levels*(levels+1)/2 + 2))
	words := c.s.TakeZeros(n + 2*short)
	words[n] = 1
	r.sum, r.re, r.im = words[:n], words[n:n+short], words[n+short:]
}

// digit returns ⌊t/B·64^level⌋, or the largest digit that the table has.
func digit(t Word, level int) Word { return min(t>>(uint(-levelBits*level)%word.Bits), mostDigit) }

// toWord returns t·B, or the nearest word. Its low bits are lost.
func toWord(t float64) Word { return Word(min(max(int64(t*0x1p62), 0), 1<<62-1)) << 2 }

// include adds an entry to the sum, which stays below 1, and returns its top word.
func (r *reduction) include(entry []Word, level int) Word {
	nat.Add(r.sum, r.sum, entry)
	r.twos += int64(levelBits * level)
	r.entries++
	return entry[len(entry)-1]
}

// stretch multiplies by 1 + k/m, and returns the top word of its logarithm, 2·atanh(k/(2m+k)).
func (r *reduction) stretch(k Word, level int) Word {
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

// turn multiplies by 1 + i·k/m, and returns the top word of its angle.
func (r *reduction) turn(k Word, level int) Word {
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
	return newBall(r.sum, -int64(len(r.sum))*word.Bits, float64(constantUnits*r.entries))
}

func (r *reduction) real() ball      { return newBall(r.re, -r.twos, 0) }
func (r *reduction) imaginary() ball { return newBall(r.im, -r.twos, 0) }

// square returns the parts of the product's square, and its norm.
func (r *reduction) square(s *word.Scratch) (re, im, norm ball) {
	n := 2 * len(r.re)
	words := s.Take(4 * n)
	a, b, cross, sum := words[:n], words[n:2*n], words[2*n:3*n], words[3*n:]
	nat.MulShort(a, r.re, r.re)
	nat.MulShort(b, r.im, r.im)
	nat.MulShort(cross, r.re, r.im)
	nat.Add(sum, a, b)
	neg := nat.AbsDiff(a, a, b)
	return newBall(a, 0, 0).signed(neg), newBall(cross, 1, 0), newBall(sum, 0, 0)
}

// byLogarithm finds a product whose logarithm is just under t, for t up to about log 2.
func (r *reduction) byLogarithm(c work, t float64) {
	r.start(c)
	rest, guess := toWord(t), toWord(t*(1+t*(1.0/2+t*(1.0/6)))) // just under e^t - 1
	for level, last := 1, c.levels(); level <= last; level++ {
		if k := digit(guess, level); k > 0 {
			rest -= min(rest, r.stretch(k, level))
		}
		guess = rest
	}
}

// byFactor finds a product just under 1/t, for t in [1/2, 1].
func (r *reduction) byFactor(c work, t float64) {
	r.start(c)
	short, guess := toWord(1-t), toWord(1/t-1)
	for level, last := 1, c.levels(); level <= last; level++ {
		if k := digit(guess, level); k > 0 {
			r.stretch(k, level)
			u := k << (uint(-levelBits*level) % word.Bits)
			both, _ := word.Mul(short, u) // (1 - short)(1 + u) = 1 - (short + both - u)
			short += both - min(short+both, u)
		}
		guess = short
	}
}

// byAngle finds a product whose angle is just under t, for t up to about π/8.
func (r *reduction) byAngle(c work, t float64) {
	r.start(c)
	rest, guess := toWord(t), toWord(t*(1+t*t*(1.0/3))) // just under tan t
	for level, last := 1, c.levels(); level <= last; level++ {
		if k := digit(guess, level); k > 0 {
			rest -= min(rest, r.turn(k, level))
		}
		guess = rest
	}
}

// bySlope finds a product whose slope is just under t, for t in [0, 1].
func (r *reduction) bySlope(c work, t float64) {
	r.start(c)
	for level, last := 1, c.levels(); level <= last; level++ {
		if k := digit(toWord(t), level); k > 0 {
			r.turn(k, level)
			u := float64(int64(k)) * pow2(int64(-levelBits*level))
			t = (t - u) / (1 + t*u)
		}
	}
}
