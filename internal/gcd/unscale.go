package gcd

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// unscale returns the least ±u/2^halvings modulo the odd number m = y/gcd. u is a number of at most m, doubled up to
// that many times by the last batch.
//
// It is Montgomery's reduction of u·2^r by B^k = 2^(halvings+r). For u·2^r = w·2^j with w ≤ m, that adds at most
// (B^k - 2^j)·m, so the result is at most m.
func unscale(s *word.Scratch, u []Word, negative bool, halvings int, y, gcd []Word) (cofactor []Word, isNegative bool) {
	m := y
	if len(gcd) > 1 || gcd[0] > 1 {
		quotient := s.Take(len(y) - len(gcd) + 1)
		nat.DivExact(s, quotient, y, gcd)
		m = word.Trim(quotient)
	}
	n, k := len(m), nat.WordsFor(uint64(halvings))
	t := s.Take(k + n + 1)
	nat.SetShifted(t, u, uint64(k*word.Bits-halvings))
	if threshold.HenselSplit.Reached(n) {
		t = reduceInBlocks(s, t, m)
	}
	return least(s.Take(n), reduce(t, m), m, negative)
}

// reduce clears and drops low words of t, by adding multiples of the odd m, until len(m) + 1 are left.
func reduce(t, m []Word) []Word {
	n, factor := len(m), -word.Inverse(m[0])
	for ; len(t) > 2*n && n > 1 && n <= word.MaxBasecaseDivisor; t = t[n:] {
		nat.AddWord(t[2*n:], t[2*n:], asm.MontgomeryReduce(t[:2*n], m, factor))
	}
	for ; len(t) > n+1; t = t[1:] {
		nat.AddWord(t[n:], t[n:], nat.AddMulWord(t[:n], m, t[0]*factor))
	}
	return t
}

// reduceInBlocks is reduce by whole products. It may leave a few words for that.
func reduceInBlocks(s *word.Scratch, t, m []Word) []Word {
	const longestBlock, shortestBlock = 24, 4
	mark, n := s.Mark(), len(m)
	block := min(n, longestBlock)
	factor, minusOne := s.Take(block), s.Take(block)
	for i := range minusOne {
		minusOne[i] = word.Max
	}
	nat.DivideHensel(s, factor, minusOne, m[:block], word.Inverse(m[0]))
	multiplier, multiple := s.Take(block), s.Take(block+n)
	for len(t) > n+shortestBlock {
		k := min(block, len(t)-n-1)
		nat.MulLow(s, multiplier[:k], t, factor)
		nat.Mul(s, multiple[:k+n], m, multiplier[:k])
		nat.Add(t, t, multiple[:k+n])
		t = t[k:]
	}
	s.Release(mark)
	return t
}

// least returns ±u modulo m with the smaller magnitude, trimmed, for u ≤ m. That is u or it is in room, of len(m) words.
func least(room, u, m []Word, negative bool) (cofactor []Word, isNegative bool) {
	u = u[:len(m)]
	if nat.Sub(room, m, u); nat.Cmp(room, u) < 0 {
		return word.Trim(room), !negative
	}
	return word.Trim(u), negative
}
