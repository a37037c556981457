package bigint

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unsafe"

	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

const nilText = "<nil>"

// Text returns x in a base from 2 to 62, with no prefix. The digits are 0 to 9, a to z and then A to Z.
// A nil x gives "<nil>". It panics for any other base.
func Text(x *big.Int, base int) string {
	if x == nil {
		return nilText
	}
	checkBase(base)
	if view.FitsWord(x) {
		if base <= 36 && !view.IsNegative(x) {
			return strconv.FormatUint(uint64(view.LowWord(x)), base)
		}
		if base <= 36 && view.LowWord(x) <= math.MaxInt64 {
			return strconv.FormatInt(-int64(view.LowWord(x)), base)
		}
		var short [len("-") + word.Bits]byte
		return string(Append(x, short[:0], base))
	}
	text := Append(x, make([]byte, 0, len("-")+text.Len(x.BitLen(), base)), base)
	return unsafe.String(unsafe.SliceData(text), len(text))
}

// Append appends what [Text] returns to buf.
func Append(x *big.Int, buf []byte, base int) []byte {
	if x == nil {
		return append(buf, nilText...)
	}
	checkBase(base)
	if view.IsNegative(x) {
		buf = append(buf, '-')
	}
	var s word.Scratch
	buf = text.Append(&s, buf, view.Magnitude(&s, x), base)
	s.Free()
	return buf
}

func checkBase(base int) {
	if !text.IsBase(base) {
		panic("invalid base")
	}
}

// SetString sets z to the value of s, an optional sign and then digits, and returns z and true. If s is anything
// else, it leaves z unchanged and returns nil and false.
//
// The base is from 2 to 62, or 0; any other panics. Up to base 36 the case of a letter doesn't matter. With base 0,
// s is read as a Go integer literal: the prefix 0b, 0o or 0, or 0x selects base 2, 8 or 16 instead of 10, and an
// underscore may stand before any digit that follows a prefix or another digit.
func SetString(z *big.Int, s string, base int) (*big.Int, bool) {
	if s == "" {
		return nil, false
	}
	negative := s[0] == '-'
	if negative || s[0] == '+' {
		s = s[1:]
	}
	if base == 0 {
		s, base = literalDigits(s)
	} else if !text.IsBase(base) {
		panic(fmt.Sprintf("invalid number base %d", base))
	}
	if value := new(text.Room).Read(s, base); value != nil {
		return view.Set(z, value, negative), true
	}
	var scratch word.Scratch
	if value, bad, err := text.Read(&scratch, "bigint.SetString", s, base); bad < 0 && err == nil {
		view.Set(z, value, negative)
	} else {
		z = nil
	}
	scratch.Free()
	return z, z != nil
}

// literalDigits returns the digits and base of an unsigned literal. There are none if an underscore is out of place.
func literalDigits(s string) (digits string, base int) {
	base = 10
	if len(s) > 1 && s[0] == '0' {
		base = 8
		if i := strings.IndexByte("bBoOxX", s[1]); i >= 0 {
			s, base = strings.TrimPrefix(s[2:], "_"), [...]int{2, 8, 16}[i/2]
		}
	}
	if strings.IndexByte(s, '_') < 0 {
		return s, base
	}
	joined := make([]byte, 0, len(s))
	for i := range len(s) {
		if s[i] != '_' {
			joined = append(joined, s[i])
		} else if i == 0 || i == len(s)-1 || s[i-1] == '_' {
			return "", base
		}
	}
	return unsafe.String(unsafe.SliceData(joined), len(joined)), base
}
