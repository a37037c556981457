package gcd

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// ShortWords is a length up to which fetching and carving scratch costs a good part of an extended GCD.
const ShortWords = 6

// A Room is the memory of an extended GCD of short operands, for its caller's stack. It must be zero.
type Room struct {
	a, b, m, opposite [ShortWords]Word
	u, v              [ShortWords + 2]Word
	t                 [3*ShortWords + 2]Word // there are at most two batches for each word
}

// extend is the function extend by binary steps alone, for the operands that those suit. Otherwise it fails.
func (room *Room) extend(x, y []Word) (gcd, cofactor []Word, negative, ok bool) {
	n := len(y)
	if n > ShortWords || len(x) > n || len(x) < max(2, n-1) || y[0]&1 == 0 || nearMultiple(x, y) {
		return nil, nil, false, false
	}
	r := reduction{pair: pair{room.a[:n], room.b[:n]}}
	r.columns[0] = pair{room.u[:1], room.v[:1]}
	r.a[n-1], r.b[n-1], room.u[0] = 0, y[n-1], 1
	for i, w := range x {
		r.a[i], r.b[i] = w, y[i]
	}
	if r.bothHaveRuns() {
		return nil, nil, false, false
	}
	batches, negated := r.halve()
	if negated || batches == 0 || len(r.a) > 1 && len(word.Trim(r.a)) > 0 && len(word.Trim(r.b)) > 0 {
		return nil, nil, false, false
	}
	gcd, cofactor, negative = r.finish()
	m := y
	if len(gcd) > 1 || gcd[0] > 1 {
		m = room.m[:n-len(gcd)+1]
		nat.DivShort(m, nil, y, gcd)
		m = word.Trim(m)
	}
	copy(room.t[:], cofactor)
	cofactor, negative = least(room.opposite[:len(m)], reduce(room.t[:batches+len(m)+1], m), m, negative)
	return gcd, cofactor, negative && len(cofactor) > 0, true
}

var one = [...]Word{1}

// Bezout returns the GCD g of x and y, and the magnitudes of the cofactors that Euclid's algorithm finds:
// g = u·x - v·y, or with swapped v·y - u·x. v is nil unless both are wanted. They are trimmed, to be read only, and lie
// in the room or are taken from s. It needs x and y trimmed and not zero.
func Bezout(s *word.Scratch, room *Room, x, y []Word, both bool) (g, u, v []Word, swapped bool) {
	if len(y) == 1 {
		room.a[0], room.u[0], swapped = extendByWord(x, y[0])
		g, u = room.a[:1], word.Trim(room.u[:1])
	} else {
		g, u, swapped = extendAnyLength(s, room, x, y)
	}
	switch swapped = swapped || len(u) == 0; {
	case !both:
		return g, u, nil, swapped
	case len(u) == 0:
		return g, u, one[:], swapped
	}
	// v = (u·x ∓ g)/y. As g ≤ x, the sum fits.
	long, other := x, u
	if len(x) < len(u) {
		long, other = u, x
	}
	n := max(len(u)+len(x), len(y))
	if max(len(x), len(y)) > ShortWords {
		multiple, quotient := s.TakeZeros(n), s.Take(n-len(y)+1)
		nat.Mul(s, multiple[:len(u)+len(x)], long, other)
		if addOrSubtract(multiple, g, swapped); len(word.Trim(multiple)) == 0 {
			return g, u, nil, swapped
		}
		nat.DivExact(s, quotient, multiple, y)
		return g, u, word.Trim(quotient), swapped
	}
	var multiple [2 * ShortWords]Word
	nat.MulShort(multiple[:len(u)+len(x)], long, other)
	addOrSubtract(multiple[:n], g, swapped)
	v = room.v[:n-len(y)+1]
	nat.DivShort(v, nil, multiple[:n], y)
	return g, u, word.Trim(v), swapped
}

func addOrSubtract(z, x []Word, add bool) {
	if add {
		nat.Add(z, z, x)
	} else {
		nat.Sub(z, z, x)
	}
}
