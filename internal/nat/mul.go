package nat

import "github.com/numtower/numtower/internal/word"

// Mul sets z = x·y. It needs len(z) == len(x) + len(y), and squares when x and y are the same slice.
func Mul(s *word.Scratch, z, x, y []Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	word.Clear(z[:len(x)])
	for i, w := range y {
		z[i+len(x)] = AddMulWord(z[i:i+len(x)], x, w)
	}
}

// Sqr sets z = x². It needs len(z) == 2·len(x).
func Sqr(s *word.Scratch, z, x []Word) { Mul(s, z, x, x) }
