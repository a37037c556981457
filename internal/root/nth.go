package root

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// floatRootBits is the longest root that a float estimates to well within 1/64.
const floatRootBits = 40

// NthWords returns the words that [Nth] needs for its result.
func NthWords(x []Word, n uint64) int { return rootBits(x, n)/word.Bits + 1 }

// rootBits returns the bit length of the n-th root of x.
func rootBits(x []Word, n uint64) int {
	if length := uint64(nat.BitLen(x)); length > 0 {
		return int((length-1)/n) + 1
	}
	return 0
}

// Nth sets z = ⌊x^(1/n)⌋ and reports whether that is exact. It needs x trimmed, n ≥ 1, and len(z) == NthWords(x, n).
func Nth(s *word.Scratch, z, x []Word, n uint64) (exact bool) {
	switch length := rootBits(x, n); {
	case n == 1 || length == 0:
		nat.Set(z, x)
		return true
	case length == 1:
		z[0] = 1
		return nat.BitLen(x) == 1
	case n == 2:
		z[len(z)-1] = 0
		Sqrt(s, z[:(len(x)+1)/2], x)
	default:
		estimateNth(s, z, x, n)
	}
	defer s.Release(s.Mark())
	order := nat.Cmp(powerOf(s, z, n), x)
	if order > 0 { // then x is no power: see estimateNth
		nat.SubWord(z, z, 1)
	}
	return order == 0
}

// powerOf returns x^n, trimmed and taken from s.
func powerOf(s *word.Scratch, x []Word, n uint64) []Word {
	z := s.Take(nat.WordsFor(uint64(nat.BitLen(x)) * n))
	power.Pow(s, z, x, n)
	return word.Trim(z)
}

// shiftedRight returns x >> n, trimmed and taken from s. It needs n below the bit length of x.
func shiftedRight(s *word.Scratch, x []Word, n uint64) []Word {
	z := s.Take(len(x) - int(n/word.Bits))
	nat.ShiftRight(z, x, uint(n))
	return word.Trim(z)
}

// estimateNth sets z = ⌊ρ + ε⌋, where ρ is the real root of x ≥ 1, and 0 ≤ ε < 1. So a perfect power gives its root.
//
// Let ρ have k bits. An estimate for x without its low n·h bits, plus one and shifted, is a y above ρ by less than 2^(h+1).
// Newton's step ((n-1)·y + x/y^(n-1))/n is no less than ρ, by the inequality of the means, and exceeds it by at most
// (n-1)·(y-ρ)²/2ρ < n·2^(2h+2-k). That is below 1 for the h chosen, and rounding the quotient down first changes no floor.
func estimateNth(s *word.Scratch, z, x []Word, n uint64) {
	k := rootBits(x, n)
	if k <= floatRootBits {
		nat.Set(z, []Word{floatRoot(x, n)})
		return
	}
	mark := s.Mark()
	h := uint64(k-bits.Len64(n)-2) / 2 // at least 5, as n·(k-1) is within the size limit
	top := shiftedRight(s, x, n*h)
	y := s.Take(NthWords(top, n) + 1)
	y[len(y)-1] = 0
	estimateNth(s, y[:len(y)-1], top, n)
	nat.AddWord(y, y, 1)
	y = word.Trim(y)

	sum := s.Take(len(z) + 2)
	nat.SetShifted(sum, y, h)
	nat.MulWord(sum, sum, Word(n-1), 0)
	dividend, divisor := shiftedRight(s, x, (n-1)*h), powerOf(s, y, n-1)
	q := s.Take(len(dividend) - len(divisor) + 1)
	nat.DivMod(s, q, nil, dividend, divisor)
	nat.Add(sum, sum, word.Trim(q))
	nat.DivWord(sum, sum, Word(n))
	word.Copy(z, sum[:len(z)])
	s.Release(mark)
}

// floatRoot is estimateNth for a short root. With x = f·2^(n·whole + rest), that is 2^whole·2^((rest + log₂ f)/n).
func floatRoot(x []Word, n uint64) Word {
	const margin = 1.0 / 64
	shift, top := word.LeadingZeros(x[len(x)-1]), x[len(x)-1]
	if top <<= shift; len(x) > 1 {
		top, _ = word.Top2(x, shift)
	}
	exponent := uint64(nat.BitLen(x) - 1)
	fraction := (float64(exponent%n) + math.Log2(float64(top)*0x1p-63)) / float64(n)
	return Word(math.Ldexp(math.Exp2(fraction), int(exponent/n)) + margin)
}
