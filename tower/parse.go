package tower

import (
	"math"

	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/numeral"
)

// Parse reads a number, with any white space around it:
//
//	integer   -12   5.   1_000   0xFF   0o17   0b101   #xFF   #36rZZ
//	ratio     3/4   -6 / 8   #x1F/A0
//	float     2.5   .5   1e21   1.5d0   +inf.0   -Inf   nan
//	complex   #C(1/2 -3)   3+4i   (1.5-2i)   -i
//
// A digit after a point, or an exponent, makes a float: the nearest one, which past the range of floats is an infinity
// or a zero. As in Lisp, a point at the end marks a decimal integer.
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
	if v, ok := numeral.Short(text); ok {
		return Int(v), nil
	}
	s := numeral.NewScanner(op, text)
	re, im, isComplex, err := s.Number()
	if err == nil {
		err = s.End()
	}
	switch {
	case err != nil:
		return Number{}, err
	case isComplex:
		return fromParts(evaluate(re), evaluate(im)), nil
	}
	return evaluate(re), nil
}

func evaluate(x numeral.Real) Number {
	switch {
	case x.NonFinite != 0:
		return Float(x.NonFinite)
	case x.Scale() == 0 && !x.HasExponent:
		return fromQuotient(x.Coefficient(), x.Den)
	}
	v, _ := binfloat.Float64(x.Coefficient(), x.Den, -x.Scale(), -x.Scale())
	if x.Negative {
		v = math.Copysign(v, -1)
	}
	return Float(v)
}
