package exact

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/series"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/integer"
)

// Each function finds where its value v lies among the multiples of half a unit of the last place: which one is next
// toward zero, and whether v is on it. That decides the rounding in every mode.

const (
	// maxResultDigits bounds, to within a digit, the coefficient that a function computes.
	maxResultDigits = 2 * MaxScale

	bitsPerDigit = math.Ln10 / math.Ln2

	// firstBits bounds the precision of the first bounds, which tell the result's size and decide most amounts.
	firstBits = 256
	// spareBits is the precision past the last place. About one rounding in 2^spareBits needs more.
	spareBits = 16
)

// Sqrt returns √x rounded once, to exactly that scale. A negative x is [ErrDomain].
func (x Decimal) Sqrt(scale int, mode Rounding) (Decimal, error) {
	const op = "exact.Decimal.Sqrt"
	if err := checkRounding(op, scale, mode); err != nil {
		return Decimal{}, err
	}
	if x.Sign() < 0 {
		return Decimal{}, fmt.Errorf("%s: %w: %s is negative", op, ErrDomain, x.brief())
	}
	// The number of halves is ⌊√r⌋ = ⌊√⌊r⌋⌋, for r = 4·coefficient·10^shift.
	radicand, shift := x.coefficient.integer().Lsh(2), 2*scale-x.scale
	switch digits := digitBound(radicand) + shift; {
	case x.IsZero() || digits <= 0:
		return Decimal{mode.fromHalves(false, integer.Int{}, x.IsZero()), scale}, nil
	case digits/2 > maxResultDigits:
		return Decimal{}, resultTooLarge(op)
	}
	num, den := scaleFraction(radicand, integer.New(1), shift)
	whole, rest := num.QuoRem(den)
	halves := whole.Sqrt()
	return Decimal{mode.fromHalves(false, halves, rest.IsZero() && halves.Mul(halves).Cmp(whole) == 0), scale}, nil
}

// Exp returns e^x rounded once, to exactly that scale. A result of over two million digits is [ErrTooLarge].
func (x Decimal) Exp(scale int, mode Rounding) (Decimal, error) {
	return evaluate("exact.Decimal.Exp", series.Exp, x, Decimal{}, scale, mode)
}

// Log returns the natural logarithm of x rounded once, to exactly that scale. Zero or a negative x is [ErrDomain].
func (x Decimal) Log(scale int, mode Rounding) (Decimal, error) {
	return evaluate("exact.Decimal.Log", series.Log, x, Decimal{}, scale, mode)
}

// Log10 is [Decimal.Log] in base 10.
func (x Decimal) Log10(scale int, mode Rounding) (Decimal, error) {
	return evaluate("exact.Decimal.Log10", series.Log10, x, Decimal{}, scale, mode)
}

// PowRound returns x^y rounded once, to exactly that scale; 0^0 is 1. A negative x to a power that is not whole is
// [ErrDomain], 0 to a negative power is [ErrDivisionByZero], and a result of over two million digits is [ErrTooLarge].
func (x Decimal) PowRound(y Decimal, scale int, mode Rounding) (Decimal, error) {
	return evaluate("exact.Decimal.PowRound", series.Pow, x, y, scale, mode)
}

// evaluate narrows the bounds on f(x, y) until no multiple of half a unit lies between them. That ends, since a value on
// such a multiple is rational with short terms, and so is given by Approximate or RationalPow.
func evaluate(op string, f series.Function, x, y Decimal, scale int, mode Rounding) (Decimal, error) {
	if err := cmp.Or(checkRounding(op, scale, mode), x.checkStorable(op), y.checkStorable(op)); err != nil {
		return Decimal{}, err
	}
	var s word.Scratch
	defer s.Free()
	a, b, scaleBits := x.operand(&s), y.operand(&s), int64(float64(scale)*bitsPerDigit)
	precision := min(max(scaleBits, 0)+2*spareBits, firstBits)
	for mark, first := s.Mark(), true; ; first = false {
		bounds, err := series.Approximate(&s, f, a, b, precision)
		if err != nil {
			return Decimal{}, functionError(op, f, x, y, err)
		}
		// The result has about that many bits: between 2^(size-2) and 2^(size+2) units.
		size := int64(nat.BitLen(bounds.Low)) + bounds.Exp + scaleBits
		switch isZero := len(bounds.Low) == 0; {
		case isZero || size < -2:
			return Decimal{mode.fromHalves(bounds.Neg, integer.Int{}, isZero), scale}, nil
		case float64(size) > (maxResultDigits+1)*bitsPerDigit:
			return Decimal{}, resultTooLarge(op)
		case bounds.Width == 0:
			return mode.rational(series.Operand{Num: bounds.Low, Exp: bounds.Exp, Neg: bounds.Neg}, scale), nil
		case precision >= size:
			if halves, ok := halvesWithin(bounds, scale); ok {
				return Decimal{mode.fromHalves(bounds.Neg, halves, false), scale}, nil
			}
		}
		if first && f == series.Pow {
			// The odd terms of k/2·10^-scale are at most k·5^|scale|.
			if z, ok := series.RationalPow(&s, a, b, size+max(scaleBits, -scaleBits)+spareBits); ok {
				return mode.rational(z, scale), nil
			}
		}
		precision = max(size+spareBits, precision+max(precision/2, word.Bits))
		s.Release(mark)
	}
}

// operand returns x as coefficient·5^-scale·2^-scale.
func (x Decimal) operand(s *word.Scratch) series.Operand {
	var buf [1]word.Word
	num, den := timesPow5(x.coefficient.integer(), -x.scale)
	z := series.Operand{Num: s.Clone(num.Words(&buf)), Exp: int64(-x.scale), Neg: num.IsNegative()}
	if !den.IsOne() {
		z.Den = s.Clone(den.Words(&buf))
	}
	return z
}

// timesPow5 returns the terms of x·5^n.
func timesPow5(x integer.Int, n int) (num, den integer.Int) {
	switch {
	case x.IsZero():
		return x, integer.New(1)
	case n < 0:
		return x, integer.New(5).Pow(uint64(-n))
	}
	return x.Mul(integer.New(5).Pow(uint64(n))), integer.New(1)
}

// halvesWithin returns ⌊2·v·10^scale⌋, if that is the same for every v strictly between the bounds.
func halvesWithin(b series.Bounds, scale int) (halves integer.Int, ok bool) {
	factor, den := timesPow5(integer.New(1), scale)
	twos := b.Exp + int64(scale) + 1
	factor = factor.Lsh(uint(max(twos, 0)))
	floor := func(num integer.Int) integer.Int {
		q, _ := num.Rsh(uint(max(-twos, 0))).QuoRem(den)
		return q
	}
	low := integer.View(false, b.Low).Mul(factor)
	high := low.Add(integer.FromUint64(uint64(b.Width)).Mul(factor))
	halves = floor(low)
	return halves, halves.Cmp(floor(high.Sub(integer.New(1)))) == 0
}

// fromHalves rounds ±halves/2 if exact is set, and otherwise any value between that and the next half.
func (m Rounding) fromHalves(negative bool, halves integer.Int, exact bool) coefficient {
	quarters, four := halves.Lsh(1), fromInt64(4)
	if !exact {
		quarters = quarters.Add(integer.New(1))
	}
	if negative {
		four = fromInt64(-4)
	}
	return m.divide(fromInteger(quarters), four, 0)
}

// rational rounds z, whose words may be scratch.
func (m Rounding) rational(z series.Operand, scale int) Decimal {
	num, den := integer.View(z.Neg, z.Num).Clone(), integer.New(1)
	if len(z.Den) > 0 {
		den = integer.View(false, z.Den)
	}
	return Decimal{fromInteger(m.quotient(num.Lsh(uint(max(z.Exp, 0))), den.Lsh(uint(max(-z.Exp, 0))), scale)), scale}
}

func resultTooLarge(op string) error {
	return fmt.Errorf("%s: %w: the result would have over %d digits", op, ErrTooLarge, maxResultDigits)
}

// functionError words an error of the series for the caller of op.
func functionError(op string, f series.Function, x, y Decimal, err error) error {
	switch {
	case errors.Is(err, ErrTooLarge):
		return fmt.Errorf("%s: %w", op, err)
	case f != series.Pow:
		return fmt.Errorf("%s: %w: %s is not positive", op, ErrDomain, x.brief())
	case x.IsZero():
		return fmt.Errorf("%s: %w: 0 to the power %s", op, ErrDivisionByZero, y.brief())
	}
	return fmt.Errorf("%s: %w: %s is negative, and the power %s is not whole", op, ErrDomain, x.brief(), y.brief())
}

// brief returns x for an error message: in full if it is short, and otherwise its leading digits.
func (x Decimal) brief() string {
	if x.isWideText() {
		return x.String()
	}
	return fmt.Sprintf("%.38g", x)
}
