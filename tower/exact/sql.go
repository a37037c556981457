package exact

import (
	"database/sql/driver"
	"fmt"
	"reflect"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/wire"
)

// Value implements [driver.Valuer] with the text of String.
func (x Decimal) Value() (driver.Value, error) {
	if err := x.checkStorable("exact.Decimal.Value"); err != nil {
		return nil, err
	}
	return x.String(), nil
}

// Value implements [driver.Valuer] with the text of String. A ratio needs a text column.
func (x Real) Value() (driver.Value, error) { return x.String(), nil }

// Scan implements [database/sql.Scanner] for text, integers, floats and a driver's own decimals. A float is read as its
// shortest decimal. NULL is [ErrDomain]: scan it into a [NullDecimal] or a *Decimal.
func (x *Decimal) Scan(src any) error {
	z, err := scanDecimal("exact.Decimal.Scan", src)
	return store(x, z, err)
}

// Scan implements [database/sql.Scanner] as [Decimal.Scan] does, and reads a ratio too.
func (x *Real) Scan(src any) error {
	const op = "exact.Real.Scan"
	if text, ok := columnText(src); ok {
		z, err := parseReal(op, text)
		return store(x, z, err)
	}
	z, err := scanDecimal(op, src)
	return store(x, z.Real(), err)
}

// columnText returns src if it is a string or bytes, under any type name.
func columnText(src any) (text string, ok bool) {
	switch v := reflect.ValueOf(src); {
	case v.Kind() == reflect.String:
		return v.String(), true
	case v.Kind() == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		return string(v.Bytes()), true
	}
	return "", false
}

// decomposable is how database/sql knows a driver's decimal.
type decomposable interface {
	Decompose(buf []byte) (form byte, negative bool, coefficient []byte, exponent int32)
}

func scanDecimal(op string, src any) (Decimal, error) {
	if text, ok := src.([]byte); ok {
		return parseBytes(op, text)
	}
	if text, ok := columnText(src); ok {
		return parseDecimal(op, text)
	}
	if d, ok := src.(decomposable); ok {
		form, negative, coefficient, exponent := d.Decompose(nil)
		return compose(op, form, negative, coefficient, exponent)
	}
	switch v := reflect.ValueOf(src); {
	case src == nil:
		return Decimal{}, fmt.Errorf("%s: %w: NULL is not a number; scan into a NullDecimal, a sql.Null or a pointer", op, ErrDomain)
	case v.CanInt():
		return DecimalFromInt(v.Int()), nil
	case v.CanUint():
		return DecimalFromUint(v.Uint()), nil
	case v.CanFloat():
		return shortest(op, v.Float(), v.Type().Bits())
	}
	return Decimal{}, fmt.Errorf("%s: %w: a %T is not text, an integer, a float or a decimal in parts", op, ErrDomain, src)
}

// finiteForm is database/sql's form for a decimal that is neither infinite nor NaN.
const finiteForm = 0

// Compose sets x to ±coefficient × 10^exponent, where the coefficient is big-endian. database/sql calls it for a driver
// that returns decimals in parts. Any form but 0, which is finite, is [ErrDomain]. The inverse is on [Decomposer].
func (x *Decimal) Compose(form byte, negative bool, coefficient []byte, exponent int32) error {
	z, err := compose("exact.Decimal.Compose", form, negative, coefficient, exponent)
	return store(x, z, err)
}

func compose(op string, form byte, negative bool, coefficient []byte, exponent int32) (Decimal, error) {
	if form != finiteForm {
		return Decimal{}, fmt.Errorf("%s: %w: form %d is not a finite number", op, ErrDomain, form)
	}
	r := reader{wire.Reader{Op: op}}
	c := r.coefficient(negative, coefficient)
	if r.Err != nil {
		return Decimal{}, r.Err
	}
	return newDecimal(op, c, -int64(exponent))
}

// A Decomposer is a Decimal for a SQL driver that takes decimals in parts: pass Decomposer{x} as the argument.
//
// Decimal itself has no Decompose method, because database/sql never calls Value on an argument that has one, and
// drivers that don't know the method, such as SQLite's, then refuse the argument.
type Decomposer struct{ Decimal }

// Decompose returns the parts that [Decimal.Compose] takes. The coefficient is put in buf if there is room.
func (x Decomposer) Decompose(buf []byte) (form byte, negative bool, coefficient []byte, exponent int32) {
	var words [2]integer.Word
	return finiteForm, x.Sign() < 0, x.coefficient.integerIn(&words).AppendBytes(buf[:0]), int32(-x.scale)
}
