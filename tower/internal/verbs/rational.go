package verbs

import (
	"bytes"
	"fmt"
	"math"
	"unicode"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/rounding"
)

const (
	defaultPrecision = 6

	// endlessDigits is how many significant digits %g without a precision gives a value whose digits never end.
	endlessDigits = 17
)

// Rational writes ±|num|/den·10^tens for one of %e %E %f %F %g %G, rounded once, with ties to even. It needs den > 0.
// Without a precision, %g gives every digit if they end, and otherwise 17.
func Rational(f fmt.State, verb rune, negative bool, num, den integer.Int, tens int64) {
	x := value{num.Abs(), den, tens}
	precision, given := f.Precision()
	if !given {
		precision = defaultPrecision
	}
	marker := 'e'
	if unicode.IsUpper(verb) {
		marker = 'E'
	}
	var text []byte
	switch keepPoint := f.Flag('#'); unicode.ToLower(verb) {
	case 'f':
		text = withPoint(x.scaled(int64(precision)), precision, keepPoint)
	case 'e':
		digits, exponent := x.significant(precision + 1)
		text = scientific(digits, exponent, marker, keepPoint)
	default:
		text = x.general(max(precision, 1), given, marker, keepPoint)
	}
	Number(f, negative, text)
}

// A value is num/den·10^tens, and is not negative.
type value struct {
	num, den integer.Int
	tens     int64
}

// times10 returns x·10^n as a fraction.
func (x value) times10(n int64) (num, den integer.Int) {
	if n += x.tens; n < 0 {
		return x.num, x.den.Mul(integer.Pow10(uint64(-n)))
	}
	return x.num.Mul(integer.Pow10(uint64(n))), x.den
}

// roughExponent returns a number within 1 of ⌊log₁₀ x⌋, for x > 0.
func (x value) roughExponent() int64 {
	return x.tens + int64(math.Floor(float64(x.num.BitLen()-x.den.BitLen())*(math.Ln2/math.Ln10)))
}

// scaled returns the digits of x·10^n, rounded to an integer.
func (x value) scaled(n int64) []byte {
	if x.num.IsZero() || x.roughExponent()+n < -2 {
		return zeros(1)
	}
	q, _ := rounding.HalfEven.QuoRem(x.times10(n))
	return q.AppendText(nil, 10)
}

// significant returns x rounded to count digits, and the power of ten of the first.
func (x value) significant(count int) (digits []byte, exponent int64) {
	if x.num.IsZero() {
		return zeros(count), 0
	}
	// From below, the first exponent whose digits are not too many is right, also where rounding carries.
	for exponent = x.roughExponent() - 1; ; exponent++ {
		if digits = x.scaled(int64(count-1) - exponent); len(digits) <= count {
			return digits, exponent
		}
	}
}

// shortest returns every digit of x, perhaps with zeros after them, or endlessDigits of them if they never end.
func (x value) shortest() (digits []byte, exponent int64) {
	den := x.den.DivExact(x.den.GCD(x.num))
	twos := den.TrailingZeros()
	rest, fives := den.Rsh(uint(twos)).RemoveFives()
	if x.num.IsZero() || !rest.IsOne() {
		return x.significant(endlessDigits)
	}
	places := max(int64(twos), fives) - x.tens
	digits = x.scaled(places)
	return digits, int64(len(digits)-1) - places
}

// general returns x as %g does: with an exponent if that is below -4 or reaches the precision.
func (x value) general(precision int, given bool, marker rune, keepZeros bool) []byte {
	var digits []byte
	var exponent int64
	if given {
		digits, exponent = x.significant(precision)
	} else {
		digits, exponent = x.shortest()
	}
	digits = digits[:max(1, len(bytes.TrimRight(digits, "0")))]
	if keepZeros {
		digits = append(digits, zeros(precision-len(digits))...)
	}
	if exponent < -4 || exponent >= int64(precision) {
		return scientific(digits, exponent, marker, keepZeros)
	}
	places := len(digits) - 1 - int(exponent)
	return withPoint(append(digits, zeros(-places)...), max(places, 0), keepZeros)
}

// withPoint returns digits with a point before the last few, and a digit before the point.
func withPoint(digits []byte, places int, keepPoint bool) []byte {
	if places == 0 && !keepPoint {
		return digits
	}
	digits = append(zeros(places+1-len(digits)), digits...)
	whole := len(digits) - places
	return fmt.Appendf(nil, "%s.%s", digits[:whole], digits[whole:])
}

func scientific(digits []byte, exponent int64, marker rune, keepPoint bool) []byte {
	return fmt.Appendf(withPoint(digits, len(digits)-1, keepPoint), "%c%+03d", marker, exponent)
}
