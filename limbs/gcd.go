package limbs

import (
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/word"
)

// GCD returns the greatest common divisor of x and y. That of x and 0 is x.
func GCD(z, x, y []uint32) []uint32 {
	const shortLimbs = 4 // two words, which need no scratch
	if x, y = word.Trim(x), word.Trim(y); len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case len(y) == 0:
		return set(z, x)
	case len(x) <= 2:
		return setWord(z, gcd.OfWords(wordAt(x, 0), wordAt(y, 0)))
	case len(x) <= shortLimbs:
		var g [2]word.Word
		g[1], g[0] = gcd.OfDoubles(wordAt(x, 1), wordAt(x, 0), wordAt(y, 1), wordAt(y, 0))
		return word.ToLimbs(z, g[:])
	}
	var s word.Scratch
	a, b := word.FromLimbs(&s, x), word.FromLimbs(&s, y)
	z = word.ToLimbs(z, gcd.Of(&s, s.Take(len(b)), a, b))
	s.Free()
	return z
}
