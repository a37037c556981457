package exact

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/wire"
)

// A binary form is the version, a letter for the type, and then the fields. Each value has exactly one form.
const (
	binaryVersion = 1

	tagDecimal     = 'D'
	tagReal        = 'R'
	tagAccumulator = 'A'
)

// AppendBinary implements [encoding.BinaryAppender]. The form is versioned, and keeps any scale, even a negative one.
func (x Decimal) AppendBinary(buf []byte) ([]byte, error) {
	if err := x.checkStorable("exact.Decimal.AppendBinary"); err != nil {
		return buf, err
	}
	return x.appendFields(append(buf, binaryVersion, tagDecimal)), nil
}

// MarshalBinary implements [encoding.BinaryMarshaler], which gob uses too.
func (x Decimal) MarshalBinary() ([]byte, error) { return x.AppendBinary(nil) }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (x *Decimal) UnmarshalBinary(data []byte) error {
	r := openBinary("exact.Decimal.UnmarshalBinary", data, tagDecimal)
	z := r.decimal()
	return store(x, z, r.End())
}

// AppendBinary implements [encoding.BinaryAppender]. The form is versioned.
func (x Real) AppendBinary(buf []byte) ([]byte, error) {
	return x.appendFields(append(buf, binaryVersion, tagReal)), nil
}

// MarshalBinary implements [encoding.BinaryMarshaler], which gob uses too.
func (x Real) MarshalBinary() ([]byte, error) { return x.AppendBinary(nil) }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (x *Real) UnmarshalBinary(data []byte) error {
	r := openBinary("exact.Real.UnmarshalBinary", data, tagReal)
	z := r.real()
	return store(x, z, r.End())
}

// AppendBinary implements [encoding.BinaryAppender]. The form is versioned.
func (a Accumulator) AppendBinary(buf []byte) ([]byte, error) {
	const op = "exact.Accumulator.AppendBinary"
	d := a.decimals
	if err := errors.Join(d.sum.checkStorable(op), d.least.checkStorable(op), d.most.checkStorable(op)); err != nil {
		return buf, err
	}
	return a.reals.appendFields(d.appendFields(append(buf, binaryVersion, tagAccumulator))), nil
}

// MarshalBinary implements [encoding.BinaryMarshaler], which gob uses too.
func (a Accumulator) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. It replaces what a holds.
func (a *Accumulator) UnmarshalBinary(data []byte) error {
	r := openBinary("exact.Accumulator.UnmarshalBinary", data, tagAccumulator)
	z := Accumulator{readFold(&r, r.decimal), readFold(&r, r.real)}
	if err := r.End(); err != nil {
		return err
	}
	*a = z
	return nil
}

func (x Decimal) appendFields(buf []byte) []byte {
	var words [2]integer.Word
	return wire.AppendInteger(binary.AppendVarint(buf, int64(x.scale)), x.coefficient.integerIn(&words))
}

func (x Real) appendFields(buf []byte) []byte {
	num, den := x.fraction()
	return wire.AppendInteger(wire.AppendInteger(buf, num), den)
}

func (f fold[T]) appendFields(buf []byte) []byte {
	if buf = wire.AppendInteger(buf, f.count); f.count.IsZero() {
		return buf
	}
	return f.most.appendFields(f.least.appendFields(f.sum.appendFields(buf)))
}

// A reader reads the fields of this package's types.
type reader struct{ wire.Reader }

func openBinary(op string, data []byte, tag byte) reader {
	r := reader{wire.Reader{Op: op, Data: data}}
	r.Header(binaryVersion, tag)
	return r
}

func (r *reader) decimal() (x Decimal) {
	scale := r.Varint()
	if r.Err == nil {
		x, r.Err = newDecimal(r.Op, coefficient{}, scale)
	}
	x.coefficient = r.coefficient(r.IntegerBytes())
	return x
}

// coefficient is FromBytes for a coefficient. It doesn't allocate one that is inline.
func (r *reader) coefficient(negative bool, magnitude []byte) coefficient {
	var padded [16]byte
	if len(magnitude) > len(padded) {
		return fromInteger(r.FromBytes(negative, magnitude))
	}
	copy(padded[len(padded)-len(magnitude):], magnitude)
	u := uint128{binary.BigEndian.Uint64(padded[8:]), binary.BigEndian.Uint64(padded[:])}
	if negative {
		return fromMagnitude(math.MaxUint64, u)
	}
	return fromMagnitude(0, u)
}

func (r *reader) real() Real {
	num, den := r.Integer(), r.Integer()
	if den.Sign() <= 0 {
		r.Fail("a denominator is not positive")
		return Real{}
	}
	x := realOf(num, den)
	if _, reduced := x.fraction(); reduced.Cmp(den) != 0 {
		r.Fail("a ratio is not in lowest terms")
	}
	return x
}

func readFold[T foldable[T]](r *reader, value func() T) (f fold[T]) {
	if f.count = r.Integer(); f.count.IsZero() {
		return f
	}
	f.sum, f.least, f.most = value(), value(), value()
	if r.Err == nil && !f.possible() {
		r.Fail("no values have that count, sum, minimum and maximum")
	}
	return f
}
