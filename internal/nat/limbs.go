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

// MulLimbs returns x·y in z's memory, in the form of [TrimLimbs]. It needs word.Viewable, len(x) ≥ len(y) ≥ 1 and
// len(z) == len(x) + len(y). z may overlap them.
func MulLimbs(z, x, y []uint32) []uint32 {
	if len(x) <= 2*ShortWords && (len(x)|len(y))&1 == 0 {
		MulShort(word.View(z), word.View(x), word.View(y))
		return TrimLimbs(z)
	}
	// A vector kernel takes odd lengths as they lie, and so pays for them before it does for whole words.
	if len(x) > 2*word.VectorDigits && len(y) >= 2*word.Least48 && x[len(x)/2] != 0 && y[len(y)/2] != 0 { // or else it may be sparse
		switch m := methodFor((len(x)+1)>>1, (len(y)+1)>>1, word.Same(x, y)); {
		case m == bySmall52 && !word.Same(x, y): // so short that one more call would show
			asm.MulSmall52(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
			return TrimLimbs(z)
		case m <= byRadix48:
			m.onLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
			return TrimLimbs(z)
		}
	}
	var s word.Scratch
	if (len(x)|len(y))&1 == 0 {
		Mul(&s, word.View(z), word.View(x), word.View(y))
	} else {
		mulPadded(&s, z, x, y)
	}
	s.Free()
	return TrimLimbs(z)
}

// mulPadded multiplies copies that are padded to whole words.
func mulPadded(s *word.Scratch, z, x, y []uint32) {
	m, n := (len(x)+1)/2, (len(y)+1)/2
	if m > ShortWords {
		a, b, product := pad(s.Take(2*(m+n)), x, y)
		Mul(s, product, a, b)
		unpad(z, product)
		return
	}
	var buffer [4 * ShortWords]Word
	a, b, product := pad(buffer[:], x, y)
	MulShort(product, a, b)
	unpad(z, product)
}

// pad lays out x, y and room for their product in a buffer.
func pad(buffer []Word, x, y []uint32) (a, b, product []Word) {
	m, n := (len(x)+1)/2, (len(y)+1)/2
	a, b, product = buffer[:m], buffer[m:m+n], buffer[m+n:2*(m+n)]
	if word.PackShort(a, x); word.Same(x, y) {
		return a, a, product
	}
	word.PackShort(b, y)
	return a, b, product
}

func unpad(z []uint32, product []Word) {
	z[len(z)-1] = uint32(product[(len(z)-1)/2])
	copy(word.View(z), product)
}
