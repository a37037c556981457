package nat

import "github.com/numtower/numtower/internal/word"

// GCDWord returns the greatest common divisor of x and y. That of x and 0 is x.
func GCDWord(x, y Word) Word {
	for y != 0 {
		x, y = y, x%y
	}
	return x
}

// GCD sets z to the greatest common divisor of x and y, and returns it trimmed.
// It needs x and y trimmed and not zero, and len(z) ≥ min(len(x), len(y)).
func GCD(s *word.Scratch, z, x, y []Word) []Word {
	mark := s.Mark()
	g, _, _ := GCDExt(s, s.Take(len(y)), s.Take(len(y)), x, y)
	z = z[:copy(z, g)]
	s.Release(mark)
	return z
}

// GCDExt sets g to the greatest common divisor of x and y, and u to the magnitude of the least cofactor for which
// ±u·x ≡ g (mod y), a tie going to +1: the one that Euclid's algorithm finds. It returns both trimmed.
// It needs x and y trimmed and not zero, and len(g), len(u) ≥ len(y).
func GCDExt(s *word.Scratch, g, u, x, y []Word) (gcd, cofactor []Word, negative bool) {
	mark := s.Mark()
	n := max(len(x), len(y)) + 2
	a, b, r, q := append(s.Take(n)[:0], x...), append(s.Take(n)[:0], y...), s.Take(n), s.Take(n)
	ua, ub, t := s.TakeZeros(n), s.TakeZeros(n), s.Take(2*n)
	ua[0] = 1
	for ; len(b) > 0; negative = !negative {
		if len(a) >= len(b) {
			q, r = q[:len(a)-len(b)+1], r[:len(b)]
			DivMod(s, q, r, a, b)
			a, r = word.Trim(r), a
			Mul(s, t[:n+len(q)], ub, q)
			Add(ua, ua, t[:n])
		}
		a, b, ua, ub = b, a, ub, ua
	}
	gcd, cofactor = g[:copy(g, a)], u[:copy(u, word.Trim(ua))]
	s.Release(mark)
	return gcd, cofactor, negative && len(cofactor) > 0
}

// ModInverse sets z to the inverse of x modulo m, in [0, m), and reports whether there is one. If not, z holds rubbish.
// It needs m trimmed and not zero, and len(z) == len(m).
func ModInverse(s *word.Scratch, z, x, m []Word) bool {
	if x = word.Trim(x); len(x) == 0 {
		word.Clear(z)
		return len(m) == 1 && m[0] == 1
	}
	mark := s.Mark()
	g, u, negative := GCDExt(s, s.Take(len(m)), z, x, m)
	coprime := len(g) == 1 && g[0] == 1
	s.Release(mark)
	word.Clear(z[len(u):])
	if negative {
		Sub(z, m, z)
	}
	return coprime
}
