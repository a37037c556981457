package exact

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/numeral"
)

// ParseDecimal reads a decimal and keeps its scale: "1.50" has scale 2, and "1E+3" has scale -3. It accepts space and a
// byte-order mark around the number, a plus or a Unicode minus, ".5", "5." and "1_000". It refuses "1,234", which is
// ambiguous: see [Separators].
func ParseDecimal(s string) (Decimal, error) { return parseDecimal("exact.ParseDecimal", s) }

// MustParseDecimal is [ParseDecimal] for constants: it panics on an error.
func MustParseDecimal(s string) Decimal { return must(ParseDecimal(s)) }

// ParseReal reads what [ParseDecimal] does, so "0.1" is 1/10, and also a ratio of integers such as "1/3" or "-1 / 3".
func ParseReal(s string) (Real, error) { return parseReal("exact.ParseReal", s) }

// MustParseReal is [ParseReal] for constants: it panics on an error.
func MustParseReal(s string) Real { return must(ParseReal(s)) }

func parseDecimal(op, text string) (Decimal, error) {
	if x, ok := parsePlain(text); ok {
		return x, nil
	}
	return parseGeneral(op, text)
}

// parseBytes is parseDecimal, without a copy of the text.
func parseBytes(op string, text []byte) (Decimal, error) {
	if x, ok := parsePlain(text); ok {
		return x, nil
	}
	return parseGeneral(op, unsafe.String(unsafe.SliceData(text), len(text))) // neither a result nor an error keeps the string
}

func parseGeneral(op, text string) (Decimal, error) {
	s := numeral.NewScanner(op, text)
	n, err := s.Decimal()
	if err != nil {
		return Decimal{}, explain(&s, err)
	}
	if err := finish(op, &s, n); err != nil {
		return Decimal{}, err
	}
	u, ok := inlineDigits(text)
	switch {
	case !ok:
		return Decimal{fromInteger(n.Coefficient()), int(n.Scale())}, nil
	case n.Negative:
		return Decimal{fromMagnitude(math.MaxUint64, u), int(n.Scale())}, nil
	}
	return Decimal{fromMagnitude(0, u), int(n.Scale())}, nil
}

func parseReal(op, text string) (Real, error) {
	s := numeral.NewScanner(op, text)
	n, err := s.Decimal()
	if err != nil {
		return Real{}, explain(&s, err)
	}
	den := integer.New(1)
	if n.IsInteger() {
		if den, _, err = s.Denominator(); err != nil {
			return Real{}, err
		}
	}
	if err := finish(op, &s, n); err != nil {
		return Real{}, err
	}
	if num := n.Coefficient(); !num.IsZero() {
		return realOf(scaleFraction(num, den, -int(n.Scale()))), nil
	}
	return Real{}, nil
}

// finish checks that the text ends after n, and that n is within the limits.
func finish(op string, s *numeral.Scanner, n numeral.Numeral) error {
	end := s.At
	if err := s.End(); err != nil {
		s.At = end
		return explain(s, err)
	}
	if err := n.CheckExponent(op); err != nil {
		return err
	}
	return checkScale(op, n.Scale())
}

const foreignDigit = "digits must be the ASCII 0 to 9"

// explain returns an error that says what to do, if s stands at something that people often type, and otherwise err.
func explain(s *numeral.Scanner, err error) error {
	const remedy = "; use exact.Separators.Parse"
	r, size := utf8.DecodeRuneInString(s.Rest())
	next, _ := utf8.DecodeRuneInString(s.Rest()[size:])
	switch {
	case r == ',':
		return s.Fail("a comma is ambiguous: it may be the decimal mark or may group digits" + remedy)
	case (r == '.' || isApostrophe(r) || isGroupSpace(r)) && unicode.IsDigit(next):
		return s.Fail("the digits seem to be grouped" + remedy)
	case r == '(':
		return s.Fail("brackets for a negative amount are not read here" + remedy)
	case (r == '-' || r == '−') && strings.TrimFunc(s.Rest()[size:], numeral.IsSpace) == "":
		return s.Fail("a minus after the digits is not read here" + remedy)
	case r > unicode.MaxASCII && unicode.IsDigit(r):
		return s.Fail(foreignDigit)
	case strings.HasPrefix(strings.TrimLeftFunc(s.Rest(), numeral.IsSpace), "/"):
		return s.Fail("only a Real reads a ratio, and only of two integers")
	}
	if _, ok := s.NonFinite(); ok {
		return s.Fail("NaN and infinity have no exact value")
	}
	return err
}
