package exact

import (
	"fmt"
	"hash/maphash"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A Real is any rational number, in lowest terms. The zero value is 0.
//
// == does not compile: use [Real.Equal], or [Real.Key] for a map.
type Real struct {
	number tower.Number // an integer or a ratio
}

// RealFromInt returns v.
func RealFromInt(v int64) Real { return Real{tower.Int(v)} }

// RealFromUint returns v.
func RealFromUint(v uint64) Real { return Real{tower.Uint(v)} }

// RealFromNumber returns x, which is an integer or a ratio. A float or a complex is [ErrDomain].
func RealFromNumber(x tower.Number) (Real, error) { return realFromNumber("exact.RealFromNumber", x) }

func realFromNumber(op string, x tower.Number) (Real, error) {
	if !x.IsRational() {
		return Real{}, fmt.Errorf("%s: %w: a %v is not an integer or a ratio", op, ErrDomain, x.Kind())
	}
	return Real{x}, nil
}

// realOf returns num/den, for den ≠ 0.
func realOf(num, den integer.Int) Real { return Real{tower.Number(cell.Quotient(num, den))} }

// fraction returns the terms of x, with den > 0.
func (x Real) fraction() (num, den integer.Int) { return cell.Value(x.number).Fraction() }

// Number returns x as an integer or a ratio. Its Num, Den and BigRat give the terms.
func (x Real) Number() tower.Number { return x.number }

// Decimal returns x with the least scale, from 0 up, that holds it: 1/8 gives 0.125. Where the digits never end, as for
// 1/3, it is [ErrInexact]: use [Real.Round].
func (x Real) Decimal() (Decimal, error) { return x.decimal("exact.Real.Decimal") }

func (x Real) decimal(op string) (Decimal, error) {
	num, den := x.fraction()
	twos := den.TrailingZeros()
	rest, fives := den.Rsh(uint(twos)).RemoveFives()
	if !rest.IsOne() {
		return Decimal{}, fmt.Errorf("%s: %w: the digits never end; round to a scale", op, ErrInexact)
	}
	return roundTo(op, num, den, max(twos, int(fives)), Down)
}

// Int64 returns x if it is a whole number that fits an int64, and otherwise 0 and false.
func (x Real) Int64() (v int64, ok bool) { return x.number.Int64() }

// Sign returns -1, 0 or 1 as x is negative, zero or positive.
func (x Real) Sign() int {
	sign, _ := x.number.Sign()
	return sign
}

// IsZero reports whether x is zero.
func (x Real) IsZero() bool { return x.number.IsZero() }

// IsInteger reports whether x is a whole number.
func (x Real) IsInteger() bool { return x.number.IsInteger() }

// Add returns x + y.
func (x Real) Add(y Real) Real { return Real{x.number.Add(y.number)} }

// Sub returns x - y.
func (x Real) Sub(y Real) Real { return Real{x.number.Sub(y.number)} }

// Mul returns x × y.
func (x Real) Mul(y Real) Real { return Real{x.number.Mul(y.number)} }

// Neg returns -x.
func (x Real) Neg() Real { return Real{x.number.Neg()} }

// Abs returns |x|.
func (x Real) Abs() Real { return Real{x.number.Abs()} }

// Div returns x / y.
func (x Real) Div(y Real) (Real, error) {
	if y.IsZero() {
		return Real{}, divisionByZero("exact.Real.Div")
	}
	z, err := x.number.Div(y.number)
	return Real{z}, err
}

// Pow returns x^n, for n of either sign; 0^0 is 1.
func (x Real) Pow(n int) (Real, error) {
	z, err := x.number.Pow(tower.Int(int64(n)))
	if err != nil {
		return Real{}, fmt.Errorf("exact.Real.Pow: %w", err)
	}
	return Real{z}, nil
}

// Round returns x rounded to exactly that scale. A negative scale rounds to tens, hundreds and so on.
func (x Real) Round(scale int, mode Rounding) (Decimal, error) {
	num, den := x.fraction()
	return roundTo("exact.Real.Round", num, den, scale, mode)
}

// Truncate returns x without its fraction.
func (x Real) Truncate() Real { return x.whole(Down) }

// Floor returns the greatest integer that is at most x.
func (x Real) Floor() Real { return x.whole(Floor) }

// Ceiling returns the least integer that is at least x.
func (x Real) Ceiling() Real { return x.whole(Ceiling) }

func (x Real) whole(mode Rounding) Real {
	num, den := x.fraction()
	return Real{tower.Number(cell.Integer(mode.quotient(num, den, 0)))}
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Real) Cmp(y Real) int { return tower.Compare(x.number, y.number) }

// Equal reports whether x and y have the same value.
func (x Real) Equal(y Real) bool { return x.number.Equal(y.number) }

// Key returns a comparable value for use in maps. Equal values share it, be they Reals, Decimals or Numbers.
func (x Real) Key() tower.Key { return x.number.Key() }

// Hash returns a hash that equal values share, be they Reals, Decimals or Numbers.
func (x Real) Hash(seed maphash.Seed) uint64 { return x.number.Hash(seed) }
