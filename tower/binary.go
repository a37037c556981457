package tower

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/wire"
)

// The binary encoding is specified in docs/formats.md.
const binaryVersion = 1

const (
	tagInteger = iota
	tagRatio
	tagFloat
	tagComplex
)

// AppendBinary implements [encoding.BinaryAppender]. The encoding is versioned and the same on every machine, and two
// numbers have the same one exactly when they are Eql. It never fails.
func (x Number) AppendBinary(buf []byte) ([]byte, error) {
	return x.appendTagged(append(buf, binaryVersion)), nil
}

// MarshalBinary implements [encoding.BinaryMarshaler], which encoding/gob uses too. See [Number.AppendBinary].
func (x Number) MarshalBinary() ([]byte, error) { return x.AppendBinary(nil) }

func (x Number) appendTagged(buf []byte) []byte {
	switch x.rank() {
	case cell.RankInteger:
		return wire.AppendInteger(append(buf, tagInteger), x.integer())
	case cell.RankRatio:
		num, den := x.fraction()
		return wire.AppendInteger(wire.AppendInteger(append(buf, tagRatio), num), den)
	case cell.RankFloat:
		return binary.BigEndian.AppendUint64(append(buf, tagFloat), math.Float64bits(x.float()))
	}
	return x.Im().appendTagged(x.Re().appendTagged(append(buf, tagComplex)))
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. It accepts exactly what [Number.MarshalBinary] writes;
// anything else is [ErrSyntax], and leaves x unchanged.
func (x *Number) UnmarshalBinary(data []byte) error {
	r := wire.Reader{Op: "tower.UnmarshalBinary", Data: data}
	if version := r.Byte(); version != binaryVersion {
		r.Fail(fmt.Sprintf("unknown version %d", version))
	}
	if z := readNumber(&r); r.End() == nil {
		*x = z
	}
	return r.Err
}

func readNumber(r *wire.Reader) Number {
	if tag := r.Byte(); tag != tagComplex {
		return readReal(r, tag)
	}
	re, im := readReal(r, r.Byte()), readReal(r, r.Byte())
	switch {
	case re.IsFloat() != im.IsFloat():
		r.Fail("a complex number has one float part")
	case im.isExactZero():
		r.Fail("a complex number has an exact zero imaginary part")
	}
	return fromParts(re, im)
}

// readReal reads what follows a tag.
func readReal(r *wire.Reader, tag byte) Number {
	switch tag {
	case tagInteger:
		return fromInteger(r.Integer())
	case tagRatio:
		num, den := r.Integer(), r.Integer()
		if den.Cmp(integer.New(1)) > 0 && num.GCD(den).IsOne() {
			return fromFraction(num, den)
		}
		r.Fail("a ratio is not in lowest terms with a denominator above 1")
	case tagFloat:
		if b := r.Take(8); b != nil {
			bits := binary.BigEndian.Uint64(b)
			if v := math.Float64frombits(bits); !math.IsNaN(v) || bits == cell.NaNBits {
				return Float(v)
			}
			r.Fail("a NaN has a sign or a payload")
		}
	default:
		r.Fail(fmt.Sprintf("tag %d is not that of a real number", tag))
	}
	return Number{}
}
