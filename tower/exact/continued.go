package exact

import "github.com/numtower/numtower/tower/internal/integer"

// Continued fractions. Euclid's algorithm on a > b ≥ 0 gives the terms of a/b = t₁ + 1/(t₂ + 1/(…)). After some steps
//
//	(a, b)ᵀ = M·(a', b')ᵀ, where M is the product of the matrices [tᵢ 1; 1 0], and its determinant is ±1.
//
// Conversely, if every tᵢ ≥ 1 and a' > b' > 0, those are the first terms of a/b. So terms guessed from the leading bits
// can be checked on the whole numbers, and taken back until they pass. Guessing recursively makes it subquadratic.

// guessBits is the least progress for which a guess pays, and the margin that makes most of its terms right.
const guessBits = 24

// A matrix is [a b; c d].
type matrix struct{ a, b, c, d integer.Int }

func identity() matrix { return matrix{a: integer.New(1), d: integer.New(1)} }

func (m matrix) times(n matrix) matrix {
	return matrix{
		m.a.Mul(n.a).Add(m.b.Mul(n.c)), m.a.Mul(n.b).Add(m.b.Mul(n.d)),
		m.c.Mul(n.a).Add(m.d.Mul(n.c)), m.c.Mul(n.b).Add(m.d.Mul(n.d)),
	}
}

// with returns m·[t 1; 1 0].
func (m matrix) with(t integer.Int) matrix {
	return matrix{m.a.Mul(t).Add(m.b), m.a, m.c.Mul(t).Add(m.d), m.c}
}

// without undoes with.
func (m matrix) without(t integer.Int) matrix {
	return matrix{m.b, m.a.Sub(m.b.Mul(t)), m.d, m.c.Sub(m.d.Mul(t))}
}

// An expansion collects the terms of a continued fraction.
type expansion struct{ terms []integer.Int }

// continuedFraction returns the terms of a/b, for a > b > 0. The last is at least 2.
func continuedFraction(a, b integer.Int) []integer.Int {
	var e expansion
	e.reduce(a, b, 0)
	return e.terms
}

// reduce runs Euclid's algorithm on a ≥ b until b has at most stop bits, and returns the product of its steps.
func (e *expansion) reduce(a, b integer.Int, stop int) matrix {
	m := identity()
	for b.BitLen() > stop {
		n := a.BitLen()
		if gain := min(b.BitLen()-stop, n/4); gain > guessBits && n-b.BitLen() < gain {
			var guessed matrix
			a, b, guessed = e.guess(a, b, gain)
			m = m.times(guessed)
		}
		if b.BitLen() > stop {
			t, r := a.QuoRem(b)
			a, b, m = b, r, m.with(t)
			e.terms = append(e.terms, t)
		}
	}
	return m
}

// guess takes the steps that shorten a by about gain bits, which its leading 2·gain bits decide.
func (e *expansion) guess(a, b integer.Int, gain int) (_, _ integer.Int, m matrix) {
	known := len(e.terms)
	drop := uint(a.BitLen() - 2*gain - guessBits)
	m = e.reduce(a.Rsh(drop), b.Rsh(drop), gain+guessBits)
	a, b = m.d.Mul(a).Sub(m.b.Mul(b)), m.a.Mul(b).Sub(m.c.Mul(a))
	if (len(e.terms)-known)%2 != 0 {
		a, b = a.Neg(), b.Neg()
	}
	for len(e.terms) > known && (b.Sign() <= 0 || a.Cmp(b) <= 0) {
		t := e.terms[len(e.terms)-1]
		e.terms = e.terms[:len(e.terms)-1]
		a, b, m = a.Mul(t).Add(b), a, m.without(t)
	}
	return a, b, m
}

// convergents returns the product of the steps with those terms, up a balanced tree. The fraction is its a/c.
func convergents(terms []integer.Int) matrix {
	if half := len(terms) / 2; half > 8 {
		return convergents(terms[:half]).times(convergents(terms[half:]))
	}
	m := identity()
	for _, t := range terms {
		m = m.with(t)
	}
	return m
}
