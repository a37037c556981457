package tower

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/numtower/numtower/internal/cell"
	"github.com/numtower/numtower/internal/integer"
	"github.com/numtower/numtower/internal/nat"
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
		return appendInteger(append(buf, tagInteger), x.integer())
	case cell.RankRatio:
		num, den := x.fraction()
		return appendInteger(appendInteger(append(buf, tagRatio), num), den)
	case cell.RankFloat:
		return binary.BigEndian.AppendUint64(append(buf, tagFloat), math.Float64bits(x.float()))
	}
	return x.Im().appendTagged(x.Re().appendTagged(append(buf, tagComplex)))
}

func appendInteger(buf []byte, x integer.Int) []byte {
	header := uint64(x.BitLen()+7) / 8 << 1
	if x.IsNegative() {
		header |= 1
	}
	return x.AppendBytes(binary.AppendUvarint(buf, header))
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. It accepts exactly what [Number.MarshalBinary] writes;
// anything else is [ErrSyntax], and leaves x unchanged.
func (x *Number) UnmarshalBinary(data []byte) error {
	d := decoder{data: data}
	if version := d.byte(); version != binaryVersion {
		d.fail(0, fmt.Sprintf("unknown version %d", version))
	}
	z := d.number()
	if d.at < len(data) {
		d.fail(d.at, "bytes follow the number")
	}
	if d.err == nil {
		*x = z
	}
	return d.err
}

const opUnmarshalBinary = "tower.UnmarshalBinary"

// A decoder keeps its first error, and reads only zeros after it.
type decoder struct {
	data []byte
	at   int
	err  error
}

func (d *decoder) fail(at int, cause string) {
	if d.err == nil {
		d.err = fmt.Errorf("%s: %w at byte %d of %d: %s", opUnmarshalBinary, ErrSyntax, at, len(d.data), cause)
	}
}

// take returns the next n bytes, or nil.
func (d *decoder) take(n uint64) []byte {
	if n > uint64(len(d.data)-d.at) {
		d.fail(len(d.data), "the data is cut short")
	}
	if d.err != nil {
		return nil
	}
	d.at += int(n)
	return d.data[d.at-int(n) : d.at]
}

func (d *decoder) byte() byte {
	if b := d.take(1); b != nil {
		return b[0]
	}
	return 0
}

func (d *decoder) number() Number {
	start := d.at
	if tag := d.byte(); tag != tagComplex {
		return d.real(tag)
	}
	re, im := d.real(d.byte()), d.real(d.byte())
	switch {
	case re.IsFloat() != im.IsFloat():
		d.fail(start, "a complex number has one float part")
	case im.isExactZero():
		d.fail(start, "a complex number has an exact zero imaginary part")
	}
	return fromParts(re, im)
}

// real reads what follows a tag.
func (d *decoder) real(tag byte) Number {
	start := d.at - 1
	switch tag {
	case tagInteger:
		return fromInteger(d.integer())
	case tagRatio:
		num, den := d.integer(), d.integer()
		if den.Cmp(integer.New(1)) > 0 && num.GCD(den).IsOne() {
			return fromFraction(num, den)
		}
		d.fail(start, "a ratio is not in lowest terms with a denominator above 1")
	case tagFloat:
		if b := d.take(8); b != nil {
			bits := binary.BigEndian.Uint64(b)
			if v := math.Float64frombits(bits); !math.IsNaN(v) || bits == cell.NaNBits {
				return Float(v)
			}
		}
		d.fail(start, "a NaN has a sign or a payload")
	default:
		d.fail(start, fmt.Sprintf("tag %d is not that of a real number", tag))
	}
	return Number{}
}

func (d *decoder) integer() integer.Int {
	start := d.at
	header, size := binary.Uvarint(d.data[start:])
	switch {
	case size == 0:
		size = len(d.data) + 1
	case size < 0 || size > 1 && d.data[start+size-1] == 0:
		d.fail(start, "a length is not in its shortest form")
	}
	d.take(uint64(size))
	magnitude := d.take(header >> 1)
	if header == 1 || len(magnitude) > 0 && magnitude[0] == 0 {
		d.fail(start, "an integer has a leading zero or is a negative zero")
	}
	if d.err == nil {
		d.err = nat.CheckBits(opUnmarshalBinary, 8*uint64(len(magnitude)))
	}
	if d.err != nil {
		return integer.Int{}
	}
	return integer.FromBytes(header&1 == 1, magnitude)
}
