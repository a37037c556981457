package nat

import "github.com/numtower/numtower/internal/word"

func third(n int) int { return (n + 2) / 3 }

// mulToom3 needs len(x) ≥ len(y) > 2k, for k = third(len(x)). It reads both as quadratics in B^k, and finds their
// product c0 + c1·t + … + c4·t⁴ from its values v at t = 0, 1, -1, 2 and ∞. All five are squares if x is y.
func mulToom3(s *word.Scratch, z, x, y []Word) {
	k, mark := third(len(x)), s.Mark()
	xs := evaluateToom3(s, x, k)
	ys := xs
	if !word.Same(x, y) {
		ys = evaluateToom3(s, y, k)
	}
	product := func(a, b []Word) []Word {
		v := s.Take(2*k + 2)
		Mul(s, v, a, b)
		return v[:2*k+1] // each value is under 49·B^(2k)
	}
	v1, vMinus1, v2 := product(xs.one, ys.one), product(xs.minusOne, ys.minusOne), product(xs.two, ys.two)
	c0, c4 := z[:2*k], z[4*k:]
	Mul(s, c0, x[:k], y[:k])
	Mul(s, c4, x[2*k:], y[2*k:])

	// Every step leaves a sum of coefficients, so none is negative.
	subtract := Sub
	if xs.negative != ys.negative {
		subtract = Add
	}
	c1, c2, c3 := vMinus1, v1, v2
	subtract(c3, v2, vMinus1)
	divideBy3(c3) // c1 + c2 + 3·c3 + 5·c4
	subtract(c1, v1, vMinus1)
	Rsh(c1, c1, 1)  // c1 + c3
	Sub(c2, v1, c0) // c1 + c2 + c3 + c4
	Sub(c3, c3, c2)
	Rsh(c3, c3, 1) // c3 + 2·c4
	Sub(c2, c2, c1)
	Sub(c2, c2, c4)
	SubWord(c3[len(c4):], c3[len(c4):], SubMulWord(c3[:len(c4)], c4, 2))
	Sub(c1, c1, c3)

	word.Copy(z[2*k:4*k], c2[:2*k])
	AddWord(c4, c4, c2[2*k])
	Add(z[k:], z[k:], c1)
	Add(z[3*k:], z[3*k:], word.Trim(c3))
	s.Release(mark)
}

// toom3Values are a quadratic's values in k+1 words, that at -1 as a magnitude and a sign.
type toom3Values struct {
	one, minusOne, two []Word
	negative           bool
}

func evaluateToom3(s *word.Scratch, x []Word, k int) toom3Values {
	x0, x1, x2 := x[:k], x[k:2*k], x[2*k:]
	v := toom3Values{one: s.Take(k + 1), minusOne: s.Take(k + 1), two: s.Take(k + 1)}
	v.one[k] = Add(v.one[:k], x0, x2)
	v.negative = AbsDiff(v.minusOne, v.one, x1)
	Add(v.one, v.one, x1)
	Add(v.two, v.one, x2) // x(2) = 2·(x(1) + x2) - x0
	Lsh(v.two, v.two, 1)
	Sub(v.two, v.two, x0)
	return v
}

// divideBy3 divides a multiple of 3 in place. With m = (B - 1)/3, x·m = q·B - q, so each word of q is the one below it
// less a word of x·m, and no multiplication waits for the last.
func divideBy3(x []Word) {
	MulWord(x, x, word.Max/3, 0)
	var q, borrow Word
	for i, w := range x {
		q, borrow = word.Sub(q, w, borrow)
		x[i] = q
	}
}
