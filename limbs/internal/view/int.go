package view

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/numtower/numtower/internal/word"
)

// Wide reports whether a big.Word is an engine word, whatever the byte order. If not, it is a limb.
const Wide = bits.UintSize == word.Bits

// InLimbOrder reports whether a slice of big.Word is little-endian limbs as it lies.
const InLimbOrder = !Wide || word.Viewable

// Recast views x as digits of another type of the same size.
func Recast[To, From big.Word | word.Word | uint32](x []From) []To {
	return *(*[]To)(unsafe.Pointer(&x))
}

// Magnitude returns |x| as trimmed words, to be read only. Where digits are wide, s may be nil.
func Magnitude(s *word.Scratch, x *big.Int) []word.Word { return AsWords(s, x.Bits()) }

// AsWords is [Magnitude] for digits.
func AsWords(s *word.Scratch, digits []big.Word) []word.Word {
	if Wide {
		return Recast[word.Word](digits)
	}
	return word.FromLimbs(s, Recast[uint32](digits))
}

// FitsWord reports whether |x| < B.
func FitsWord(x *big.Int) bool { return len(x.Bits()) <= word.Bits/bits.UintSize }

// LowWord returns |x| mod B.
func LowWord(x *big.Int) (w word.Word) {
	digits := x.Bits()
	if len(digits) > 0 {
		w = word.Word(digits[0])
	}
	if !Wide && len(digits) > 1 {
		w |= word.Word(digits[1]) << 32
	}
	return w
}

// IsNegative reports whether x < 0.
func IsNegative(x *big.Int) bool { return x.Sign() < 0 }

// Allocate returns no digits, with room for n ≥ 1 and, unless that is one, a few more for the value to grow into.
func Allocate[D big.Word | word.Word](n int) []D { return make([]D, 0, n+4*min(n-1, 1)) }

// resize returns n digits of rubbish that z owns. If they are new, z becomes zero.
func resize(z *big.Int, n int) []big.Word {
	if n > cap(z.Bits()) {
		z.SetBits(Allocate[big.Word](n))
	}
	return z.Bits()[:n]
}

// InPlace returns n words for a result that [Set] will then put in z. They may start where an operand does.
// It may change z, so the caller has already read the magnitude and sign of every operand.
func InPlace(s *word.Scratch, z *big.Int, n int) []word.Word {
	if Wide {
		return Recast[word.Word](resize(z, n))
	}
	return s.Take(n)
}

// Apart is InPlace for a result that must overlap neither x nor y.
func Apart(s *word.Scratch, z *big.Int, n int, x, y []word.Word) []word.Word {
	out := InPlace(s, z, n)
	if word.Overlap(out, x) || word.Overlap(out, y) {
		return s.Take(n)
	}
	return out
}

// Set sets z to ±x and returns z. x is apart from z's memory, or at its start.
func Set(z *big.Int, x []word.Word, negative bool) *big.Int {
	if !Wide {
		if len(word.Trim(x)) == 0 { // ToLimbs would allocate a limb for it
			return SetZero(z)
		}
		return setDigits(z, Recast[big.Word](word.ToLimbs(Recast[uint32](z.Bits()), x)), negative)
	}
	x = word.Trim(x)
	digits := resize(z, len(x))
	if out := Recast[word.Word](digits); !word.Same(out, x) {
		word.Copy(out, x)
	}
	return setDigits(z, digits, negative)
}

// Finish is [Set] for the words that [InPlace] gave, and frees s.
func Finish(s *word.Scratch, z *big.Int, out []word.Word, negative bool) *big.Int {
	if !Wide {
		Set(z, out, negative)
	} else if z.SetBits(Recast[big.Word](out)); negative {
		z.Neg(z)
	}
	s.Free()
	return z
}

// SetZero sets z to 0 and returns z.
func SetZero(z *big.Int) *big.Int { return z.SetBits(z.Bits()[:0]) }

// IsUnit reports whether x is 1 or -1.
func IsUnit(x *big.Int) bool { return len(x.Bits()) == 1 && x.Bits()[0] == 1 }

// SetWord sets z to ±w and returns z.
func SetWord(z *big.Int, w word.Word, negative bool) *big.Int {
	if digits := z.Bits(); Wide && cap(digits) > 0 {
		digits = digits[:1]
		digits[0] = big.Word(w)
		z.SetBits(digits)
	} else {
		z.SetUint64(uint64(w))
	}
	if negative {
		z.Neg(z)
	}
	return z
}

func setDigits(z *big.Int, digits []big.Word, negative bool) *big.Int {
	if z.SetBits(digits); negative {
		z.Neg(z)
	}
	return z
}
