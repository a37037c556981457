package series

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/word"
)

// A splitting sums a(k)·x^k·∏ p(j)/(v·q(j)) over k ≥ 1, with j from 1 to k, where x and v are short and exact. It joins
// halves up a tree (binary splitting), on balls: exact while they are short, and rounded near the root.
type splitting struct {
	kind splitKind
	f    taylor // for factorials
	x, v ball
}

type splitKind uint8

const (
	factorials splitKind = iota // p = a = v = 1, and q is f's divisor
	arctangent                  // p = 2j-1, q = 2j+1, a = 1
	chudnovsky                  // p = (6j-5)(2j-1)(6j-1), q = j³, a = chudnovskyA + chudnovskyB·k
)

const (
	chudnovskyA = 13591409
	chudnovskyB = 545140134

	// leafTerms is the most terms that are summed one by one.
	leafTerms = 8
)

// A part is the sum of some consecutive terms, as t/q, with j and the powers of x counted from its own start. p is the
// product of its p(j).
type part struct{ p, q, t ball }

// A tree is a splitting with its powers of x. A left half at height h has exactly leaf·2^h terms.
type tree struct {
	splitting
	leaf  int
	small [leafTerms]ball // x^(i+1)
	large [32]ball        // x^(leaf·2^h)
}

// split returns the sum of count ≥ 1 terms as t/q.
func (c work) split(series splitting, count int) (t, q ball) {
	height := bits.Len(uint(count-1) / leafTerms)
	r := tree{splitting: series, leaf: (count-1)>>height + 1}
	tHome, qHome, mark := c.home(), c.home(), c.s.Mark()
	r.small[0] = r.x
	for i := 1; i < r.leaf; i++ {
		r.small[i] = c.mul(r.small[i/2], r.small[(i-1)/2])
	}
	r.large[0] = r.small[r.leaf-1]
	for h := 1; h < height; h++ {
		r.large[h] = c.mul(r.large[h-1], r.large[h-1])
	}
	var other word.Scratch
	whole := r.join(c, work{&other, c.bits}, 1, count, false)
	t, q = c.round(whole.t).into(tHome), c.round(whole.q).into(qHome)
	other.Free()
	c.s.Release(mark)
	return t, q
}

// join sums count terms from the first, and leaves p out unless it is wanted. Its result is in c's scratch and its
// temporaries in the other, and its halves have them the other way round.
func (r *tree) join(c, other work, first, count int, wantP bool) (z part) {
	if count <= r.leaf {
		return r.sumLeaf(c, first, count)
	}
	mark := other.s.Mark()
	h := bits.Len(uint((count-1)/r.leaf)) - 1
	half := r.leaf << h
	left, right := r.join(other, c, first, half, true), r.join(other, c, first+half, count-half, wantP)
	factor := r.large[h]
	if r.kind != factorials {
		if factor = other.mul(factor, left.p); wantP {
			z.p = c.mul(left.p, right.p)
		}
	}
	z.q = c.mul(left.q, right.q)
	z.t = c.add(other.mul(left.t, right.q), other.mul(factor, right.t))
	other.s.Release(mark)
	return z
}

func (r *tree) sumLeaf(c work, first, count int) part {
	z := part{p: one(), q: one()}
	for i := range count {
		j, term := Word(first+i), r.small[i]
		var q ball
		switch r.kind {
		case factorials:
			q = c.product(r.f.divisor(first+i), 1)
		case arctangent:
			z.p, q = c.mul(z.p, c.product(2*j-1, 1)), c.mul(r.v, c.product(2*j+1, 1))
			term = c.mul(term, z.p)
		case chudnovsky:
			z.p, q = c.mul(z.p, c.product((6*j-5)*(2*j-1), 6*j-1)), c.mul(r.v, c.product(j*j, j))
			term = c.mul(z.p, c.product(chudnovskyA+chudnovskyB*j, 1)).signed(term.neg)
		}
		z.q, z.t = c.mul(z.q, q), c.add(c.mul(z.t, q), term)
	}
	return z
}

// splitTaylor evaluates a factorial series at a short and exact x, with 0 < |x| < 1/2, as num/den.
func (c work) splitTaylor(f taylor, x ball) (num, den ball) {
	t, q := c.split(splitting{kind: factorials, f: f, x: x}, max(1, f.terms(-x.top(), c.bits)-1))
	return c.widen(c.add(t, q), q.top()-c.bits), q
}

// arctangent returns atan(u/v), or atanh(u/v) if hyperbolic is set, for 2u ≤ v. The series is u/v·Σ (∓u²/v²)^k/(2k+1).
// Its terms shrink at least fourfold, so the tail is less than twice the first that is left out.
func (c work) arctangent(u, v Word, hyperbolic bool) ball {
	if u == 0 {
		return ball{}
	}
	count := int(float64(c.bits+1)/(2*math.Log2(float64(v)/float64(u)))) + 1
	t, q := c.split(splitting{kind: arctangent, x: c.product(u, u).signed(!hyperbolic), v: c.product(v, v)}, count)
	sum := c.widen(c.add(t, q), q.top()-c.bits)
	return c.div(c.mul(sum, c.product(u, 1)), c.mul(q, c.product(v, 1)))
}

// chudnovsky returns π = 426880·√10005/S, where S is the series from k = 0, with x = -1 and v = 640320³/24.
// Its terms alternate and shrink, p/(v·q) < 72/v < 2^-47, and a(k) < 2^56. So the tail is below 2^(56 - 47·(count+1)).
func (c work) chudnovsky() ball {
	count := int(c.bits/47) + 1
	v := c.integer(640320 * 640320 * 640320 / 24 >> 15).scaled(15)
	t, q := c.split(splitting{kind: chudnovsky, x: one().negated(), v: v}, count)
	sum := c.widen(c.add(t, c.mul(q, c.integer(chudnovskyA))), q.top()+56-47*int64(count+1))
	return c.div(c.mul(q, c.sqrt(c.integer(426880*426880*10005))), sum)
}
