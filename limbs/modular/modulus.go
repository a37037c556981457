// Package modular computes modulo a prepared number of any size, odd or even: on single values, and on vectors of them,
// which it takes eight at a time where the CPU can.
//
// It follows math/big's conventions: the destination comes first and is returned, it may be any operand, and a misuse
// panics. Operands may be negative or unreduced, and results lie in [0, m). Nothing allocates in the steady state if the
// destination has room.
//
// None of it is constant-time. It is for public values, and not for keys or other secrets.
package modular

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/lanes"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/bigint"
	"github.com/numtower/numtower/limbs/internal/view"
)

// A Modulus is a number m ≥ 1, prepared by [New]. It is safe to share between goroutines.
type Modulus struct {
	value   *big.Int
	m       []word.Word
	divisor *nat.Divisor
	short   power.Barrett
	lanes   *lanes.Modulus
}

// New prepares a copy of m. It returns an error if m is below 1.
func New(m *big.Int) (*Modulus, error) {
	if m == nil || m.Sign() <= 0 {
		return nil, fmt.Errorf("modular.New: the modulus is %s, and must be at least 1", describe(m))
	}
	var s word.Scratch
	defer s.Free()
	divisor := nat.NewDivisor(view.Magnitude(&s, m))
	words := divisor.Words()
	return &Modulus{new(big.Int).Set(m), words, divisor, power.NewBarrett(&s, words), lanes.NewModulus(&s, words)}, nil
}

// describe returns x for a message: in full, or by its ends and its length.
func describe(x *big.Int) string {
	const longest, endBits = 400, 64
	if x == nil || x.BitLen() <= longest {
		return x.String()
	}
	top := new(big.Int).Abs(x)
	if top.Rsh(top, uint(x.BitLen()-endBits+3)&^3); x.Sign() < 0 {
		top.Neg(top)
	}
	return fmt.Sprintf("%#x…%016x (%d bits)", top, uint64(view.LowWord(x)), x.BitLen())
}

// contrast describes two different numbers, in full if their ends and lengths are alike.
func contrast(x, y *big.Int) string {
	if a, b := describe(x), describe(y); a != b {
		return a + " and " + b
	}
	return fmt.Sprintf("%#x and %#x", x, y)
}

// MarshalText returns an error, so that no encoder stores a Modulus as an empty struct. Store the number instead.
func (Modulus) MarshalText() ([]byte, error) {
	return nil, errors.New("modular: a Modulus can't be marshalled: store its number, and call New")
}

// words returns the length of m.
func (m *Modulus) words() int {
	if len(m.m) == 0 {
		panic("modular: the Modulus did not come from New")
	}
	return len(m.m)
}

// Mod sets z = x mod m and returns z.
func (m *Modulus) Mod(z, x *big.Int) *big.Int {
	var s word.Scratch
	view.Set(z, m.residue(&s, x), false)
	s.Free()
	return z
}

// residue returns x mod m, trimmed and to be read only: x's own words, or some taken from s.
func (m *Modulus) residue(s *word.Scratch, x *big.Int) []word.Word {
	return m.reduce(s, view.Magnitude(s, x), view.IsNegative(x))
}

// reduce is residue for ±x, which is trimmed.
func (m *Modulus) reduce(s *word.Scratch, x []word.Word, negative bool) []word.Word {
	if n := m.words(); len(x) > n || len(x) == n && nat.Cmp(x, m.m) >= 0 {
		r := s.Take(n)
		m.divisor.DivMod(s, nil, r, x)
		x = word.Trim(r)
	}
	if !negative || len(x) == 0 {
		return x
	}
	r := s.Take(len(m.m))
	nat.Sub(r, m.m, x)
	return word.Trim(r)
}

// Mul sets z = x·y mod m and returns z.
func (m *Modulus) Mul(z, x, y *big.Int) *big.Int {
	negative := view.IsNegative(x) != view.IsNegative(y)
	if len(m.m) == 1 && !negative && view.FitsWord(x) && view.FitsWord(y) {
		hi, lo := word.Mul(view.LowWord(x), view.LowWord(y))
		if hi < m.m[0] {
			_, r := word.Div(hi, lo, m.m[0])
			return view.SetWord(z, r, false)
		}
	}
	var s word.Scratch
	a, b := view.Magnitude(&s, x), view.Magnitude(&s, y)
	if n := len(m.m); m.short != nil && len(a) == n && len(b) == n && !negative {
		out := view.InPlace(&s, z, n)
		m.short.Mul(out, a, b)
		return view.Finish(&s, z, out, false)
	}
	if len(a)+len(b) > 2*m.words() {
		a, b = m.reduce(&s, a, false), m.reduce(&s, b, false)
	}
	product := s.Take(len(a) + len(b))
	nat.Mul(&s, product, a, b)
	view.Set(z, m.reduce(&s, word.Trim(product), negative), false)
	s.Free()
	return z
}

// Exp sets z = x^e mod m and returns z, where 0^0 is 1. A negative e takes the inverse of x; if there is none, Exp leaves
// z unchanged and returns nil.
func (m *Modulus) Exp(z, x, e *big.Int) *big.Int {
	m.words()
	return bigint.Exp(z, x, e, m.value)
}

// MultiExp sets z to the product of every xs[i]^es[i] mod m and returns z, in far less time than the powers would take one
// by one. If a base with a negative exponent has no inverse, it leaves z unchanged and returns nil. It panics if the lengths
// differ.
func (m *Modulus) MultiExp(z *big.Int, xs, es []*big.Int) *big.Int {
	if len(xs) != len(es) {
		panic(fmt.Sprintf("modular.MultiExp: %d bases and %d exponents", len(xs), len(es)))
	}
	if len(xs) == 1 {
		return m.Exp(z, xs[0], es[0])
	}
	var s word.Scratch
	defer s.Free()
	out, bases := s.Take(m.words()), m.lanes.Bases(&s, len(xs))
	for i, x := range xs {
		mark := s.Mark()
		base := m.residue(&s, x)
		if view.IsNegative(es[i]) {
			if !gcd.ModInverse(&s, out, base, m.m) {
				return nil
			}
			base = word.Trim(out)
		}
		bases.Load(&s, i, base)
		s.Release(mark)
	}
	bases.Loaded(&s)
	bases.MultiExp(&s, out, magnitudes(&s, es))
	return view.Set(z, out, false)
}

// magnitudes returns every |es[i]|, taken from s.
func magnitudes(s *word.Scratch, es []*big.Int) lanes.Exponents {
	words := 0
	for _, e := range es {
		words += nat.WordsFor(uint64(e.BitLen()))
	}
	list := lanes.NewList(s, len(es), words)
	for _, e := range es {
		mark := s.Mark()
		list.Append(view.Magnitude(s, e))
		s.Release(mark)
	}
	return list
}
