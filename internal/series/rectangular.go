package series

import (
	"math"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// powers holds x to x^m as fractions of n words, where x < 2^-r ≤ 1/16.
//
// None is too large. A product is short by two units of its own and by a sixteenth of what each factor is, so by under 3.
type powers struct {
	words []Word
	n, m  int
	r     int64
}

// compute chooses an even m near √terms, and computes the powers that so many terms call for.
func (p *powers) compute(s *word.Scratch, x ball, terms int) {
	p.m = (int(math.Sqrt(float64(terms))) + 1) &^ 1
	n, count := p.n, max(1, min(p.m, terms-1))
	p.words = s.Take(count * n)
	place(p.words[:n], x.mid(), x.exp+int64(n)*word.Bits)
	for j := 2; j <= count; j++ {
		a, b := p.at(j/2), p.at(j-j/2)
		nat.MulHigh(s, p.words[(j-1)*n:][:len(a)+len(b)-n], a, b)
	}
}

// at returns x^j without the top words that r shows to be zero.
func (p *powers) at(j int) []Word {
	return p.words[(j-1)*p.n : j*p.n-int(p.r*int64(j)/word.Bits)]
}

// rectangular sets z, which has one word before the point, to the first terms of f at x, or at -x if alternate is set.
//
// It is Horner's rule in x^m, on blocks of m terms that need only products by words (Paterson and Stockmeyer; Smith). A run
// of terms shares one denominator of a word. Blocks and runs end at even terms, where the sum so far is not negative: each
// power is at least the next, even as computed. In between it may be, in two's complement.
//
// A block whose first term is below B^-d leaves out d low words, so that one of its units is worth at most one of z's.
// In those, a term is off by under 4, a division by 1, and a product by x^m, of a sum below 2, by 2 + 2·3. There is at
// most one division for each term and one product for every two, which makes 9 for each.
func (f taylor) rectangular(s *word.Scratch, z []Word, p *powers, terms int, alternate bool) {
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
				nat.MulHigh(s, spare[next:len(power)+1], sum[d:], power)
				word.Clear(spare[len(power)+1:])
				sum, spare, d = spare, sum, next
			}
			weight *= f.divisor(k)
		}
		nat.DivWord(sum[d:], sum[d:], denominator)
		hi = lo
	}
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
