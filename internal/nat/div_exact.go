package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// DivExact sets q = x/y, where y divides x. The lengths are as for [DivMod].
//
// It works from both ends, as Jebelean proposed. The low words of q are x/y modulo a power of B, which only the low
// words of x and y decide. The high ones are estimated from the top words, and the word where the two meet gives the
// estimate's error. The middle of the operands is never read.
func DivExact(s *word.Scratch, q, x, y []Word) {
	for y[0] == 0 {
		x, y = x[1:], y[1:]
	}
	n, k := len(y), len(q)
	switch {
	case n == 1:
		DivExactWord(q, x, y[0])
		return
	case !threshold.DivExactHensel.Reached(n) && IsShortDivision(len(x), n), mayBeSparseQuotient(x, y):
		DivMod(s, q, nil, x, y)
		return
	}

	low := (min(k, n) + 1) / 2
	switch {
	case !threshold.DivExactHensel.Reached(k) && k <= n:
		low = k
	case threshold.DivReciprocal.Reached(low), threshold.QuotientSplit.Reached(low) && estimatesByVectors(k, min(k, n)):
		low = 1 // these estimate the whole faster than Hensel's method finds half
	}
	mark, shared := s.Mark(), q[low-1:]
	var estimate Word
	if low < k {
		quotientEstimate(s, shared, x[low-1:], y)
		estimate = shared[0]
	}
	twos := word.TrailingZeros(y[0])
	d := lowShifted(s, y, low, twos)
	DivideHensel(s, q[:low], lowShifted(s, x, low, twos), d, word.Inverse(d[0]))
	if low < k {
		switch exact := shared[0]; {
		case exact < estimate && exact-estimate <= QuotientSlack:
			AddWord(shared[1:], shared[1:], 1)
		case exact > estimate && estimate-exact <= QuotientSlack:
			SubWord(shared[1:], shared[1:], 1)
		}
	}
	s.Release(mark)
}

// lowShifted returns the low n ≤ len(x) words of x >> twos, in s.
func lowShifted(s *word.Scratch, x []Word, n int, twos uint) []Word {
	z := s.Take(min(n+1, len(x)))
	Rsh(z, x[:len(z)], twos)
	return z[:n]
}

// DivideHensel sets q = u/d mod B^len(q), and spoils u. The lengths are equal, and inverse·d ≡ 1 mod B.
func DivideHensel(s *word.Scratch, q, u, d []Word, inverse Word) {
	k := len(q)
	if !threshold.HenselSplit.Reached(k) {
		for i := range k - 1 {
			q[i] = u[i] * inverse
			asm.SubMulWord(u[i:], d, q[i], 0)
		}
		q[k-1] = u[k-1] * inverse
		return
	}
	mark, half := s.Mark(), (k+1)/2
	DivideHensel(s, q[:half], s.Clone(u[:half]), d[:half], inverse)
	product := s.Take(k)
	MulLow(s, product, d, q[:half])
	Sub(u[half:], u[half:], product[half:]) // the low halves are equal
	s.Release(mark)
	DivideHensel(s, q[half:], u[half:], d[:k-half], inverse)
}
