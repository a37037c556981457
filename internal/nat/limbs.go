package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// These functions take 32-bit limbs where they lie, whether or not they make whole words.

// TrimLimbs returns z, which is not empty, with no leading zero unless that is its only limb.
func TrimLimbs(z []uint32) []uint32 {
	n := len(z)
	for n > 1 && z[n-1] == 0 {
		n--
	}
	return z[:n]
}

// SumLimbs is [Add] or [Sub] on limbs.
func SumLimbs(z, x, y []uint32, subtract bool) (carry Word) {
	switch {
	case len(x) > word.Block:
		return sumInBlocks(z, x, y, subtract)
	case subtract:
		return asm.SubLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
	}
	return asm.AddLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
}

// sumInBlocks is SumLimbs by kernel calls short enough for the runtime to wait on.
func sumInBlocks(z, x, y []uint32, subtract bool) (carry Word) {
	for at := 0; at < len(x); at += word.Block {
		block := func(x []uint32) []uint32 { return x[min(at, len(x)):min(at+word.Block, len(x))] }
		out := SumLimbs(block(z), block(x), block(y), subtract)
		if at > 0 {
			out |= SumLimbs(block(z), block(z), []uint32{uint32(carry)}, subtract)
			word.Safepoint()
		}
		carry = out
	}
	return carry
}

// MulLimbs is [Mul] on limbs, unless that is better done on copies padded to whole words: then it returns false.
// It needs word.Viewable and len(x) ≥ len(y) ≥ 2.
func MulLimbs(z, x, y []uint32) (done bool) {
	// These two are so short that one more call would show.
	if len(x) <= 2*smallWords && len(x) > ShortWords && &x[0] != &y[0] {
		switch m := smallMethod((len(x)+1)>>1, (len(y)+1)>>1, false); {
		case x[len(x)/2] == 0 || y[len(y)/2] == 0: // it may be sparse
		case m == bySmall52 && len(x) > 2*word.VectorDigits:
			asm.MulSmall52(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
			return true
		case m == byBasecase && (len(x)|len(y))&1 == 0 && !word.Overlap(z, x) && !word.Overlap(z, y):
			asm.MulBasecase(word.View(z), word.View(x), word.View(y))
			return true
		}
	}
	return mulAnyLimbs(z, x, y)
}

func mulAnyLimbs(z, x, y []uint32) (done bool) {
	long, short, square := (len(x)+1)>>1, (len(y)+1)>>1, word.Same(x, y)
	whole, m := (len(x)|len(y))&1 == 0, byBasecase
	// A vector kernel takes odd lengths as they lie, and so pays for them before it does for whole words.
	if long > ShortWords || !whole && long > word.VectorDigits {
		if long <= smallWords {
			m = smallMethod(long, short, square)
		} else {
			m = methodFor(long, short, square)
		}
		if dense := x[len(x)/2] != 0 && y[len(y)/2] != 0; dense && (m == bySmall52 && !square || m <= byRadix48 && len(y) >= 2*word.Least48) {
			m.onLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
			return true
		}
	}
	apart := !word.Overlap(z, x) && !word.Overlap(z, y)
	if !whole && (m > byBasecase || !apart) {
		var copies [4 * ShortWords]uint32
		if m > byBasecase || len(z) > len(copies) {
			return false
		}
		a := copies[:copy(copies[:], x)]
		if square {
			return MulLimbs(z, a, a)
		}
		return MulLimbs(z, a, copies[len(a):][:copy(copies[len(a):], y)])
	}
	a, b := word.View(x), word.View(y)
	product := word.View(z)[:len(a)+len(b)]
	switch {
	case !whole && len(b) == 1 && len(a) > ShortWords/2:
		product[len(a)] = asm.MulWord(product[:len(a)], a, b[0], 0)
	case len(a) <= ShortWords:
		MulShort(product, a, b)
	case !whole && m == byRows:
		mulRows(product, a, b)
	case m == byBasecase && !mayBeSparse(a, b) && apart:
		mulBasecase(product, a, b)
	default:
		var s word.Scratch
		Mul(&s, product, a, b)
		s.Free()
	}
	// Each odd top limb adds a row.
	var xTop, top Word
	if len(x)%2 == 1 {
		xTop = Word(x[len(x)-1])
		top = asm.AddMulWord(product[len(a):], b, xTop, 0)
	}
	if len(y)%2 == 1 {
		yTop := Word(y[len(y)-1])
		top += asm.AddMulWord(product[len(b):], a, yTop, 0) + xTop*yTop
	}
	for i := 2 * len(product); i < len(z); i++ {
		z[i], top = uint32(top), top>>32
	}
	return true
}
