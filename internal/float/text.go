package float

import (
	"slices"
	"strconv"

	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
)

// IsDecimalFormat reports whether [Float.Append] knows the format.
func IsDecimalFormat(format byte) bool {
	return format == 'e' || format == 'E' || format == 'f' || format == 'g' || format == 'G' || format == 'b'
}

// Append appends a finite x as big.Float's method does, in a format that passes [IsDecimalFormat].
func (x *Float) Append(s *word.Scratch, buf []byte, format byte, prec int) []byte {
	if x.Neg {
		buf = append(buf, '-')
	}
	if format == 'b' {
		mark, exp := s.Mark(), int64(x.Exp)-int64(x.Prec)
		m, _ := shifted(s, x.Mant, x.Unit()-exp)
		buf = text.Append(s, buf, m, 10)
		s.Release(mark)
		return appendExponent(buf, 'p', exp, false)
	}

	var short [3 * 64]byte
	var d decimal
	const everyDigit = 1 << 40 // no float has more
	n := min(int64(prec), everyDigit)
	switch {
	case prec < 0:
		d = shortest(s, short[:], x)
	case format == 'f':
		d = toDecimal(s, short[:], x.Mant, x.Unit(), n+1)
		d = d.rounded(int64(d.point) + n)
	default:
		if format == 'e' || format == 'E' || n == 0 {
			n++
		}
		d = toDecimal(s, short[:], x.Mant, x.Unit(), n+1-leastPoint(int64(x.Exp))).rounded(n)
	}

	if format == 'g' || format == 'G' {
		// The general form shows no trailing zeros, and is plain unless that takes many zeros that the digits lack.
		if prec < 0 {
			n = 6
		}
		if prec = -1; -3 <= d.point && int64(d.point) <= n {
			format = 'f'
		} else {
			format -= 'g' - 'e'
		}
	}
	if format == 'f' {
		if prec < 0 {
			prec = max(0, len(d.digits)-d.point)
		}
		return d.appendPlain(buf, d.point, prec, 0)
	}
	if prec < 0 {
		prec = len(d.digits) - 1
	}
	exp := int64(d.point) - 1
	return appendExponent(d.appendPlain(buf, 1, prec, exponentLen(exp)), format, exp, true)
}

// appendPlain appends 0.digits·10^point with that many places, and leaves room for so many bytes more.
func (d decimal) appendPlain(buf []byte, point, places, room int) []byte {
	buf = slices.Grow(buf, max(point, 1)+min(places, 1)+places+room)
	if buf = d.appendDigits(buf, min(point-1, 0), point); places == 0 {
		return buf
	}
	return d.appendDigits(append(buf, '.'), point, point+places)
}

// appendDigits appends the digits from one index up to another, with zeros for those that d lacks.
func (d decimal) appendDigits(buf []byte, from, to int) []byte {
	for ; from < min(to, 0); from++ {
		buf = append(buf, '0')
	}
	if end := min(to, len(d.digits)); from < end {
		buf, from = append(buf, d.digits[from:end]...), end
	}
	for ; from < to; from++ {
		buf = append(buf, '0')
	}
	return buf
}

// exponentLen returns the bytes of a padded exponent, with its letter and sign.
func exponentLen(exp int64) int {
	n := len("e+00")
	for exp /= 100; exp != 0; exp /= 10 {
		n++
	}
	return n
}

// appendExponent appends the letter, a sign and exp, padded to two digits or not.
func appendExponent(buf []byte, letter byte, exp int64, padded bool) []byte {
	sign := byte('+')
	if exp < 0 {
		sign, exp = '-', -exp
	}
	if buf = append(buf, letter, sign); padded && exp < 10 {
		buf = append(buf, '0')
	}
	return strconv.AppendInt(buf, exp, 10)
}
