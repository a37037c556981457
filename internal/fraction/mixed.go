package fraction

import (
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Here a term of any length meets one of a word. Quotients and remainders by its odd part are taken from the low end,
// which needs no division, and gives a remainder times a power of B: as good as the true one for a GCD.

// AddMixed is [Add] for a Short y, which is the step of a running sum. den may be x.Den itself.
func AddMixed(s *Space, x *Fraction, y Short) (negative bool, num, den []Word) {
	g, bRest, dRest := cancelWord(s.take(len(x.Den)), x.Den, y.Den)
	t, negative := signedSum(s, timesWord(s, x.Num, dRest), x.Neg, timesWord(s, bRest, y.Num), y.Neg)
	if len(t) == 0 {
		return zero(s)
	}
	h := gcdWithWord(t, g)
	if h == 1 {
		return negative, t, timesWord(s, x.Den, dRest)
	}
	nat.DivExactWord(t, t, h)
	return negative, word.Trim(t), timesWord(s, bRest, y.Den/h)
}

// timesWord returns x·y, which is x itself if y is 1.
func timesWord(s *Space, x []Word, y Word) []Word {
	if y == 1 {
		return x
	}
	return newTimesWord(s, x, y)
}

func newTimesWord(s *Space, x []Word, y Word) []Word {
	if len(x) >= nat.MaxBits/word.Bits {
		return newProduct(s, x, single(s, y)) // which holds to the size limit
	}
	z := s.take(len(x) + 1)
	z[len(x)] = nat.MulWord(z[:len(x)], x, y, 0)
	return word.Trim(z)
}

// cancelWord returns g = gcd(x, y), x/g and y/g, with one division where a remainder and then a quotient would take
// two. x/g is x itself or lies in q, which is as long.
//
// For the odd part d of y, division from the low end gives q and r with x + r·B^n = q·d. So h = gcd(r, d) is gcd(x, d),
// and x/h = q·(d/h) mod B^n.
func cancelWord(q, x []Word, y Word) (g Word, xRest []Word, yRest Word) {
	switch len(x) { // for these, the processor's division is the faster
	case 1:
		g = gcd.OfWords(x[0], y)
		q[0] = x[0] / g
		return g, q, y / g
	case 2:
		_, r := word.Div(x[1]%y, x[0], y)
		g = gcd.OfWords(r, y)
		q[0], _ = word.Div(x[1]%g, x[0], g)
		q[1] = x[1] / g
		return g, q[:1+min(q[1], 1)], y / g
	}
	twos := word.TrailingZeros(y) % word.Bits
	d := y >> twos
	g, xRest, yRest = 1, x, d
	if d != 1 {
		if r := nat.DivFromBelow(q, x, d); r == 0 {
			g, xRest, yRest = d, q, 1
		} else if g = gcd.OfWords(r, d); g != 1 {
			xRest, yRest = q, d/g
			nat.MulWord(q, q, yRest, 0)
		}
	}
	shared := min(twos, word.TrailingZeros(x[0])) % word.Bits
	if shared > 0 {
		nat.Rsh(q, xRest, shared)
		xRest = q
	}
	return g << shared, word.Trim(xRest), yRest << (twos - shared)
}

// gcdWithWord returns gcd(x, y), for x and y that are not zero.
func gcdWithWord(x []Word, y Word) Word {
	twos := word.TrailingZeros(y) % word.Bits
	g := y >> twos
	if g != 1 {
		g = gcd.OfWords(foldFromBelow(x, g), g)
	}
	return g << min(twos, word.TrailingZeros(x[0]))
}

// foldFromBelow returns a word congruent to ±x/B^n modulo an odd d, for an x of n ≥ 1 words.
//
// It keeps two words congruent to those that it has passed, and moves them up by multiplying by pj ≡ B^-j, where
// pj ≤ d. A step of one word gives at most (B - 1)(d + 2), and a step of four less than 6·B·d.
func foldFromBelow(x []Word, d Word) Word {
	inverse := word.Inverse(d)
	over := func(p Word) Word { // p/B ≡ -⌊(p/d mod B)·d/B⌋
		hi, _ := word.Mul(p*inverse, d)
		return d - hi
	}
	p1 := over(1)
	hi, lo, x := Word(0), x[0], x[1:]
	if len(x) >= 8 && d < word.Max/6 {
		p2 := over(p1)
		p3 := over(p2)
		p4 := over(p3)
		for ; len(x) >= 4; x = x[4:] {
			s1, s0 := addProduct(0, x[3], x[2], p1)
			s1, s0 = addProduct(s1, s0, x[1], p2)
			s1, s0 = addProduct(s1, s0, x[0], p3)
			s1, s0 = addProduct(s1, s0, lo, p4)
			hi, lo = addProduct(s1, s0, hi, p3)
		}
	}
	for _, w := range x {
		s0, s1 := word.Add(w, hi, 0)
		hi, lo = addProduct(s1, s0, lo, p1)
	}
	owed, _ := word.Mul(lo*inverse, d)
	return max(hi, owed) - min(hi, owed)
}

// addProduct returns s1·B + s0 + x·y, which fits two words.
func addProduct(s1, s0, x, y Word) (hi, lo Word) {
	hi, lo = word.Mul(x, y)
	lo, carry := word.Add(lo, s0, 0)
	hi, _ = word.Add(hi, s1, carry)
	return hi, lo
}
