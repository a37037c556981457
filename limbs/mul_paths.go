package limbs

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// mulLong is Mul for a z of len(x) + len(y) limbs, and operands that are not tiny. The kernels in radix 2^48 take limbs of any
// parity where they lie, and z may overlap them.
func mulLong(z, x, y []uint32) []uint32 {
	switch long, short, dense := (len(x)+1)>>1, (len(y)+1)>>1, !mayBeSparse(x, y); {
	case short > word.Short48:
		return mulLarge(z, x, y)
	case dense && word.Same(x, y) && nat.SquaresInRadix48(long):
		asm.Sqr48(word.AsLimbs(z), word.AsLimbs(x))
	case dense && short > tinyWords && !word.Same(x, y) && nat.UsesRadix48(long, short):
		asm.Mul48(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y), 0)
	case !word.Viewable || word.Overlap(z, x) || word.Overlap(z, y):
		return mulElsewhere(z, x, y)
	case (len(x)|len(y))&1 != 0:
		return mulOdd(z, x, y)
	case !nat.MulSmall(word.View(z), word.View(x), word.View(y)):
		return mulLarge(z, x, y)
	}
	return trimmed(z)
}

// mayBeSparse reports whether an operand has a zero in its middle, and so is one for the engine to look at.
func mayBeSparse(x, y []uint32) bool { return x[len(x)/2] == 0 || y[len(y)/2] == 0 }

// mulByWord is Mul for a y of at most two limbs.
func mulByWord(z, x, y []uint32) []uint32 {
	factor := wordAt(y, 0)
	if factor == 0 {
		return append(z[:0], 0)
	}
	if !word.Viewable || cap(z) < len(x) || !oneCall(z, x, nil) {
		return mulElsewhere(z, x, y)
	}
	z = z[:len(x)]
	above := asm.MulWord(word.View(z), word.View(x), factor, 0)
	if last := len(x) - 1; last%2 == 0 {
		high, low := word.MulAdd(word.Word(x[last]), factor, above)
		z[last], above = uint32(low), low>>limbBits|high<<limbBits
	}
	if above == 0 {
		return trimmed(z)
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
	return trimmed(z)
}

// mulOdd multiplies the whole words where they lie, and adds one row for each odd top limb.
func mulOdd(z, x, y []uint32) []uint32 {
	if len(x) <= 4 {
		return mulTwoWords(z, x, y)
	}
	a, b := word.View(x), word.View(y)
	product := word.View(z)[:len(a)+len(b)]
	if !nat.MulSmall(product, a, b) {
		return mulLarge(z, x, y)
	}
	var xTop, yTop, top word.Word
	if len(x)%2 == 1 {
		xTop = word.Word(x[len(x)-1])
		top = asm.AddMulWord(product[len(a):], b, xTop, 0)
	}
	if len(y)%2 == 1 {
		yTop = word.Word(y[len(y)-1])
		top += asm.AddMulWord(product[len(b):], a, yTop, 0) + xTop*yTop
	}
	for i := 2 * len(product); i < len(z); i++ {
		z[i], top = uint32(top), top>>limbBits
	}
	return trimmed(z)
}

// mulElsewhere is Mul where the destination is short, or overlaps an operand. Go clears a buffer on the stack at each
// call, so the smallest operands get one of their own.
func mulElsewhere(z, x, y []uint32) []uint32 {
	switch n := len(x) + len(y); {
	case !word.Viewable || n > word.Block:
	case cap(z) < n-1 && x[len(x)-1] != 0 && y[len(y)-1] != 0: // so the product has n-1 limbs at least
		return Mul(make([]uint32, n, n+spareLimbs), x, y)
	case cap(z) < n:
	case n <= 4*tinyWords:
		var buffer [4 * tinyWords]uint32
		return mulCopies(buffer[:], z, x, y)
	case n <= 4*nat.SmallWords:
		var buffer [4 * nat.SmallWords]uint32
		return mulCopies(buffer[:], z, x, y)
	}
	return mulLarge(z, x, y)
}

// mulCopies multiplies copies of the operands, made in a buffer.
func mulCopies(buffer, z, x, y []uint32) []uint32 {
	a := buffer[:copy(buffer, x)]
	if word.Same(x, y) {
		return Mul(z, a, a)
	}
	return Mul(z, a, append(buffer[len(a):len(a)], y...))
}

func mulLarge(z, x, y []uint32) []uint32 {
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
