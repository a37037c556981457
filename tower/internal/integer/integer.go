// Package integer is the signed integer that the tower's layers compute with: an immutable value on the engine.
//
// No operation returns an error. Callers refuse a zero divisor, and check sizes that come from outside with
// nat.CheckBits; a result past the limit panics with an error that wraps nat.ErrTooLarge.
package integer

import (
	"cmp"
	"math"
	"math/bits"
	"unsafe"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit of a magnitude.
type Word = word.Word

// An Int is an integer of any size. The zero value is 0. A value that fits an int64 is always held as one, and so
// never allocates; any other takes one allocation that holds nothing but its words.
type Int struct {
	_ [0]func()
	// words is untyped because reflect.DeepEqual would follow a *Word, and judge by the first word alone.
	words unsafe.Pointer
	v     int64 // the value if words is nil, and otherwise the number of words, negated for a negative value
}

const maxWords = nat.MaxBits / word.Bits

// New returns v.
func New(v int64) Int { return Int{v: v} }

// FromUint64 returns v.
func FromUint64(v uint64) Int { return fromWord(false, Word(v)) }

// FromWords returns ±magnitude. It keeps the slice, which must not change afterwards.
func FromWords(negative bool, magnitude []Word) Int {
	z := checked(magnitude)
	if 2*len(z)+8 < len(magnitude) {
		return heap().Copy(negative, z) // a short value must not pin a long array
	}
	return View(negative, z)
}

// checked returns z trimmed, and panics if it is past the size limit.
func checked(z []Word) []Word {
	if z = word.Trim(z); len(z) > maxWords {
		mustFit(uint64(len(z)) * word.Bits)
	}
	return z
}

// View returns ±z, for a trimmed z within the size limit, without a copy.
func View(negative bool, z []Word) Int {
	switch {
	case len(z) == 0:
		return Int{}
	case len(z) == 1 && fitsInt64(negative, z[0]):
		return New(withSign(negative, int64(z[0])))
	}
	return Int{words: unsafe.Pointer(&z[0]), v: withSign(negative, int64(len(z)))}
}

func fromWord(negative bool, w Word) Int {
	if fitsInt64(negative, w) {
		return New(withSign(negative, int64(w)))
	}
	return View(negative, []Word{w})
}

func fitsInt64(negative bool, w Word) bool { return w <= math.MaxInt64 || negative && w == 1<<63 }

func withSign(negative bool, v int64) int64 {
	if negative {
		return -v
	}
	return v
}

// Magnitude returns |v|, which is right for the least int64 too.
func Magnitude(v int64) uint64 { return uint64((v ^ v>>63) - v>>63) }

// mustFit panics if a result of n bits is past the size limit.
func mustFit(n uint64) { nat.MustFit("integer arithmetic", n) }

// Raw returns x's two fields, for a type that stores an Int in fields of its own. If words is not nil, |v| ≤ 2^28.
func (x Int) Raw() (words unsafe.Pointer, v int64) { return x.words, x.v }

// FromRaw is the inverse of [Int.Raw].
func FromRaw(words unsafe.Pointer, v int64) Int { return Int{words: words, v: v} }

// Int64 returns x and true if it fits.
func (x Int) Int64() (v int64, ok bool) {
	if x.words != nil {
		return 0, false
	}
	return x.v, true
}

// Uint64 returns x and true if it fits.
func (x Int) Uint64() (v uint64, ok bool) {
	if w, fits := x.oneWord(); fits && !x.IsNegative() {
		return uint64(w), true
	}
	return 0, false
}

// Words returns |x| as trimmed words, to be read only. A value held in an int64 is written to buf.
func (x Int) Words(buf *[1]Word) []Word {
	if x.words != nil {
		return x.long()
	}
	buf[0] = Word(Magnitude(x.v))
	return buf[:min(buf[0], 1)]
}

// wordsIn is Words for a callee that lets its operands escape, which would move a buffer to the heap.
func (x Int) wordsIn(s *word.Scratch) []Word {
	if x.words != nil {
		return x.long()
	}
	var buf [1]Word
	return s.Clone(x.Words(&buf))
}

// long returns the words of an x that doesn't fit an int64.
func (x Int) long() []Word { return unsafe.Slice((*Word)(x.words), Magnitude(x.v)) }

// oneWord returns |x| and true if it fits a word.
func (x Int) oneWord() (Word, bool) {
	if x.words == nil {
		return Word(Magnitude(x.v)), true
	}
	return x.long()[0], len(x.long()) == 1
}

// Sign returns -1, 0 or 1.
func (x Int) Sign() int { return int(x.v>>63) | int(uint64(-x.v)>>63) }

// IsNegative reports whether x < 0.
func (x Int) IsNegative() bool { return x.v < 0 }

// IsZero reports whether x is 0.
func (x Int) IsZero() bool { return x.v == 0 }

// IsOne reports whether x is 1.
func (x Int) IsOne() bool { return x.words == nil && x.v == 1 }

// IsOdd reports whether x is odd.
func (x Int) IsOdd() bool {
	low, _ := x.oneWord()
	return low&1 == 1
}

// BitLen returns the length of |x| in bits.
func (x Int) BitLen() int {
	if x.words == nil {
		return bits.Len64(Magnitude(x.v))
	}
	return nat.BitLen(x.long())
}

// TrailingZeros returns the number of times that 2 divides x; it is 0 for zero.
func (x Int) TrailingZeros() int {
	var buf [1]Word
	return nat.TrailingZeros(x.Words(&buf))
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Int) Cmp(y Int) int {
	switch {
	case x.words == nil && y.words == nil, x.IsNegative() != y.IsNegative():
		return cmp.Compare(x.v, y.v)
	case x.IsNegative():
		return y.CmpAbs(x)
	}
	return x.CmpAbs(y)
}

// CmpAbs compares |x| with |y|.
func (x Int) CmpAbs(y Int) int {
	var xBuf, yBuf [1]Word
	return nat.Cmp(x.Words(&xBuf), y.Words(&yBuf))
}

// Neg returns -x.
func (x Int) Neg() Int {
	if x.words == nil {
		return fromWord(x.v > 0, Word(Magnitude(x.v)))
	}
	return View(x.v > 0, x.long())
}

// Clone returns x in memory of its own.
func (x Int) Clone() Int {
	var buf [1]Word
	return heap().Copy(x.IsNegative(), x.Words(&buf))
}

// Abs returns |x|.
func (x Int) Abs() Int {
	if x.IsNegative() {
		return x.Neg()
	}
	return x
}
