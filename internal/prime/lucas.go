package prime

import (
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// The extra strong Lucas test takes the least P ≥ 3 for which (P² - 4 / m) is -1, and the sequence
//
//	V(0) = 2, V(1) = P, V(2k) = V(k)² - 2, V(2k+1) = V(k)·V(k+1) - P.
//
// With m + 1 = d·2^twos, m passes if V(d) is ±2 and U(d) is 0, which means 2·V(d+1) = P·V(d), or if one of
// V(d), V(2d), …, V(d·2^(twos-2)) is 0.

// triesBeforeRoot is how long a search for a non-residue goes on before it asks whether m is a square, which has none.
const triesBeforeRoot = 32

// leastNonResidue returns the least k ≥ from for which (candidate(k) / m) is -1. It returns 0 if it finds that m, which is
// odd, is a square or shares a factor with a candidate.
func leastNonResidue(s *word.Scratch, m []Word, from Word, candidate func(k Word) Word) Word {
	for k := from; ; k++ {
		switch symbol := gcd.Jacobi(s, []Word{candidate(k)}, m, false); {
		case symbol < 0:
			return k
		case symbol == 0, k == triesBeforeRoot && isSquare(s, m):
			return 0
		}
	}
}

func isSquare(s *word.Scratch, m []Word) bool {
	defer s.Release(s.Mark())
	return root.Nth(s, s.Take(root.NthWords(m, 2)), m, 2)
}

// lucasParameter returns P, or 0 if it finds that m is composite. m is odd, and far above any P.
func lucasParameter(s *word.Scratch, m []Word) Word {
	return leastNonResidue(s, m, 3, func(p Word) Word { return p*p - 4 })
}

// isLucas runs the test in the ring of m.
func isLucas(s *word.Scratch, r *power.Ring, m []Word) bool {
	parameter := lucasParameter(s, m)
	if parameter == 0 {
		return false
	}
	defer s.Release(s.Mark())
	above, plain, t := s.Take(len(m)+1), s.Take(len(m)), s.Take(r.Size())
	above[len(m)] = nat.AddWord(above[:len(m)], m, 1)
	d, twos := nat.OddPart(s, word.Trim(above))
	two, p := r.Residue(s, []Word{2}), r.Residue(s, []Word{parameter})
	v := [2][]Word{s.Clone(two), s.Clone(p)} // V(k) and V(k+1), where k is the bits of d so far
	for i := nat.BitLen(d) - 1; i >= 0; i-- {
		bit := d[i/word.Bits] >> (i % word.Bits) & 1
		even, odd := v[bit], v[1-bit]
		r.Mul(s, odd, odd, even)
		r.Square(s, even, 1)
		r.Sub(odd, odd, p)
		r.Sub(even, even, two)
	}
	isZero := func(x []Word) bool {
		r.Leave(s, plain, x)
		return len(word.Trim(plain)) == 0
	}
	r.Sub(t, v[0], two)
	isTwo := isZero(t)
	if r.Add(t, v[0], two); isTwo || isZero(t) {
		r.Mul(s, t, v[0], p)
		r.Sub(t, t, v[1])
		if r.Sub(t, t, v[1]); isZero(t) {
			return true
		}
	}
	for range twos - 1 {
		if isZero(v[0]) {
			return true
		}
		r.Square(s, v[0], 1)
		r.Sub(v[0], v[0], two)
	}
	return false
}
