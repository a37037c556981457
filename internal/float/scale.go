package float

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// Decimal text, written or read, is the integer part of m·2^e·5^k, and whether there is more.

const log2Of5 = math.Ln10/math.Ln2 - 1

// SetScaled sets z = ±m·2^twos·5^fives. m is trimmed, and the exponents are below 2^40 in size.
func (z *Float) SetScaled(s *word.Scratch, m []Word, twos, fives int64, negative bool) {
	if len(m) == 0 || fives == 0 {
		z.Round(m, twos, negative, false)
		return
	}
	switch length := scaledLen(m, 0, fives); {
	case length+twos > MaxExp+4:
		z.Overflow(negative)
	case length+twos < MinExp-4:
		z.Underflow(negative)
	default:
		mark, shift := s.Mark(), int64(z.Prec)+5-length
		if fives > 0 {
			shift = min(shift, 0) // the product is exact
		}
		whole, more := scale(s, m, shift, fives)
		z.Round(whole, twos-shift, negative, more)
		s.Release(mark)
	}
}

// scaledLen returns a bound, at most 3 too large, on the bit length of m·2^twos·5^fives.
func scaledLen(m []Word, twos, fives int64) int64 {
	return int64(len(m))*word.Bits - int64(word.LeadingZeros(m[len(m)-1])) + twos + int64(math.Floor(float64(fives)*log2Of5+1.01))
}

// scale returns ⌊m·2^twos·5^fives⌋, trimmed and taken from s, and whether a fraction is left. m is trimmed and not zero.
//
// A power far longer than the result is taken to only a few words more than that. The fraction can't be zero then,
// unless m is as long as the power, and guard words tell which side of a whole number the value lies. They double
// until they do, or until the power is whole.
func scale(s *word.Scratch, m []Word, twos, fives int64) (whole []Word, more bool) {
	length := scaledLen(m, twos, fives)
	if length <= 0 {
		return nil, true
	}
	k := uint64(max(fives, -fives))
	for guard := 1; ; guard *= 2 {
		n := int(length/word.Bits) + guard + 4
		if float64(k)*log2Of5 <= 2*word.Bits*float64(n) {
			return scaleBy(s, m, twos, powerOf5(s, k), fives < 0)
		}
		// The power is short by under 4k/B^(n-1) of itself, and m by under 1/B^(n-1): far less than a last place.
		mark, cut := s.Mark(), max(0, len(m)-n)
		p, dropped := truncatedPowerOf5(s, k, n)
		if fives < 0 {
			dropped = -dropped
		}
		whole, _ = scaleBy(s, m[cut:], twos+(int64(cut+guard)+dropped)*word.Bits, p, fives < 0)
		if len(whole) >= guard && isMixed(whole, 2, int64(guard)*word.Bits) {
			return whole[guard:], true
		}
		s.Release(mark)
	}
}

// scaleBy is scale with the power p given, as a factor or as a divisor.
func scaleBy(s *word.Scratch, m []Word, twos int64, p []Word, divide bool) (whole []Word, more bool) {
	if !divide {
		product := s.Take(len(m) + len(p))
		nat.Mul(s, product, m, p)
		return shifted(s, product, twos)
	}
	u, more := shifted(s, m, twos)
	if len(u) < len(p) {
		return nil, true
	}
	q, r := s.Take(len(u)-len(p)+1), s.Take(len(p))
	nat.DivMod(s, q, r, u, p)
	return word.Trim(q), more || !isZero(r)
}

// shifted returns ⌊x·2^n⌋, trimmed and taken from s, and whether a fraction is left. x is not zero.
func shifted(s *word.Scratch, x []Word, n int64) (z []Word, more bool) {
	if n >= 0 {
		zeros := int(n / word.Bits)
		z = s.Take(zeros + len(x) + 1)
		word.Clear(z[:zeros])
		z[len(z)-1] = nat.Lsh(z[zeros:len(z)-1], x, uint(n%word.Bits))
		return word.Trim(z), false
	}
	cut := int(min(-n/word.Bits, int64(len(x))))
	z = s.Take(len(x) - cut)
	more = nat.Rsh(z, x[cut:], uint(-n%word.Bits)) != 0 || !isZero(x[:cut])
	return word.Trim(z), more
}

// wordFives is the exponent of the largest power of 5 in a word.
const wordFives = 27

var powersOf5 = func() (p [wordFives + 1]Word) {
	p[0] = 1
	for i := range wordFives {
		p[i+1] = 5 * p[i]
	}
	return p
}()

// powerOf5 returns 5^k, trimmed, to be read only. It may be taken from s.
func powerOf5(s *word.Scratch, k uint64) []Word {
	if k <= wordFives {
		return powersOf5[k : k+1]
	}
	z := s.Take(int(k/wordFives) + 1)
	if len(z) > shortWords {
		power.Pow(s, z, powersOf5[1:2], k)
		return word.Trim(z)
	}
	z[0] = powersOf5[k%wordFives]
	for i := 1; i < len(z); i++ {
		z[i] = nat.MulWord(z[:i], z[:i], powersOf5[wordFives], 0)
	}
	return word.Trim(z)
}

// truncatedPowerOf5 returns p·B^dropped ≤ 5^k, by squares that each keep their top n words. p is taken from s.
func truncatedPowerOf5(s *word.Scratch, k uint64, n int) (p []Word, dropped int64) {
	const leadingBits = 4 // of k, which the table covers
	t, spare := s.Take(2*n+1), s.Take(2*n+1)
	bit := max(0, bits.Len64(k)-leadingBits)
	p = powersOf5[k>>bit:][:1]
	for bit--; bit >= 0; bit-- {
		square := t[:2*len(p)+1]
		nat.Sqr(s, square[:2*len(p)], p)
		if square[2*len(p)] = 0; k>>bit&1 != 0 {
			nat.MulWord(square, square, 5, 0)
		}
		square = word.Trim(square)
		cut := max(0, len(square)-n)
		p, dropped, t, spare = square[cut:], 2*dropped+int64(cut), spare, t
	}
	return p, dropped
}
