// Package power computes powers, modular powers and products of ranges, under the conventions of package nat.
package power

import (
	"math"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// Bits returns the bit length of x^e, or one more. If that is past MaxBits, it returns some number past MaxBits.
func Bits(x []Word, e uint64) uint64 {
	x = word.Trim(x)
	length := uint64(nat.BitLen(x))
	switch {
	case e == 0 || length == 1:
		return 1
	case e == 1 || length == 0:
		return length
	}
	overflow, whole := word.Mul(Word(length-1), Word(e))
	if overflow != 0 || whole > nat.MaxBits {
		return math.MaxUint64
	}
	// With x = f·2^(length-1) and 1 ≤ f < 2, the power has 1 + whole + ⌊log₂ f^e⌋ bits. As e ≤ 2^34, rounding f and its
	// powers changes f^e by far less than the slack.
	const slack = 1 + 1.0/1024
	top := x[len(x)-1]
	shift := word.LeadingZeros(top)
	if top <<= shift; len(x) > 1 {
		top |= x[len(x)-2] >> (word.Bits - shift)
	}
	f := float64(int64(top>>1)) * 0x1p-62
	if e >= 1000 { // f^e may be past the range of floats
		return 1 + uint64(whole) + uint64(float64(e)*math.Log2(f)+(slack-1))
	}
	power := slack
	for ; e != 0; e, f = e>>1, f*f {
		if e&1 == 1 {
			power *= f
		}
	}
	const exponentShift, exponentBias = 52, 1023
	return 1 + uint64(whole) + math.Float64bits(power)>>exponentShift - exponentBias
}

// Fits reports whether the power e of any number of xBits bits has at most the given bits.
func Fits(xBits uint64, e Word, bits uint64) bool {
	overflow, most := word.Mul(Word(xBits), e)
	return overflow == 0 && uint64(most) <= bits
}

// Pow sets z = x^e, where 0^0 is 1. It needs room in z for the result, which WordsFor(Bits(x, e)) gives.
func Pow(s *word.Scratch, z, x []Word, e uint64) {
	x = word.Trim(x)
	switch {
	case e == 0:
		nat.Set(z, []Word{1})
		return
	case e == 1 || nat.BitLen(x) <= 1:
		nat.Set(z, x)
		return
	case len(x) == 1 && uint64(nat.BitLen(x))*min(e, shortPowerBits) <= shortPowerBits:
		powShort(z, x[0], uint(e))
		return
	}
	mark, zeros := s.Mark(), uint64(0)
	if uint64(nat.TrailingZeros(x))*e >= 2*word.Bits {
		odd, twos := nat.OddPart(s, x)
		x, zeros = odd, uint64(twos)*e
	}
	nat.SetShifted(z, powBySquaring(s, x, Word(e), len(z)-int(zeros/word.Bits)), zeros)
	s.Release(mark)
}

// shortPowerBits is the longest power of a word that is built a word at a time.
const shortPowerBits = 12 * word.Bits

// powShort is Pow for x ≥ 2, by the largest power of x that surely fits in a word.
func powShort(z []Word, x Word, e uint) {
	step := word.Bits / (word.Bits - word.LeadingZeros(x))
	if e <= step {
		nat.Set(z, []Word{powWord(x, Word(e))})
		return
	}
	z[0] = powWord(x, Word((e-1)%step+1))
	product, factor := z[:1], powWord(x, Word(step))
	for range (e - 1) / step {
		product = timesWord(product, factor)
	}
	word.Clear(z[len(product):])
}

// timesWord multiplies a short x by w in place, and lengthens it within its capacity if it must.
func timesWord(x []Word, w Word) []Word {
	if carry := asm.MulWord(x, x, w, 0); carry != 0 {
		x = x[:len(x)+1]
		x[len(x)-1] = carry
	}
	return x
}

// powWord returns x^e mod B.
func powWord(x, e Word) Word {
	z := Word(1)
	for ; e != 0; e, x = e>>1, x*x {
		if e&1 == 1 {
			z *= x
		}
	}
	return z
}

// powBySquaring returns x^e, trimmed and to be read only, for e ≥ 1 and a power of at most n words. It works from e's
// top bit, so that every product but the squares is by x itself.
func powBySquaring(s *word.Scratch, x []Word, e Word, n int) []Word {
	if nat.BitLen(x) == 1 {
		return x
	}
	z, next, spare := x, s.Take(n+1), s.Take(n+1)
	for bit := Word(1) << 62 >> word.LeadingZeros(e); bit != 0; bit >>= 1 {
		nat.Sqr(s, next[:2*len(z)], z)
		z, next, spare = word.Trim(next[:2*len(z)]), spare, next
		if e&bit != 0 {
			nat.Mul(s, next[:len(z)+len(x)], z, x)
			z, next, spare = word.Trim(next[:len(z)+len(x)]), spare, next
		}
	}
	return z
}
