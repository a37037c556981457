package series

import (
	"sync/atomic"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// At middling precisions an operand is reduced by tables of log(1 + k/m) and atan(k/m), where m = 2^shift. Each digit k
// takes six bits off it for the price of a sum, since the factors 1 + k/m and 1 + i·k/m are short and exact: Briggs's
// method and CORDIC, in radix 64. The digits are chosen from a float, and a poor one only leaves a larger rest.
//
// An entry is computed when it is first used. Where entries are long and dear, a digit is one bit, so that few are.

const (
	rowBits   = 6
	lastShift = 48 // as far as a float can choose
)

// The precisions up to which a digit has rowBits, and up to which the tables serve at all. Tests change them.
var (
	wideDigitBits int64 = 4600
	tableBits     int64 = 140000
)

// Above wideDigitBits, an evaluation that has to compute its entries takes several times as long as one without tables.
// So the first few go without, and a program that makes no more never pays.
const firstFew = 4

// A table has a row for every rowBits of shift. A digit can overrun its bits where the one before fell short.
type table [lastShift / rowBits][2 << rowBits]constant

var (
	logTable, atanTable table
	wentWithout         atomic.Int32
)

// at returns the entry for k/2^shift.
func (t *table) at(k Word, shift uint) *constant {
	row := (shift - 1) / rowBits
	return &t[row][k<<((row+1)*rowBits-shift)]
}

// takesTables reports whether this evaluation is to use the tables.
func (c work) takesTables() bool {
	return c.bits <= tableBits && (c.bits <= wideDigitBits || wentWithout.Load() >= firstFew || wentWithout.Add(1) > firstFew)
}

// reach returns how many bits it pays to take off by the tables.
func (c work) reach() uint {
	if c.bits <= 4*word.Bits {
		return lastShift / 2
	}
	return lastShift
}

// smallZeros is how many zeros after the point an operand needs for a series to take it as it is: as many as the tables
// would give it, or enough to leave 400 terms.
func (c work) smallZeros() int64 { return max(int64(c.reach()), c.bits/400) }

func (c work) isSmall(top int64) bool { return -top >= c.smallZeros() }

// A reduction is a product (re + i·im)/2^twos of factors from one table, with the sum of their entries.
type reduction struct {
	sum, re, im []Word
	twos        int64
	entries     int
	step, last  uint // the digits are at the multiples of step, up to the last
}

// start sets r to 1. The product stays below 4, and the sum below 1.
func (r *reduction) start(c work) {
	r.step, r.last = rowBits, c.reach()
	digits := r.last / rowBits
	if c.bits > wideDigitBits {
		r.step, digits = 1, r.last
	}
	n, short := wordsFor(c.bits+8), wordsFor(int64(r.last*(digits+1)/2+2))
	words := c.s.TakeZeros(n + 2*short)
	words[n] = 1
	r.sum, r.re, r.im = words[:n], words[n:n+short], words[n+short:]
}

// digit returns ⌊t/B·2^shift⌋, or the largest digit that the table has.
func (r *reduction) digit(t Word, shift uint) Word { return min(t>>(-shift%word.Bits), 2<<r.step-1) }

// toWord returns t·B, or the nearest word. Its low bits are lost.
func toWord(t float64) Word { return Word(min(max(int64(t*0x1p62), 0), 1<<62-1)) << 2 }

// include adds an entry to the sum and returns its top word.
func (r *reduction) include(entry []Word, shift uint) Word {
	nat.Add(r.sum, r.sum, entry)
	r.twos += int64(shift)
	r.entries++
	return entry[len(entry)-1]
}

// stretch multiplies by 1 + k/m, and returns the top word of its logarithm, 2·atanh(k/(2m+k)).
func (r *reduction) stretch(k Word, shift uint) Word {
	m, slot := Word(1)<<shift, logTable.at(k, shift)
	entry := slot.cached(len(r.sum))
	if entry == nil {
		entry = slot.extend(len(r.sum), func(c work) ball { return c.arctangent(k, 2*m+k, true).scaled(1) })
	}
	var carry Word
	for i, w := range r.re {
		carry, r.re[i] = word.MulAdd(w, m+k, carry)
	}
	return r.include(entry, shift)
}

// turn multiplies by 1 + i·k/m, and returns the top word of its angle.
func (r *reduction) turn(k Word, shift uint) Word {
	m, slot := Word(1)<<shift, atanTable.at(k, shift)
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
	return r.include(entry, shift)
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
	nat.Mul(s, a, r.re, r.re)
	nat.Mul(s, b, r.im, r.im)
	nat.Mul(s, cross, r.re, r.im)
	nat.Add(sum, a, b)
	neg := nat.AbsDiff(a, a, b)
	return newBall(a, 0, 0).signed(neg), newBall(cross, 1, 0), newBall(sum, 0, 0)
}

// byLogarithm finds a product whose logarithm is just under t, for t up to about log 2.
func (r *reduction) byLogarithm(c work, t float64) {
	r.start(c)
	rest, guess := toWord(t), toWord(t*(1+t*(1.0/2+t*(1.0/6)))) // just under e^t - 1
	for shift := r.step; shift <= r.last; shift += r.step {
		if k := r.digit(guess, shift); k > 0 {
			rest -= min(rest, r.stretch(k, shift))
		}
		guess = rest
	}
}

// byFactor finds a product just under 1/t, for t in [1/2, 1].
func (r *reduction) byFactor(c work, t float64) {
	r.start(c)
	short, guess := toWord(1-t), toWord(1/t-1)
	for shift := r.step; shift <= r.last; shift += r.step {
		if k := r.digit(guess, shift); k > 0 {
			r.stretch(k, shift)
			u := k << (-shift % word.Bits)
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
	for shift := r.step; shift <= r.last; shift += r.step {
		if k := r.digit(guess, shift); k > 0 {
			rest -= min(rest, r.turn(k, shift))
		}
		guess = rest
	}
}

// bySlope finds a product whose slope is just under t, for t in [0, 1].
func (r *reduction) bySlope(c work, t float64) {
	r.start(c)
	for shift := r.step; shift <= r.last; shift += r.step {
		if k := r.digit(toWord(t), shift); k > 0 {
			r.turn(k, shift)
			u := float64(int64(k)) * pow2(-int64(shift))
			t = (t - u) / (1 + t*u)
		}
	}
}
