package limbs

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// mulByWord is Mul for a y of at most two limbs.
func mulByWord(z, x, y []uint32) []uint32 {
	factor := wordAt(y, 0)
	if factor == 0 {
		return append(z[:0], 0)
	}
	if !word.Viewable || cap(z) < len(x) || !oneCall(z, x, nil) {
		return mulLarge(z, x, y)
	}
	z = z[:len(x)]
	above := nat.MulWord(word.View(z), word.View(x), factor, 0)
	if last := len(x) - 1; last%2 == 0 {
		high, low := word.MulAdd(word.Word(x[last]), factor, above)
		z[last], above = uint32(low), low>>limbBits|high<<limbBits
	}
	if above == 0 {
		return nat.TrimLimbs(z)
	}
	return appendWord(z, above)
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
