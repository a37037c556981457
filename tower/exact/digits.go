package exact

import (
	"fmt"

	"github.com/numtower/numtower/tower/internal/integer"
)

// Digits returns the number of digits in the coefficient of x: 4 for -12.30, 2 for 0.012, and 1 for zero.
func (x Decimal) Digits() int {
	if x.coefficient.long == nil {
		return max(x.coefficient.magnitude().digits(), 1)
	}
	c := x.coefficient.integer()
	n := digitBound(c)
	for c.CmpAbs(integer.Pow10(uint64(n-1))) < 0 {
		n--
	}
	return n
}

// Fits reports whether SQL's DECIMAL(precision, scale) holds x without rounding: whether x × 10^scale is an integer of
// at most precision digits. It goes by value, so 1.500 fits (2, 1). Nothing fits a precision below 1.
//
// Its cost doesn't depend on either scale, so it is the check to make on an amount from outside.
func (x Decimal) Fits(precision, scale int) bool {
	if precision < 1 || x.IsZero() {
		return precision >= 1
	}
	lead := x.scale - x.Digits() // x × 10^scale has scale - lead digits before its point
	if scale <= lead || uint(scale)-uint(lead) > uint(precision) {
		return false
	}
	return scale >= x.scale || x.Equal(Decimal{Down.shift(x.coefficient, scale-x.scale), scale})
}

// RoundDigits returns x rounded to at most n significant digits, which lowers its scale: 12.345 to three is 12.3, and
// 999.5 is 100 at scale -1. It never pads. An n below 1 is [ErrDomain].
func (x Decimal) RoundDigits(n int, mode Rounding) (Decimal, error) {
	const op = "exact.Decimal.RoundDigits"
	if n < 1 {
		return Decimal{}, fmt.Errorf("%s: %w: %d digits hold no number", op, ErrDomain, n)
	}
	if err := mode.check(op); err != nil {
		return Decimal{}, err
	}
	for excess := x.Digits() - n; excess > 0; excess = x.Digits() - n { // twice if it rounds up to 10^n
		x = Decimal{mode.shift(x.coefficient, -excess), x.scale - excess}
	}
	return newDecimal(op, x.coefficient, int64(x.scale))
}
