package bigint

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// wide reports whether a big.Word is an engine word, whatever the byte order. If not, it is a limb.
const wide = bits.UintSize == word.Bits

// inLimbOrder reports whether a slice of big.Word is little-endian limbs as it lies.
const inLimbOrder = !wide || word.Viewable

// recast views x as digits of another type of the same size.
func recast[To, From big.Word | word.Word | uint32](x []From) []To {
	return *(*[]To)(unsafe.Pointer(&x))
}

// magnitude returns |x| as trimmed words, to be read only. Where digits are wide, s may be nil.
func magnitude(s *word.Scratch, x *big.Int) []word.Word { return asWords(s, x.Bits()) }

func asWords(s *word.Scratch, digits []big.Word) []word.Word {
	if wide {
		return recast[word.Word](digits)
	}
	return word.FromLimbs(s, recast[uint32](digits))
}

// fitsWord reports whether |x| < B.
func fitsWord(x *big.Int) bool { return len(x.Bits()) <= word.Bits/bits.UintSize }

// lowWord returns |x| mod B.
func lowWord(x *big.Int) (w word.Word) {
	digits := x.Bits()
	if len(digits) > 0 {
		w = word.Word(digits[0])
	}
	if !wide && len(digits) > 1 {
		w |= word.Word(digits[1]) << 32
	}
	return w
}

func isNegative(x *big.Int) bool { return x.Sign() < 0 }

// allocate returns no digits, with room for n ≥ 1 and, unless that is one, a few more for the value to grow into.
func allocate(n int) []big.Word { return make([]big.Word, 0, n+4*min(n-1, 1)) }

// room returns n digits of rubbish for z: its own, or new ones that it has yet to be given.
func room(z *big.Int, n int) []big.Word {
	if n > cap(z.Bits()) {
		return allocate(n)[:n]
	}
	return z.Bits()[:n]
}

// resize returns n digits of rubbish that z owns. If they are new, z becomes zero.
func resize(z *big.Int, n int) []big.Word {
	if n > cap(z.Bits()) {
		z.SetBits(allocate(n))
	}
	return z.Bits()[:n]
}

// inPlace returns n words for a result that [set] will then put in z. They may start where an operand does.
// It may change z, so the caller has already read the magnitude and sign of every operand.
func inPlace(s *word.Scratch, z *big.Int, n int) []word.Word {
	if wide {
		return recast[word.Word](resize(z, n))
	}
	return s.Take(n)
}

// apart is inPlace for a result that must overlap neither x nor y.
func apart(s *word.Scratch, z *big.Int, n int, x, y []word.Word) []word.Word {
	out := inPlace(s, z, n)
	if word.Overlap(out, x) || word.Overlap(out, y) {
		return s.Take(n)
	}
	return out
}

// set sets z to ±x and returns z. x is apart from z's memory, or at its start.
func set(z *big.Int, x []word.Word, negative bool) *big.Int {
	if !wide {
		return setDigits(z, recast[big.Word](word.ToLimbs(recast[uint32](z.Bits()), x)), negative)
	}
	x = word.Trim(x)
	digits := resize(z, len(x))
	if out := recast[word.Word](digits); !word.Same(out, x) {
		word.Copy(out, x)
	}
	return setDigits(z, digits, negative)
}

// finish is [set] for the words that [inPlace] gave, and frees s.
func finish(s *word.Scratch, z *big.Int, out []word.Word, negative bool) *big.Int {
	if !wide {
		set(z, out, negative)
	} else if z.SetBits(recast[big.Word](out)); negative {
		z.Neg(z)
	}
	s.Free()
	return z
}

func setZero(z *big.Int) *big.Int { return z.SetBits(z.Bits()[:0]) }

// isUnit reports whether x is 1 or -1.
func isUnit(x *big.Int) bool { return len(x.Bits()) == 1 && x.Bits()[0] == 1 }

// setWord sets z to ±w and returns z.
func setWord(z *big.Int, w word.Word, negative bool) *big.Int {
	if digits := z.Bits(); wide && cap(digits) > 0 {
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

// wordsFor returns the words that hold op's result of n bits, and panics if that is past the size limit.
func wordsFor(op string, n uint64) int {
	nat.MustFit(op, n)
	return nat.WordsFor(n)
}
