package width

import (
	"fmt"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/cell"
)

// A Value is an immutable number with its type. Compare values with [Value.Equal] or [Value.Cmp]. The zero Value has
// no type: operating on it gives ErrType.
type Value struct {
	_      [0]func() // == would compare addresses
	typ    Type
	re, im scalar // im is 0.0 in a real type
}

// New returns x as a value of a runtime or virtual type. A float or complex type rounds to nearest, ties to even. An
// exact type takes x's exact value, even from a float.
//
// It gives ErrOverflow where x does not fit: if it is out of range, or has a fraction, an imaginary part, an infinity
// or a NaN that t lacks.
func New(t Type, x tower.Number) (Value, error) {
	if err := needWidths(t); err != nil {
		return Value{}, inOperation("New", err)
	}
	v, err := t.fromNumber(x)
	return v, inOperation("New", err)
}

func (t Type) fromNumber(x tower.Number) (Value, error) {
	var im scalar
	if x.IsComplex() {
		x, im = x.Re(), fromReal(x.Im())
	}
	return t.build(fromReal(x), im)
}

func fromReal(x tower.Number) scalar {
	if x.IsFloat() {
		f, _ := x.Float64()
		return native(f)
	}
	num, den := cell.Value(x).Fraction()
	return scalar{ratio: ratio{num, den}}
}

// build returns re + im·i, whose fractions are in lowest terms, as a value of t.
func (t Type) build(re, im scalar) (Value, error) {
	switch {
	case !t.is(imaginary) && !im.isZero():
		return Value{}, fmt.Errorf("%w: %v has no imaginary part", ErrOverflow, t)
	case t.is(inexact):
		return t.rounded(re, im), nil
	case !re.isFinite() || !im.isFinite():
		return Value{}, fmt.Errorf("%w: %v has no infinity or NaN", ErrOverflow, t)
	}
	v := t.exactValue(re.flatten(), im.flatten())
	if !v.fits() {
		return Value{}, v.overflow()
	}
	return v, nil
}

// Type returns v's type.
func (v Value) Type() Type { return v.typ }

// Number returns v as a tower number, in lowest terms. A float of up to 64 bits gives a float. A finite float128 or
// float256 gives its exact rational, so either zero gives 0.
func (v Value) Number() tower.Number {
	re := v.typ.number(v.re)
	if !v.typ.is(imaginary) {
		return re
	}
	z, _ := tower.Complex(re, v.typ.number(v.im)) // both parts are real
	return z
}

func (t Type) number(x scalar) tower.Number {
	switch {
	case t.is(inexact) && t.part <= nativeBits, !x.isFinite():
		return tower.Float(x.native)
	case x.isZero():
		return tower.Number{}
	case t.is(inexact):
		zeros := x.num.TrailingZeros()
		r := dyadic(x.num.Rsh(uint(zeros)), x.exp+zeros).flatten()
		return tower.Number(cell.Ratio(r.num, r.den))
	case x.den.IsOne():
		return tower.Number(cell.Integer(x.num))
	}
	return tower.Number(cell.Quotient(x.num, x.den))
}

// Cmp returns -1, 0 or 1 as v is less than, equal to or greater than w. It compares exact values, whatever the types.
// A NaN, or a value of a type with an imaginary part, is not ordered.
func (v Value) Cmp(w Value) (c int, ordered bool) {
	if v.typ.is(imaginary) || w.typ.is(imaginary) || needWidths(v.typ, w.typ) != nil {
		return 0, false
	}
	return v.re.cmp(w.re)
}

// Equal reports whether v and w are the same number, whatever their types. The two zeros are equal, and NaN is equal
// to nothing.
func (v Value) Equal(w Value) bool {
	equal := func(x, y scalar) bool {
		c, ordered := x.cmp(y)
		return ordered && c == 0
	}
	return needWidths(v.typ, w.typ) == nil && equal(v.re, w.re) && equal(v.im, w.im)
}

// IsNaN reports whether a part of v is NaN.
func (v Value) IsNaN() bool { return v.re.isNaN() || v.im.isNaN() }

// Apply returns x op y, in the type that [Rules.Result] gives.
//
// An exact result follows the unreduced formula, unless m has Canonical or CanReduce. With NoPromote it may be
// ErrOverflow, or wraps if m also has Hazardous. An exact division by zero, or a denominator that wraps to zero, is
// [tower.ErrDivisionByZero].
//
// With a float or complex operand, each part of the exact result is rounded once, and there are no errors.
func (r Rules) Apply(op Op, x, y Value, m Modifier) (Value, error) {
	left := x.typ
	t, err := r.result(op, left, y.typ, m)
	if err == nil {
		err = r.compute(t, op, &x, &y, m)
	}
	if err != nil {
		return Value{}, inOperation("Apply", inExpression(left, op.String(), y.typ, err))
	}
	return x, nil
}

// compute replaces x with x op y, whose type is t. Working in place saves copying Values, which would otherwise cost
// several times what small arithmetic does.
func (r Rules) compute(t Type, op Op, x, y *Value, m Modifier) (err error) {
	switch {
	case t.isInteger() && m.wraps() && t.part <= 64:
		x.typ, x.re.num = t, t.wrapWord(inHardware(op, lowWord(x.re.num), lowWord(y.re.num)))
	case t.isInteger():
		x.typ, x.re.num = t, onIntegers(op, x.re.num, y.re.num)
	case t.family == floatFamily && t.part <= nativeBits && x.typ == t && y.typ == t:
		if x.re.native = inHardware(op, x.re.native, y.re.native); t.part < nativeBits || x.re.isNaN() {
			x.re = t.round(x.re)
		}
		return nil
	case t.is(inexact):
		*x = applyInexact(t, op, x, y)
		return nil
	case op == Div && y.re.isZero() && y.im.isZero():
		return tower.ErrDivisionByZero
	default:
		*x = t.exactValue(unreduced(op, x.operand(), y.operand(), signum))
	}
	if m&Canonical != 0 || !x.fits() {
		*x, err = x.settle(m, r == Published)
	}
	return err
}
