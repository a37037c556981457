package series

import (
	"math/bits"

	"github.com/numtower/numtower/internal/word"
)

// A taylor is the series Σ c(k)·x^k, where c(k) is 1/(step·k + offset), or 1/(step·k + offset)! if factorial is set.
type taylor struct {
	step, offset int
	factorial    bool
}

func expSeries() taylor   { return taylor{1, 0, true} }  // e^x
func expm1Series() taylor { return taylor{1, 1, true} }  // (e^x - 1)/x
func cosSeries() taylor   { return taylor{2, 0, true} }  // cos t at x = -t², and cosh t at t²
func sinSeries() taylor   { return taylor{2, 1, true} }  // sin(t)/t at x = -t², and sinh(t)/t at t²
func logSeries() taylor   { return taylor{1, 1, false} } // log(1+t)/t at x = -t
func atanSeries() taylor  { return taylor{2, 1, false} } // atan(t)/t at x = -t²

// divisor returns 1/c(k), or c(k-1)/c(k) for a factorial series. It is 1 for k = 0.
func (f taylor) divisor(k int) Word {
	d := Word(f.step*k + f.offset)
	if f.factorial && f.step == 2 {
		d *= d - 1
	}
	return max(d, 1)
}

// zeros returns a g with |c(k)·x^k| ≤ 2^-g, given |x| ≤ 2^-r. It bounds log₂ j! by the sum of the ⌊log₂ i⌋.
func (f taylor) zeros(k int, r int64) int64 {
	g := r * int64(k)
	if j := f.step*k + f.offset; f.factorial && j > 1 {
		log := bits.Len(uint(j)) - 1
		g += int64(j+1)*int64(log) - 2<<log + 2
	}
	return g
}

// terms returns the fewest terms that leave a tail of at most 2^-precision, given |x| ≤ 2^-r ≤ 1/2.
func (f taylor) terms(r, precision int64) int {
	k := int(precision/r) + 1
	for f.factorial && f.zeros(k-1, r) > precision {
		k--
	}
	return k
}

// unitsPerTerm bounds the rounding error of rectangular.
const unitsPerTerm = 9

// sum evaluates f at |x| < 1/16, to an absolute error of a few times 2^-c.bits.
//
// Between points of [-1/8, 1/8] every series here changes by less than twice their distance. That covers x's radius, and
// the unit lost in cutting x to n words.
func (c work) sum(f taylor, x ball) ball {
	if x.isZero() {
		return one()
	}
	precision := c.bits
	if x.rad > 0 {
		precision = min(precision, -x.exp)
	}
	r := min(-x.top(), precision)
	if r < 4 || !x.isNarrow() {
		return unknown()
	}
	if precision <= fixedBits && r >= int64(8*f.step) {
		return work{c.s, precision}.sumFixed(f, x, r)
	}
	terms := f.terms(r, precision)
	rounding := unitsPerTerm * terms
	n := wordsFor(precision + int64(bits.Len(uint(rounding))))
	point := int64(n) * word.Bits

	z := c.s.Take(n + 1)
	mark, p := c.s.Mark(), powers{n: n, r: r}
	p.compute(c.s, x, terms)
	f.rectangular(c.s, z, &p, terms, x.neg())
	c.s.Release(mark)
	rad := float64(rounding+2) + pow2(point-precision)
	if x.rad > 0 {
		rad += 2 * x.rad * pow2(point+x.exp)
	}
	return settle(z, -point, rad)
}
