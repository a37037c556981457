package integer

import (
	"math"

	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A space is where a result goes: scratch memory, for a temporary that dies with it, or the heap.
type space struct{ scratch *word.Scratch }

// heap returns the space for results that last.
func heap() space { return space{} }

func (in space) take(n int) []Word {
	if in.scratch == nil {
		return make([]Word, n)
	}
	return in.scratch.Take(n)
}

// result returns ±z, where z came from take.
func (in space) result(negative bool, z []Word) Int {
	if in.scratch == nil {
		return FromWords(negative, z)
	}
	return view(negative, word.Trim(z))
}

// copyOf returns ±z, where z may come from anywhere.
func (in space) copyOf(negative bool, z []Word) Int {
	if z = word.Trim(z); len(z) == 0 {
		return Int{}
	}
	if len(z) == 1 {
		return fromWord(negative, z[0])
	}
	own := in.take(len(z))
	word.Copy(own, z)
	return in.result(negative, own)
}

// Add returns x + y.
func (x Int) Add(y Int) Int { return heap().add(x, y) }

// Sub returns x - y.
func (x Int) Sub(y Int) Int {
	if d := x.v - y.v; x.words == nil && y.words == nil && (x.v^y.v)&(x.v^d) >= 0 {
		return New(d)
	}
	return heap().addSigned(x, y, !y.IsNegative())
}

func (in space) add(x, y Int) Int {
	if s := x.v + y.v; x.words == nil && y.words == nil && (x.v^s)&(y.v^s) >= 0 {
		return New(s)
	}
	return in.addSigned(x, y, y.IsNegative())
}

// addSigned returns x - |y| or x + |y|.
func (in space) addSigned(x, y Int, subtract bool) Int {
	var xBuf, yBuf [1]Word
	a, b, negative := x.Words(&xBuf), y.Words(&yBuf), x.IsNegative()
	opposite := negative != subtract
	if len(a) < len(b) {
		a, b, negative = b, a, subtract
	}
	if !opposite {
		z := in.take(len(a) + 1)
		z[len(a)] = nat.Add(z[:len(a)], a, b)
		return in.result(negative, z)
	}
	for n := len(a) - 1; n > 0 && n == len(b)-1 && a[n] == b[n]; n-- {
		a, b = a[:n], b[:n]
	}
	if len(a) <= 2 {
		var z [2]Word // the difference may fit an int64
		return in.copyOf(negative != nat.AbsDiff(z[:len(a)], a, b), z[:])
	}
	z := in.take(len(a))
	return in.result(negative != nat.AbsDiff(z, a, b), z)
}

// Mul returns x·y.
func (x Int) Mul(y Int) Int { return heap().mul(x, y) }

func (in space) mul(x, y Int) Int {
	negative := x.v^y.v < 0
	u, xShort := x.oneWord()
	v, yShort := y.oneWord()
	switch {
	case xShort && yShort:
		hi, lo := word.Mul(u, v)
		if hi == 0 {
			return fromWord(negative, lo)
		}
		return in.copyOf(negative, []Word{lo, hi})
	case xShort:
		return in.mulWord(negative, y.long(), u)
	case yShort:
		return in.mulWord(negative, x.long(), v)
	}
	if len(x.long())+len(y.long()) > maxWords && in.scratch == nil {
		mustFit(uint64(x.BitLen()) + uint64(y.BitLen()) - 1)
	}
	var s word.Scratch
	z := in.take(len(x.long()) + len(y.long()))
	nat.Mul(&s, z, x.long(), y.long())
	s.Free()
	return in.result(negative, z)
}

func (in space) mulWord(negative bool, x []Word, y Word) Int {
	if y == 0 {
		return Int{}
	}
	z := in.take(len(x) + 1)
	z[len(x)] = nat.MulWord(z[:len(x)], x, y, 0)
	return in.result(negative, z)
}

// QuoRem returns x/y rounded towards zero, and the remainder, which has the sign of x. It needs y ≠ 0.
func (x Int) QuoRem(y Int) (q, r Int) {
	if x.words == nil && y.words == nil && x.v != math.MinInt64 {
		return New(x.v / y.v), New(x.v % y.v)
	}
	if x.CmpAbs(y) < 0 {
		return Int{}, x
	}
	var s word.Scratch
	defer s.Free()
	a := x.wordsIn(&s)
	if d, ok := y.oneWord(); ok {
		quo := make([]Word, len(a))
		rem := nat.DivWord(quo, a, d)
		return FromWords(x.v^y.v < 0, quo), fromWord(x.IsNegative(), rem)
	}
	b := y.long()
	quo, rem := make([]Word, len(a)-len(b)+1), make([]Word, len(b))
	nat.DivMod(&s, quo, rem, a, b)
	return FromWords(x.v^y.v < 0, quo), FromWords(x.IsNegative(), rem)
}

// Rem returns the remainder of [Int.QuoRem], without making the quotient.
func (x Int) Rem(y Int) Int {
	var buf [1]Word
	if d, ok := y.oneWord(); ok {
		return fromWord(x.IsNegative(), nat.ModWord(x.Words(&buf), d))
	}
	if x.CmpAbs(y) < 0 {
		return x
	}
	var s word.Scratch
	defer s.Free()
	rem := s.Take(len(y.long()))
	nat.DivMod(&s, nil, rem, x.long(), y.long())
	return heap().copyOf(x.IsNegative(), rem)
}

// ScaledQuo returns ⌊|x|·2^shift/|y|⌋, and whether a fraction was lost. It allocates nothing but the quotient, and
// needs y ≠ 0 and shift > -BitLen(x).
func (x Int) ScaledQuo(shift int, y Int) (q Int, inexact bool) {
	var s word.Scratch
	defer s.Free()
	a, b := x.wordsIn(&s), y.wordsIn(&s)
	length := len(a) + shift/word.Bits
	scaled := s.TakeZeros(max(length+1, len(b)))
	if shift >= 0 {
		nat.ShiftLeft(scaled[:length+1], a, uint(shift))
	} else {
		nat.ShiftRight(scaled[:length], a, uint(-shift))
		inexact = nat.TrailingZeros(a) < -shift
	}
	quo, rem := s.Take(len(scaled)-len(b)+1), s.Take(len(b))
	nat.DivMod(&s, quo, rem, scaled, b)
	return heap().copyOf(false, quo), inexact || len(word.Trim(rem)) > 0
}

// DivExact returns x/y, where y divides x.
func (x Int) DivExact(y Int) Int { return heap().divExact(x, y) }

// divExact returns x itself if y is 1.
func (in space) divExact(x, y Int) Int {
	switch {
	case y.IsOne():
		return x
	case x.words == nil:
		q, _ := x.QuoRem(y)
		return q
	}
	a := x.long()
	if d, ok := y.oneWord(); ok {
		q := in.take(len(a))
		nat.DivExactWord(q, a, d)
		return in.result(x.v^y.v < 0, q)
	}
	var s word.Scratch
	q := in.take(len(a) - len(y.long()) + 1)
	nat.DivExact(&s, q, a, y.long())
	s.Free()
	return in.result(x.v^y.v < 0, q)
}

// GCD returns the greatest common divisor, which is never negative. That of x and 0 is |x|.
func (x Int) GCD(y Int) Int { return heap().gcd(x, y) }

func (in space) gcd(x, y Int) Int {
	u, xShort := x.oneWord()
	v, yShort := y.oneWord()
	switch {
	case x.IsZero():
		return y.Abs()
	case y.IsZero():
		return x.Abs()
	case xShort && u == 1, yShort && v == 1:
		return New(1)
	case xShort && yShort:
		return fromWord(false, gcd.OfWords(u, v))
	case xShort:
		return fromWord(false, gcd.OfWords(u, nat.ModWord(y.long(), u)))
	case yShort:
		return fromWord(false, gcd.OfWords(v, nat.ModWord(x.long(), v)))
	}
	var s word.Scratch
	defer s.Free()
	return in.copyOf(false, gcd.Of(&s, s.Take(min(len(x.long()), len(y.long()))), x.long(), y.long()))
}
