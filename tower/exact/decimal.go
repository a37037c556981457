package exact

import (
	"hash/maphash"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/valuekey"
)

// A Decimal is an integer coefficient × 10^-scale. It keeps its scale: 1.5 and 1.50 are Equal, and print differently.
// There is no NaN, infinity or negative zero. The zero value is 0.
//
// A coefficient of up to 38 digits is held without allocation. == does not compile: use [Decimal.Equal], or
// [Decimal.Key] for a map. Two Decimals are [reflect.DeepEqual] if they have the same coefficient and scale.
type Decimal struct {
	coefficient coefficient
	scale       int
}

// NewDecimal returns coefficient × 10^-scale: NewDecimal(1230, 2) is 12.30.
func NewDecimal(coefficient int64, scale int) (Decimal, error) {
	return newDecimal("exact.NewDecimal", fromInt64(coefficient), int64(scale))
}

// MustNewDecimal is [NewDecimal] for constants: it panics on an error.
func MustNewDecimal(coefficient int64, scale int) Decimal {
	return must(NewDecimal(coefficient, scale))
}

func newDecimal(op string, c coefficient, scale int64) (Decimal, error) {
	if err := checkScale(op, scale); err != nil {
		return Decimal{}, err
	}
	return Decimal{c, int(scale)}, nil
}

// DecimalFromInt returns v with scale 0.
func DecimalFromInt(v int64) Decimal { return Decimal{coefficient: fromInt64(v)} }

// DecimalFromUint returns v with scale 0.
func DecimalFromUint(v uint64) Decimal { return Decimal{coefficient: coefficient{lo: v}} }

// DecimalFromNumber returns x as [Real.Decimal] would. A float or a complex is [ErrDomain].
func DecimalFromNumber(x tower.Number) (Decimal, error) {
	const op = "exact.DecimalFromNumber"
	r, err := realFromNumber(op, x)
	if err != nil {
		return Decimal{}, err
	}
	return r.decimal(op)
}

// Coefficient returns the integer x × 10^scale: that of -12.30 is -1230.
func (x Decimal) Coefficient() tower.Number {
	return tower.Number(cell.Integer(x.coefficient.integer()))
}

// Scale returns the number of digits after the point. It is negative where x counts tens, hundreds and so on.
func (x Decimal) Scale() int { return x.scale }

// Sign returns -1, 0 or 1 as x is negative, zero or positive.
func (x Decimal) Sign() int { return x.coefficient.sign() }

// IsZero reports whether x is zero, at any scale.
func (x Decimal) IsZero() bool { return x.coefficient.isZero() }

// IsInteger reports whether x is a whole number, as 12.00 is.
func (x Decimal) IsInteger() bool { return x.Truncate().Equal(x) }

// Int64 returns x if it is a whole number that fits an int64, and otherwise 0 and false.
func (x Decimal) Int64() (v int64, ok bool) {
	if x.scale == 0 && x.coefficient.isInt64() {
		return int64(x.coefficient.lo), true
	}
	whole := x.Truncate()
	if !whole.coefficient.isInt64() || !whole.Equal(x) || (whole.scale < -wordDigits && !whole.IsZero()) {
		return 0, false
	}
	if c := whole.coefficient.timesPow10(-whole.scale); c.isInt64() {
		return int64(c.lo), true
	}
	return 0, false
}

// Real returns the value of x.
func (x Decimal) Real() Real {
	if x.IsZero() {
		return Real{}
	}
	return realOf(scaleFraction(x.coefficient.integer(), integer.New(1), -x.scale))
}

// Number returns the value of x as an integer or a ratio.
func (x Decimal) Number() tower.Number { return x.Real().number }

// Key returns a comparable value for use in maps. Equal values share it, be they Decimals, Reals or Numbers.
func (x Decimal) Key() tower.Key {
	return tower.Key(valuekey.Rational(x.coefficient.integer(), integer.New(1), int64(-x.scale), int64(-x.scale)))
}

// Hash returns a hash that equal values share, be they Decimals, Reals or Numbers.
func (x Decimal) Hash(seed maphash.Seed) uint64 { return valuekey.Key(x.Key()).Hash(seed) }

// Trim returns x without the zeros that end its fraction: 1.500 gives 1.5, and 100.00 gives 100.
func (x Decimal) Trim() Decimal {
	if x.scale <= 0 {
		return x
	}
	c := x.coefficient
	switch {
	case c.isZero():
		return Decimal{}
	case c.long != nil:
		zeros := min(x.scale, c.integer().TrailingZeros())
		if zeros > 0 {
			_, fives := c.integer().RemoveFives()
			zeros = min(zeros, int(fives))
		}
		return Decimal{Down.shift(c, -zeros), x.scale - zeros}
	}
	u := c.magnitude()
	for ; x.scale > 0 && u.hi != 0; x.scale-- {
		q, r := divide(u, uint128{}, uint128{lo: 10})
		if r.lo != 0 {
			break
		}
		u = q
	}
	for ; x.scale > 0 && u.hi == 0 && u.lo%10 == 0; x.scale-- {
		u.lo /= 10
	}
	return Decimal{fromMagnitude(c.signMask(), u), x.scale}
}

// Shift returns x × 10^places by moving the point: the coefficient stays, and the scale falls by places.
func (x Decimal) Shift(places int) (Decimal, error) {
	const reach = 2 * maxProductScale // clamping to it keeps a bad scale bad, and the difference in range
	return newDecimal("exact.Decimal.Shift", x.coefficient, int64(x.scale-min(max(places, -reach), reach)))
}

// Round returns x rounded, or padded with zeros, to exactly that scale. A negative scale rounds to tens, hundreds
// and so on.
func (x Decimal) Round(scale int, mode Rounding) (Decimal, error) {
	if !canRound(scale, mode) {
		return Decimal{}, checkRounding("exact.Decimal.Round", scale, mode)
	}
	return Decimal{mode.shift(x.coefficient, scale-x.scale), scale}, nil
}

// Truncate returns x without its fraction.
func (x Decimal) Truncate() Decimal { return x.whole(Down) }

// Floor returns the greatest integer that is at most x.
func (x Decimal) Floor() Decimal { return x.whole(Floor) }

// Ceiling returns the least integer that is at least x.
func (x Decimal) Ceiling() Decimal { return x.whole(Ceiling) }

func (x Decimal) whole(mode Rounding) Decimal {
	if x.scale <= 0 {
		return x
	}
	return Decimal{coefficient: mode.shift(x.coefficient, -x.scale)}
}
