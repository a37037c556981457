package exact

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// Add returns x + y, with the larger of their scales.
func (x Decimal) Add(y Decimal) Decimal {
	a, b := x.coefficient, y.coefficient
	if x.scale == y.scale && inline(a, b) {
		lo, carry := bits.Add64(a.lo, b.lo, 0)
		hi, _ := bits.Add64(uint64(a.hi), uint64(b.hi), carry)
		if (a.hi^int64(hi))&(b.hi^int64(hi)) >= 0 {
			return Decimal{coefficient{lo: lo, hi: int64(hi)}, x.scale}
		}
	}
	return x.addSigned(y, 0)
}

// Sub returns x - y, with the larger of their scales.
func (x Decimal) Sub(y Decimal) Decimal {
	a, b := x.coefficient, y.coefficient
	if x.scale == y.scale && inline(a, b) {
		lo, borrow := bits.Sub64(a.lo, b.lo, 0)
		hi, _ := bits.Sub64(uint64(a.hi), uint64(b.hi), borrow)
		if (a.hi^b.hi)&(a.hi^int64(hi)) >= 0 {
			return Decimal{coefficient{lo: lo, hi: int64(hi)}, x.scale}
		}
	}
	return x.addSigned(y, math.MaxUint64)
}

// addSigned returns x + y, or x - y if the mask is all ones, at any scales and sizes.
func (x Decimal) addSigned(y Decimal, subtract uint64) Decimal {
	scale := max(x.scale, y.scale)
	if inline(x.coefficient, y.coefficient) {
		// A padded magnitude may pass 2^127 where the result doesn't, so this works with signs apart.
		a, aSign := x.coefficient.magnitude(), x.coefficient.signMask()
		b, bSign := y.coefficient.magnitude(), y.coefficient.signMask()^subtract
		if x.scale > y.scale {
			a, aSign, b, bSign = b, bSign, a, aSign
		}
		switch a, ok := a.timesPow10(scale - min(x.scale, y.scale)); {
		case ok && aSign == bSign:
			sum, carry := a.add(b)
			return Decimal{fromProduct(aSign, sum, uint128{lo: carry}), scale}
		case ok:
			difference, borrow := a.sub(b)
			return Decimal{fromMagnitude(aSign^-borrow, difference.negatedIf(-borrow)), scale}
		}
	}
	return Decimal{addLong(x.coefficientAt(scale), y.coefficientAt(scale), subtract), scale}
}

// coefficientAt returns the coefficient that x has at a scale that is at least its own.
func (x Decimal) coefficientAt(scale int) coefficient {
	return x.coefficient.timesPow10(scale - x.scale)
}

// Mul returns x × y, with the sum of their scales. That may pass [MaxScale], and the product must then be rounded
// before it is stored. Past a scale of ±2^27, Mul panics with [ErrTooLarge].
func (x Decimal) Mul(y Decimal) Decimal {
	scale := x.scale + y.scale
	if x.coefficient.isInt64() && y.coefficient.isInt64() && uint(scale+maxProductScale) <= 2*maxProductScale {
		// The signed product's high word is the unsigned one's, less each operand whose partner is negative.
		a, b := x.coefficient, y.coefficient
		excess := a.hi&int64(b.lo) + b.hi&int64(a.lo)
		hi, lo := bits.Mul64(a.lo, b.lo)
		return Decimal{coefficient{lo: lo, hi: int64(hi) - excess}, scale}
	}
	return mulWide(x.coefficient, scale, y.coefficient)
}

func mulWide(a coefficient, scale int, b coefficient) Decimal {
	if uint(scale+maxProductScale) > 2*maxProductScale {
		panic(scaleError("exact.Decimal.Mul", int64(scale), maxProductScale))
	}
	return Decimal{a.mul(b), scale}
}

// Neg returns -x.
func (x Decimal) Neg() Decimal { return Decimal{x.coefficient.neg(), x.scale} }

// Abs returns |x|.
func (x Decimal) Abs() Decimal {
	if x.coefficient.hi < 0 {
		return x.Neg()
	}
	return x
}

// Div returns x / y exactly, which is a Real because it may be 1/3. For a Decimal, use [Decimal.DivRound].
func (x Decimal) Div(y Decimal) (Real, error) {
	if y.IsZero() {
		return Real{}, divisionByZero("exact.Decimal.Div")
	}
	var xBuf, yBuf [2]integer.Word
	scale := max(x.scale, y.scale)
	return realOf(x.coefficientAt(scale).integerIn(&xBuf), y.coefficientAt(scale).integerIn(&yBuf)), nil
}

// DivRound returns x / y rounded once, to exactly that scale.
func (x Decimal) DivRound(y Decimal, scale int, mode Rounding) (Decimal, error) {
	const op = "exact.Decimal.DivRound"
	if y.IsZero() {
		return Decimal{}, divisionByZero(op)
	}
	if !canRound(scale, mode) {
		return Decimal{}, checkRounding(op, scale, mode)
	}
	return Decimal{mode.divide(x.coefficient, y.coefficient, scale-x.scale+y.scale), scale}, nil
}

// Rem returns x - n·y, where n is x / y without its fraction. It has the sign of x and the larger of their scales.
func (x Decimal) Rem(y Decimal) (Decimal, error) {
	if y.IsZero() {
		return Decimal{}, divisionByZero("exact.Decimal.Rem")
	}
	scale := max(x.scale, y.scale)
	if !inline(x.coefficient, y.coefficient) {
		return Decimal{fromInteger(x.coefficientAt(scale).integer().Rem(y.coefficientAt(scale).integer())), scale}, nil
	}
	d, ok := y.coefficient.magnitude().timesPow10(scale - y.scale)
	if !ok {
		return x, nil // |y| is the larger
	}
	_, r := divide(x.coefficient.magnitude(), uint128{}, d)
	for n := scale - x.scale; n > 0; n -= wideDigits {
		lo, hi := r.mul(widePowers[min(n, wideDigits)])
		_, r = divide(lo, hi, d)
	}
	return Decimal{fromMagnitude(x.coefficient.signMask(), r), scale}, nil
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
	var buf [2]integer.Word
	if err := nat.CheckBits(op, x.coefficient.integerIn(&buf).PowBits(uint64(n))); err != nil {
		return Decimal{}, err
	}
	return Decimal{x.coefficient.pow(uint64(n)), x.scale * n}, nil
}

// Equal reports whether x and y have the same value, whatever their scales.
func (x Decimal) Equal(y Decimal) bool { return x.Cmp(y) == 0 }

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Decimal) Cmp(y Decimal) int {
	a, b := x.coefficient, y.coefficient
	if x.scale != y.scale || !inline(a, b) {
		return x.cmpGeneral(y)
	}
	// With their sign bits flipped, the values order as unsigned ones do.
	return uint128{a.lo, uint64(a.hi) ^ 1<<63}.cmp(uint128{b.lo, uint64(b.hi) ^ 1<<63})
}

func (x Decimal) cmpGeneral(y Decimal) int {
	sign := x.Sign()
	switch {
	case sign == 0 || sign != y.Sign():
		return cmp.Compare(sign, y.Sign())
	case x.scale < y.scale:
		return sign * cmpScaled(x.coefficient, y.scale-x.scale, y.coefficient)
	}
	return -sign * cmpScaled(y.coefficient, x.scale-y.scale, x.coefficient)
}

// cmpScaled compares |x|·10^n with |y|, for x ≠ 0 and n ≥ 0. It builds no power of ten much longer than y.
func cmpScaled(x coefficient, n int, y coefficient) int {
	if inline(x, y) {
		if a, ok := x.magnitude().timesPow10(n); ok {
			return a.cmp(y.magnitude())
		}
		return 1
	}
	var xBuf, yBuf [2]integer.Word
	b := y.integerIn(&yBuf)
	if n >= digitBound(b) {
		return 1
	}
	return timesPow10(x.integerIn(&xBuf), n).CmpAbs(b)
}
