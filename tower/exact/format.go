package exact

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/verbs"
)

// shortText is three blocks of eight digits, which is room for 18 digits, a point, a zero before it and a sign.
type shortText [24]byte

// wideText is five blocks of eight digits, and room before them for a sign and a point.
type wideText [42]byte

// String returns x in full, with its trailing zeros and never an exponent: "-12.30", and "5400" for 54 at scale -2.
func (x Decimal) String() string {
	var text shortText
	switch start, ok := text.write(x); {
	case !ok:
		return x.wideString()
	case start >= 16:
		block := [8]byte(text[16:])                             // one move, where a conversion would call memmove
		return unsafe.String(&block[start-16], len(text)-start) // these bytes lie within block, which never changes
	default:
		return string(text[start:])
	}
}

func (x Decimal) wideString() string {
	if !x.isWideText() {
		return string(x.appendLong(nil))
	}
	var room wideText
	return string(room[room.write(x):])
}

func (x Decimal) appendText(buf []byte) []byte {
	var text shortText
	if start, ok := text.write(x); ok {
		return append(buf, text[start:]...)
	}
	if x.isWideText() {
		var room wideText
		return append(buf, room[room.write(x):]...)
	}
	return x.appendLong(buf)
}

func (c coefficient) appendText(buf []byte) []byte {
	if c.long != nil {
		return c.integer().AppendText(buf, 10)
	}
	var room wideText
	return append(buf, room[room.write(Decimal{coefficient: c}):]...)
}

// write puts x at the end of t, if it has at most 18 digits and a scale from 0 to 18. No loop depends on the length,
// which would be mispredicted from one amount to the next.
func (t *shortText) write(x Decimal) (start int, ok bool) {
	v, fits := int64(x.coefficient.lo), x.coefficient.isInt64()
	u, scale := integer.Magnitude(v), uint(x.scale)
	if !fits || u >= 1e18 || scale > wordDigits {
		return 0, false
	}
	start = len(t) - max(digitCount(u), int(scale)+1)
	if scale > 0 {
		u += 9 * (u - u%wordPowers[scale]) // moves the whole part up, and leaves a zero digit for the point
		start--
	}
	if start < 16 {
		if start < 8 {
			binary.LittleEndian.PutUint64(t[0:], eightDigits(u/1e16))
		}
		binary.LittleEndian.PutUint64(t[8:], eightDigits(u/1e8%1e8))
		u %= 1e8
	}
	binary.LittleEndian.PutUint64(t[16:], eightDigits(u))
	if scale > 0 {
		t[uint(len(t))-1-scale] = '.'
	}
	t[start-1] = '-'
	return start + int(v>>63), true
}

// isWideText reports whether the digits of x, with the zeros before them, fit a wideText.
func (x Decimal) isWideText() bool { return x.coefficient.long == nil && uint(x.scale) <= wideDigits+1 }

// write puts x at the end of t.
func (t *wideText) write(x Decimal) (start int) {
	u := x.coefficient.magnitude()
	digits := max(u.digits(), x.scale+1)
	high, low := bits.Div64(u.hi, u.lo, 1e19)
	binary.LittleEndian.PutUint64(t[34:], eightDigits(low%1e8))
	binary.LittleEndian.PutUint64(t[26:], eightDigits(low/1e8%1e8))
	if digits <= 24 {
		binary.LittleEndian.PutUint64(t[18:], eightDigits(high*1e3+low/1e16))
	} else {
		middle := high%1e13*1e3 + low/1e16
		binary.LittleEndian.PutUint64(t[18:], eightDigits(middle%1e8))
		binary.LittleEndian.PutUint64(t[10:], eightDigits(middle/1e8))
		if digits > 32 {
			binary.LittleEndian.PutUint64(t[2:], eightDigits(high/1e13))
		}
	}
	start = len(t) - digits
	if point := len(t) - 1 - x.scale; x.scale > 0 {
		start--
		copy(t[start:point], t[start+1:])
		t[point] = '.'
	}
	t[start-1] = '-'
	return start + int(x.coefficient.hi>>63)
}

// digitCount returns the number of digits in u, which is none for zero.
func digitCount(u uint64) int {
	n := bits.Len64(u) * 1233 >> 12 // 1233/4096 is just under log10(2), so this is the count or one less
	_, below := bits.Sub64(u, wordPowers[n], 0)
	return n + 1 - int(below)
}

// eightDigits returns the digits of u < 10^8 as characters, the first in the low byte. It halves every lane at once:
// 8 digits to two of 4, four of 2 and eight of 1. A lane v with q = v/d, by a reciprocal that is exact in its range,
// becomes q + (v - q·d)·2^k = v·2^k - q·(d·2^k - 1).
func eightDigits(u uint64) uint64 {
	fours := u<<32 - (u*109951163>>40)*(1e4<<32-1)
	twos := fours<<16 - (fours*5243>>19&0x0000007F_0000007F)*(100<<16-1)
	ones := twos<<8 - (twos*103>>10&0x000F_000F_000F_000F)*(10<<8-1)
	return ones | 0x30303030_30303030
}

func (x Decimal) appendLong(buf []byte) []byte {
	start := len(buf)
	if x.Sign() < 0 {
		start++
	}
	buf = x.coefficient.appendText(buf)
	switch {
	case x.scale > 0:
		buf = insertZeros(buf, start, max(x.scale+1-(len(buf)-start), 0))
		return slices.Insert(buf, len(buf)-x.scale, '.')
	case x.IsZero():
		return buf
	}
	return insertZeros(buf, len(buf), -x.scale)
}

func insertZeros(buf []byte, at, n int) []byte {
	buf = slices.Grow(buf, n)[:len(buf)+n]
	copy(buf[at+n:], buf[at:])
	for i := range n {
		buf[at+i] = '0'
	}
	return buf
}

// String returns x as an integer or a ratio in lowest terms: "-12", "4/3". For digits, use [Real.Round] or %.2f.
func (x Real) String() string { return x.number.String() }

// Format implements [fmt.Formatter]. %v, %s and %q give String, as does %f without a precision. With one, %f, %e and %g
// round the exact value once, with ties to even. %d needs a whole number.
func (x Decimal) Format(f fmt.State, verb rune) {
	if _, rounds := f.Precision(); !rounds && (verb == 'f' || verb == 'F') {
		verb = 's'
	}
	format(f, verb, x, x.coefficient.integer(), integer.New(1), x.scale)
}

// Format implements [fmt.Formatter]. %v, %s and %q give String. %f, %e and %g round the exact value once, with ties to
// even. %d needs a whole number.
func (x Real) Format(f fmt.State, verb rune) {
	num, den := x.fraction()
	format(f, verb, x, num, den, 0)
}

type printable interface {
	fmt.Stringer
	IsInteger() bool
}

// format writes x, which is num/den·10^-scale.
func format(f fmt.State, verb rune, x printable, num, den integer.Int, scale int) {
	switch {
	case verb == 'v' || verb == 's' || verb == 'q':
		verbs.Text(f, verb, x.String())
	case verb == 'f' || verb == 'F':
		places, given := f.Precision()
		if !given {
			places = 6
		}
		rounded := HalfEven.quotient(num, den, places-scale) // first, since there is no negative zero to print
		verbs.Rational(f, verb, rounded.IsNegative(), rounded, integer.New(1), int64(-places))
	case verb == 'e' || verb == 'E' || verb == 'g' || verb == 'G':
		verbs.Rational(f, verb, num.IsNegative(), num, den, int64(-scale))
	case verb == 'd' && x.IsInteger():
		verbs.Integer(f, verb, Down.quotient(num, den, -scale))
	default:
		verbs.Bad(f, verb, fmt.Sprintf("%T", x), x.String())
	}
}
