package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// Products in radix 2^52 stay there through up to two Karatsuba steps, which then add columns with no carries.
//
// A tile's column is a sum of at most 80 halves of digit products, so it is under 80·2^52. A Karatsuba step adds four
// columns, and a lopsided product two. Two Karatsuba steps give 1280·2^52 at most, which is within the signed range of
// asm.Join52, 2047·2^52. A lopsided product stands only above or below one Karatsuba step, or in place of the second.
const (
	tileDigits    = 5 * word.VectorDigits
	oneStepWords  = 2 * tileDigits * word.DigitBits / word.Bits
	twoStepsWords = 2 * oneStepWords
)

// fitsRadix52 reports whether mulRadix52 takes operands of these lengths in words.
func fitsRadix52(long, short int) bool {
	return short <= oneStepWords && long <= longestSlice || long <= twoStepsWords
}

// digitsFor returns the digits, in whole vectors, that hold n words. Two vectors are 13 words.
func digitsFor(n int) int { return int(uint(2*n+12) / 13 * word.VectorDigits) }

// mulRadix52 needs len(x) ≥ len(y) ≥ 1, and lengths that fit.
func mulRadix52(s *word.Scratch, z, x, y []Word) {
	n, m, mark := digitsFor(len(x)), digitsFor(len(y)), s.Mark()
	// A Karatsuba step on 2h digits takes 2h columns, and h halves on the way down. A lopsided product takes m.
	space := s.Take(2*(n+m) + 4*m + 4*tileDigits)
	c, a, b := space[:n+m], space[n+m:2*n+m], space[2*n+m:2*(n+m)]
	asm.Split52(a, x)
	if word.Same(x, y) {
		b = a
	} else {
		asm.Split52(b, y)
	}
	mulDigits(c, a, b, space[2*(n+m):])
	asm.Join52(z, c)
	s.Release(mark)
}

// mulDigits sets c to len(a) + len(b) signed columns whose value is a·b.
func mulDigits(c, a, b, spare []Word) {
	if len(a) < len(b) {
		a, b = b, a
	}
	switch h := half(len(a)/word.VectorDigits) * word.VectorDigits; {
	case len(a) > tileDigits && len(b) > h:
		mulDigitsKaratsuba(c, a, b, spare, h)
	case len(a) > tileDigits:
		mulDigitSlices(c, a, b, spare)
	case word.Same(a, b):
		asm.SqrTile52(c, a)
	default:
		asm.MulTile52(c, a, b)
	}
}

// mulDigitsKaratsuba is mulKaratsuba on digits. The differences wait where the low product will go, and the high
// product comes first, so that it runs while their signs are mispredicted.
func mulDigitsKaratsuba(c, a, b, spare []Word, h int) {
	middle, spare := spare[:2*h], spare[2*h:]
	mulDigits(c[2*h:], a[h:], b[h:], spare)
	da, db, minus := c[:h], c[:h], Word(1)
	if below := absDiffDigits(da, a[:h], a[h:]); !word.Same(a, b) {
		db = c[h : 2*h]
		minus ^= below ^ absDiffDigits(db, b[:h], b[h:])
	}
	mulDigits(middle, da, db, spare)
	mulDigits(c[:2*h], a[:h], b[:h], spare)
	asm.AddMiddle52(c, middle, minus)
}

// absDiffDigits sets d = |a - b|, and returns 1 if a < b. It needs len(d) == len(a) ≥ len(b).
func absDiffDigits(d, a, b []Word) (below Word) {
	if Cmp(a, b) >= 0 {
		asm.Sub52(d, a, b)
		return 0
	}
	asm.Sub52(d[:len(b)], b, a[:len(b)])
	clear(d[len(b):])
	return 1
}

// mulDigitSlices multiplies b by slices of a: a tile each, or one Karatsuba step if b is longer than a tile.
func mulDigitSlices(c, a, b, spare []Word) {
	overlap, spare := spare[:len(b)], spare[len(b):]
	length := max(len(b), tileDigits)
	mulDigits(c[:length+len(b)], a[:length], b, spare)
	for at := length; at < len(a); at += length {
		slice := a[at:min(at+length, len(a))]
		part := c[at : at+len(slice)+len(b)]
		copy(overlap, part)
		mulDigits(part, slice, b, spare)
		asm.AddColumns52(part, overlap)
	}
}
