package width

import (
	"fmt"
	"strconv"

	"github.com/numtower/numtower/internal/integer"
	"github.com/numtower/numtower/internal/numeral"
)

// A written is a real number as text gave it, x·10^tens, before a type decides how to round it.
type written struct {
	x    scalar // native for a zero, an infinity or NaN
	tens int64
}

func fromNumeral(n numeral.Numeral) written {
	coefficient := n.Coefficient()
	switch {
	case !coefficient.IsZero():
		return written{whole(coefficient), -n.Scale()}
	case n.Negative:
		return written{x: native(0).neg()}
	}
	return written{}
}

// over returns w/den, for a whole w and a positive den.
func (w written) over(den integer.Int) written {
	if !w.x.isZero() {
		w.x.den = den
	}
	return w
}

// read returns w rounded to t if that is inexact, and otherwise in lowest terms.
func (t Type) read(w written) (scalar, error) {
	x := w.x
	if !x.isRegular() {
		return native(x.native), nil
	}
	if t.is(inexact) {
		z, _ := t.format().Round(x.num, x.den, w.tens, w.tens)
		z.Negative = x.signbit()
		return t.fromFloat(z), nil
	}
	// Each ten is worth over one bit, and only the digits that were written can cancel it.
	tens := max(w.tens, -w.tens)
	if tens > int64(x.num.BitLen())+int64(x.den.BitLen())+int64(t.part) {
		return scalar{}, fmt.Errorf("%w: the exponent is out of the range of %v", ErrOverflow, t)
	}
	power := ratio{integer.Pow10(uint64(tens)), integer.New(1)}
	if w.tens < 0 {
		power = power.reciprocal(signum)
	}
	return scalar{ratio: lowestTerms(x.ratio.mul(power))}, nil
}

// fromWritten returns re + im·i as a value of t.
func (t Type) fromWritten(re, im written) (Value, error) {
	x, err := t.read(re)
	if err != nil {
		return Value{}, err
	}
	if !t.is(imaginary) {
		return t.build(x, im.x) // refuses an imaginary part, even one that would round to zero
	}
	y, err := t.read(im)
	if err != nil {
		return Value{}, err
	}
	return t.build(x, y)
}

// ParseValue reads a number as a value of a runtime or virtual type. It takes the syntax of [tower.Parse]: 12, 0xFF,
// -3/4, 2.5e-3, +inf.0, nan, #C(1 2) and 1+2i. Decimal text stands for its exact value, so 0.1 is 1/10 in a rational
// type, and is rounded once, straight to t, in a float type. Fractions are reduced.
//
// Malformed text gives [tower.ErrSyntax], and a number that does not fit gives ErrOverflow, as in [New]. No exponent is
// too large for a float: it gives an infinity or a zero, at no cost.
func ParseValue(t Type, s string) (Value, error) {
	if err := needWidths(t); err != nil {
		return Value{}, inOperation("ParseValue", err)
	}
	scanner := numeral.NewScanner("width.ParseValue", s)
	re, im, err := scanComplex(&scanner)
	if err == nil {
		err = scanner.End()
	}
	if err != nil {
		return Value{}, err
	}
	v, err := t.fromWritten(re, im)
	return v, inOperation("ParseValue", err)
}

func scanComplex(s *numeral.Scanner) (re, im written, err error) {
	if s.Accept("#C(") {
		s.SkipSpace()
		if re, err = scanReal(s); err != nil {
			return re, im, err
		}
		if !s.SkipSpace() {
			return re, im, s.Expected("a space and the imaginary part")
		}
		if im, err = scanReal(s); err != nil {
			return re, im, err
		}
		s.SkipSpace()
		return re, im, expect(s, ")")
	}
	if re, err = scanReal(s); err != nil {
		return re, im, err
	}
	if s.Accept("i") {
		return written{}, re, nil
	}
	if _, signed := new(*s).Sign(); !signed {
		return re, im, nil
	}
	if im, err = scanReal(s); err != nil {
		return re, im, err
	}
	return re, im, expect(s, "i")
}

func scanReal(s *numeral.Scanner) (written, error) {
	if f, ok := s.NonFinite(); ok {
		return written{x: native(f)}, nil
	}
	n, err := s.Literal()
	if err != nil {
		return written{}, err
	}
	w := fromNumeral(n)
	if !n.IsInteger() {
		return w, nil
	}
	den, _, err := s.DenominatorOf(n)
	return w.over(den), err
}

func expect(s *numeral.Scanner, token string) error {
	if s.Accept(token) {
		return nil
	}
	return s.Expected(strconv.Quote(token))
}
