package nat

import (
	"math/bits"
	"slices"

	"github.com/numtower/numtower/internal/word"
)

// The bases that text may have.
const (
	MinBase = 2
	MaxBase = len(alphabet)
)

const alphabet = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// DigitValue returns the value of the digit c, which is base or more if c is not a digit of that base.
// Up to base 36 the case of a letter doesn't matter; above it, A to Z follow z.
func DigitValue(c byte, base int) int {
	switch {
	case c-'0' < 10:
		return int(c - '0')
	case c-'a' < 26:
		return int(c-'a') + 10
	case c-'A' >= 26:
		return MaxBase
	case base <= 36:
		return int(c-'A') + 10
	}
	return int(c-'A') + 36
}

// groupOf returns the largest power of base that fits a word, and its exponent.
func groupOf(base int) (power Word, digits int) {
	for power = 1; power <= word.Max/Word(base); digits++ {
		power *= Word(base)
	}
	return power, digits
}

// AppendText appends the digits of x in a base from MinBase to MaxBase. Zero is "0".
func AppendText(s *word.Scratch, buf []byte, x []Word, base int) []byte {
	if x = word.Trim(x); len(x) == 0 {
		return append(buf, '0')
	}
	mark, start := s.Mark(), len(buf)
	power, digits := groupOf(base)
	for x = s.Clone(x); len(x) > 0; {
		var r Word
		for i := len(x) - 1; i >= 0; i-- {
			x[i], r = word.Div(r, x[i], power)
		}
		x = word.Trim(x)
		for i := 0; i < digits && (r > 0 || len(x) > 0); i++ {
			buf, r = append(buf, alphabet[r%Word(base)]), r/Word(base)
		}
	}
	slices.Reverse(buf[start:])
	s.Release(mark)
	return buf
}

// ParseLen returns a number of words that holds any number of that many digits.
func ParseLen(digits, base int) int {
	return int((uint64(digits)*uint64(bits.Len(uint(base-1))) + word.Bits - 1) / word.Bits)
}

// Parse sets z to the value of digits, and returns -1, or else the offset of the first byte that is not a digit,
// leaving rubbish in z. It needs len(z) == ParseLen(len(digits), base).
func Parse(_ *word.Scratch, z []Word, digits string, base int) (bad int) {
	word.Clear(z)
	for i := range len(digits) {
		d := DigitValue(digits[i], base)
		if d >= base {
			return i
		}
		used := z[:ParseLen(i+1, base)]
		MulWord(used, used, Word(base), Word(d))
	}
	return -1
}
