package limbs

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Mul returns x·y. It squares, which is faster, when x and y are the same slice.
// It panics with [ErrTooLarge] if the product is past the size limit.
func Mul(z, x, y []uint32) []uint32 {
	if len(x) < len(y) {
		x, y = y, x
	}
	n := len(x) + len(y)
	switch {
	case len(x) > 2*nat.SmallWords || len(y) == 0:
		if cap(z) < n || !mulInRadix48(z[:n], x, y) {
			return mulLarge(z, x, y)
		}
	case cap(z) < n:
		return mulOnStack(z, x, y)
	case len(x) > 2*tinyWords && nat.PrefersRadix52((len(x)+1)>>1, (len(y)+1)>>1):
		if word.Same(x, y) {
			asm.SqrSmall52(word.AsLimbs(z[:n]), word.AsLimbs(x))
		} else {
			asm.MulSmall52(word.AsLimbs(z[:n]), word.AsLimbs(x), word.AsLimbs(y))
		}
	case len(y) > 2*tinyWords && mulInRadix48(z[:n], x, y):
	case !word.Viewable || word.Overlap(z[:n], x) || word.Overlap(z[:n], y):
		return mulOnStack(z, x, y)
	case (len(x)|len(y))&1 != 0:
		return mulOdd(z[:n], x, y)
	case len(y) <= 2*tinyWords && &x[0] != &y[0]:
		asm.MulBasecase(word.View(z[:n]), word.View(x), word.View(y))
	case len(x) <= 2*tinyWords && word.Same(x, y):
		asm.SqrBasecase(word.View(z[:n]), word.View(x))
	case !nat.MulSmall(word.View(z[:n]), word.View(x), word.View(y)):
		return mulLarge(z, x, y)
	}
	return trimmed(z[:n])
}

// tinyWords is a length up to which the scalar kernel is the fastest on every tier.
const tinyWords = 8

// mulInRadix48 multiplies limbs of any parity where they lie, if one kernel in radix 2^48 is the way. z may overlap them.
func mulInRadix48(z, x, y []uint32) (done bool) {
	if len(y) < 2*word.Least48 {
		return false
	}
	if n := (len(x) + 1) / 2; word.Same(x, y) {
		if done = nat.SquaresInRadix48(n); done {
			asm.Sqr48(word.AsLimbs(z), word.AsLimbs(x))
		}
	} else if done = nat.UsesRadix48(n, (len(y)+1)/2); done {
		asm.Mul48(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y), 0)
	}
	return done
}

// mulOdd multiplies the whole words where they lie, and adds one row for each odd top limb.
func mulOdd(z, x, y []uint32) []uint32 {
	a, b := word.View(x), word.View(y)
	product := word.View(z)[:len(a)+len(b)]
	if len(b) == 0 {
		clear(product)
	} else if !nat.MulSmall(product, a, b) {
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

// mulOnStack multiplies small operands that can't be used as they lie. Go clears a buffer at each call, so the smallest
// operands get one of their own.
func mulOnStack(z, x, y []uint32) []uint32 {
	if len(x) <= 2*tinyWords {
		var buffer [4 * tinyWords]word.Word
		return mulThrough(buffer[:], z, x, y)
	}
	var buffer [4 * nat.SmallWords]word.Word
	return mulThrough(buffer[:], z, x, y)
}

func mulThrough(buffer []word.Word, z, x, y []uint32) []uint32 {
	n, m := (len(x)+1)/2, (len(y)+1)/2
	a, b, product := buffer[:n], buffer[n:n+m], buffer[n+m:2*(n+m)]
	word.Pack(a, x)
	if word.Same(x, y) {
		b = a
	} else {
		word.Pack(b, y)
	}
	if !nat.MulSmall(product, a, b) {
		return mulLarge(z, x, y)
	}
	return word.ToLimbs(z, product)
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
