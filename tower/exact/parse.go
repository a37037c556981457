package exact

import (
	"strings"
	"unicode"
	"unicode/utf8"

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
	if coefficient, scale, ok := numeral.Short(text); ok {
		return Decimal{integer.New(coefficient), scale}, nil
	}
	s := numeral.NewScanner(op, text)
	n, err := s.Decimal()
	if err != nil {
		return Decimal{}, explain(&s, err)
	}
	return finish(op, &s, n)
}

func parseReal(op, text string) (Real, error) {
	s := numeral.NewScanner(op, text)
	n, err := s.Decimal()
	if err != nil {
		return Real{}, explain(&s, err)
	}
	den, isRatio := integer.New(1), false
	if n.IsInteger() {
		if den, isRatio, err = s.Denominator(); err != nil {
			return Real{}, err
		}
	}
	x, err := finish(op, &s, n)
	if err != nil || !isRatio {
		return x.Real(), err
	}
	return realOf(x.coefficient, den), nil
}

// finish evaluates n, if the text ends after it and it is within the limits.
func finish(op string, s *numeral.Scanner, n numeral.Numeral) (Decimal, error) {
	end := s.At
	if err := s.End(); err != nil {
		s.At = end
		return Decimal{}, explain(s, err)
	}
	if err := n.CheckExponent(op); err != nil {
		return Decimal{}, err
	}
	if err := checkScale(op, n.Scale()); err != nil {
		return Decimal{}, err
	}
	return Decimal{n.Coefficient(), int(n.Scale())}, nil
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
