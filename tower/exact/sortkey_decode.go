package exact

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/wire"
)

// CutRealKey decodes the key that AppendKey put at the start of key, and returns the bytes after it. So that a few
// bytes can't stand for a number of any size, a short key past 10^±2,000,000 is [ErrTooLarge].
func CutRealKey(key []byte) (x Real, rest []byte, err error) { return cutKey("exact.CutRealKey", key) }

// CutDecimalKey is [CutRealKey] followed by [Real.Decimal]: the key of 1.50 gives 1.5, and that of 1/3 [ErrInexact].
func CutDecimalKey(key []byte) (x Decimal, rest []byte, err error) {
	const op = "exact.CutDecimalKey"
	r, rest, err := cutKey(op, key)
	if err == nil {
		x, err = r.decimal(op)
	}
	if err != nil {
		return Decimal{}, key, err
	}
	return x, rest, nil
}

func cutKey(op string, key []byte) (x Real, rest []byte, err error) {
	r := keyReader{Reader: wire.Reader{Op: op, Data: key}}
	switch class := r.Byte(); class {
	case keyZero:
	case keyPositive:
		x = r.magnitude()
	case keyNegative:
		r.mask = 0xFF
		x = r.magnitude().Neg()
	default:
		r.Fail(fmt.Sprintf("%#02x starts no sort key of a known version", class))
	}
	// A value has one key, and any other bytes would sort in the wrong place.
	if r.Err == nil && !bytes.Equal(x.AppendKey(nil), key[:r.At]) {
		r.Fail("the bytes are not the sort key of any value")
	}
	if r.Err != nil {
		return Real{}, key, r.Err
	}
	return x, key[r.At:], nil
}

// A keyReader reads bytes that may have been inverted.
type keyReader struct {
	wire.Reader
	mask byte
}

func (r *keyReader) unmasked(n uint64) []byte {
	b := r.Take(n)
	if r.mask != 0 {
		b = bytes.Clone(b)
		invert(b)
	}
	return b
}

func (r *keyReader) magnitude() Real {
	exponent := r.exponent()
	head, digits, more := int64(0), 0, true
	for ; more && digits < wordDigits; digits += 2 {
		b := r.Byte() ^ r.mask
		head, more = head*100+int64(b/2), b%2 != 0
	}
	var terms []integer.Int
	for more && r.Err == nil {
		r.mask = ^r.mask
		t := r.natural()
		terms, more = append(terms, t.Rsh(1)), t.IsOdd()
		if t.BitLen() < 2 {
			r.Fail("a term of the sort key is zero")
		}
	}
	// A few bytes must not stand for a number of any size. A byte of a term is worth under three digits.
	if limit := 2*MaxScale + 3*int64(r.At); r.Err == nil && (exponent < -limit || exponent > limit) {
		r.Err = fmt.Errorf("%s: %w: exponent %d is outside ±%d", r.Op, ErrTooLarge, exponent, limit)
	}
	if r.Err != nil {
		return Real{}
	}
	m := convergents(terms)
	return realOf(scaleFraction(integer.New(head).Mul(m.a).Add(m.c), m.a, int(exponent)-digits))
}

func (r *keyReader) exponent() int64 {
	if first := r.Byte() ^ r.mask; first != escapeLow && first != escapeHigh {
		return int64(first) - exponentBias
	}
	if b := r.unmasked(8); r.Err == nil {
		return int64(binary.BigEndian.Uint64(b))
	}
	return 0
}

// natural undoes appendNatural. Each escape makes the number that follows the length of the next.
func (r *keyReader) natural() integer.Int {
	escapes := 0
	first := r.Byte() ^ r.mask
	for ; first == escapeHigh && r.Err == nil; escapes++ {
		first = r.Byte() ^ r.mask
	}
	n := integer.New(int64(first))
	for ; escapes > 0 && r.Err == nil; escapes-- {
		length, ok := n.Int64()
		if !ok {
			length = math.MaxInt64 // more than any data has
		}
		n = r.FromBytes(false, r.unmasked(uint64(length)))
	}
	return n
}
