package exact

import (
	"cmp"
	"fmt"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// Add returns x + y, with the larger of their scales.
func (x Decimal) Add(y Decimal) Decimal {
	if a, b, ok := words(x, y); ok && x.scale == y.scale {
		if sum := a + b; (a^sum)&(b^sum) >= 0 {
			return Decimal{integer.New(sum), x.scale}
		}
	}
	x, y = align(x, y)
	return Decimal{x.coefficient.Add(y.coefficient), x.scale}
}

// Sub returns x - y, with the larger of their scales.
func (x Decimal) Sub(y Decimal) Decimal {
	if x.scale != y.scale {
		x, y = align(x, y)
	}
	return Decimal{x.coefficient.Sub(y.coefficient), x.scale}
}

// words returns both coefficients, if each fits an int64.
func words(x, y Decimal) (a, b int64, ok bool) {
	xLong, a := x.coefficient.Raw()
	yLong, b := y.coefficient.Raw()
	return a, b, xLong == nil && yLong == nil
}

// align returns x and y at the larger of their scales.
func align(x, y Decimal) (_, _ Decimal) {
	if x.scale < y.scale {
		return x.padded(y.scale), y
	}
	return x, y.padded(x.scale)
}

// padded returns x at a scale that is at least its own.
func (x Decimal) padded(scale int) Decimal {
	return Decimal{timesPow10(x.coefficient, scale-x.scale), scale}
}

// Mul returns x × y, with the sum of their scales. That may pass [MaxScale], and the product must then be rounded
// before it is stored. Past a scale of ±2^27, Mul panics with [ErrTooLarge].
func (x Decimal) Mul(y Decimal) Decimal {
	scale := x.scale + y.scale
	if uint(scale+maxProductScale) > 2*maxProductScale {
		panic(scaleError("exact.Decimal.Mul", int64(scale), maxProductScale))
	}
	if a, b, ok := words(x, y); ok {
		// The signed product's high word is the unsigned one's, less each operand whose partner is negative.
		hi, lo := bits.Mul64(uint64(a), uint64(b))
		if int64(hi)-(a>>63&b)-(b>>63&a) == int64(lo)>>63 {
			return Decimal{integer.New(int64(lo)), scale}
		}
	}
	return Decimal{x.coefficient.Mul(y.coefficient), scale}
}

// Neg returns -x.
func (x Decimal) Neg() Decimal { return Decimal{x.coefficient.Neg(), x.scale} }

// Abs returns |x|.
func (x Decimal) Abs() Decimal { return Decimal{x.coefficient.Abs(), x.scale} }

// Div returns x / y exactly, which is a Real because it may be 1/3. For a Decimal, use [Decimal.DivRound].
func (x Decimal) Div(y Decimal) (Real, error) {
	if y.IsZero() {
		return Real{}, divisionByZero("exact.Decimal.Div")
	}
	return realOf(scaleFraction(x.coefficient, y.coefficient, y.scale-x.scale)), nil
}

// DivRound returns x / y rounded once, to exactly that scale.
func (x Decimal) DivRound(y Decimal, scale int, mode Rounding) (Decimal, error) {
	const op = "exact.Decimal.DivRound"
	if y.IsZero() {
		return Decimal{}, divisionByZero(op)
	}
	return roundTo(op, x.coefficient, y.coefficient, x.scale-y.scale, scale, mode)
}

// Rem returns x - n·y, where n is x / y without its fraction. It has the sign of x and the larger of their scales.
func (x Decimal) Rem(y Decimal) (Decimal, error) {
	if y.IsZero() {
		return Decimal{}, divisionByZero("exact.Decimal.Rem")
	}
	x, y = align(x, y)
	_, r := x.coefficient.QuoRem(y.coefficient)
	return Decimal{r, x.scale}, nil
}

func divisionByZero(op string) error { return fmt.Errorf("%s: %w", op, ErrDivisionByZero) }

// Pow returns x^n, with n times the scale of x; 0^0 is 1. A negative n is [ErrDomain], because the result need not be
// a decimal: use [Real.Pow].
func (x Decimal) Pow(n int) (Decimal, error) {
	const op = "exact.Decimal.Pow"
	if n < 0 {
		return Decimal{}, fmt.Errorf("%s: %w: a negative power need not be a decimal; use Real().Pow", op, ErrDomain)
	}
	if x.scale != 0 && n > MaxScale/max(x.scale, -x.scale) {
		return Decimal{}, fmt.Errorf("%s: %w: scale %d × %d is outside ±%d", op, ErrTooLarge, x.scale, n, MaxScale)
	}
	if err := nat.CheckBits(op, x.coefficient.PowBits(uint64(n))); err != nil {
		return Decimal{}, err
	}
	return Decimal{x.coefficient.Pow(uint64(n)), x.scale * n}, nil
}

// Equal reports whether x and y have the same value, whatever their scales.
func (x Decimal) Equal(y Decimal) bool { return x.Cmp(y) == 0 }

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Decimal) Cmp(y Decimal) int {
	if x.scale == y.scale {
		return x.coefficient.Cmp(y.coefficient)
	}
	sign := x.Sign()
	switch {
	case sign == 0 || sign != y.Sign():
		return cmp.Compare(sign, y.Sign())
	case x.scale < y.scale:
		return sign * cmpScaled(x.coefficient, y.scale-x.scale, y.coefficient)
	}
	return -sign * cmpScaled(y.coefficient, x.scale-y.scale, x.coefficient)
}

// cmpScaled compares |x|·10^n with |y|, for x ≠ 0 and n > 0. It builds no power of ten much longer than y.
func cmpScaled(x integer.Int, n int, y integer.Int) int {
	a, aFits := x.Int64()
	b, bFits := y.Int64()
	if aFits && bFits && n < len(wordPowers) {
		if hi, lo := bits.Mul64(integer.Magnitude(a), wordPowers[n]); hi == 0 {
			return cmp.Compare(lo, integer.Magnitude(b))
		}
		return 1
	}
	if n >= digitBound(y) {
		return 1
	}
	return timesPow10(x, n).CmpAbs(y)
}
