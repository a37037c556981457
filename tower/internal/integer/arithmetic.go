package integer

import (
	"math"

	"github.com/numtower/numtower/internal/fraction"
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// heap returns the buffer for results that last.
func heap() *Buffer { return nil }

// Add returns x + y.
func (x Int) Add(y Int) Int { return heap().Add(x, y) }

// Sub returns x - y.
func (x Int) Sub(y Int) Int { return heap().Sub(x, y) }

// Mul returns x·y.
func (x Int) Mul(y Int) Int { return heap().Mul(x, y) }

// QuoRem returns x/y rounded towards zero, and the remainder, which has the sign of x. It needs y ≠ 0.
func (x Int) QuoRem(y Int) (q, r Int) {
	if x.words == nil && y.words == nil && x.v != math.MinInt64 {
		return New(x.v / y.v), New(x.v % y.v)
	}
	if x.CmpAbs(y) < 0 {
		return Int{}, x
	}
	var xBuf, yBuf [1]Word
	a, b := x.Words(&xBuf), y.Words(&yBuf)
	if len(a) <= nat.ShortWords { // either result may fit an int64, and then takes no memory
		var quo, rem [nat.ShortWords]Word
		nat.DivShort(quo[:len(a)-len(b)+1], rem[:len(b)], a, b)
		return heap().Copy(x.v^y.v < 0, quo[:len(a)-len(b)+1]), heap().Copy(x.IsNegative(), rem[:len(b)])
	}
	var s word.Scratch
	quo, rem := make([]Word, len(a)-len(b)+1), room(&s, new([shortWords]Word), len(b))
	nat.DivMod(&s, quo, rem, a, b)
	r = heap().Copy(x.IsNegative(), rem)
	s.Free()
	return FromWords(x.v^y.v < 0, quo), r
}

// Rem returns the remainder of [Int.QuoRem], without making the quotient.
func (x Int) Rem(y Int) Int {
	if x.CmpAbs(y) < 0 {
		return x
	}
	var s word.Scratch
	var xBuf, yBuf [1]Word
	a, b := x.Words(&xBuf), y.Words(&yBuf)
	rem := room(&s, new([shortWords]Word), len(b))
	nat.DivMod(&s, nil, rem, a, b)
	r := heap().Copy(x.IsNegative(), rem)
	s.Free()
	return r
}

// ScaledQuo returns ⌊|x|·2^shift/|y|⌋, and whether a fraction was lost. It allocates nothing but the quotient, and
// needs y ≠ 0 and shift > -BitLen(x).
func (x Int) ScaledQuo(shift int, y Int) (q Int, inexact bool) {
	var s fraction.Space
	defer s.Free()
	var xBuf, yBuf [1]Word
	quo, inexact := fraction.Scaled(&s, &fraction.Fraction{Num: x.Words(&xBuf), Den: y.Words(&yBuf)}, shift)
	return heap().Copy(false, quo), inexact
}

// DivExact returns x/y, where y divides x.
func (x Int) DivExact(y Int) Int {
	switch {
	case y.IsOne():
		return x
	case x.words == nil:
		q, _ := x.QuoRem(y)
		return q
	}
	var s word.Scratch
	var buf [1]Word
	a, b := x.long(), y.Words(&buf)
	q := make([]Word, len(a)-len(b)+1)
	nat.DivExact(&s, q, a, b)
	s.Free()
	return FromWords(x.v^y.v < 0, q)
}

// GCD returns the greatest common divisor, which is never negative. That of x and 0 is |x|.
func (x Int) GCD(y Int) Int {
	switch {
	case x.IsZero():
		return y.Abs()
	case y.IsZero():
		return x.Abs()
	case x.words == nil && y.words == nil:
		return fromWord(false, gcd.OfWords(Word(Magnitude(x.v)), Word(Magnitude(y.v))))
	}
	var s word.Scratch
	defer s.Free()
	var xBuf, yBuf [1]Word
	a, b := x.Words(&xBuf), y.Words(&yBuf)
	return heap().Copy(false, gcd.Of(&s, room(&s, new([shortWords]Word), min(len(a), len(b))), a, b))
}

// shortWords is the longest result that is made on the stack, where scratch would cost more.
const shortWords = 16

// room returns n words for a result that will be copied.
func room(s *word.Scratch, stack *[shortWords]Word, n int) []Word {
	if n <= len(stack) {
		return stack[:n]
	}
	return s.Take(n)
}
