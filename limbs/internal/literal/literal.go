// Package literal takes apart the floating-point text that math/big's SetString methods read.
package literal

import (
	"strconv"
	"strings"

	"github.com/numtower/numtower/internal/text"
)

// A Float is ±Digits·Base^-Places·10^Exponent, or with 2^Exponent if Binary.
type Float struct {
	Negative bool
	Digits   string // at least one, each a digit of Base
	Base     int    // 2, 8, 10 or 16
	Places   int
	Exponent int64
	Binary   bool
}

// ParseFloat reads all of s: an optional sign, an optional prefix 0b, 0o or 0x, digits with at most one point, and an
// optional exponent after e or p. An underscore may stand between two digits, or between the prefix and a digit.
func ParseFloat(s string) (f Float, ok bool) {
	f.Negative, s = cutSign(s)
	f.Base = 10
	if len(s) > 2 && s[0] == '0' {
		if i := strings.IndexByte("bBoOxX", s[1]); i >= 0 {
			s, f.Base = s[2:], [...]int{2, 8, 16}[i/2]
			if len(s) > 1 && s[0] == '_' && text.DigitValue(s[1], f.Base) < f.Base {
				s = s[1:]
			}
		}
	}
	f.Digits, s = cutDigits(s, f.Base)
	if rest, point := strings.CutPrefix(s, "."); point {
		var places string
		places, s = cutDigits(rest, f.Base)
		f.Digits, f.Places = f.Digits+places, len(places)
	}
	if s == "" || f.Digits == "" {
		return f, f.Digits != ""
	}
	if f.Binary = s[0] == 'p' || s[0] == 'P'; !f.Binary && s[0] != 'e' && s[0] != 'E' {
		return f, false
	}
	negative, s := cutSign(s[1:])
	digits, s := cutDigits(s, 10)
	if negative {
		digits = "-" + digits
	}
	exponent, err := strconv.ParseInt(digits, 10, 64)
	f.Exponent = exponent
	return f, err == nil && s == ""
}

func cutSign(s string) (negative bool, rest string) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[0] == '-', s[1:]
	}
	return false, s
}

// cutDigits returns the digits that s starts with, less the underscores between them, and what follows.
func cutDigits(s string, base int) (digits, rest string) {
	isDigit := func(i int) bool { return i < len(s) && text.DigitValue(s[i], base) < base }
	end := 0
	for isDigit(end) || end > 0 && end < len(s) && s[end] == '_' && isDigit(end+1) {
		end++
	}
	return strings.ReplaceAll(s[:end], "_", ""), s[end:]
}
