package cell

import (
	"github.com/numtower/numtower/internal/fraction"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/integer"
)

// These functions hand rational Values to package fraction, and put the result in b, which may be nil.

// Sum returns x + y, or x - y.
func Sum(b *integer.Buffer, x, y Value, subtract bool) Value {
	q, yShort := y.Short()
	if !yShort {
		return longSum(b, x, y, subtract)
	}
	q.Neg = q.Neg != subtract
	return addShort(b, x, q)
}

// SumOfWordRatios is [Sum] with no buffer, where IsWordRatio holds for both. Sum's calls would take a tenth of its time.
func SumOfWordRatios(x, y Value, subtract bool) Value {
	switch negative, num, den, ok := fraction.AddShort(x.wordRatio(false), y.wordRatio(subtract)); {
	case !ok:
		return Sum(nil, x, y, subtract)
	case num.Hi != 0 && den.Hi != 0:
		return packed(negative, []word.Word{den.Lo, den.Hi, num.Lo, num.Hi}, 2)
	default:
		return FromDoubles(nil, negative, num, den)
	}
}

func addShort(b *integer.Buffer, x Value, y fraction.Short) Value {
	if p, short := x.Short(); short {
		if negative, num, den, ok := fraction.AddShort(p, y); ok {
			return FromDoubles(b, negative, num, den)
		}
	}
	var s fraction.Space
	var buf [2]word.Word
	var p fraction.Fraction
	p.Neg, p.Num, p.Den = x.Words(&buf)
	negative, num, den := fraction.AddMixed(&s, &p, y)
	z := FromWords(b, negative, num, den)
	s.Free()
	return z
}

func longSum(b *integer.Buffer, x, y Value, subtract bool) Value {
	var s fraction.Space
	var yBuf [2]word.Word
	var q fraction.Fraction
	q.Neg, q.Num, q.Den = y.Words(&yBuf)
	q.Neg = q.Neg != subtract
	return addWords(b, &s, x, &q)
}

// addWords returns x + y, and frees s.
func addWords(b *integer.Buffer, s *fraction.Space, x Value, y *fraction.Fraction) Value {
	var buf [2]word.Word
	var p fraction.Fraction
	p.Neg, p.Num, p.Den = x.Words(&buf)
	negative, num, den := fraction.Add(s, &p, y)
	z := FromWords(b, negative, num, den)
	s.Free()
	return z
}

// Product returns x·y.
func Product(b *integer.Buffer, x, y Value) Value { return product(b, x, y, false) }

// Div returns x/y. It needs y ≠ 0.
func Div(b *integer.Buffer, x, y Value) Value { return product(b, x, y, true) }

func product(b *integer.Buffer, x, y Value, invert bool) Value {
	p, xShort := x.Short()
	q, yShort := y.Short()
	if !xShort || !yShort {
		return longProduct(b, x, y, invert)
	}
	if invert {
		q = q.Inverse()
	}
	negative, num, den := fraction.MulShort(p, q)
	return FromDoubles(b, negative, num, den)
}

func longProduct(b *integer.Buffer, x, y Value, invert bool) Value {
	var s fraction.Space
	negative, num, den := multiply(&s, x, y, invert)
	z := FromWords(b, negative, num, den)
	s.Free()
	return z
}

// multiply returns x·y or x/y, in s.
func multiply(s *fraction.Space, x, y Value, invert bool) (negative bool, num, den []word.Word) {
	var xBuf, yBuf [2]word.Word
	var p, q fraction.Fraction
	p.Neg, p.Num, p.Den = x.Words(&xBuf)
	if q.Neg, q.Num, q.Den = y.Words(&yBuf); invert {
		q.Num, q.Den = q.Den, q.Num
	}
	return fraction.Mul(s, &p, &q)
}

// AddProduct returns v + x·y, or v - x·y.
func AddProduct(b *integer.Buffer, v, x, y Value, subtract bool) Value {
	p, xShort := x.Short()
	q, yShort := y.Short()
	if !xShort || !yShort {
		return addLongProduct(b, v, x, y, subtract)
	}
	q.Neg = q.Neg != subtract
	negative, num, den := fraction.MulShort(p, q)
	if num.Hi|den.Hi == 0 {
		return addShort(b, v, fraction.Short{Neg: negative, Num: num.Lo, Den: den.Lo})
	}
	var s fraction.Space
	var product fraction.Fraction
	product.Neg, product.Num, product.Den = negative, word.Trim([]word.Word{num.Lo, num.Hi}), word.Trim([]word.Word{den.Lo, den.Hi})
	return addWords(b, &s, v, &product)
}

func addLongProduct(b *integer.Buffer, v, x, y Value, subtract bool) Value {
	var s fraction.Space
	var product fraction.Fraction
	product.Neg, product.Num, product.Den = multiply(&s, x, y, false)
	product.Neg = product.Neg != subtract
	return addWords(b, &s, v, &product)
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func Cmp(x, y Value) int {
	a, xShort := x.Short()
	if b, yShort := y.Short(); xShort && yShort {
		return fraction.CmpShort(a, b)
	}
	var s fraction.Space
	var xBuf, yBuf [2]word.Word
	var p, q fraction.Fraction
	p.Neg, p.Num, p.Den = x.Words(&xBuf)
	q.Neg, q.Num, q.Den = y.Words(&yBuf)
	c := fraction.Cmp(&s, &p, &q)
	s.Free()
	return c
}

// Float64 returns the float nearest to v, and whether it is exactly v.
func (v Value) Float64() (f float64, exact bool) {
	var s fraction.Space
	var buf [2]word.Word
	var x fraction.Fraction
	x.Neg, x.Num, x.Den = v.Words(&buf)
	f, exact = fraction.Float64(&s, &x)
	s.Free()
	return f, exact
}
