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
		z := s.take(len(x) + 2)
		z[0], xRest, z[1] = cancelWord(z[2:], x, y[0])
		return z[:1], xRest, z[1:2]
	case len(x) == 1:
		z := s.take(len(y) + 2)
		z[0], yRest, z[1] = cancelWord(z[2:], y, x[0])
		return z[:1], z[1:2], yRest
	}
	g = commonFactor(s, x, y)
	return g, quotient(s, x, g), quotient(s, y, g)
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
