package exact

import (
	"fmt"
	"slices"

	"github.com/numtower/numtower/internal/integer"
	"github.com/numtower/numtower/internal/verbs"
)

// shortText holds the text of any int64 coefficient with a scale from 0 to 18: a sign, 19 digits and a point.
type shortText [24]byte

// String returns x in full, with its trailing zeros and never an exponent: "-12.30", and "5400" for 54 at scale -2.
func (x Decimal) String() string {
	if v, ok := x.coefficient.Int64(); ok && uint(x.scale) <= wordDigits {
		var text shortText
		return string(text.write(v, x.scale))
	}
	return string(x.appendLong(nil))
}

func (x Decimal) appendText(buf []byte) []byte {
	if v, ok := x.coefficient.Int64(); ok && uint(x.scale) <= wordDigits {
		var text shortText
		return append(buf, text.write(v, x.scale)...)
	}
	return x.appendLong(buf)
}

// write fills the end of t with v × 10^-scale, and returns that part.
func (t *shortText) write(v int64, scale int) []byte {
	u, i := integer.Magnitude(v), len(t)
	if scale > 0 {
		for range scale {
			i--
			t[i], u = byte('0'+u%10), u/10
		}
		i--
		t[i] = '.'
	}
	for {
		i--
		if t[i], u = byte('0'+u%10), u/10; u == 0 {
			break
		}
	}
	if v < 0 {
		i--
		t[i] = '-'
	}
	return t[i:]
}

func (x Decimal) appendLong(buf []byte) []byte {
	start := len(buf)
	if x.Sign() < 0 {
		start++
	}
	buf = x.coefficient.AppendText(buf, 10)
	switch {
	case x.scale > 0:
		buf = slices.Insert(buf, start, zeros(x.scale+1-(len(buf)-start))...)
		return slices.Insert(buf, len(buf)-x.scale, '.')
	case x.IsZero():
		return buf
	}
	return append(buf, zeros(-x.scale)...)
}

func zeros(n int) []byte { return slices.Repeat([]byte{'0'}, max(n, 0)) }

// String returns x as an integer or a ratio in lowest terms: "-12", "4/3". For digits, use [Real.Round] or %.2f.
func (x Real) String() string { return x.number.String() }

// Format implements [fmt.Formatter]. %v, %s and %q give String, as does %f without a precision. With one, %f, %e and %g
// round the exact value once, with ties to even. %d needs a whole number.
func (x Decimal) Format(f fmt.State, verb rune) {
	if _, rounds := f.Precision(); !rounds && (verb == 'f' || verb == 'F') {
		verb = 's'
	}
	format(f, verb, x, x.coefficient, integer.New(1), x.scale)
}

// Format implements [fmt.Formatter]. %v, %s and %q give String. %f, %e and %g round the exact value once, with ties to
// even. %d needs a whole number.
func (x Real) Format(f fmt.State, verb rune) {
	num, den := x.fraction()
	format(f, verb, x, num, den, 0)
}

type printable interface {
	fmt.Stringer
	IsInteger() bool
}

// format writes x, which is num/den·10^-scale.
func format(f fmt.State, verb rune, x printable, num, den integer.Int, scale int) {
	switch {
	case verb == 'v' || verb == 's' || verb == 'q':
		verbs.Text(f, verb, x.String())
	case verb == 'f' || verb == 'F':
		places, given := f.Precision()
		if !given {
			places = 6
		}
		rounded := HalfEven.quotient(num, den, places-scale) // first, since there is no negative zero to print
		verbs.Rational(f, verb, rounded.IsNegative(), rounded, integer.New(1), int64(-places))
	case verb == 'e' || verb == 'E' || verb == 'g' || verb == 'G':
		verbs.Rational(f, verb, num.IsNegative(), num, den, int64(-scale))
	case verb == 'd' && x.IsInteger():
		verbs.Integer(f, verb, Down.quotient(num, den, -scale))
	default:
		verbs.Bad(f, verb, fmt.Sprintf("%T", x), x.String())
	}
}
