package nat

import (
	"math"

	"github.com/numtower/numtower/internal/word"
)

// SqrtWord returns ⌊√x⌋.
func SqrtWord(x Word) Word {
	// Rounding x and its root to floats never takes the root below the answer, and at most one above.
	root := min(Word(int64(math.Sqrt(float64(x)))), 1<<32-1)
	if root*root > x {
		root--
	}
	return root
}

// Sqrt sets z = ⌊√x⌋. It needs len(z) == (len(x)+1)/2.
func Sqrt(s *word.Scratch, z, x []Word) {
	if x = word.Trim(x); len(x) == 0 {
		word.Clear(z)
		return
	}
	mark := s.Mark()
	root, next := s.TakeZeros(len(x)+1), s.Take(len(x)+1)
	half := (BitLen(x) + 1) / 2
	root[half/word.Bits] = 1 << (half % word.Bits)
	for {
		d := word.Trim(root)
		word.Clear(next)
		DivMod(s, next[:len(x)-len(d)+1], nil, x, d)
		Add(next, next, d)
		if Rsh(next, next, 1); Cmp(next, root) >= 0 {
			break
		}
		root, next = next, root
	}
	Set(z, word.Trim(root))
	s.Release(mark)
}

// SqrtRem sets z = ⌊√x⌋ and r = x - z². It needs len(z) == (len(x)+1)/2 and len(r) == len(z) + 1.
func SqrtRem(s *word.Scratch, z, r, x []Word) {
	mark := s.Mark()
	Sqrt(s, z, x)
	square := s.Take(2 * len(z))
	Sqr(s, square, z)
	Sub(square[:len(x)], x, square[:len(x)])
	Set(r, word.Trim(square))
	s.Release(mark)
}
