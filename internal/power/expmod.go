package power

import (
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// ExpMod sets z = x^e mod m, where 0^0 is 1. It needs m trimmed and not zero, and len(z) == len(m). Its slices
// don't escape.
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
	case !few && twos == 0:
		expModOdd(s, z, x, e, m)
	case nat.Cmp(x, m) >= 0:
		reduced := s.Take(len(m))
		nat.DivMod(s, nil, reduced, x, m)
		ExpMod(s, z, reduced, e, m)
	case few:
		expModByDivision(s, z, x, e[0], m)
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

// expModOdd is ExpMod for trimmed x and e ≥ 1, and an odd m.
func expModOdd(s *word.Scratch, z, x, e, m []Word) {
	var r Ring
	r.Init(s, s, m)
	r.Leave(s, z, r.Pow(s, r.Residue(s, x), e))
}

// expModEven is ExpMod for trimmed x and e ≥ 1, and an even m.
func expModEven(s *word.Scratch, z, x, e, m []Word) {
	odd, twos := nat.OddPart(s, m)
	a, b := s.Take(len(odd)), s.Take(nat.WordsFor(uint64(twos)))
	ExpMod(s, a, x, e, odd)
	powLow(s, b, x, e)
	JoinParts(s, z, a, b, odd, twos)
}

// JoinParts sets z to the number below odd·2^twos that is a mod odd and b mod 2^twos: a + odd·k, where k = (b - a)/odd
// mod 2^twos. z, a and b have just the words of their moduli, and b is spoilt.
func JoinParts(s *word.Scratch, z, a, b, odd []Word, twos uint) {
	mark, n := s.Mark(), len(b)
	k, d := s.Take(n), s.Take(n)
	nat.Sub(b, b, a[:min(n, len(a))])
	nat.Set(d, odd[:min(n, len(odd))])
	nat.DivideHensel(s, k, b, d, word.Inverse(d[0]))
	k[n-1] &= word.Max >> (-twos % word.Bits)
	t := s.Take(len(odd) + n)
	nat.Mul(s, t, odd, k)
	nat.Add(z, t[:len(z)], a)
	s.Release(mark)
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
	var r Ring
	r.InitLow(n)
	r.Enter(s, z, x)
	word.Copy(z, r.Pow(s, z, e))
}
