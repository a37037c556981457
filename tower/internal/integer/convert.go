package integer

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
)

// bigPerWord is the number of math/big's words in one of ours.
const bigPerWord = word.Bits / bits.UintSize

// FromBig returns the value of v.
func FromBig(v *big.Int) Int {
	if v.IsInt64() {
		return New(v.Int64())
	}
	z := make([]Word, (len(v.Bits())+bigPerWord-1)/bigPerWord)
	for i, w := range v.Bits() {
		z[i/bigPerWord] |= Word(w) << (i % bigPerWord * bits.UintSize)
	}
	return FromWords(v.Sign() < 0, z)
}

// Big returns x as a new big.Int.
func (x Int) Big() *big.Int {
	if x.words == nil {
		return big.NewInt(x.v)
	}
	a := x.long()
	digits := make([]big.Word, len(a)*bigPerWord)
	for i := range digits {
		digits[i] = big.Word(a[i/bigPerWord] >> (i % bigPerWord * bits.UintSize))
	}
	z := new(big.Int).SetBits(digits)
	if x.IsNegative() {
		z.Neg(z)
	}
	return z
}

// FromLimbs returns ±magnitude, from little-endian 32-bit limbs.
func FromLimbs(negative bool, magnitude []uint32) Int {
	magnitude = word.Trim(magnitude)
	if len(magnitude) <= 2 {
		var z [1]Word
		word.Pack(z[:(len(magnitude)+1)/2], magnitude)
		return fromWord(negative, z[0])
	}
	z := make([]Word, (len(magnitude)+1)/2)
	word.Pack(z, magnitude)
	return FromWords(negative, z)
}

// Limbs returns |x| as new little-endian 32-bit limbs, with no leading zero, and zero as [0].
func (x Int) Limbs() []uint32 {
	var buf [1]Word
	return word.ToLimbs(nil, x.Words(&buf))
}

// FromBytes returns ±magnitude, from big-endian bytes.
func FromBytes(negative bool, magnitude []byte) Int {
	if len(magnitude) <= 8 {
		return fromWord(negative, wordOfBytes(magnitude))
	}
	z := make([]Word, (len(magnitude)+7)/8)
	for i := range z {
		end := len(magnitude) - 8*i
		z[i] = wordOfBytes(magnitude[max(0, end-8):end])
	}
	return FromWords(negative, z)
}

func wordOfBytes(b []byte) Word {
	var padded [8]byte
	copy(padded[8-len(b):], b)
	return Word(binary.BigEndian.Uint64(padded[:]))
}

// AppendBytes appends |x| as big-endian bytes with no leading zero, so nothing for zero.
func (x Int) AppendBytes(buf []byte) []byte {
	var one [1]Word
	var bytes [8]byte
	length := (x.BitLen() + 7) / 8
	buf = slices.Grow(buf, length)
	skip := -length & 7
	for _, w := range slices.Backward(x.Words(&one)) {
		binary.BigEndian.PutUint64(bytes[:], uint64(w))
		buf, skip = append(buf, bytes[skip:]...), 0
	}
	return buf
}

// FromDigits returns ±digits, which must all be digits of the base.
func FromDigits(negative bool, digits string, base int) Int {
	var s word.Scratch
	defer s.Free()
	z := s.Take(text.ParseLen(len(digits), base))
	text.Parse(&s, z, digits, base)
	return heap().Copy(negative, z)
}

// AppendText appends x, with its minus sign, in a base from 2 to 36.
func (x Int) AppendText(buf []byte, base int) []byte {
	if x.words == nil {
		return strconv.AppendInt(buf, x.v, base)
	}
	if x.IsNegative() {
		buf = append(buf, '-')
	}
	var s word.Scratch
	defer s.Free()
	return text.Append(&s, buf, x.long(), base)
}

// String returns x in decimal.
func (x Int) String() string {
	if x.words == nil {
		return strconv.FormatInt(x.v, 10)
	}
	return string(x.AppendText(nil, 10))
}
