// Package text converts natural numbers to and from digits, under the conventions of package nat.
package text

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// Text in a base that is a power of two is only a regrouping of bits. In any other base, digits go in groups: a group
// is as many digits as always fit a word, and so is one digit in base G, the largest power of the base below B.
// Conversion is then between base G and base B, by halves, on the powers G^1, G^2, G^4 ….

// The bases that text may have.
const (
	MinBase = 2
	MaxBase = len(alphabet)
)

// IsBase reports whether text may have that base.
func IsBase(base int) bool { return MinBase <= base && base <= MaxBase }

const alphabet = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// caseBlindBase is the largest base whose letters are all lower case, and so the largest that strconv writes.
const caseBlindBase = 36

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
	case base <= caseBlindBase:
		return int(c-'A') + 10
	}
	return int(c-'A') + 36
}

// LeadingDigits returns how many digits of that base text starts with.
func LeadingDigits(text []byte, base int) int {
	values := &radixOf(base).values
	for i, c := range text {
		if values[c] == notDigit {
			return i
		}
	}
	return len(text)
}

// A radix is what conversion knows about one base.
type radix struct {
	base            int
	digitBits       uint // log2(base) if that is whole, and otherwise 0
	group           Word // G
	groupReciprocal Word
	groupDigits     int
	groupsPerBit    float64   // just over 1/log2(G)
	shortWords      int       // the most words n, up to shortTextWords, for which B^n ≤ G^(n+1)
	values          [256]byte // of each digit, and notDigit for other bytes
	powers          powerCache
}

const (
	notDigit     = 0xFF
	decimalGroup = 19 // the digits of a group in base 10
)

// radixes is indexed by tier too, because the cached powers are prepared for one tier's kernels.
var radixes [threshold.Slots][MaxBase + 1]atomic.Pointer[radix]

func radixOf(base int) *radix {
	slot := &radixes[asm.Active()%threshold.Slots][base]
	if r := slot.Load(); r != nil {
		return r
	}
	slot.CompareAndSwap(nil, newRadix(base))
	return slot.Load()
}

func newRadix(base int) *radix {
	r := &radix{base: base, group: 1}
	if base&(base-1) == 0 {
		r.digitBits = uint(bits.TrailingZeros(uint(base)))
	}
	for ; r.group <= word.Max/Word(base); r.groupDigits++ {
		r.group *= Word(base)
	}
	r.groupReciprocal = nat.WordReciprocal(r.group)
	r.groupsPerBit = (1 + 0x1p-40) / math.Log2(float64(r.group))
	r.shortWords = int(min(shortTextWords, 1/(word.Bits*r.groupsPerBit-1)))
	for c := range r.values {
		r.values[c] = notDigit
		if v := DigitValue(byte(c), base); v < base {
			r.values[c] = byte(v)
		}
	}
	return r
}

// Len returns a bound, at most two too large, on the digits of a number of n bits.
func Len(n, base int) int {
	r := radixOf(base)
	return int(float64(n)*r.groupsPerBit*float64(r.groupDigits)) + 1
}

// ParseLen returns a number of words that holds any number of that many digits.
func ParseLen(digits, base int) int {
	if base == 10 {
		return (digits + decimalGroup - 1) / decimalGroup
	}
	r := radixOf(base)
	if r.digitBits != 0 {
		return int((uint64(digits)*uint64(r.digitBits) + word.Bits - 1) / word.Bits)
	}
	return (digits + r.groupDigits - 1) / r.groupDigits
}
