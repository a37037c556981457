package limbs

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Mul is generated, with a case for each short length that both operands have. These are the other shapes.

// mulAnyLength is Mul for len(x) ≥ len(y) > 2.
func mulAnyLength(z, x, y []uint32) []uint32 {
	if len(x) <= 4 && cap(z) >= len(x)+len(y) {
		return mulTwoWords(z, x, y)
	}
	return mulLarge(z, x, y)
}

// mulRow is mulByWord for any length and any room.
func mulRow(z, x, y []uint32) []uint32 {
	factor := wordAt(y, 0)
	switch {
	case len(x) <= 2:
		high, low := word.Mul(wordAt(x, 0), factor)
		if high == 0 {
			return setWord(z, low)
		}
		return appendWord(append(z[:0], uint32(low), uint32(low>>limbBits)), high)
	case factor == 0:
		return append(z[:0], 0)
	case !word.Viewable || cap(z) < len(x) || !oneCall(z, x, nil):
		return mulLarge(z, x, y)
	}
	z = z[:len(x)]
	above := asm.MulWord(word.View(z), word.View(x), factor, 0)
	if last := len(x) - 1; last%2 == 0 {
		high, low := word.MulAdd(word.Word(x[last]), factor, above)
		z[last], above = uint32(low), low>>limbBits|high<<limbBits
	}
	if above == 0 {
		return nat.TrimLimbs(z)
	}
	return appendWord(z, above)
}

// mulTwoWords is Mul for three or four limbs each.
func mulTwoWords(z, x, y []uint32) []uint32 {
	x0, x1, y0, y1 := wordAt(x, 0), wordAt(x, 1), wordAt(y, 0), wordAt(y, 1)
	carry, w0 := word.Mul(x0, y0)
	w2, w1 := word.MulAdd(x1, y0, carry)
	carry, w1 = word.MulAdd(x0, y1, w1)
	w3, w2 := word.MulAdd(x1, y1, w2)
	w2, carry = word.Add(w2, carry, 0)
	z = append(z[:0], uint32(w0), uint32(w0>>limbBits), uint32(w1), uint32(w1>>limbBits), uint32(w2), uint32(w2>>limbBits))
	if w3 += carry; w3 != 0 {
		return appendWord(z, w3)
	}
	return nat.TrimLimbs(z)
}

// mulLarge is Mul for any lengths and any destination.
func mulLarge(z, x, y []uint32) []uint32 {
	if n := len(x) + len(y); word.Viewable && cap(z) < n-1 && n <= word.Block && x[len(x)-1] != 0 && y[len(y)-1] != 0 {
		return Mul(make([]uint32, n, n+spareLimbs), x, y) // the product has n-1 limbs at least
	}
	xBits, yBits := bitLen(x), bitLen(y)
	if xBits == 0 || yBits == 0 {
		return append(z[:0], 0)
	}
	nat.MustFit("limbs.Mul", xBits+yBits-1) // at once, unless the last bit decides
	var s word.Scratch
	a := word.FromLimbs(&s, x)
	b := a
	if !word.Same(x, y) {
		b = word.FromLimbs(&s, y)
	}
	z, out := word.Output(&s, z, len(a)+len(b), x, y)
	nat.Mul(&s, out, a, b)
	z = word.ToLimbs(z, out)
	s.Free()
	return withinLimit("limbs.Mul", z)
}
