package gcd

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// The half-GCD finds the steps that remove k words from the leading 2k+1 words alone. Steps that keep both of those
// above B^(k+1) have entries below B^k, so the words left out change the results by less than one part in B. The full
// results are positive, which makes the steps Euclid's.
//
// Lehmer steps and divisions stop a factor of 2 above that floor, which covers the parts in B lost at every level.

// leapWords returns how many words an outermost leap should remove from operands of at least five. Short leaps need
// fewer products of matrices, but each passes over the operands and the column.
func (r *reduction) leapWords() int {
	n := len(r.a)
	return max(2, min((n-1)/2, (n+len(r.columns[0].a))/6))
}

// leap removes up to k words from operands of at least 2k+1, and reports whether it changed them.
func (r *reduction) leap(s *word.Scratch, k int) bool {
	mark := s.Mark()
	low := len(r.a) - (2*k + 1)
	top := reduction{
		pair:    pair{r.a[low:], r.b[low:]},
		columns: [2]pair{newColumn(s, 1, 0, k), newColumn(s, 0, 1, k)},
		tracked: 2,
		symbol:  r.symbol,
	}
	top.halfGCD(s, k)
	advanced := !top.atStart()
	if advanced {
		r.symbol = top.symbol
		r.followLeap(s, low, top.columns[0], top.columns[1])
	}
	s.Release(mark)
	return advanced
}

// atStart reports whether r tracks both columns, and they are still those of the identity.
func (r *reduction) atStart() bool {
	f, g := &r.columns[0], &r.columns[1]
	return r.tracked == 2 && len(f.a) == 1 && len(g.a) == 1 && f.b[0]|g.a[0] == 0
}

// halfGCD takes operands of 2k+1 words to k+2, or stops before a division that would go below that.
func (r *reduction) halfGCD(s *word.Scratch, k int) {
	floor, recursive := k+1, threshold.GCDHalfRecursion.Reached(k)
	for n := len(r.a); n > floor+1; n = len(r.a) {
		var advanced bool
		if recursive {
			words := min(n-floor, k/2+1)
			advanced = r.leap(s, words) && len(r.a) <= n-words+1
		} else {
			advanced = r.lehmerStep()
		}
		if !advanced && !r.divide(s, floor+2) {
			return
		}
	}
}

// followLeap applies the matrix with the columns f and g to r's columns and to the low words of its operands. The
// words above those hold their own results already.
func (r *reduction) followLeap(s *word.Scratch, low int, f, g pair) {
	entries := max(len(f.a), len(g.a))
	a, b := r.a[:low], r.b[:low]
	var all [6]nat.ProductSum
	sums := append(all[:0],
		nat.ProductSum{Z: s.Take(low + entries + 1), A: f.a, B: a, C: g.a, D: b, Subtract: true},
		nat.ProductSum{Z: s.Take(low + entries + 1), A: g.b, B: b, C: f.b, D: a, Subtract: true})
	columns := r.columns[:r.tracked]
	if r.atStart() {
		r.columns[0].set(f.a, f.b)
		r.columns[1].set(g.a, g.b)
		columns = nil
	}
	for _, c := range columns {
		n := len(c.a) + entries + 1
		sums = append(sums,
			nat.ProductSum{Z: s.Take(n), A: f.a, B: c.a, C: g.a, D: c.b},
			nat.ProductSum{Z: s.Take(n), A: f.b, B: c.a, C: g.b, D: c.b})
	}
	nat.SumProducts(s, sums...)
	addBelow(r.a, sums[0].Z, low)
	addBelow(r.b, sums[1].Z, low)
	r.trim()
	for i := range columns {
		columns[i].set(sums[2+2*i].Z, sums[3+2*i].Z)
	}
}

// addBelow replaces the low words of z by zeros and adds x, whose top word is its sign: 0 or all ones.
func addBelow(z, x []Word, low int) {
	last := len(x) - 1
	word.Copy(z, x[:low])
	nat.Add(z[low:], z[low:], x[low:last])
	nat.SubWord(z[last:], z[last:], x[last]&1)
}
