// Package fraction is rational arithmetic on words, for every type of fraction above the engine.
//
// It uses Henrici's forms, which find the common factors in the operands, where they are short, and not in the result.
// Operands in lowest terms give a result in lowest terms, and others still give the right value. No operand escapes
// or changes. A result lies in the scratch, apart from the operands, so the caller may copy it over one of them.
package fraction

import (
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// A Fraction is ±Num/Den. Both are trimmed, and Den is not zero. A zero result is 0/1, and not Neg.
type Fraction struct {
	Neg      bool
	Num, Den []Word
}

// Inverse returns 1/x, in the same words, for an x that is not zero.
func (x Fraction) Inverse() Fraction { return Fraction{x.Neg, x.Den, x.Num} }

func zero(s *word.Scratch) Fraction { return Fraction{Den: single(s, 1)} }

// Add returns x + y.
//
// For a/b + c/d, with g = gcd(b, d), the sum is t/(b·d/g) for t = a·(d/g) + c·(b/g). Since t is prime to both b/g and
// d/g, all that can cancel is h = gcd(t, g).
func Add(s *word.Scratch, x, y *Fraction) Fraction {
	if len(x.Den) < len(y.Den) {
		x, y = y, x
	}
	g, bRest, dRest := cancel(s, x.Den, y.Den)
	t, negative := signedSum(s, product(s, x.Num, dRest), x.Neg, product(s, y.Num, bRest), y.Neg)
	if len(t) == 0 {
		return zero(s)
	}
	h := commonFactor(s, t, g)
	if isOne(h) {
		return Fraction{negative, t, newProduct(s, x.Den, dRest)}
	}
	return Fraction{negative, newQuotient(s, t, h), newProduct(s, bRest, quotient(s, y.Den, h))}
}

// Mul returns x·y.
func Mul(s *word.Scratch, x, y *Fraction) Fraction {
	a, b, c, d := x.Num, x.Den, y.Num, y.Den
	if len(a) == 0 || len(c) == 0 {
		return zero(s)
	}
	if !word.Same(a, c) || !word.Same(b, d) { // nothing cancels in a square
		_, a, d = cancel(s, a, d)
		_, c, b = cancel(s, c, b)
	}
	return Fraction{x.Neg != y.Neg, newProduct(s, a, c), newProduct(s, b, d)}
}

// AddMul returns v + x·y.
func AddMul(s *word.Scratch, v, x, y *Fraction) Fraction {
	p := Mul(s, x, y)
	return Add(s, v, &p)
}

// Reduce returns x in lowest terms.
func Reduce(s *word.Scratch, x *Fraction) Fraction {
	if len(x.Num) == 0 {
		return zero(s)
	}
	g := commonFactor(s, x.Num, x.Den)
	return Fraction{x.Neg, newQuotient(s, x.Num, g), newQuotient(s, x.Den, g)}
}

// The functions below take and return trimmed numbers. Those named new return memory of s; the others may return an
// operand.

func isOne(x []Word) bool { return len(x) == 1 && x[0] == 1 }

func single(s *word.Scratch, w Word) []Word {
	z := s.Take(1)
	z[0] = w
	return z
}

// cancel returns g = gcd(x, y), x/g and y/g, for x and y that are not zero.
func cancel(s *word.Scratch, x, y []Word) (g, xRest, yRest []Word) {
	g = commonFactor(s, x, y)
	return g, quotient(s, x, g), quotient(s, y, g)
}

// commonFactor returns gcd(x, y), for x and y that are not zero.
func commonFactor(s *word.Scratch, x, y []Word) []Word {
	switch {
	case isOne(y):
		return y
	case isOne(x):
		return x
	}
	return gcd.Of(s, s.Take(min(len(x), len(y))), x, y)
}

// quotient returns x/y, where y divides x ≠ 0.
func quotient(s *word.Scratch, x, y []Word) []Word {
	if isOne(y) {
		return x
	}
	return newQuotient(s, x, y)
}

func newQuotient(s *word.Scratch, x, y []Word) []Word {
	if isOne(y) {
		return s.Clone(x)
	}
	q := s.Take(len(x) - len(y) + 1)
	nat.DivExact(s, q, x, y)
	return word.Trim(q)
}

func product(s *word.Scratch, x, y []Word) []Word {
	switch {
	case isOne(y):
		return x
	case isOne(x):
		return y
	}
	z := s.Take(len(x) + len(y))
	nat.Mul(s, z, x, y)
	return word.Trim(z)
}

// newProduct is for a term of a result, and so panics past the size limit.
func newProduct(s *word.Scratch, x, y []Word) []Word {
	if len(x)+len(y) > nat.MaxBits/word.Bits {
		nat.MustFit("rational arithmetic", uint64(nat.BitLen(x))+uint64(nat.BitLen(y))-1)
	}
	if isOne(y) {
		return s.Clone(x)
	}
	z := s.Take(len(x) + len(y))
	nat.Mul(s, z, x, y)
	return word.Trim(z)
}

// signedSum returns ±x ± y, in s.
func signedSum(s *word.Scratch, x []Word, xNegative bool, y []Word, yNegative bool) (z []Word, negative bool) {
	if len(x) < len(y) {
		x, xNegative, y, yNegative = y, yNegative, x, xNegative
	}
	n := len(x)
	z = s.Take(n + 1)
	if xNegative == yNegative {
		z[n] = nat.Add(z[:n], x, y)
		return word.Trim(z), xNegative
	}
	negative = xNegative != nat.AbsDiff(z[:n], x, y)
	return word.Trim(z[:n]), negative
}
