package limbs

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Mul returns x·y. It squares, which is faster, when x and y are the same slice.
func Mul(z, x, y []uint32) []uint32 {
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
	return z
}
