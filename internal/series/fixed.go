package series

import (
	"math/bits"

	"github.com/numtower/numtower/internal/word"
)

// Up to fixedBits, the bookkeeping of balls would cost more than their arithmetic. There the series, the exponential and
// the sine run in straight-line fixed point, to n ≤ 9 words. Errors are in units of B^-n.

// A fixed is a fraction in [0, 1), lowest word first.
type fixed [fixedWords]Word

const (
	fixedWords = 9
	fixedPoint = fixedWords * word.Bits

	// productUnits bounds the error of a product and of the sum that takes it in. mul leaves out under a unit for each
	// product in the next column and for the low word of the last, nine in all, and under one for the columns beyond.
	// The words that mul and add leave as they were are worth under one each.
	productUnits = 12
	// fixedGuard is the bits that keep such errors below the precision.
	fixedGuard = 8
)

// fixedBits is the precision up to which fixed point serves. Tests change it.
var fixedBits int64 = fixedPoint - fixedGuard

// A column is a sum of products of words.
type column struct{ lo, mid, hi Word }

func (a column) add(x, y Word) column {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	lo, carry := bits.Add64(uint64(a.lo), lo, 0)
	hi, carry = bits.Add64(uint64(a.mid), hi, carry)
	top, _ := bits.Add64(uint64(a.hi), 0, carry)
	return column{Word(lo), Word(hi), Word(top)}
}

// next returns what a carries into the column above.
func (a column) next() column { return column{a.mid, a.hi, 0} }

// mul sets z = x·y, to within productUnits. z may be x or y.
func (z *fixed) mul(x, y *fixed, n int) {
	var a column
	switch n {
	case 9:
		a = a.add(x[8], y[0]).add(x[7], y[1]).add(x[6], y[2]).add(x[5], y[3]).add(x[4], y[4])
		a = a.add(x[3], y[5]).add(x[2], y[6]).add(x[1], y[7]).add(x[0], y[8])
		a = a.next()
		fallthrough
	case 8:
		a = a.add(x[8], y[1]).add(x[7], y[2]).add(x[6], y[3]).add(x[5], y[4]).add(x[4], y[5])
		a = a.add(x[3], y[6]).add(x[2], y[7]).add(x[1], y[8])
		z[0], a = a.lo, a.next()
		fallthrough
	case 7:
		a = a.add(x[8], y[2]).add(x[7], y[3]).add(x[6], y[4]).add(x[5], y[5]).add(x[4], y[6])
		a = a.add(x[3], y[7]).add(x[2], y[8])
		z[1], a = a.lo, a.next()
		fallthrough
	case 6:
		a = a.add(x[8], y[3]).add(x[7], y[4]).add(x[6], y[5]).add(x[5], y[6]).add(x[4], y[7])
		a = a.add(x[3], y[8])
		z[2], a = a.lo, a.next()
		fallthrough
	case 5:
		a = a.add(x[8], y[4]).add(x[7], y[5]).add(x[6], y[6]).add(x[5], y[7]).add(x[4], y[8])
		z[3], a = a.lo, a.next()
		fallthrough
	case 4:
		a = a.add(x[8], y[5]).add(x[7], y[6]).add(x[6], y[7]).add(x[5], y[8])
		z[4], a = a.lo, a.next()
		fallthrough
	case 3:
		a = a.add(x[8], y[6]).add(x[7], y[7]).add(x[6], y[8])
		z[5], a = a.lo, a.next()
		fallthrough
	case 2:
		a = a.add(x[8], y[7]).add(x[7], y[8])
		z[6], a = a.lo, a.next()
	}
	a = a.add(x[8], y[8])
	z[7], z[8] = a.lo, a.mid
}

// add sets z = x + y, to within a unit. The sum must be well below 1.
func (z *fixed) add(x, y *fixed, n int) {
	var c Word
	if n > 5 {
		z[0], c = word.Add(x[0], y[0], 0)
		z[1], c = word.Add(x[1], y[1], c)
		z[2], c = word.Add(x[2], y[2], c)
		z[3], c = word.Add(x[3], y[3], c)
	}
	z[4], c = word.Add(x[4], y[4], c)
	z[5], c = word.Add(x[5], y[5], c)
	z[6], c = word.Add(x[6], y[6], c)
	z[7], c = word.Add(x[7], y[7], c)
	z[8], _ = word.Add(x[8], y[8], c)
}

// sub sets z = x - y, to within a unit, or to 0 if that is negative. Where x and y stand for numbers whose difference is
// not, that only lessens the error.
func (z *fixed) sub(x, y *fixed, n int) {
	var c Word
	if n > 5 {
		z[0], c = word.Sub(x[0], y[0], 0)
		z[1], c = word.Sub(x[1], y[1], c)
		z[2], c = word.Sub(x[2], y[2], c)
		z[3], c = word.Sub(x[3], y[3], c)
	}
	z[4], c = word.Sub(x[4], y[4], c)
	z[5], c = word.Sub(x[5], y[5], c)
	z[6], c = word.Sub(x[6], y[6], c)
	z[7], c = word.Sub(x[7], y[7], c)
	z[8], c = word.Sub(x[8], y[8], c)
	if c != 0 {
		*z = fixed{}
	}
}

// set sets z = |x| < 1 to n words, and returns its error.
func (z *fixed) set(x ball, n int) (units float64) {
	exp := x.exp + int64(n)*word.Bits
	if place(z[fixedWords-n:], x.mid(), exp); x.rad > 0 {
		units = x.rad * pow2(exp)
	}
	return units + 1
}

// doubled returns a ball around 2·x, given the error of x. Cutting it to n words costs a unit.
func (c work) doubled(x *fixed, n int, units float64) ball {
	z := c.s.Take(n)
	copy(z, x[fixedWords-n:])
	return settle(z, 1-int64(n)*word.Bits, units+1)
}
