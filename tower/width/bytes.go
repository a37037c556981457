package width

import (
	"fmt"
	"math"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// partBytes returns the length of one encoded integer or float of t.
func (t Type) partBytes() int { return (int(t.part) + 7) / 8 }

// Bytes returns the encoding of a value of a runtime type, and nil for any other. Each integer is big-endian, in two's
// complement if signed, and takes a whole byte if it is narrower. Each float is in its big-endian IEEE 754 interchange
// format. A numerator precedes its denominator, and a real part its imaginary part.
func (v Value) Bytes() []byte {
	t := v.typ
	if t.virtual || t.family == noFamily {
		return nil
	}
	buf := t.appendScalar(make([]byte, 0, t.partBytes()*families[t.family].parts), v.re)
	if t.is(imaginary) {
		buf = t.appendScalar(buf, v.im)
	}
	return buf
}

func (t Type) appendScalar(buf []byte, x scalar) []byte {
	switch {
	case t.is(inexact):
		return t.appendInteger(buf, t.interchange(x))
	case t.is(fractional):
		return t.appendInteger(t.appendInteger(buf, x.num), x.den)
	}
	return t.appendInteger(buf, x.num)
}

func (t Type) appendInteger(buf []byte, n integer.Int) []byte {
	size := t.partBytes()
	digits := lowBits(n, uint(8*size)).AppendBytes(nil)
	return append(append(buf, make([]byte, size-len(digits))...), digits...)
}

// interchange returns the bits of a float: its sign, biased exponent and fraction.
func (t Type) interchange(x scalar) integer.Int {
	f := t.format()
	fractionBits := uint(f.Precision - 1)
	var bits integer.Int
	switch {
	case x.isNaN():
		return integer.New(1<<(f.ExponentBits+1) - 1).Lsh(fractionBits - 1)
	case x.isInf():
		bits = integer.New(1<<f.ExponentBits - 1).Lsh(fractionBits)
	case !x.isZero():
		// A normal number's leading one carries into the exponent field, which is 0 for the subnormals.
		mantissa, exp := t.significand(x)
		bits = integer.New(int64(exp - f.MinExponent())).Lsh(fractionBits).Add(mantissa)
	}
	if x.signbit() {
		return bits.Add(integer.New(1).Lsh(uint(t.part - 1)))
	}
	return bits
}

// FromBytes is the inverse of [Value.Bytes]. Every NaN reads as the one quiet NaN.
//
// It gives ErrType unless t is a runtime type, [tower.ErrSyntax] for the wrong number of bytes, ErrOverflow for a byte
// outside the range of a narrower integer, and [tower.ErrDivisionByZero] for a zero denominator.
func FromBytes(t Type, data []byte) (Value, error) {
	v, err := t.decode(data)
	return v, inOperation("FromBytes", err)
}

func (t Type) decode(data []byte) (Value, error) {
	if t.virtual || t.part == 0 {
		return Value{}, fmt.Errorf("%w: %v is not a runtime type", ErrType, t)
	}
	if want := t.partBytes() * families[t.family].parts; len(data) != want {
		return Value{}, fmt.Errorf("%w: %v takes %d bytes, not %d", tower.ErrSyntax, t, want, len(data))
	}
	v := Value{typ: t}
	if t.is(imaginary) {
		half := len(data) / 2
		data, v.im = data[:half], t.decodeScalar(data[half:])
	}
	v.re = t.decodeScalar(data)
	switch {
	case t.is(inexact):
		return v, nil
	case v.re.den.IsZero(), t.is(imaginary) && v.im.den.IsZero():
		return Value{}, fmt.Errorf("%w: a denominator of %v is zero", tower.ErrDivisionByZero, t)
	}
	return v.settle(0, false)
}

func (t Type) decodeScalar(data []byte) scalar {
	size := t.partBytes()
	first := integer.FromBytes(false, data[:size])
	if t.is(inexact) {
		return t.fromInterchange(first)
	}
	x := whole(Type{family: t.family, part: int32(8 * size)}.wrapNumerator(first))
	if t.is(fractional) {
		x.den = integer.FromBytes(false, data[size:])
	}
	return x
}

func (t Type) fromInterchange(bits integer.Int) scalar {
	f := t.format()
	fractionBits := uint(f.Precision - 1)
	top, _ := bits.Rsh(fractionBits).Int64()
	allOnes := 1<<f.ExponentBits - 1
	biased := int(top) & allOnes
	z := binfloat.Float{
		Negative: top>>f.ExponentBits != 0,
		Infinite: biased == allOnes,
		Mantissa: lowBits(bits, fractionBits),
		Exponent: f.MinExponent() + max(biased-1, 0),
	}
	if z.Infinite && !z.Mantissa.IsZero() {
		return native(math.NaN())
	}
	if biased > 0 {
		z.Mantissa = z.Mantissa.Add(integer.New(1).Lsh(fractionBits))
	}
	return t.fromFloat(z)
}
