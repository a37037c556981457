package width

import (
	"fmt"

	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/integer"
)

// maxCarriedBits bounds a part that Published carries past its type. Such a part can double in length at every sum
// while its type gains one bit. The time that a short program can take to get there grows with the square of this.
const maxCarriedBits = 1 << 20

// exactValue returns re + im·i with the exact type t, whether or not it fits. A real type ignores im.
func (t Type) exactValue(re, im ratio) Value {
	v := Value{typ: t, re: scalar{ratio: re}}
	if t.is(imaginary) {
		v.im = scalar{ratio: im}
	}
	return v
}

func (v *Value) operand() operand[integer.Int] {
	return operand[integer.Int]{v.re.ratio, v.im.expand().ratio, v.typ.is(imaginary)}
}

// onIntegers returns x op y, for any op but Div.
func onIntegers(op Op, x, y integer.Int) integer.Int {
	switch op {
	case Add:
		return x.Add(y)
	case Sub:
		return x.Sub(y)
	}
	return x.Mul(y)
}

// neededBits returns the part width that v's integers need in its family.
func (v *Value) neededBits() int {
	if v.typ.family == uintFamily {
		return v.re.num.BitLen()
	}
	if v.typ.family == intFamily {
		return signedLen(v.re.num)
	}
	return max(signedLen(v.re.num), signedLen(v.im.num), v.re.den.BitLen(), v.im.den.BitLen())
}

// misfit says what v has that its exact family lacks at any width, if anything.
func (v *Value) misfit() string {
	switch {
	case !v.typ.is(signed) && v.re.num.Sign() < 0:
		return "negative values"
	case !v.typ.is(fractional) && (!v.re.den.IsOne() || v.im.den.BitLen() > 1):
		return "fractions"
	}
	return ""
}

func (v *Value) fits() bool { return v.neededBits() <= int(v.typ.part) && v.misfit() == "" }

// overflow explains why v does not fit its type.
func (v Value) overflow() error {
	if lack := v.misfit(); lack != "" {
		return fmt.Errorf("%w: %v has no %s", ErrOverflow, v.typ, lack)
	}
	const longestShown = 128
	subject, bits := "the value", v.neededBits()
	if bits <= longestShown {
		subject = v.String()
	}
	return fmt.Errorf("%w: %s does not fit %v: it needs %v", ErrOverflow, subject, v.typ, Type{v.typ.family, true, int32(bits)})
}

// settle applies the modifiers to an exact result. Without NoPromote, carry lets it exceed its type.
func (v Value) settle(m Modifier, carry bool) (Value, error) {
	if m&Canonical != 0 || m&CanReduce != 0 && !v.fits() {
		v = v.reduce()
	}
	switch {
	case v.fits():
		return v, nil
	case m.wraps():
		return v.wrap(m)
	case m&NoPromote != 0 || !carry:
		return Value{}, v.overflow()
	case v.neededBits() > maxCarriedBits:
		return Value{}, fmt.Errorf("%w: a value carried past %v has grown beyond 2^20 bits", tower.ErrTooLarge, v.typ)
	}
	return v, nil
}

func (v Value) reduce() Value {
	if !v.typ.is(fractional) {
		return v
	}
	x := v.operand()
	return v.typ.exactValue(lowestTerms(x.re), lowestTerms(x.im))
}

func lowestTerms(x ratio) ratio {
	if x.den.IsOne() {
		return x
	}
	common := x.num.GCD(x.den)
	return ratio{x.num.DivExact(common), x.den.DivExact(common)}
}

// wrap keeps the low bits of each of v's integers.
func (v Value) wrap(m Modifier) (Value, error) {
	t, x := v.typ, v.operand()
	for _, part := range [...]*ratio{&x.re, &x.im} {
		*part = ratio{t.wrapNumerator(part.num), lowBits(part.den, uint(t.part))}
		if part.den.IsZero() {
			return Value{}, fmt.Errorf("%w: a denominator of %v wraps to zero", tower.ErrDivisionByZero, t)
		}
	}
	return t.exactValue(x.re, x.im).settle(m&Canonical, false)
}

// wrapNumerator returns the integer in t's range that has n's low bits.
func (t Type) wrapNumerator(n integer.Int) integer.Int {
	width := uint(t.part)
	if width <= 64 {
		return t.wrapWord(lowWord(n))
	}
	n = lowBits(n, width)
	if t.is(signed) && n.BitLen() == int(width) {
		return n.Sub(integer.New(1).Lsh(width))
	}
	return n
}

// wrapWord is wrapNumerator for parts of up to 64 bits.
func (t Type) wrapWord(w uint64) integer.Int {
	spare := 64 - t.part
	if t.is(signed) {
		return integer.New(int64(w) << spare >> spare)
	}
	return integer.FromUint64(w << spare >> spare)
}

// lowWord returns n mod 2^64.
func lowWord(n integer.Int) uint64 {
	if small, ok := n.Int64(); ok {
		return uint64(small)
	}
	low := uint64(n.Words(new([1]word.Word))[0])
	if n.IsNegative() {
		return -low
	}
	return low
}
