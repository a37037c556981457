package tower

import (
	"math"

	"github.com/numtower/numtower/internal/binfloat"
	"github.com/numtower/numtower/internal/integer"
	"github.com/numtower/numtower/internal/numeral"
)

// Parse reads a number, with any white space around it:
//
//	integer   -12   1_000   0xFF   0o17   0b101   #xFF
//	ratio     3/4   -6 / 8   #x1F/A0
//	float     2.5   .5   5.   1e21   1.5d0   +inf.0   -Inf   nan
//	complex   #C(1/2 -3)   3+4i   (1.5-2i)   -i
//
// A point or an exponent makes a float: the nearest one, which past the range of floats is an infinity or a zero.
// A zero denominator is [ErrDivisionByZero]. Any other fault is [ErrSyntax], with its position and cause.
func Parse(s string) (Number, error) { return parse("tower.Parse", s) }

// MustParse is [Parse] for text that is known to be right. It panics on an error.
func MustParse(s string) Number {
	x, err := Parse(s)
	if err != nil {
		panic(err)
	}
	return x
}

func parse(op, text string) (Number, error) {
	if coefficient, scale, ok := numeral.Short(text); ok && scale == 0 {
		return Int(coefficient), nil
	}
	s := numeral.NewScanner(op, text)
	x, err := scanNumber(&s)
	if err == nil {
		err = s.End()
	}
	if err != nil {
		return Number{}, err
	}
	return x, nil
}

func scanNumber(s *numeral.Scanner) (x Number, err error) {
	switch {
	case s.Accept("#C("):
		x, err = scanParts(s)
	case s.Accept("("):
		s.SkipSpace()
		x, err = scanSum(s, true)
	default:
		return scanSum(s, false)
	}
	if s.SkipSpace(); err == nil && !s.Accept(")") {
		err = s.Expected("a closing parenthesis")
	}
	return x, err
}

// scanParts reads two reals with space between them.
func scanParts(s *numeral.Scanner) (Number, error) {
	s.SkipSpace()
	re, err := scanReal(s)
	if err != nil {
		return re, err
	}
	if !s.SkipSpace() {
		return re, s.Expected("a space and an imaginary part")
	}
	im, err := scanReal(s)
	return fromParts(re, im), err
}

// scanSum reads a real, an imaginary, or their sum or difference. A real alone is refused in parentheses, where an
// accountant would mean its negative.
func scanSum(s *numeral.Scanner, parenthesized bool) (Number, error) {
	re, imaginary, err := scanTerm(s)
	if err != nil || imaginary {
		return fromParts(Number{}, re), err
	}
	s.SkipSpace()
	negative, signed := s.Sign()
	switch {
	case !signed && parenthesized:
		return re, s.Expected("an imaginary part")
	case !signed:
		return re, nil
	}
	s.SkipSpace()
	if ahead := *s; hasSign(&ahead) {
		return re, s.Expected("a digit")
	}
	im, imaginary, err := scanTerm(s)
	if err == nil && !imaginary {
		err = s.Expected("i after the imaginary part")
	}
	if negative {
		im = im.Neg()
	}
	return fromParts(re, im), err
}

func hasSign(s *numeral.Scanner) bool {
	_, found := s.Sign()
	return found
}

// scanTerm reads a real and any i after it. An i alone stands for 1i.
func scanTerm(s *numeral.Scanner) (x Number, imaginary bool, err error) {
	start := s.At
	if negative, _ := s.Sign(); s.Accept("i") && !s.Accept("nf") {
		if negative {
			return Int(-1), true, nil
		}
		return Int(1), true, nil
	}
	s.At = start
	x, err = scanReal(s)
	return x, s.Accept("i"), err
}

func scanReal(s *numeral.Scanner) (Number, error) {
	if v, ok := s.NonFinite(); ok {
		return Float(v), nil
	}
	n, err := s.Literal()
	if err != nil {
		return Number{}, err
	}
	if !n.IsInteger() {
		v, _ := binfloat.Float64(n.Coefficient(), integer.New(1), -n.Scale(), -n.Scale())
		if n.Negative {
			v = math.Copysign(v, -1)
		}
		return Float(v), nil
	}
	den, _, err := s.DenominatorOf(n)
	if err != nil {
		return Number{}, err
	}
	return fromQuotient(n.Coefficient(), den), nil
}
