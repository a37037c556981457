package integer

import (
	"math/bits"

	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// PowBits returns the bit length of x^e, or one more. If that is past nat.MaxBits, so is the result.
func (x Int) PowBits(e uint64) uint64 {
	var buf [1]Word
	return power.Bits(x.Words(&buf), e)
}

// Pow returns x^e, where 0^0 is 1.
func (x Int) Pow(e uint64) Int {
	if e == 1 {
		return x
	}
	if n := uint64(x.BitLen()); n <= 1 || e < word.Bits && (n-1)*e < word.Bits { // the power may fit an int64
		z := New(1)
		for i := bits.Len64(e) - 1; i >= 0; i-- {
			if z = z.Mul(z); e>>i&1 == 1 {
				z = z.Mul(x)
			}
		}
		return z
	}
	n := x.PowBits(e)
	mustFit(n)
	var s word.Scratch
	defer s.Free()
	z := make([]Word, nat.WordsFor(n))
	power.Pow(&s, z, x.wordsIn(&s), e)
	return FromWords(x.IsNegative() && e%2 == 1, z)
}

// Pow10 returns 10^n.
func Pow10(n uint64) Int { return New(10).Pow(n) }

// Factorial returns n!.
func Factorial(n uint64) Int {
	const largestInInt64 = 20
	if n <= largestInInt64 {
		z := int64(1)
		for k := range int64(n) {
			z *= k + 1
		}
		return New(z)
	}
	length := power.MulRangeBits(1, n)
	mustFit(length)
	var s word.Scratch
	defer s.Free()
	z := make([]Word, nat.WordsFor(length))
	power.MulRange(&s, z, 1, n)
	return FromWords(false, z)
}

// Sqrt returns ⌊√x⌋. It needs x ≥ 0.
func (x Int) Sqrt() Int {
	if w, ok := x.oneWord(); ok {
		return fromWord(false, root.SqrtWord(w))
	}
	var s word.Scratch
	defer s.Free()
	z := make([]Word, (len(x.long())+1)/2)
	root.Sqrt(&s, z, x.long())
	return FromWords(false, z)
}

// ExpMod returns x^e mod |m|, in [0, |m|). It needs e ≥ 0 and m ≠ 0.
func (x Int) ExpMod(e, m Int) Int {
	var s word.Scratch
	defer s.Free()
	modulus := m.wordsIn(&s)
	z := s.Take(len(modulus))
	power.ExpMod(&s, z, x.wordsIn(&s), e.wordsIn(&s), modulus)
	return residue(x.IsNegative() && e.IsOdd(), z, modulus)
}

// ModInverse returns the inverse of x modulo |m|, in [0, |m|), and whether there is one. It needs m ≠ 0.
func (x Int) ModInverse(m Int) (Int, bool) {
	var s word.Scratch
	defer s.Free()
	modulus := m.wordsIn(&s)
	z := s.Take(len(modulus))
	if !gcd.ModInverse(&s, z, x.wordsIn(&s), modulus) {
		return Int{}, false
	}
	return residue(x.IsNegative(), z, modulus), true
}

// residue returns ±z mod m, for z < m of the same length. It overwrites z.
func residue(negative bool, z, m []Word) Int {
	if negative && len(word.Trim(z)) > 0 {
		nat.Sub(z, m, z)
	}
	return heap().Copy(false, z)
}

// RemoveFives returns rest and the largest count for which x = rest·5^count. For zero, both are 0.
func (x Int) RemoveFives() (rest Int, count int64) {
	if x.words != nil {
		if nat.ModWord(x.long(), 5) != 0 {
			return x, 0
		}
		return x.remove(New(5))
	}
	v := x.v
	for ; v != 0 && v%5 == 0; v /= 5 {
		count++
	}
	return New(v), count
}

// remove divides every factor p out of x ≠ 0. It takes out the factors p² by recursion, so the number of divisions
// is logarithmic in the count.
func (x Int) remove(p Int) (rest Int, count int64) {
	rest, r := x.QuoRem(p)
	if !r.IsZero() {
		return x, 0
	}
	if rest.BitLen()-p.BitLen() >= p.BitLen()-1 {
		rest, count = rest.remove(p.Mul(p))
	}
	if q, r := rest.QuoRem(p); r.IsZero() {
		return q, 2*count + 2
	}
	return rest, 2*count + 1
}
