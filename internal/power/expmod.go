package power

import (
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// ExpMod sets z = x^e mod m, where 0^0 is 1. It needs m trimmed and not zero, and len(z) == len(m).
func ExpMod(s *word.Scratch, z, x, e, m []Word) {
	x, e = word.Trim(x), word.Trim(e)
	switch {
	case len(m) == 1:
		z[0] = ExpModWord(x, e, m[0])
		return
	case len(e) == 0:
		nat.Set(z, []Word{1})
		return
	case nat.BitLen(x) <= 1 || nat.BitLen(e) == 1:
		setResidue(s, z, x, m)
		return
	case len(e) == 1 && e[0] == 2 && len(x) <= len(m):
		mark := s.Mark()
		square := s.Take(2 * len(x))
		nat.Sqr(s, square, x)
		setResidue(s, z, word.Trim(square), m)
		s.Release(mark)
		return
	}
	mark, few := s.Mark(), needsFewReductions(x, e, m)
	switch twos := nat.TrailingZeros(m); {
	case !few && twos == nat.BitLen(m)-1:
		z[len(z)-1] = 0
		powLow(s, z[:nat.WordsFor(uint64(twos))], x, e)
		z[len(z)-1] &= m[len(m)-1] - 1
	case nat.Cmp(x, m) >= 0:
		reduced := s.Take(len(m))
		nat.DivMod(s, nil, reduced, x, m)
		ExpMod(s, z, reduced, e, m)
	case few:
		expModByDivision(s, z, x, e[0], m)
	case twos == 0:
		expModOdd(s, z, x, e, m)
	default:
		expModEven(s, z, x, e, m)
	}
	s.Release(mark)
}

// setResidue sets z = x mod m, for a trimmed x.
func setResidue(s *word.Scratch, z, x, m []Word) {
	if nat.Cmp(x, m) < 0 {
		nat.Set(z, x)
	} else {
		nat.DivMod(s, nil, z, x, m)
	}
}

// needsFewReductions reports whether Montgomery's form would cost more to enter and leave than it saves: e is short,
// or x is so small that for most of e's bits the power is still below m.
func needsFewReductions(x, e, m []Word) bool {
	if len(e) > 1 {
		return false
	}
	free := bits.Len(uint(nat.BitLen(m))) - bits.Len(uint(nat.BitLen(x)))
	return !threshold.ExpModMontgomery.Reached(nat.BitLen(e) - free - free/2)
}

// expModByDivision is ExpMod for 1 < x < m and e ≥ 1. It takes at once the top bits of e whose power is surely below m,
// and the rest one at a time.
func expModByDivision(s *word.Scratch, z, x []Word, e Word, m []Word) {
	rest, most := 0, Word(max(1, (nat.BitLen(m)-1)/nat.BitLen(x)))
	for e>>rest > most {
		rest++
	}
	if Pow(s, z, x, uint64(e>>rest)); rest == 0 {
		return
	}
	t, power := s.Take(2*len(m)), word.Trim(z)
	times := func(y []Word) {
		product := t[:len(power)+len(y)]
		nat.Mul(s, product, power, y)
		setResidue(s, z, word.Trim(product), m)
		power = word.Trim(z)
	}
	for bit := Word(1) << (rest - 1); bit != 0; bit >>= 1 {
		if times(power); e&bit != 0 {
			times(x)
		}
	}
}

// expModOdd is ExpMod for trimmed x and e ≥ 1, and an odd m of two words or more.
func expModOdd(s *word.Scratch, z, x, e, m []Word) {
	var r ring
	r.initMontgomery(s, m)
	r.leave(s, z, r.pow(s, r.enter(s, x), e))
}

// expModEven is ExpMod for trimmed x and e ≥ 1, and m = odd·2^twos. With a the power mod odd and b the power mod
// 2^twos, the answer is a + odd·k, where k = (b - a)/odd mod 2^twos.
func expModEven(s *word.Scratch, z, x, e, m []Word) {
	odd, twos := nat.OddPart(s, m)
	n := nat.WordsFor(uint64(twos))
	a, b, k, d := s.Take(len(odd)), s.Take(n), s.Take(n), s.Take(n)
	ExpMod(s, a, x, e, odd)
	powLow(s, b, x, e)
	nat.Sub(b, b, a[:min(n, len(a))])
	nat.Set(d, odd[:min(n, len(odd))])
	nat.DivideHensel(s, k, b, d, word.Inverse(d[0]))
	k[n-1] &= word.Max >> (-twos % word.Bits)
	t := s.Take(len(odd) + n)
	nat.Mul(s, t, odd, k)
	nat.Add(z, t[:len(z)], a)
}

// powLow sets z = x^e mod B^len(z), for trimmed x and e ≥ 1.
func powLow(s *word.Scratch, z, x, e []Word) {
	n := len(z)
	if n == 1 {
		z[0] = powLowWord(x[0], e)
		return
	}
	if x[0]&1 == 0 && (len(e) > 1 || e[0] >= Word(n)*word.Bits) {
		word.Clear(z)
		return
	}
	// The order of an odd x divides B^n.
	if e = word.Trim(e[:min(n, len(e))]); len(e) == 0 {
		nat.Set(z, []Word{1})
		return
	}
	r := ring{form: truncated, t: s.Take(n)}
	nat.Set(z, x[:min(n, len(x))])
	word.Copy(z, r.pow(s, z, e))
}
