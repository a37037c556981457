package series

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A splitting sums a(k)·x^k·∏ p(j)/q(j) over k ≥ 1, with j from 1 to k, where x is short and exact, a, p and q are
// products of a few words, and the terms shrink. It joins halves up a tree (binary splitting), on balls: exact while they
// are short, and rounded near the root.
type splitting struct {
	kind splitKind
	x    ball
	f    taylor // for factorials
	u, v Word   // for arctangent

	leaf   int      // a left half at height h has exactly leaf·2^h terms
	powers []Word   // for factorials, |x|^1 to |x|^leaf, in units of the last
	large  [32]ball // x^(leaf·2^h)
}

type splitKind uint8

const (
	factorials splitKind = iota // p = a = 1, and q is f's divisor
	arctangent                  // x = ±1, p = (2j-1)·u², q = (2j+1)·v², a = 1
	chudnovsky                  // x = -1, p = (6j-5)(2j-1)(6j-1), q = j³·640320³/24, a = chudnovskyA + chudnovskyB·k
)

const (
	chudnovskyA = 13591409
	chudnovskyB = 545140134

	// A leaf has at most leafTerms terms, and fewer if x is so long that it would pass leafBits.
	leafTerms = 32
	leafBits  = 2048
)

// factors returns p(j), q(j) and a(j).
func (r *splitting) factors(j Word) (p [2]Word, q [3]Word, a Word) {
	switch r.kind {
	case factorials:
		return [2]Word{1, 1}, [3]Word{r.f.divisor(int(j)), 1, 1}, 1
	case arctangent:
		if p, q = [2]Word{(2*j - 1) * r.u * r.u, 1}, [3]Word{2*j + 1, r.v, r.v}; r.v < 1<<16 {
			q = [3]Word{(2*j + 1) * r.v * r.v, 1, 1}
		}
		return p, q, 1
	default:
		return [2]Word{(6*j - 5) * (2*j - 1), 6*j - 1}, [3]Word{j * j, j, 640320 * 640320 * 640320 / 24}, chudnovskyA + chudnovskyB*j
	}
}

// A part is the sum of some consecutive terms, as t/q, with j and the powers of x counted from its own start. p is the
// product of its p(j).
type part struct{ p, q, t ball }

// sum returns the sum of count ≥ 1 terms as t/q.
func (r *splitting) sum(c work, count int) (t, q ball) {
	most := int(min(max(leafBits/(1-r.x.exp), 2), leafTerms))
	height := bits.Len(uint((count - 1) / most))
	r.leaf = (count-1)>>height + 1
	tHome, qHome, mark := c.home(), c.home(), c.s.Mark()
	power := r.x.signed(r.x.neg() && r.leaf%2 == 1)
	if r.kind == factorials {
		unit := r.x.exp * int64(r.leaf)
		n := wordsFor(r.x.top() - unit)
		r.powers, power = c.s.Take(n*r.leaf), one()
		for i := range r.leaf {
			power = c.unrounded().mul(power, r.x)
			place(r.powers[i*n:][:n], power.mid(), power.exp-unit)
		}
	}
	for h := range height {
		if r.large[h] = power; h+1 < height {
			power = c.mul(power, power)
		}
	}
	var other word.Scratch
	whole := r.join(c, work{&other, c.bits}, 1, count, c.bits, false)
	t, q = c.round(whole.t).into(tHome), c.round(whole.q).into(qHome)
	other.Free()
	c.s.Release(mark)
	return t, q
}

// join sums count terms from the first, with t to that precision, and leaves p out unless it is wanted. Its result is in
// c's scratch and its temporaries in the other, and its halves have them the other way round.
func (r *splitting) join(c, other work, first, count int, precision int64, wantP bool) (z part) {
	if count <= r.leaf {
		return r.sumLeaf(c.s, first, count)
	}
	mark := other.s.Mark()
	h := bits.Len(uint((count-1)/r.leaf)) - 1
	half := r.leaf << h
	left, factor := r.join(other, c, first, half, precision, true), r.large[h]
	if r.kind != factorials {
		factor = left.p.signed(factor.neg())
	}
	// The right half counts only factor/left.q as much as the left.
	lower := min(precision, max(word.Bits, precision+factor.top()-left.q.top()+guardBits))
	right := r.join(other, c, first+half, count-half, lower, wantP)
	if r.kind != factorials && wantP {
		z.p = c.mul(left.p, right.p)
	}
	z.q = c.mul(left.q, right.q)
	z.t = work{c.s, precision}.add(work{other.s, precision}.mul(left.t, right.q), work{other.s, lower}.mul(factor, right.t))
	other.s.Release(mark)
	return z
}

// sumLeaf adds the terms one by one, in integers. The first outweighs the rest, so the sum has x's sign.
func (r *splitting) sumLeaf(s *word.Scratch, first, count int) part {
	n := len(r.powers) / r.leaf
	room := 3*count + 2
	words := s.Take(3*room + n)
	p, q, t := words[:1:room], words[room:room+1:2*room], words[2*room:2*room]
	p[0], q[0] = 1, 1
	for i := range count {
		pFactors, qFactors, a := r.factors(Word(first + i))
		p, q, t = times(p, pFactors[:]), times(q, qFactors[:]), times(t, qFactors[:])
		term := p
		if n > 0 {
			term = word.Trim(r.powers[i*n:][:n])
		}
		used := len(t)
		t = t[:max(used, len(term))+1]
		clear(t[used:])
		addMul(t, term, a, r.x.neg() && i%2 == 1)
		t = word.Trim(t)
	}
	odd, twos := nat.OddPart(s, q)
	return part{newBall(p, 0, 0), newBall(odd, int64(twos), 0), exactly(t, r.x.exp*int64(r.leaf), r.x.neg())}
}

// times multiplies x, which has room to grow, by the factors.
func times(x, factors []Word) []Word {
	for _, f := range factors {
		if f == 1 {
			continue
		}
		if carry := nat.MulWord(x, x, f, 0); carry != 0 {
			x = x[:len(x)+1]
			x[len(x)-1] = carry
		}
	}
	return x
}

// splitTaylor evaluates a factorial series at a short and exact x, with 0 < |x| < 1/2, as num/den.
func (c work) splitTaylor(f taylor, x ball) (num, den ball) {
	series := splitting{kind: factorials, f: f, x: x}
	t, q := series.sum(c, max(1, f.terms(-x.top(), c.bits)-1))
	return c.widen(c.add(t, q), q.top()-c.bits), q
}

// arctangent returns atan(u/v), or atanh(u/v) if hyperbolic is set, for u < 2^8 and v ≥ 2u. The series is
// u/v·Σ (∓u²/v²)^k/(2k+1). Its terms shrink at least fourfold, so the tail is less than twice the first that is left out.
func (c work) arctangent(u, v Word, hyperbolic bool) ball {
	if u == 0 {
		return ball{}
	}
	series := splitting{kind: arctangent, x: one().signed(!hyperbolic), u: u, v: v}
	t, q := series.sum(c, int(float64(c.bits+1)/(2*math.Log2(float64(v)/float64(u))))+1)
	sum := c.widen(c.add(t, q), q.top()-c.bits)
	return c.div(c.mul(sum, c.integer(int64(u))), c.mul(q, c.integer(int64(v))))
}

// chudnovsky returns π = 426880·√10005/S, where S is the series from k = 0. Its terms alternate and shrink,
// p/q < 72·24/640320³ < 2^-47, and a(k) < 2^56. So the tail is below 2^(56 - 47·(count+1)).
func (c work) chudnovsky() ball {
	count := int(c.bits/47) + 1
	series := splitting{kind: chudnovsky, x: one().negated()}
	t, q := series.sum(c, count)
	sum := c.widen(c.add(t, c.mul(q, c.integer(chudnovskyA))), q.top()+56-47*int64(count+1))
	return c.div(c.mul(q, c.sqrt(c.integer(426880*426880*10005))), sum)
}
