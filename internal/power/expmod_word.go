package power

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// ExpModWord returns x^e mod m, where 0^0 is 1. It needs e trimmed, and m ≠ 0.
func ExpModWord(x, e []Word, m Word) Word {
	switch {
	case m == 1:
		return 0
	case len(e) == 0:
		return 1
	case len(x) == 0:
		return 0
	}
	base := x[0]
	if len(x) > 1 || base >= m {
		base = nat.ModWord(x, m)
	}
	if len(e) == 1 && !threshold.ExpModMontgomery.Reached(nat.BitLen(e)) {
		return expModWordByDivision(base, e[0], m)
	}
	twos := word.TrailingZeros(m)
	odd := m >> twos
	inverse := word.Inverse(odd)
	z := expModOddWord(base, e, odd, inverse)
	if twos > 0 {
		z += odd * ((powLowWord(base, e) - z) * inverse & (1<<twos - 1)) // as in JoinParts
	}
	return z
}

// expModWordByDivision returns x^e mod m, for x < m and e ≥ 1.
func expModWordByDivision(x, e, m Word) Word {
	mulMod := func(x, y Word) Word {
		hi, lo := word.Mul(x, y)
		_, r := word.Div(hi, lo, m)
		return r
	}
	z := x
	for bit := Word(1) << 62 >> word.LeadingZeros(e); bit != 0; bit >>= 1 {
		if z = mulMod(z, z); e&bit != 0 {
			z = mulMod(z, x)
		}
	}
	return z
}

// expModOddWord returns x^e mod m, where e ≥ 1 and inverse = 1/m mod B. It works from e's lowest bit, so that the
// squares and the products overlap, and multiplies by one rather than branch. The squares are in Montgomery's form
// and z is not, which each product preserves.
func expModOddWord(x Word, e []Word, m, inverse Word) Word {
	if m == 1 {
		return 0
	}
	if x >= m {
		x %= m
	}
	r := WordRing{m, inverse}
	z, square, one := Word(1), r.Enter(x), r.Enter(1)
	for i, w := range e {
		for left := word.Bits; left > 0 && (w != 0 || i < len(e)-1); left, w = left-1, w>>1 {
			z, square = r.Mul(z, one^(one^square)&-(w&1)), r.Mul(square, square)
		}
	}
	return z
}

// powLowWord returns x^e mod B, for trimmed e ≥ 1. The order of an odd x divides B.
func powLowWord(x Word, e []Word) Word {
	if x&1 == 0 && len(e) > 1 {
		return 0
	}
	return powWord(x, e[0])
}
