// Package fraction is rational arithmetic on words, for every type of fraction above the engine.
//
// It uses Henrici's forms, which find the common factors in the operands, where they are short, and not in the result.
// Operands in lowest terms give a result in lowest terms, and others still give the right value. No operand escapes
// or changes. A result lies in a [Space], apart from the operands, so the caller may copy it over one of them.
package fraction

import (
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// A Fraction is ±Num/Den. Both are trimmed, and Den is not zero. A zero result is 0/1, and not negative.
//
// Results come as its three fields, which stay in registers. Copying the struct just after it was written would stall
// the processor for as long as a short product takes.
type Fraction struct {
	Neg      bool
	Num, Den []Word
}

func zero(s *Space) (negative bool, num, den []Word) { return false, nil, single(s, 1) }

// remainderFirstWords is the length from which a remainder by a word is cheaper than a quotient. It is all that a sum's
// numerator needs, as a rule.
const remainderFirstWords = 48

// Add returns x + y.
//
// For a/b + c/d, with g = gcd(b, d), the sum is t/(b·d/g) for t = a·(d/g) + c·(b/g). Since t is prime to both b/g and
// d/g, all that can cancel is h = gcd(t, g).
func Add(s *Space, x, y *Fraction) (negative bool, num, den []Word) {
	if len(x.Den) < len(y.Den) {
		x, y = y, x
	}
	if len(y.Den) == 1 && len(y.Num) == 1 {
		if negative, num, den = AddMixed(s, x, Short{y.Neg, y.Num[0], y.Den[0]}); word.Same(den, x.Den) {
			den = s.clone(den)
		}
		return negative, num, den
	}
	g, bRest, dRest := cancel(s, x.Den, y.Den)
	t, negative := signedSum(s, product(s, x.Num, dRest), x.Neg, product(s, y.Num, bRest), y.Neg)
	if len(t) == 0 {
		return zero(s)
	}
	var h []Word
	if len(t) < remainderFirstWords {
		h, t, _ = cancel(s, t, g)
	} else {
		h = commonFactor(s, t, g)
		t = quotient(s, t, h)
	}
	if isOne(h) {
		return negative, t, newProduct(s, x.Den, dRest)
	}
	return negative, t, newProduct(s, bRest, quotient(s, y.Den, h))
}

// Mul returns x·y.
func Mul(s *Space, x, y *Fraction) (negative bool, num, den []Word) {
	a, b, c, d := x.Num, x.Den, y.Num, y.Den
	if len(a) == 0 || len(c) == 0 {
		return zero(s)
	}
	if !word.Same(a, c) || !word.Same(b, d) { // nothing cancels in a square
		_, a, d = cancel(s, a, d)
		_, c, b = cancel(s, c, b)
	}
	return x.Neg != y.Neg, newProduct(s, a, c), newProduct(s, b, d)
}

// Reduce returns x in lowest terms.
func Reduce(s *Space, x *Fraction) (negative bool, num, den []Word) {
	if len(x.Num) == 0 {
		return zero(s)
	}
	g := commonFactor(s, x.Num, x.Den)
	return x.Neg, newQuotient(s, x.Num, g), newQuotient(s, x.Den, g)
}
