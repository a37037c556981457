package limbs

import (
	"fmt"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// ExpMod returns x^e mod m, where 0^0 is 1, or [ErrDivisionByZero] if m is zero. The modulus may be odd or even.
// The time taken depends on the operands' values, so they must not be secrets.
func ExpMod(z, x, e, m []uint32) ([]uint32, error) {
	x, e, m = word.Trim(x), word.Trim(e), word.Trim(m)
	switch {
	case len(m) == 0:
		return z, fmt.Errorf("limbs.ExpMod: %w: the modulus is zero", ErrDivisionByZero)
	case isOne(m):
		return setWord(z, 0), nil
	case len(e) == 0 || isOne(x):
		return setWord(z, 1), nil
	case len(x) == 0 || isOne(e) && less(x, m):
		return set(z, x), nil
	case word.Viewable && len(m) <= 2 && len(e) <= 2:
		modulus := wordAt(m, 0)
		return setWord(z, power.ExpModWord([]word.Word{modWord(x, modulus)}, []word.Word{wordAt(e, 0)}, modulus)), nil
	}
	return expModWords(z, x, e, m), nil
}

func isOne(x []uint32) bool { return len(x) == 1 && x[0] == 1 }

// modWord returns x mod d. Of an odd number of limbs, it is the lowest that is left out of the words.
func modWord(x []uint32, d word.Word) word.Word {
	if len(x) <= 2 {
		return wordAt(x, 0) % d
	}
	r := nat.ModWord(word.View(x[len(x)%2:]), d)
	if len(x)%2 == 1 {
		_, r = word.Div(r>>limbBits, r<<limbBits|word.Word(x[0]), d)
	}
	return r
}

func expModWords(z, x, e, m []uint32) []uint32 {
	var s word.Scratch
	var out []word.Word
	base := word.FromLimbs(&s, x)
	if exponent := wordAt(e, 0); len(e) <= 2 && power.Fits(bitLen(x), exponent, bitLen(m)-1) { // a long m costs nothing
		out = s.Take(nat.WordsFor(bitLen(x) * uint64(exponent)))
		power.Pow(&s, out, base, uint64(exponent))
	} else {
		out = s.Take((len(m) + 1) / 2)
		power.ExpMod(&s, out, base, word.FromLimbs(&s, e), word.FromLimbs(&s, m))
	}
	z = word.ToLimbs(z, out)
	s.Free()
	return z
}
