package gcd

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Every GCD algorithm here finds a matrix of natural numbers f0, g0, f1, g1 that shortens two operands:
//
//	a' = f0·a - g0·b
//	b' = g1·b - f1·a
//
// Its determinant is 1 for Euclid's steps. For binary steps it is a power of two, which then divides a' and b'.
// The signs never change, so one matrix follows another by a product of magnitudes: each column (u, v) of the earlier
// one becomes (f0·u + g0·v, f1·u + g1·v).

// A wordMatrix is f0, g0, f1 and g1, where each fits a word.
type wordMatrix = [4]Word

// A pair is two numbers of the same length.
type pair struct{ a, b []Word }

// A reduction is two operands on their way to the GCD, whose top words are not both zero, and some columns of the
// matrix that has led there: none for the GCD, one for its cofactor, and both for a half-GCD.
type reduction struct {
	pair
	columns [2]pair
	tracked int
	symbol  symbol
}

// newColumn returns the column (u, v), with room to grow to n words.
func newColumn(s *word.Scratch, u, v Word, n int) pair {
	return pair{append(s.Take(n)[:0], u), append(s.Take(n)[:0], v)}
}

// trim drops the leading words that are zero in both numbers.
func (p *pair) trim() {
	n := len(p.a)
	for n > 0 && p.a[n-1]|p.b[n-1] == 0 {
		n--
	}
	p.resize(n)
}

func (p *pair) resize(n int) { p.a, p.b = p.a[:n], p.b[:n] }

// set copies two numbers into p, which has the capacity for their values.
func (p *pair) set(a, b []Word) {
	a, b = word.Trim(a), word.Trim(b)
	p.resize(max(len(a), len(b)))
	nat.Set(p.a, a)
	nat.Set(p.b, b)
}

// survivor returns, trimmed, the number that is not zero.
func (p *pair) survivor() []Word {
	if p.a[len(p.a)-1] == 0 {
		return p.b
	}
	return p.a
}

// follow multiplies the column p by m.
func (p *pair) follow(m *wordMatrix) {
	var aCarry, bCarry Word
	a, b := p.a, p.b
	for ; len(a) > word.Block; a, b = a[word.Block:], b[word.Block:] {
		aCarry, bCarry = asm.GCDAdd(a[:word.Block], b, m, aCarry, bCarry)
		word.Safepoint()
	}
	if aCarry, bCarry = asm.GCDAdd(a, b, m, aCarry, bCarry); aCarry|bCarry != 0 {
		n := len(p.a)
		p.resize(n + 1)
		p.a[n], p.b[n] = aCarry, bCarry
	}
}

// divide replaces the larger operand by its remainder modulo the smaller. It reports false, and changes nothing, if
// the smaller is zero or the remainder would have fewer than least words.
func (r *reduction) divide(s *word.Scratch, least int) bool {
	x, y := r.a, r.b
	intoB := nat.Cmp(x, y) < 0
	if intoB {
		x, y = y, x
	}
	if y = word.Trim(y); len(y) < max(least, 1) {
		return false
	}
	mark := s.Mark()
	defer s.Release(mark)
	var q []Word
	if r.tracked > 0 || r.symbol.tracked {
		q = s.Take(len(x) - len(y) + 1)
	}
	remainder := s.Take(len(y))
	nat.DivMod(s, q, remainder, x, y)
	if len(word.Trim(remainder)) < least {
		return false
	}
	nat.Set(x, remainder) // a leap reads the words above as zeros
	r.resize(len(y))
	if r.symbol.tracked {
		r.symbol.subtract(q[0], intoB)
	}
	for i := range r.tracked {
		r.columns[i].followQuotient(s, word.Trim(q), intoB)
	}
	return true
}

// divideUnequal divides, unless the end is at hand: the operands are single words, or equal, or one is zero.
func (r *reduction) divideUnequal(s *word.Scratch) bool {
	return len(r.a) > 1 && nat.Cmp(r.a, r.b) != 0 && r.divide(s, 0)
}

// divideRuns divides while both operands have a run of equal bits through their middle, as 2^n ± 1 does. Such numbers
// often fall to a few long quotients, which binary steps would scramble. The limit bounds the loss where they don't.
func (r *reduction) divideRuns(s *word.Scratch) {
	const limit = 24
	for range min(len(r.a), limit) {
		if !r.bothHaveRuns() || !r.divideUnequal(s) {
			return
		}
	}
}

func (p *pair) bothHaveRuns() bool { return len(p.a) >= 3 && hasRun(p.a) && hasRun(p.b) }

// hasRun looks for a word of all zeros or all ones. It tries two, since one may hold the end of a run.
func hasRun(x []Word) bool { return x[len(x)/2]+1 <= 1 || x[len(x)/2-1]+1 <= 1 }

// followQuotient adds q times one entry of the column p to the other.
func (p *pair) followQuotient(s *word.Scratch, q []Word, intoB bool) {
	sum := s.Take(len(q) + len(p.a))
	if intoB {
		nat.Mul(s, sum, p.a, q)
		nat.Add(sum, sum, p.b)
		p.set(p.a, sum)
	} else {
		nat.Mul(s, sum, p.b, q)
		nat.Add(sum, sum, p.a)
		p.set(sum, p.b)
	}
}
