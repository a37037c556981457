package width

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/wire"
)

// MarshalText implements [encoding.TextMarshaler], which JSON, XML and YAML use too. It gives the type, a space and the
// text of String, as in "rational16 2/4". The zero Value gives no text.
func (v Value) MarshalText() ([]byte, error) {
	if v.typ.family == noFamily {
		return []byte{}, nil
	}
	return []byte(v.typ.String() + " " + v.String()), nil
}

// UnmarshalText reads a type and then a number, as [ParseValue] does, except that a fraction as MarshalText writes it is
// not reduced. An error leaves v unchanged.
func (v *Value) UnmarshalText(text []byte) error {
	z, err := valueOfText(strings.TrimSpace(string(text)))
	if err == nil {
		*v = z
	}
	return inOperation("UnmarshalText", err)
}

func valueOfText(text string) (Value, error) {
	if text == "" {
		return Value{}, nil
	}
	name, number, found := strings.Cut(text, " ")
	if !found {
		return Value{}, fmt.Errorf("%w: expected a type and a number, as in uint8 200, not %s", tower.ErrSyntax, nat.Excerpt(text, 0))
	}
	t, err := parseType(name)
	if err != nil {
		return Value{}, err
	}
	reText, imText := number, "0"
	if parts, isComplex := strings.CutPrefix(number, "#C("); isComplex && t.is(imaginary) && strings.HasSuffix(parts, ")") {
		reText, imText, _ = strings.Cut(strings.TrimSuffix(parts, ")"), " ")
	}
	if !t.is(inexact) && !t.IsGeneric() {
		re, reHeld := t.heldRatio(reText)
		if im, imHeld := t.heldRatio(imText); reHeld && imHeld {
			return t.held(re, im)
		}
	}
	return ParseValue(t, number)
}

// heldRatio reads one part of an exact value, if it is written as String writes it.
func (t Type) heldRatio(text string) (x ratio, ok bool) {
	unsigned, negative := strings.CutPrefix(text, "-")
	num, den, isFraction := strings.Cut(unsigned, "/")
	if !isFraction {
		den = "1"
	}
	const mostDigits = maxCarriedBits / 3 // a digit is worth over three bits
	plain := func(s string) bool { return s != "" && len(s) <= mostDigits && strings.Trim(s, "0123456789") == "" }
	if !plain(num) || !plain(den) || isFraction && !t.is(fractional) {
		return x, false
	}
	return ratio{integer.FromDigits(negative, num, 10), integer.FromDigits(false, den, 10)}, true
}

// held returns a stored value of an exact type. Under Published, one of a virtual type may have been carried past it.
func (t Type) held(re, im ratio) (Value, error) {
	if re.den.Sign() <= 0 || im.den.Sign() <= 0 {
		return Value{}, fmt.Errorf("%w: a denominator of %v is not positive", tower.ErrDivisionByZero, t)
	}
	v := t.exactValue(re, im)
	return v.settle(0, t.virtual && v.misfit() == "")
}

// UnmarshalJSON reads the text in a string. null changes nothing, and {}, which holds no value, is the zero Value.
func (v *Value) UnmarshalJSON(data []byte) error {
	var fields map[string]json.RawMessage
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) && json.Unmarshal(data, &fields) == nil && len(fields) == 0 {
		return v.UnmarshalText(nil)
	}
	text, null, err := wire.JSONText("width.UnmarshalJSON", data)
	if err != nil || null {
		return err
	}
	return v.UnmarshalText([]byte(text))
}

// UnmarshalYAML reads what UnmarshalJSON does, and refuses any other node. The YAML libraries call it.
func (v *Value) UnmarshalYAML(decode func(any) error) error {
	var fields map[string]any
	if decode(&fields) == nil && fields != nil && len(fields) == 0 {
		return v.UnmarshalText(nil)
	}
	return wire.UnmarshalYAML("width.UnmarshalYAML", v, decode)
}

// UnmarshalYAML reads a type's name, and refuses any other node. The YAML libraries call it.
func (t *Type) UnmarshalYAML(decode func(any) error) error {
	return wire.UnmarshalYAML("width.UnmarshalYAML", t, decode)
}

const (
	binaryVersion = 1
	tagValue      = 'V'
)

// MarshalBinary implements [encoding.BinaryMarshaler], which gob uses too. Unlike [Value.Bytes], the form is versioned
// and holds the type, which may be virtual.
func (v Value) MarshalBinary() ([]byte, error) {
	t := v.typ
	if t.family == noFamily {
		return []byte{binaryVersion, tagValue, 0}, nil
	}
	name := t.String()
	buf := append([]byte{binaryVersion, tagValue, byte(len(name))}, name...)
	if t.is(inexact) {
		return append(buf, v.Bytes()...), nil
	}
	buf = t.appendRatio(buf, v.re.ratio)
	if t.is(imaginary) {
		buf = t.appendRatio(buf, v.im.ratio)
	}
	return buf, nil
}

func (t Type) appendRatio(buf []byte, x ratio) []byte {
	if buf = wire.AppendInteger(buf, x.num); t.is(fractional) {
		return wire.AppendInteger(buf, x.den)
	}
	return buf
}

func (t Type) readRatio(r *wire.Reader) ratio {
	x := whole(r.Integer()).ratio
	if t.is(fractional) {
		x.den = r.Integer()
	}
	return x
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. An error leaves v unchanged.
func (v *Value) UnmarshalBinary(data []byte) error {
	z, err := valueOfBinary(&wire.Reader{Op: "a Value", Data: data})
	if err == nil {
		*v = z
	}
	return inOperation("UnmarshalBinary", err)
}

func valueOfBinary(r *wire.Reader) (Value, error) {
	r.Header(binaryVersion, tagValue)
	name := r.Take(uint64(r.Byte()))
	if len(name) == 0 {
		return Value{}, r.End()
	}
	t, err := parseType(string(name))
	if err == nil {
		err = needWidths(t)
	}
	if err != nil {
		return Value{}, err
	}
	if t.is(inexact) {
		return t.decode(r.Data[r.At:])
	}
	re, im := t.readRatio(r), whole(integer.Int{}).ratio
	if t.is(imaginary) {
		im = t.readRatio(r)
	}
	if err := r.End(); err != nil {
		return Value{}, err
	}
	return t.held(re, im)
}

var errFunctions = fmt.Errorf("%w: an operator holds functions, which can't be stored", tower.ErrDomain)

// MarshalText gives an error, where an encoder would drop the functions.
func (Operator) MarshalText() ([]byte, error) { return nil, inOperation("MarshalText", errFunctions) }

// MarshalBinary gives an error, where gob would drop the functions.
func (Operator) MarshalBinary() ([]byte, error) {
	return nil, inOperation("MarshalBinary", errFunctions)
}

// unstorable gives Operators a method that an encoder finds without a pointer, and that copies no lock.
type unstorable struct{}

// MarshalText gives an error, where an encoder would write an empty table.
func (unstorable) MarshalText() ([]byte, error) { return Operator{}.MarshalText() }
