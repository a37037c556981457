package fraction

import (
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A Space holds an operation's temporaries and its result, until it is freed. It serves the first few words from the
// caller's stack, since fetching scratch would cost as much as the arithmetic on them.
type Space struct {
	word.Scratch
	used  int
	words [48]Word
}

// Free gives back everything. The Space may be used again.
func (s *Space) Free() {
	s.used = 0
	s.Scratch.Free()
}

// take returns n words that may be on the stack. The destination of a long product or division escapes, and needs Take.
func (s *Space) take(n int) []Word {
	start := s.used
	if n > len(s.words)-start {
		return s.Take(n)
	}
	s.used += n
	return s.words[start:s.used:s.used]
}

func (s *Space) clone(x []Word) []Word {
	z := s.take(len(x))
	if len(x) == 1 {
		z[0] = x[0]
	} else {
		word.Copy(z, x)
	}
	return z
}

// The functions below take and return trimmed numbers. Those named new return memory of s; the others may return an
// operand.

func isOne(x []Word) bool { return len(x) == 1 && x[0] == 1 }

func single(s *Space, w Word) []Word {
	z := s.take(1)
	z[0] = w
	return z
}

// cancel returns g = gcd(x, y), x/g and y/g, for x and y that are not zero.
func cancel(s *Space, x, y []Word) (g, xRest, yRest []Word) {
	switch {
	case isOne(y):
		return y, x, y
	case isOne(x):
		return x, x, y
	case len(y) == 1:
		return cancelWord(s, x, y[0])
	case len(x) == 1:
		g, yRest, xRest = cancelWord(s, y, x[0])
		return g, xRest, yRest
	}
	g = commonFactor(s, x, y)
	return g, quotient(s, x, g), quotient(s, y, g)
}

// cancelWord is cancel for a y of one word, with one division where a remainder and then a quotient would take two.
//
// For the odd part d of y, division from the low end gives q and r with x + r·B^n = q·d. So h = gcd(r, d) is gcd(x, d),
// and x/h = q·(d/h) mod B^n.
func cancelWord(s *Space, x []Word, y Word) (g, xRest, yRest []Word) {
	z := s.take(len(x) + 2)
	q, g, yRest := z[2:], z[:1], z[1:2]
	switch len(x) { // for these, the processor's division is the faster
	case 1:
		h := gcd.OfWords(x[0], y)
		q[0], g[0], yRest[0] = x[0]/h, h, y/h
		return g, q, yRest
	case 2:
		_, r := word.Div(x[1]%y, x[0], y)
		h := gcd.OfWords(r, y)
		q[0], _ = word.Div(x[1]%h, x[0], h)
		q[1], g[0], yRest[0] = x[1]/h, h, y/h
		return g, q[:1+min(q[1], 1)], yRest
	}
	twos := word.TrailingZeros(y)
	d := y >> twos
	h := gcd.OfWords(divideFromBelow(q, x, d), d)
	twos = min(twos, word.TrailingZeros(x[0]))
	g[0], yRest[0] = h<<twos, y>>twos/h
	if h == 1 {
		xRest = x
	} else if xRest = q; h != d {
		nat.MulWord(q, q, d/h, 0)
	}
	if twos > 0 {
		nat.Rsh(q, xRest, twos)
		xRest = q
	}
	return g, word.Trim(xRest), yRest
}

// divideFromBelow sets q = x/d mod B^n for an odd d, where both have n words, and returns r = (q·d - x)/B^n.
//
// Each step waits for the one before, so it takes two words of q at once, by the inverse of d modulo B².
func divideFromBelow(q, x []Word, d Word) (r Word) {
	inverse0 := word.Inverse(d)
	excess, _ := word.Mul(inverse0, d)
	inverse1 := -excess * inverse0
	q = q[:len(x)]
	i := len(x) % 2
	if i == 1 {
		q[0] = x[0] * inverse0
		r, _ = word.Mul(q[0], d)
	}
	for ; i < len(x)-1; i += 2 {
		rest0, borrow := word.Sub(x[i], r, 0)
		rest1, borrow := word.Sub(x[i+1], 0, borrow)
		q1, q0 := word.Mul(rest0, inverse0)
		q1 += rest0*inverse1 + rest1*inverse0
		q[i], q[i+1] = q0, q1
		// Word 1 of (q1·B + q0)·d is rest1, so q0·d carried into word 2 exactly if rest1 < lo.
		hi, lo := word.Mul(q1, d)
		_, carry := word.Sub(rest1, lo, 0)
		r, _ = word.Add(hi, borrow, carry)
	}
	return r
}

// commonFactor returns gcd(x, y), for x and y that are not zero.
func commonFactor(s *Space, x, y []Word) []Word {
	switch {
	case isOne(y):
		return y
	case isOne(x):
		return x
	}
	return gcd.Of(&s.Scratch, s.take(min(len(x), len(y))), x, y)
}

// quotient returns x/y, where y divides x ≠ 0.
func quotient(s *Space, x, y []Word) []Word {
	if isOne(y) {
		return x
	}
	return newQuotient(s, x, y)
}

func newQuotient(s *Space, x, y []Word) []Word {
	if isOne(y) {
		return s.clone(x)
	}
	n := len(x) - len(y) + 1
	switch {
	case len(y) == 1:
		q := s.take(n)
		nat.DivExactWord(q, x, y[0])
		return word.Trim(q)
	case len(x) <= nat.ShortWords:
		q := s.take(n)
		nat.DivShort(q, nil, x, y)
		return word.Trim(q)
	}
	q := s.Take(n)
	nat.DivExact(&s.Scratch, q, x, y)
	return word.Trim(q)
}

func product(s *Space, x, y []Word) []Word {
	switch {
	case isOne(y):
		return x
	case isOne(x):
		return y
	}
	return newProduct(s, x, y)
}

// newProduct panics if the product is surely past the size limit.
func newProduct(s *Space, x, y []Word) []Word {
	if len(x) < len(y) {
		x, y = y, x
	}
	n := len(x) + len(y)
	switch {
	case len(y) == 0:
		return nil
	case isOne(y):
		return s.clone(x)
	case len(x) <= nat.ShortWords:
		z := s.take(n)
		nat.MulShort(z, x, y)
		return word.Trim(z)
	case n > nat.MaxBits/word.Bits:
		nat.MustFit("rational arithmetic", uint64(nat.BitLen(x))+uint64(nat.BitLen(y))-1)
	}
	z := s.Take(n)
	nat.Mul(&s.Scratch, z, x, y)
	return word.Trim(z)
}

// signedSum returns ±x ± y, in s.
func signedSum(s *Space, x []Word, xNegative bool, y []Word, yNegative bool) (z []Word, negative bool) {
	if len(x) < len(y) {
		x, xNegative, y, yNegative = y, yNegative, x, xNegative
	}
	n := len(x)
	z = s.take(n + 1)
	if xNegative == yNegative {
		z[n] = nat.Add(z[:n], x, y)
		return word.Trim(z), xNegative
	}
	negative = xNegative != nat.AbsDiff(z[:n], x, y)
	return word.Trim(z[:n]), negative
}
