// Package float is binary floating point of any precision on words. Every operation rounds its true result once.
//
// Precisions, modes, accuracies and the range of exponents are those of math/big, and a destination may be an operand.
package float

import (
	"math"

	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// A Mode says which way to round.
type Mode uint8

// The modes, numbered as big.RoundingMode.
const (
	ToNearestEven Mode = iota
	ToNearestAway
	ToZero
	AwayFromZero
	ToNegativeInf
	ToPositiveInf
)

// An Accuracy is the sign of a result less the true value.
type Accuracy int8

// The accuracies, numbered as big.Accuracy.
const (
	Below Accuracy = iota - 1
	Exact
	Above
)

// A Form is a class of values.
type Form uint8

// The forms. Finite leaves out zero.
const (
	Zero Form = iota
	Finite
	Inf
)

// The range of [Float.Exp]. A result beyond it is a zero or an infinity in every mode.
const (
	MinExp = math.MinInt32
	MaxExp = math.MaxInt32
)

// A Float is a signed zero, a signed infinity, or ±0.Mant·2^Exp, with the top bit of Mant set and at most Prec bits
// from there to the last one. Mant may end in zero words. As a destination, it gives the result its Prec and Mode.
type Float struct {
	Prec uint32
	Mode Mode
	Acc  Accuracy
	Form Form
	Neg  bool
	Mant []Word
	Exp  int32
}

// Unit returns the exponent e for which a finite z is ±Mant·2^e, with Mant as an integer.
func (z *Float) Unit() int64 { return int64(z.Exp) - int64(len(z.Mant))*word.Bits }

// Words returns the number of words that hold Prec bits.
func (z *Float) Words() int { return int((uint64(z.Prec) + word.Bits - 1) / word.Bits) }

// SetForm sets z to an exact zero or infinity.
func (z *Float) SetForm(form Form, negative bool) { z.Form, z.Neg, z.Acc = form, negative, Exact }

// Set sets z to |x| with the given sign, rounded.
func (z *Float) Set(x *Float, negative bool) {
	if x.Form != Finite {
		z.SetForm(x.Form, negative)
		return
	}
	z.Round(x.Mant, x.Unit(), negative, false)
}

// Overflow sets z to the infinity that stands for a value too large.
func (z *Float) Overflow(negative bool) {
	z.Form, z.Neg, z.Acc = Inf, negative, accuracy(1, negative)
}

// Underflow sets z to the zero that stands for a value too small.
func (z *Float) Underflow(negative bool) {
	z.Form, z.Neg, z.Acc = Zero, negative, accuracy(0, negative)
}

// accuracy returns that of an inexact result whose magnitude was rounded up, if up is 1, or down, if it is 0.
func accuracy(up Word, negative bool) Accuracy {
	if negative {
		up ^= 1
	}
	return Accuracy(2*up - 1)
}

// resize gives z a mantissa of n words of rubbish, in its own memory if that is large enough.
func (z *Float) resize(n int) []Word {
	if n > cap(z.Mant) {
		z.Mant = make([]Word, n, n+4*min(n-1, 1))
	}
	z.Mant = z.Mant[:n]
	return z.Mant
}
