package series

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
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

// run returns the least even lo for which the divisors from lo to hi-1 have a product below 2^62, and that product.
// Any two divisors must have one, which holds up to 23,000 terms.
func (f taylor) run(hi int) (lo int, product Word) {
	if lo, product = hi&^1, 1; lo < hi {
		product = f.divisor(lo)
	}
	for ; lo > 0; lo -= 2 {
		over, next := word.Mul(product, f.divisor(lo-1)*f.divisor(lo-2))
		if over != 0 || next >= 1<<62 {
			break
		}
		product = next
	}
	return lo, product
}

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
	if r < 4 || x.rad*pow2(x.exp) > 1.0/16 {
		return unknown()
	}
	terms := f.terms(r, precision)
	rounding := unitsPerTerm * terms
	n := wordsFor(precision + int64(bits.Len(uint(rounding))))
	point := int64(n) * word.Bits

	z := c.s.Take(n + 1)
	mark := c.s.Mark()
	f.rectangular(c.s, z, newPowers(c.s, x, n, r, terms), terms, x.neg)
	c.s.Release(mark)
	rad := float64(rounding+2) + pow2(point-precision)
	if x.rad > 0 {
		rad += 2 * x.rad * pow2(point+x.exp)
	}
	return settle(z, -point, rad, false)
}

// powers holds x to x^m as fractions of n words, where x < 2^-r ≤ 1/16.
//
// None is too large. A product is short by two units of its own and by a sixteenth of what each factor is, so by under 3.
type powers struct {
	words []Word
	n, m  int
	r     int64
}

// newPowers chooses an even m near √terms, and computes the powers that so many terms call for.
func newPowers(s *word.Scratch, x ball, n int, r int64, terms int) powers {
	m := (int(math.Sqrt(float64(terms))) + 1) &^ 1
	count := max(1, min(m, terms-1))
	p := powers{s.Take(count * n), n, m, r}
	place(p.words[:n], x.mid, x.exp+int64(n)*word.Bits)
	for j := 2; j <= count; j++ {
		a, b := p.at(j/2), p.at(j-j/2)
		mulHigh(s, p.words[(j-1)*n:][:len(a)+len(b)-n], a, b)
	}
	return p
}

// at returns x^j without the top words that r shows to be zero.
func (p *powers) at(j int) []Word {
	return p.words[(j-1)*p.n : j*p.n-int(p.r*int64(j)/word.Bits)]
}

// unitsPerTerm bounds the rounding error of rectangular.
const unitsPerTerm = 9

// rectangular sets z, which has one word before the point, to the first terms of f at x, or at -x if alternate is set.
//
// It is Horner's rule in x^m, on blocks of m terms that need only products by words (Paterson and Stockmeyer; Smith). A run
// of terms shares one denominator of a word. Blocks and runs end at even terms, where the sum so far is not negative: each
// power is at least the next, even as computed. In between it may be, in two's complement.
//
// A block whose first term is below B^-d leaves out d low words, so that one of its units is worth at most one of z's.
// In those, a term is off by under 4, a division by 1, and a product by x^m, of a sum below 2, by 2 + 2·3. There is at
// most one division for each term and one product for every two, which makes 9 for each.
func (f taylor) rectangular(s *word.Scratch, z []Word, p powers, terms int, alternate bool) {
	n, blocks := p.n, (terms-1)/p.m
	sum, spare := z, s.Take(n+1)
	if blocks%2 == 1 {
		sum, spare = spare, sum
	}
	start := blocks * p.m
	d := int(f.zeros(start, p.r) / word.Bits)
	word.Clear(sum[d:])
	for hi := terms; hi > 0; {
		lo, denominator := f.run(hi)
		if !f.factorial && hi < terms {
			nat.MulWord(sum[d:], sum[d:], denominator, 0)
		}
		for k, weight := hi-1, Word(1); k >= lo; k-- {
			if !f.factorial {
				weight = denominator / f.divisor(k)
			}
			if k > start {
				power := p.at(k - start)
				addMul(sum[d:], power[min(d, len(power)):], weight, alternate && k%2 == 1)
			} else if sum[n] += weight; k > 0 {
				start -= p.m
				power, next := p.at(p.m), int(f.zeros(start, p.r)/word.Bits)
				mulHigh(s, spare[next:len(power)+1], sum[d:], power)
				word.Clear(spare[len(power)+1:])
				sum, spare, d = spare, sum, next
			}
			weight *= f.divisor(k)
		}
		nat.DivWord(sum[d:], sum[d:], denominator)
		hi = lo
	}
}

// addMul adds x·y to z modulo B^len(z), or subtracts it. It needs len(z) > len(x).
func addMul(z, x []Word, y Word, subtract bool) {
	low, high := z[:len(x)], z[len(x):]
	if subtract {
		nat.SubWord(high, high, nat.SubMulWord(low, x, y))
	} else {
		nat.AddWord(high, high, nat.AddMulWord(low, x, y))
	}
}
