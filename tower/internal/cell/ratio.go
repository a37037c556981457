package cell

import (
	"math"
	"unsafe"

	"github.com/numtower/numtower/internal/fraction"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A ratio that is not small is one block of words with no pointers: the denominator's, which a running sum seldom
// changes, then the numerator's. Its bits are packedRatio, the sign, and the two lengths.
const (
	packedRatio    = 1 << 62
	packedNegative = 1 << 61
	lengthBits     = 30
	lengthMask     = 1<<lengthBits - 1
	ofWords        = packedRatio | 1<<lengthBits | 1 // the bits of a positive one whose terms have a word each
)

func packed(negative bool, block []word.Word, numLen int) Value {
	bits := packedRatio | int64(numLen)<<lengthBits | int64(len(block)-numLen)
	if negative {
		bits |= packedNegative
	}
	return Value{pointer: unsafe.Pointer(&block[0]), bits: bits}
}

// unpack needs a ratio that is not small.
func (v Value) unpack() (negative bool, num, den []word.Word) {
	denLen := v.bits & lengthMask
	block := unsafe.Slice((*word.Word)(v.pointer), denLen+v.bits>>lengthBits&lengthMask)
	return v.bits&packedNegative != 0, block[denLen:], block[:denLen]
}

// IsSmallRatio reports whether v is a ratio of two int32s.
func (v Value) IsSmallRatio() bool { return v.pointer == unsafe.Pointer(&ratioTag) }

// Short returns v and true if it is a rational whose terms fit a word each. v must not be a float.
func (v Value) Short() (fraction.Short, bool) {
	switch {
	case v.IsInt64():
		return fraction.Short{Neg: v.bits < 0, Num: word.Word(integer.Magnitude(v.bits)), Den: 1}, true
	case v.IsSmallRatio():
		return fraction.Short{Neg: v.bits < 0, Num: word.Word(integer.Magnitude(v.bits >> 32)), Den: word.Word(uint32(v.bits))}, true
	case v.bits&^packedNegative == ofWords:
		return v.wordRatio(false), true
	}
	return fraction.Short{}, false
}

// IsWordRatio reports whether v is a ratio of two words that is not small.
func (v Value) IsWordRatio() bool { return v.bits&^packedNegative == ofWords && v.HasWords() }

// wordRatio returns v or -v. It needs IsWordRatio.
func (v Value) wordRatio(negate bool) fraction.Short {
	terms := (*[2]word.Word)(v.pointer)
	return fraction.Short{Neg: v.bits != ofWords != negate, Num: terms[1], Den: terms[0]}
}

// Words returns the terms of v, which must be rational, to be read only. Those that have no memory are written to buf.
func (v Value) Words(buf *[2]word.Word) (negative bool, num, den []word.Word) {
	switch {
	case !v.HasWords():
		x, _ := v.Short()
		buf[0], buf[1] = x.Num, x.Den
		return x.Neg, buf[:min(x.Num, 1)], buf[1:]
	case v.bits < packedRatio:
		buf[1] = 1
		return v.bits < 0, v.Bignum(), buf[1:]
	}
	return v.unpack()
}

// Fraction returns the numerator and the positive denominator of v, which must be rational. They may share memory.
func (v Value) Fraction() (num, den integer.Int) {
	switch {
	case v.IsSmallRatio():
		return integer.New(v.bits >> 32), integer.New(int64(uint32(v.bits)))
	case v.IsInt64() || v.bits < packedRatio:
		return v.Integer(), integer.New(1)
	}
	negative, a, b := v.unpack()
	return integer.View(negative, a), integer.View(false, b)
}

// FromDoubles returns ±num/den, which must be in lowest terms, in b.
func FromDoubles(b *integer.Buffer, negative bool, num, den fraction.Double) Value {
	if den.Hi == 0 && den.Lo == 1 {
		return Integer(b.FromDouble(negative, num.Hi, num.Lo))
	}
	if num.Hi|den.Hi|(num.Lo|den.Lo)>>32 == 0 {
		n := int64(num.Lo)
		if negative {
			n = -n
		}
		if n == int64(int32(n)) && den.Lo <= math.MaxInt32 {
			return Value{pointer: unsafe.Pointer(&ratioTag), bits: n<<32 | int64(den.Lo)}
		}
	}
	numLen, denLen := 1+int(min(num.Hi, 1)), 1+int(min(den.Hi, 1))
	block := b.Take(numLen + denLen)
	// In this order, a high word that is not kept is overwritten.
	block[denLen-1], block[0] = den.Hi, den.Lo
	block[len(block)-1], block[denLen] = num.Hi, num.Lo
	return packed(negative, block, numLen)
}

// FromWords returns ±num/den, which must be in lowest terms, in b. Both lie apart from b's memory, or den at its start.
func FromWords(b *integer.Buffer, negative bool, num, den []word.Word) Value {
	switch {
	case len(den) == 1 && den[0] == 1:
		return Integer(b.Copy(negative, num))
	case len(den) == 1 && len(num) == 1:
		return FromDoubles(b, negative, fraction.Double{Lo: num[0]}, fraction.Double{Lo: den[0]})
	}
	nat.MustFit("rational arithmetic", uint64(max(len(num), len(den)))*word.Bits)
	block := b.Take(len(num) + len(den))
	if &block[0] != &den[0] {
		word.Copy(block, den)
	}
	word.Copy(block[len(den):], num)
	return packed(negative, block, len(num))
}

// Ratio returns num/den, which must be in lowest terms with den > 0. It is an integer if den is 1.
func Ratio(num, den integer.Int) Value {
	if den.IsOne() {
		return Integer(num)
	}
	var numBuf, denBuf [1]word.Word
	return FromWords(nil, num.IsNegative(), num.Words(&numBuf), den.Words(&denBuf))
}

// Quotient returns num/den in lowest terms. It needs den ≠ 0.
func Quotient(num, den integer.Int) Value { return Div(nil, Integer(num), Integer(den)) }

// QuotientOfInt64s is [Quotient] for int64s.
func QuotientOfInt64s(num, den int64) Value {
	if num == 0 {
		return Value{}
	}
	a, b := fraction.CancelWords(word.Word(integer.Magnitude(num)), word.Word(integer.Magnitude(den)))
	return FromDoubles(nil, num^den < 0, fraction.Double{Lo: a}, fraction.Double{Lo: b})
}

// NegRatio returns -v, for a ratio v.
func (v Value) NegRatio() Value {
	if x, short := v.Short(); short && x.Num|x.Den < 1<<32 { // only one sign of 2^31 is small
		return FromDoubles(nil, !x.Neg, fraction.Double{Lo: x.Num}, fraction.Double{Lo: x.Den})
	}
	return Value{pointer: v.pointer, bits: v.bits ^ packedNegative}
}

// Outside returns v in memory that is not b's.
func (v Value) Outside(b *integer.Buffer) Value {
	if !b.Holds(v.pointer) {
		return v
	}
	var buf [2]word.Word
	negative, num, den := v.Words(&buf)
	return FromWords(nil, negative, num, den)
}
