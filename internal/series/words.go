package series

import (
	"math"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// length returns the bit length of a trimmed x.
func length(x []Word) int64 {
	if len(x) == 0 {
		return 0
	}
	return int64(len(x))*word.Bits - int64(word.LeadingZeros(x[len(x)-1]))
}

func wordsFor(bits int64) int { return nat.WordsFor(uint64(bits)) }

// lead returns x/2^length(x), in [1/2, 1], to 52 bits. x is trimmed, and gives 0 if it is empty.
func lead(x []Word) float64 {
	var hi, lo Word
	if n := len(x); n > 1 {
		hi, lo = x[n-1], x[n-2]
	} else if n == 1 {
		hi = x[0]
	}
	return float64(int64(word.ShiftedIn(hi, lo, word.LeadingZeros(hi)%word.Bits)>>1)) * 0x1p-63
}

// pow2 returns 2^e, or more where that is outside [2^-200, 2^1023]: so it never lowers a radius.
func pow2(e int64) float64 { return math.Float64frombits(uint64(min(max(e, -200), 1024)+1023) << 52) }

// place sets z = ⌊x·2^shift⌋, which must fit. x is trimmed.
func place(z, x []Word, shift int64) {
	switch {
	case length(x) <= max(0, -shift):
		word.Clear(z)
	case shift >= 0:
		nat.SetShifted(z, x, uint64(shift))
	default:
		x, r := x[-shift/word.Bits:], uint(-shift%word.Bits)
		n := min(len(z), len(x))
		if nat.Rsh(z[:n], x[:n], r); n < len(x) {
			z[n-1] |= x[n] << (word.Bits - r)
		}
		word.Clear(z[n:])
	}
}

// mulHigh sets z to the top len(z) words of the len(x) + len(y) in x·y, or to one less. All of them are exact.
func mulHigh(s *word.Scratch, z, x, y []Word) {
	if len(z) == len(x)+len(y) {
		nat.Mul(s, z, x, y)
		return
	}
	nat.MulHigh(s, z, x, y)
}

// raised returns x^e, trimmed.
func raised(s *word.Scratch, x []Word, e uint64) []Word {
	base := s.Clone(x) // so that x doesn't escape
	z := s.Take(nat.WordsFor(power.Bits(base, e)))
	power.Pow(s, z, base, e)
	return word.Trim(z)
}
