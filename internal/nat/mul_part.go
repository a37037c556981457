package nat

import (
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Half of a product lies in a triangle of the square of word products. A large square and two small ones cover it at
// two thirds of the whole's cost, or a little more under Karatsuba. A transform has no such saving.

// partPays reports whether n words of the product of x and y are best found by covering a triangle.
func partPays(n int, x, y []Word) bool {
	long, short := max(len(x), len(y)), min(len(x), len(y))
	return threshold.MulPart.Reached(n) && short > n-n/8 && !word.Same(x, y) && !transformPays(long, short)
}

// MulLow sets z = x·y mod B^len(z).
func MulLow(s *word.Scratch, z, x, y []Word) {
	n := len(z)
	x, y = x[:min(len(x), n)], y[:min(len(y), n)]
	if whole := len(x) + len(y); whole <= n {
		Mul(s, z[:whole], x, y)
		word.Clear(z[whole:])
		return
	}
	if partsInRadix48(x, y) {
		mulRadix48(z, x, y, 0)
		return
	}
	mark := s.Mark()
	product := s.Take(len(x) + len(y))
	if partPays(n, x, y) {
		k := n - n/3
		Mul(s, product[:2*k], x[:k], y[:k])
		copy(z, product)
		MulLow(s, product[:n-k], x[k:], y)
		Add(z[k:], z[k:], product[:n-k])
		MulLow(s, product[:n-k], x, y[k:])
		Add(z[k:], z[k:], product[:n-k])
	} else {
		Mul(s, product, x, y)
		word.Copy(z, product)
	}
	s.Release(mark)
}

// MulHigh sets z to the top len(z) words of the len(x) + len(y) in x·y, or to one less: it leaves out at most four
// parts of the product, each under 1/B of z's unit.
func MulHigh(s *word.Scratch, z, x, y []Word) {
	n, mark := len(z), s.Mark()
	x, y = x[max(0, len(x)-n-1):], y[max(0, len(y)-n-1):]
	product := s.Take(len(x) + len(y))
	switch {
	case partsInRadix48(x, y):
		// The pairs of groups that are left out come to less than 16·B^(3·first+3).
		first := max(0, (len(product)-n-2)/word.Group48-1)
		product = product[first*word.Group48:]
		mulRadix48(product, x, y, first)
	case partPays(n, x, y):
		// The low k words of each operand count only against the other's words from skip on.
		k := n/3 - 1
		skip := len(product) - n - 1 - k
		clear(product[:2*k])
		Mul(s, product[2*k:], x[k:], y[k:])
		for _, corner := range [][2][]Word{{x[:k], y[skip:]}, {y[:k], x[skip:]}} {
			t := s.Take(k + len(corner[1]))
			Mul(s, t, corner[0], corner[1])
			Add(product[skip:], product[skip:], t)
		}
	default:
		Mul(s, product, x, y)
	}
	word.Copy(z, product[len(product)-n:])
	s.Release(mark)
}
