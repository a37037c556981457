package limbs

import (
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// Sqrt returns ⌊√x⌋.
func Sqrt(z, x []uint32) []uint32 {
	if len(x) <= 2 {
		return append(z[:0], uint32(root.SqrtWord(wordAt(x, 0))))
	}
	var s word.Scratch
	a := word.FromLimbs(&s, x)
	z, out := word.Output(&s, z, (len(a)+1)/2, x, nil)
	root.Sqrt(&s, out, a)
	z = word.ToLimbs(z, out)
	s.Free()
	return z
}
