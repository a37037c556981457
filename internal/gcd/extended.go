package gcd

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// The extended GCD of x and y tracks the first column (u, v) of its matrix. After binary steps that halve k times,
//
//	a·2^k ≡ u·x,  b·2^k ≡ -v·x  (mod y),  and  v·a + u·b = y,
//
// so u and v stay below y until an operand is zero, and the last batch adds at most a word.

// Extended sets g to the greatest common divisor of x and y, and u to the magnitude of the least cofactor for which
// ±u·x ≡ g (mod y), a tie going to +1: the one that Euclid's algorithm finds. It returns both trimmed.
// It needs x and y trimmed and not zero, and len(g), len(u) ≥ len(y).
func Extended(s *word.Scratch, g, u, x, y []Word) (gcd, cofactor []Word, negative bool) {
	if len(y) == 1 {
		g[0], u[0], negative = extendByWord(x, y[0])
		return g[:1], word.Trim(u[:1]), negative
	}
	mark := s.Mark()
	gcd, cofactor, negative = extendAnyLength(s, new(Room), x, y)
	word.Copy(g, gcd)
	word.Copy(u, cofactor)
	s.Release(mark)
	return g[:len(gcd)], u[:len(cofactor)], negative
}

// extendByWord is Extended for a y of one word.
func extendByWord(x []Word, y Word) (gcd, cofactor Word, negative bool) {
	a := x[0]
	if len(x) > 1 {
		a = nat.ModWord(x, y)
	}
	gcd, cofactor, _, negative = extendWords(a, y)
	return gcd, cofactor, negative && cofactor != 0
}

// extendWords runs Euclid's algorithm on words. The GCD is f·a - g·b, or with negative its opposite.
func extendWords(a, b Word) (gcd, f, g Word, negative bool) {
	f0, g0, f1, g1 := Word(1), Word(0), Word(0), Word(1)
	for previous := Word(0); b != 0; {
		p := a / b
		if a %= b; a == 0 {
			return b, f1, g1, true
		}
		f0, g0 = f0+p*f1, g0+p*g1
		q := b / a
		b, f1, g1 = b%a, f1+q*f0, g1+q*g0
		// Four quotients of 1 in a row are rare, except near the golden ratio, where subtraction is far faster.
		if p|q|previous == 1 {
			for a-b < b && b-(a-b) < a-b {
				a, f0, g0 = a-b, f0+f1, g0+g1
				b, f1, g1 = b-a, f1+f0, g1+g0
			}
		}
		previous = p | q
	}
	return a, f0, g0, false
}

// extendAnyLength is Extended for a y of two words or more, with its results in the room or in s.
func extendAnyLength(s *word.Scratch, room *Room, x, y []Word) (gcd, cofactor []Word, negative bool) {
	if gcd, cofactor, negative, ok := room.extend(x, y); ok {
		return gcd, cofactor, negative
	}
	return extend(s, x, y)
}

// extend is extendAnyLength in s alone.
func extend(s *word.Scratch, x, y []Word) (gcd, cofactor []Word, negative bool) {
	if len(x) == 1 {
		return extendWord(s, x[0], y)
	}
	binary := y[0]&1 == 1 && !threshold.GCDExtendedLehmer.Reached(len(y)) && !nearMultiple(x, y)
	gcd, cofactor, negative, ok := tryExtend(s, x, y, binary)
	if !ok {
		gcd, cofactor, negative, _ = tryExtend(s, x, y, false)
	}
	return gcd, cofactor, negative && len(cofactor) > 0
}

// extendWord is extend for an x of one word and a longer y = q·x + r. If the GCD is ±(f·x - g·r), the cofactor of x
// is f + g·q.
func extendWord(s *word.Scratch, x Word, y []Word) (gcd, cofactor []Word, negative bool) {
	space := s.Take(1 + len(y))
	gcd, cofactor = space[:1], space[1:]
	var f, g Word
	gcd[0], f, g, negative = extendWords(x, nat.DivWord(cofactor, y, x))
	nat.MulWord(cofactor, cofactor, g, f)
	return gcd, word.Trim(cofactor), negative
}

// tryExtend fails only with binary steps, when one guesses wrong. Those need an odd y.
func tryExtend(s *word.Scratch, x, y []Word, binary bool) (gcd, cofactor []Word, negative, ok bool) {
	r := reduction{pair: pair{s.Take(len(y)), s.Clone(y)}, tracked: 1}
	r.columns[0] = newColumn(s, 1, 0, len(y)+2)
	if len(x) > len(y) {
		nat.DivMod(s, nil, r.a, x, y)
	} else {
		nat.Set(r.a, x)
	}
	r.divideRuns(s)
	halvings := 0
	for advanced := true; advanced; advanced = advanced || r.divideUnequal(s) {
		switch n := len(r.a); {
		case binary:
			var batches, bits int
			var negated bool
			if threshold.GCDExtendedRadix52.Reached(n) {
				batches, negated = r.halveDigits(s)
				bits = word.DigitBits
			} else {
				batches, negated = r.halve()
				bits = word.Bits
			}
			if negated {
				return nil, nil, false, false
			}
			advanced, halvings = batches > 0, halvings+batches*bits
		case n == 1:
			advanced = false
		case threshold.GCDExtendedHalf.Reached(n):
			advanced = r.leap(s, r.leapWords())
		default:
			advanced = r.lehmerStep()
		}
	}
	gcd, cofactor, negative = r.finish()
	if halvings > 0 {
		cofactor, negative = unscale(s, cofactor, negative, halvings, y, gcd)
	}
	return gcd, cofactor, negative, true
}

// finish returns the GCD and its trimmed cofactor, where the operands are single words, or equal, or one is zero.
func (r *reduction) finish() (gcd, cofactor []Word, negative bool) {
	column := &r.columns[0]
	switch order := nat.Cmp(r.a, r.b); {
	case order == 0:
		negative = nat.Cmp(column.b, column.a) < 0
	case len(r.a) > 1 || min(r.a[0], r.b[0]) == 0:
		negative = order < 0
	default:
		var m wordMatrix
		r.a[0], m[0], m[1], negative = extendWords(r.a[0], r.b[0])
		column.follow(&m)
		return r.a, word.Trim(column.a), negative
	}
	if negative {
		return r.b, word.Trim(column.b), true
	}
	return r.a, word.Trim(column.a), false
}

// ModInverseWord is [ModInverse] for a trimmed x and a modulus of one word.
func ModInverseWord(x []Word, m Word) (inverse Word, coprime bool) {
	if len(x) == 0 {
		return 0, m == 1
	}
	g, u, negative := extendByWord(x, m)
	if negative {
		u = m - u
	}
	return u, g == 1
}

// ModInverse sets z to the inverse of x modulo m, in [0, m), and reports whether there is one. If not, z holds rubbish.
// It needs m trimmed and not zero, and len(z) == len(m).
func ModInverse(s *word.Scratch, z, x, m []Word) (coprime bool) {
	if x = word.Trim(x); len(m) == 1 {
		z[0], coprime = ModInverseWord(x, m[0])
		return coprime
	} else if len(x) == 0 {
		return false
	}
	mark := s.Mark()
	g, u, negative := extendAnyLength(s, new(Room), x, m)
	if negative {
		nat.Sub(z, m, u)
	} else {
		nat.Set(z, u)
	}
	coprime = len(g) == 1 && g[0] == 1
	s.Release(mark)
	return coprime
}
