package bigint

import (
	"math/big"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// divisionByZero is the value with which math/big panics.
const divisionByZero = "division by zero"

// Quo sets z to x/y, truncated toward zero, and returns z. It panics if y is 0.
func Quo(z, x, y *big.Int) *big.Int {
	if !shortQuotient(z, x, y) {
		divide(z, nil, x, y, truncated)
	}
	return z
}

// Rem sets z to the remainder of [Quo], which has the sign of x, and returns z. It panics if y is 0.
func Rem(z, x, y *big.Int) *big.Int {
	if !shortRemainder(z, x, y) {
		divide(nil, z, x, y, truncated)
	}
	return z
}

// QuoRem sets z as [Quo] does and r as [Rem] does, and returns both. It panics if y is 0.
func QuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	if !view.Wide || !view.Direct {
		divide(z, r, x, y, truncated)
		return z, r
	}
	quo, rem, a, b := view.OfWideInt(z), view.OfWideInt(r), view.OfWideInt(x), view.OfWideInt(y)
	m, n, qNegative, rNegative := len(a.Abs), len(b.Abs), a.Neg != b.Neg, a.Neg
	switch k := m - n + 1; {
	case n == 0 || k <= 0 || cap(quo.Abs) < k || cap(rem.Abs) < n || z == r:
	case m == 1:
		high, low := a.Abs[0]/b.Abs[0], a.Abs[0]%b.Abs[0]
		quo.Abs[:1][0], rem.Abs[:1][0] = high, low
		quo.Neg, rem.Neg = qNegative && high != 0, rNegative && low != 0
		quo.Abs = quo.Abs[:oneIf(high != 0)]
		rem.Abs = rem.Abs[:oneIf(low != 0)]
		return z, r
	case m == 2 && n == 1:
		high := a.Abs[1] / b.Abs[0]
		low, rest := word.Div(a.Abs[1]%b.Abs[0], a.Abs[0], b.Abs[0])
		quo.Abs[:2][0], quo.Abs[:2][1], rem.Abs[:1][0] = low, high, rest
		quo.Neg, rem.Neg = qNegative, rNegative && rest != 0
		quo.Abs = quo.Abs[:1+oneIf(high != 0)]
		rem.Abs = rem.Abs[:oneIf(rest != 0)]
		return z, r
	case nat.IsShortDivision(m, n) && !word.Ahead(a.Abs, quo.Abs[:k]):
		nat.DivShort(quo.Abs[:k], rem.Abs[:n], a.Abs, b.Abs)
		trimOne(quo, k)
		quo.Neg, rem.Neg = qNegative && len(quo.Abs) > 0, rNegative
		trim(rem, n)
		return z, r
	}
	divide(z, r, x, y, truncated)
	return z, r
}

// Div sets z to the Euclidean quotient of x and y, which leaves a remainder in [0, |y|), and returns z.
// It panics if y is 0.
func Div(z, x, y *big.Int) *big.Int {
	if view.IsNegative(x) || !shortQuotient(z, x, y) {
		divide(z, nil, x, y, euclidean)
	}
	return z
}

// Mod sets z to the remainder of [Div], in [0, |y|), and returns z. It panics if y is 0.
func Mod(z, x, y *big.Int) *big.Int {
	if view.IsNegative(x) || !shortRemainder(z, x, y) {
		divide(nil, z, x, y, euclidean)
	}
	return z
}

// DivMod sets z as [Div] does and m as [Mod] does, and returns both. It panics if y is 0.
// It is right when m is y, where math/big in Go 1.26 is not.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	if !view.IsNegative(x) {
		return QuoRem(z, x, y, m)
	}
	divide(z, m, x, y, euclidean)
	return z, m
}

// shortQuotient is Quo for a short division and a z with room, and otherwise returns false.
func shortQuotient(z, x, y *big.Int) (done bool) {
	if !view.Wide || !view.Direct {
		return false
	}
	c, a, b := view.OfWideInt(z), view.OfWideInt(x), view.OfWideInt(y)
	m, n, negative := len(a.Abs), len(b.Abs), a.Neg != b.Neg
	k := m - n + 1
	switch {
	case n == 0 || k <= 0 || cap(c.Abs) < k || !nat.IsShortDivision(m, n) || word.Ahead(a.Abs, c.Abs[:k]):
		return false
	case m == 1:
		c.Abs[:1][0] = a.Abs[0] / b.Abs[0]
	case n == 1 && b.Abs[0] == 1:
		copy(c.Abs[:k], a.Abs)
	case m > nat.UnwantedWords: // an estimate may save work
		return false
	default:
		nat.DivShort(c.Abs[:k], nil, a.Abs, b.Abs)
	}
	trimOne(c, k)
	c.Neg = negative && len(c.Abs) > 0
	return true
}

// shortRemainder is the like for Rem.
func shortRemainder(z, x, y *big.Int) (done bool) {
	if !view.Wide || !view.Direct {
		return false
	}
	c, a, b := view.OfWideInt(z), view.OfWideInt(x), view.OfWideInt(y)
	m, n, negative := len(a.Abs), len(b.Abs), a.Neg
	switch k := m - n + 1; {
	case n == 0 || k <= 0 || k > nat.UnwantedWords || cap(c.Abs) < n || !nat.IsShortDivision(m, n):
		return false
	case m == 1:
		c.Abs[:1][0] = a.Abs[0] % b.Abs[0]
	default:
		var unwanted [nat.UnwantedWords]word.Word
		nat.DivShort(unwanted[:k], c.Abs[:n], a.Abs, b.Abs)
	}
	c.Neg = negative
	trim(c, n)
	return true
}

type convention bool

const (
	truncated convention = false
	euclidean convention = true
)

// divide sets the quotient q and the remainder r, either of which may be nil.
//
// The conventions differ only for a negative x that y doesn't divide. Then the Euclidean quotient is one further from
// zero, and its remainder is |y| less the magnitude of the other.
func divide(q, r, x, y *big.Int, c convention) {
	if len(y.Bits()) == 0 {
		panic(divisionByZero)
	}
	if len(x.Bits()) == 1 && len(y.Bits()) == 1 {
		emptyIfNil(q)
	}
	if len(x.Bits()) == 0 || less(x.Bits(), y.Bits(), true) && (c == truncated || !view.IsNegative(x)) {
		if r != nil {
			set(r, x)
		}
		if q != nil {
			view.SetZero(q)
		}
		return
	}
	if len(y.Bits()) > 1 {
		emptyIfNil(r)
	}
	negative := view.IsNegative(x)
	qNegative := negative != view.IsNegative(y)
	if !view.FitsWord(x) && view.IsUnit(y) {
		if q != nil && (q.Set(x).Sign() < 0) != qNegative {
			q.Neg(q)
		}
		if r != nil {
			view.SetZero(r)
		}
		return
	}
	if !view.FitsWord(x) || !view.FitsWord(y) {
		divideWords(q, r, x, y, c, qNegative)
		return
	}
	a, b := view.LowWord(x), view.LowWord(y)
	quo, rem := a/b, a%b
	if negative && c == euclidean && rem != 0 {
		quo, rem, negative = quo+1, b-rem, false
	}
	if q != nil {
		view.SetWord(q, quo, qNegative)
	}
	if r != nil {
		view.SetWord(r, rem, negative)
	}
}

// divideWords is divide for operands that are not both one word, and a quotient that is not zero.
func divideWords(q, r, x, y *big.Int, c convention, qNegative bool) {
	rNegative, away := view.IsNegative(x) && c == truncated, view.IsNegative(x) && c == euclidean
	var s word.Scratch
	a, b := view.Magnitude(&s, x), view.Magnitude(&s, y)
	switch {
	case len(b) == 1:
		rem := divideByWord(&s, q, a, b[0], away, qNegative)
		if r != nil {
			view.SetWord(r, rem, rNegative)
		}
	case less(x.Bits(), y.Bits(), true): // and negative
		if r != nil {
			rem := view.InPlace(&s, r, len(b))
			nat.Sub(rem, b, a)
			view.Set(r, rem, false)
		}
		if q != nil {
			view.SetWord(q, 1, qNegative)
		}
	default:
		quo, rem := divideLong(&s, q, r, a, b, away)
		if q != nil {
			view.Set(q, quo, qNegative)
		}
		if r != nil {
			view.Set(r, rem, rNegative)
		}
	}
	s.Free()
}

// divideByWord sets q, unless it is nil, and returns the magnitude of the remainder. It may free s.
func divideByWord(s *word.Scratch, q *big.Int, a []word.Word, d word.Word, away, negative bool) (rem word.Word) {
	if q == nil {
		rem = nat.ModWord(a, d)
	} else {
		quo := view.InPlace(s, q, len(a))
		if rem = nat.DivWord(quo, a, d); away && rem != 0 {
			nat.AddWord(quo, quo, 1) // d > 1, so there is room
		}
		view.Finish(s, q, quo, negative)
	}
	if away && rem != 0 {
		return d - rem
	}
	return rem
}

// divideLong returns the magnitudes for [view.Set] to put in q and r. It needs len(a) ≥ len(b).
func divideLong(s *word.Scratch, q, r *big.Int, a, b []word.Word, away bool) (quo, rem []word.Word) {
	if q != nil {
		n := len(a) - len(b) + 1
		quo = view.Apart(s, q, n+1, a, b)[:n]
	}
	if r != nil {
		rem = view.Apart(s, r, len(b), a, b)
	} else if away {
		rem = s.Take(len(b))
	}
	nat.DivMod(s, quo, rem, a, b)
	if away && len(word.Trim(rem)) > 0 {
		nat.Sub(rem, b, rem)
		if q != nil {
			quo = append(quo, nat.AddWord(quo, quo, 1))
		}
	}
	return quo, rem
}
