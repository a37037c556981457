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

// pow2 returns 2^e, or more where that is outside [2^-200, 2^1023]: so it never lowers a radius.
func pow2(e int64) float64 { return math.Float64frombits(uint64(min(max(e, -200), 1024)+1023) << 52) }

// shortWords is the length up to which a loop in Go costs less than the call of a kernel.
const shortWords = 8

// place sets z = ⌊x·2^shift⌋, which must fit. x is trimmed.
func place(z, x []Word, shift int64) {
	switch {
	case len(z) <= shortWords:
		from, r := -shift>>6, uint(-shift)%word.Bits
		var lo Word
		if uint64(from) < uint64(len(x)) {
			lo = x[from]
		}
		for i := range z {
			var hi Word
			if from++; uint64(from) < uint64(len(x)) {
				hi = x[from]
			}
			z[i], lo = lo>>r|hi<<1<<(^r%word.Bits), hi
		}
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

// high returns ⌊x·y/B^drop⌋, or one less if drop > 0, in len(x) + len(y) - drop words of s.
func high(s *word.Scratch, x, y []Word, drop int) []Word {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch n := len(x) + len(y); {
	case len(x) <= nat.ShortWords && len(y) > 0:
		z := s.Take(n)
		nat.MulShort(z, x, y)
		return z[drop:]
	case drop == 0:
		z := s.Take(n)
		nat.Mul(s, z, x, y)
		return z
	default:
		z := s.Take(n - drop)
		nat.MulHigh(s, z, x, y)
		return z
	}
}

// raised returns x^e, trimmed.
func raised(s *word.Scratch, x []Word, e uint64) []Word {
	base := s.Clone(x) // so that x doesn't escape
	z := s.Take(nat.WordsFor(power.Bits(base, e)))
	power.Pow(s, z, base, e)
	return word.Trim(z)
}

// addMul adds x·y to z modulo B^len(z), or subtracts it. It needs len(z) > len(x).
func addMul(z, x []Word, y Word, subtract bool) {
	low, high := z[:len(x)], z[len(x):]
	if subtract {
		nat.SubWord(high, high, nat.SubMulWord(low, x, y))
	} else {
		nat.AddWord(high, high, nat.AddMulWord(low, x, y))
	}
}
