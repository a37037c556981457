package width

import (
	"fmt"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/numeral"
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

func fromScanned(r numeral.Real) written {
	if r.NonFinite != 0 {
		return written{x: native(r.NonFinite)}
	}
	w := fromNumeral(r.Numeral)
	if r.IsInteger() && !w.x.isZero() {
		w.x.den = r.Den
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
	re, im, _, err := scanner.Number()
	if err == nil {
		err = scanner.End()
	}
	if err != nil {
		return Value{}, err
	}
	v, err := t.fromWritten(fromScanned(re), fromScanned(im))
	return v, inOperation("ParseValue", err)
}
