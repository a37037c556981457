// Package wire holds what the stored forms of the tower's layers share: the binary form of an integer, a strict reader
// of bytes, and the text inside a JSON value.
package wire

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// AppendInteger appends a uvarint, which is twice the length plus 1 for a negative x, and then |x| in big-endian bytes
// with no leading zero.
func AppendInteger(buf []byte, x integer.Int) []byte {
	header := (uint64(x.BitLen()) + 7) / 8 << 1
	if x.IsNegative() {
		header |= 1
	}
	return x.AppendBytes(binary.AppendUvarint(buf, header))
}

// A Reader takes bytes apart, and accepts only the shortest form of each part. It keeps its first error, and reads
// zeros after it.
type Reader struct {
	Op   string // what the errors name
	Data []byte
	At   int // the offset of what comes next
	Err  error
}

// Fail records a syntax error at the current offset.
func (r *Reader) Fail(cause string) {
	if r.Err == nil {
		r.Err = fmt.Errorf("%s: %w at byte %d of %d: %s", r.Op, nat.ErrSyntax, r.At, len(r.Data), cause)
	}
}

// Take returns the next n bytes, or nil after an error.
func (r *Reader) Take(n uint64) []byte {
	if n > uint64(len(r.Data)-r.At) {
		r.Fail("the data is cut short")
	}
	if r.Err != nil {
		return nil
	}
	r.At += int(n)
	return r.Data[r.At-int(n) : r.At]
}

// Byte returns the next byte.
func (r *Reader) Byte() byte {
	if b := r.Take(1); r.Err == nil {
		return b[0]
	}
	return 0
}

// Header reads a version and a letter for a type, which must be those given.
func (r *Reader) Header(version, tag byte) {
	if found := r.Byte(); found != version {
		r.Fail(fmt.Sprintf("unknown version %d", found))
	}
	if found := r.Byte(); found != tag {
		r.Fail(fmt.Sprintf("the data is of type %q, not %q", found, tag))
	}
}

// Uvarint reads what binary.AppendUvarint writes.
func (r *Reader) Uvarint() uint64 {
	v, size := binary.Uvarint(r.Data[r.At:])
	switch {
	case size == 0:
		size = len(r.Data) + 1
	case size < 0 || size > 1 && r.Data[r.At+size-1] == 0:
		r.Fail("a varint is not in its shortest form")
	}
	if r.Take(uint64(size)); r.Err != nil {
		return 0
	}
	return v
}

// Varint reads what binary.AppendVarint writes.
func (r *Reader) Varint() int64 {
	u := r.Uvarint()
	return int64(u>>1) ^ -int64(u&1)
}

// Integer reads what AppendInteger writes.
func (r *Reader) Integer() integer.Int { return r.FromBytes(r.IntegerBytes()) }

// IntegerBytes is Integer, but leaves the magnitude as big-endian bytes of Data.
func (r *Reader) IntegerBytes() (negative bool, magnitude []byte) {
	header := r.Uvarint()
	magnitude = r.Take(header >> 1)
	if header == 1 || len(magnitude) > 0 && magnitude[0] == 0 {
		r.Fail("an integer has a leading zero or is a negative zero")
	}
	return header&1 == 1, magnitude
}

// FromBytes is integer.FromBytes, but records an error for a magnitude past the size limit.
func (r *Reader) FromBytes(negative bool, magnitude []byte) integer.Int {
	if r.Err == nil {
		r.Err = nat.CheckBits(r.Op, 8*uint64(len(magnitude)))
	}
	if r.Err != nil {
		return integer.Int{}
	}
	return integer.FromBytes(negative, magnitude)
}

// End returns the first error, which may be that bytes are left.
func (r *Reader) End() error {
	if r.At < len(r.Data) {
		r.Fail("bytes follow the value")
	}
	return r.Err
}

// JSONText returns a JSON number as it is written, or the content of a JSON string.
func JSONText(op string, data []byte) (text string, null bool, err error) {
	data = bytes.Trim(data, " \t\r\n")
	switch valid := json.Valid(data); {
	case string(data) == "null":
		return "", true, nil
	case valid && (data[0] == '-' || data[0]-'0' < 10):
		return string(data), false, nil
	case valid && data[0] == '"' && bytes.IndexByte(data, '\\') < 0:
		return string(data[1 : len(data)-1]), false, nil
	}
	var unescaped string
	if json.Unmarshal(data, &unescaped) != nil {
		return "", false, nat.SyntaxError(op, string(data), 0, "expected a JSON number or string")
	}
	return unescaped, false, nil
}
