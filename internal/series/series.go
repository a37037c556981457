// Package series encloses the elementary functions of exact rationals, as narrowly as asked.
//
// [Approximate] gives proven bounds, for a caller that rounds them and asks for more bits if they round apart (Ziv's
// loop). [Decide] is that loop for binary floats.
//
// Every formula is evaluated on balls, which carry their own error. So the bounds rest only on what is derived at the
// operations on balls, the three ways to sum a series, the constants, the fixed-point exponential and sine, and the
// special cases. Each choice of precision, digit or method bears only on speed: a ball that is too wide is computed again.
//
// Results are taken from the caller's Scratch and left for it to release. They may share memory with an operand.
package series

import (
	"errors"
	"fmt"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// A Function is one that the package evaluates. Pi has no operand, Pow and Atan2 have two, and the others one.
type Function uint8

// The functions. Pow is x^y, and Atan2 takes the ordinate first.
const (
	Pi Function = iota
	Exp
	Expm1
	Log
	Log1p
	Log2
	Log10
	Sin
	Cos
	Tan
	Asin
	Acos
	Atan
	Sinh
	Cosh
	Tanh
	Asinh
	Acosh
	Atanh
	Pow
	Atan2
)

var names = [...]string{
	"Pi", "Exp", "Expm1", "Log", "Log1p", "Log2", "Log10", "Sin", "Cos", "Tan", "Asin", "Acos", "Atan",
	"Sinh", "Cosh", "Tanh", "Asinh", "Acosh", "Atanh", "Pow", "Atan2",
}

func (f Function) String() string { return names[f] }

const (
	// MaxPrecision is the most bits of an inexact result: 2^29, or 2^25 on 32-bit targets.
	MaxPrecision = nat.MaxBits >> 5
	// MaxAngleBits is the most bits before the point in an operand of Sin, Cos or Tan.
	MaxAngleBits = 1 << 25
	// MaxExp bounds the results that are worth computing. For one beyond 2^±MaxExp, the bounds may be any that lie
	// beyond it too.
	MaxExp = 1<<31 + 1<<10

	// guardBits covers the roundings of any formula here, so that the first ball is nearly always narrow enough.
	guardBits = 12
	// zivBits makes the first bounds decide a rounding in all but one case of 2^zivBits, at worst.
	zivBits = 8
	// mostBits is the working precision at which Decide starts on MaxPrecision.
	mostBits = MaxPrecision + 1 + zivBits + guardBits
)

// The errors for operands at which a function has no finite real value. Work past a limit gives one that wraps
// nat.ErrTooLarge. None names the function: that is for the caller, which can also print the operand.
var (
	ErrDomain = errors.New("outside the domain")
	ErrPole   = errors.New("pole") // the Bounds that come with it hold the infinity's sign
)

func tooLarge(what string, limit uint64) error {
	return fmt.Errorf("%w: %s would exceed the limit of 2^%d bits", nat.ErrTooLarge, what, bits.Len64(limit)-1)
}

// Bounds enclose a real number. If Width is 0 its magnitude is Low·2^Exp, and otherwise it lies strictly between
// Low·2^Exp and (Low+Width)·2^Exp. Low is trimmed, and empty only for zero.
type Bounds struct {
	Low   []Word
	Width Word
	Exp   int64
	Neg   bool
}

// Approximate returns bounds on f(x), or f(x, y), with Width ≤ Low/2^precision. An operand that f lacks is ignored.
//
// A rational result has Width 0, except that those of Pow may not: ask [RationalPow] for them. Any other is irrational,
// so narrower bounds part it from any given rational in the end. Where it hugs 1, -1 or a dyadic operand, as exp(x) and
// sin(x) do for a tiny x, that number is one of the bounds, so the precision need never grow with an exponent.
func Approximate(s *word.Scratch, f Function, x, y Operand, precision int64) (b Bounds, err error) {
	z, err := approximate(s, f, &x, &y, precision)
	b.set(s, z)
	return b, err
}

func approximate(s *word.Scratch, f Function, x, y *Operand, precision int64) (ball, error) {
	c := work{s, max(precision, 32) + guardBits}
	if z, ok, err := c.special(f, x, y); ok || err != nil {
		return z, err
	}
	for mark := s.Mark(); c.bits <= mostBits; s.Release(mark) {
		z := c.evaluate(f, x, y)
		switch accuracy := z.accuracy(); {
		case accuracy > precision:
			return z, nil
		case accuracy > guardBits:
			c.bits += precision - accuracy + 2*guardBits
		default: // everything cancelled, and there is no telling by how much
			c.bits *= 2
		}
	}
	return ball{}, tooLarge("the precision", MaxPrecision)
}

// Decide is [Approximate] with bounds so narrow that all between them share their leading precision+1 bits. So Low,
// with a sticky bit below it unless Width is 0, rounds as the true value does, in any mode and to any precision up to that.
func Decide(s *word.Scratch, f Function, x, y Operand, precision int64) (b Bounds, err error) {
	if f == Pow {
		limit := min(precision, MaxPrecision) + 1
		if y.Neg && len(x.Den) == 0 { // of such powers, only those of two are dyadic
			limit = 1
		}
		if z, ok := RationalPow(s, x, y, limit); ok && len(z.Den) == 0 {
			return Bounds{Low: z.Num, Exp: z.Exp, Neg: z.Neg}, nil
		}
	}
	mark := s.Mark()
	for wanted := precision + 1 + zivBits; ; wanted += max(word.Bits, wanted/2) {
		z, err := approximate(s, f, &x, &y, wanted)
		if b.set(s, z); b.Width == 0 || b.shares(precision+1) || max(z.top(), -z.top()) >= 2*MaxExp-1 {
			return b, err
		}
		s.Release(mark)
	}
}

// shares reports whether Low and Low+Width-1 have the same leading bits.
func (b *Bounds) shares(leading int64) bool {
	rest, carry := length(b.Low)-leading, b.Width-1
	if rest < 0 {
		return false
	}
	for _, w := range b.Low {
		sum, out := word.Add(w, carry, 0)
		if rest < word.Bits {
			return out == 0 && (sum^w)>>uint(rest) == 0
		}
		if out == 0 {
			break
		}
		rest, carry = rest-word.Bits, out
	}
	return true
}

// set sets b to the nearest integers strictly outside z, which doesn't hold zero unless it is exact.
func (b *Bounds) set(s *word.Scratch, z ball) {
	for z.rad >= 0x1p62 {
		z = z.drop(word.Bits)
	}
	if b.Low, b.Width, b.Exp, b.Neg = z.mid(), 0, z.exp, z.neg(); z.rad > 0 {
		reach, low := Word(int64(z.rad))+1, s.Take(z.words())
		nat.SubWord(low, z.mid(), reach)
		b.Low, b.Width = word.Trim(low), 2*reach
	}
}

// evaluate needs operands that special has passed over.
func (c work) evaluate(f Function, x, y *Operand) ball {
	switch f {
	case Pi:
		return c.quarterPi().scaled(2)
	case Exp, Expm1, Sinh, Cosh, Tanh:
		return c.exponential(f, c.more(x.top()).operand(x))
	case Log:
		return c.logOf(x)
	case Log2:
		return c.div(c.logOf(x), c.logTwo())
	case Log10:
		return c.div(c.logOf(x), c.logTen())
	case Log1p, Asinh, Acosh, Atanh:
		return c.logarithmic(f, x)
	case Sin, Cos, Tan:
		return c.circular(f, x)
	case Asin:
		return c.angle(c.operand(x), c.otherLeg(x))
	case Acos:
		return c.angle(c.otherLeg(x), c.operand(x))
	case Atan:
		return c.angle(c.operand(x), one())
	case Atan2:
		return c.angle(c.operand(x), c.operand(y))
	default:
		return c.pow(x, y)
	}
}
