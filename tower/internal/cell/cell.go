// Package cell is the representation of tower.Number, and holds the rules that keep it canonical.
//
// tower.Number is defined as a Value, so the layers above the tower convert between the two at no cost, while no
// outside program can.
package cell

import (
	"math"
	"unsafe"

	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A Value is a number in a pointer and 64 bits. Each number has exactly one form:
//
//	pointer      bits
//	nil          an integer that fits an int64
//	floatTag     a float's bits, with one NaN for all
//	ratioTag     a ratio of two int32s: numerator above, denominator below
//	words        the signed length of any other integer, as in integer.Int
//	words        packedRatio, with the sign and lengths of any other ratio
//	*pair        boxedComplex
type Value struct {
	_       [0]func()
	pointer unsafe.Pointer
	bits    int64
}

// Only the addresses of the tags matter.
var floatTag, ratioTag byte

// boxedComplex is longer than any integer.
const boxedComplex = 1 << 40

type pair struct{ re, im Value }

// A Rank is a step of contagion: an operation on two numbers is done at the higher of their ranks.
type Rank uint8

// The ranks.
const (
	RankInteger Rank = iota
	RankRatio
	RankFloat
	RankComplex
)

// Rank returns v's rank.
func (v Value) Rank() Rank {
	switch {
	case v.IsInt64():
		return RankInteger
	case v.IsFloat():
		return RankFloat
	case v.IsSmallRatio(), v.bits >= packedRatio:
		return RankRatio
	case v.bits == boxedComplex:
		return RankComplex
	}
	return RankInteger
}

// IsInteger reports whether v's rank is RankInteger.
func (v Value) IsInteger() bool {
	return v.IsInt64() || v.bits < boxedComplex && !v.IsFloat() && !v.IsSmallRatio()
}

// Identical reports whether v and w are copies of one value. Two numbers that need no memory are so if they are eql.
func (v Value) Identical(w Value) bool { return v.pointer == w.pointer && v.bits == w.bits }

// Int64 returns the integer i.
func Int64(i int64) Value { return Value{bits: i} }

// IsInt64 reports whether v is an integer that fits an int64.
func (v Value) IsInt64() bool { return v.pointer == nil }

// Int64 returns the value of v, which needs IsInt64.
func (v Value) Int64() int64 { return v.bits }

// Integer returns the integer i.
func Integer(i integer.Int) Value {
	words, v := i.Raw()
	return Value{pointer: words, bits: v}
}

// Integer returns the value of v, which must be an integer.
func (v Value) Integer() integer.Int { return integer.FromRaw(v.pointer, v.bits) }

// HasWords reports whether v points to memory. It is then an integer past an int64, unless its Length is past 2^28.
func (v Value) HasWords() bool { return !v.IsInt64() && !v.IsFloat() && !v.IsSmallRatio() }

// Length returns the number of words of an integer past an int64.
func (v Value) Length() uint64 { return integer.Magnitude(v.bits) }

// Pointer returns the address of those words, to be read only.
func (v Value) Pointer() unsafe.Pointer { return v.pointer }

// Bignum returns those words, to be read only.
func (v Value) Bignum() []word.Word { return unsafe.Slice((*word.Word)(v.pointer), v.Length()) }

// IsShortBignum reports whether v is an integer past an int64, of at most that many words.
func (v Value) IsShortBignum(words uint64) bool { return v.Length() <= words && v.HasWords() }

// SignBits returns a number with the sign of the integer v. Past an int64, it is the signed Length.
func (v Value) SignBits() int64 { return v.bits }

// Negated returns -v for an integer v, and whether that is canonical as it stands. Only ±2^63 change their form.
func (v Value) Negated() (Value, bool) {
	return Value{pointer: v.pointer, bits: -v.bits}, v.bits != math.MinInt64 && (v.IsInt64() || v.bits != 1)
}

// FromBignum returns the integer of the first n words of z, which are trimmed and past an int64. It keeps z, and
// takes the sign of signBits without a branch.
func FromBignum(signBits int64, z []word.Word, n int) Value {
	return Value{pointer: unsafe.Pointer(&z[0]), bits: (int64(n) ^ signBits>>63) - signBits>>63}
}

// WordsIn returns the words of v if it is an integer in b, and otherwise none.
func (v Value) WordsIn(b *integer.Buffer) []word.Word {
	if !b.Holds(v.pointer) || v.bits >= boxedComplex {
		return nil
	}
	return b.Start(v.Length())
}

// NaNBits are the bits of the one NaN: quiet, positive and without payload. Processors differ in the NaNs they make.
const NaNBits = 0x7FF8 << 48

// Float returns the float f.
func Float(f float64) Value {
	bits := math.Float64bits(f)
	if math.IsNaN(f) {
		bits = NaNBits
	}
	return Value{pointer: unsafe.Pointer(&floatTag), bits: int64(bits)}
}

// IsFloat reports whether v is a float.
func (v Value) IsFloat() bool { return v.pointer == unsafe.Pointer(&floatTag) }

// Float returns the value of v, which must be a float.
func (v Value) Float() float64 { return math.Float64frombits(uint64(v.bits)) }

// Complex returns re + im·i, for parts that are both rational or both floats. It is re if im is an exact zero.
func Complex(re, im Value) Value {
	if im.Identical(Value{}) {
		return re
	}
	return Value{pointer: unsafe.Pointer(&pair{re, im}), bits: boxedComplex}
}

// Parts returns the real and imaginary parts of v. The latter is an exact zero for any real v.
func (v Value) Parts() (re, im Value) {
	if v.Rank() != RankComplex {
		return v, Value{}
	}
	p := (*pair)(v.pointer)
	return p.re, p.im
}
