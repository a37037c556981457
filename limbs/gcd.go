package limbs

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// GCD returns the greatest common divisor of x and y. That of x and 0 is x.
func GCD(z, x, y []uint32) []uint32 {
	var s word.Scratch
	a, b := word.FromLimbs(&s, x), word.FromLimbs(&s, y)
	var g []word.Word
	switch {
	case len(a) == 0:
		g = s.Clone(b)
	case len(b) == 0:
		g = s.Clone(a)
	default:
		g = nat.GCD(&s, s.Take(min(len(a), len(b))), a, b)
	}
	z = word.ToLimbs(z, g)
	s.Free()
	return z
}
