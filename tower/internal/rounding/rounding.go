// Package rounding holds the rounding modes, and the one decision that every rounded division makes.
package rounding

import (
	"cmp"

	"github.com/numtower/numtower/tower/internal/integer"
)

// A Mode chooses between the two integers on either side of an inexact quotient.
type Mode uint8

// The modes.
const (
	HalfEven Mode = iota // the nearer; a tie goes to the even one
	HalfUp               // the nearer; a tie goes away from zero
	HalfDown             // the nearer; a tie goes towards zero
	Up                   // away from zero
	Down                 // towards zero
	Ceiling              // towards +∞
	Floor                // towards -∞
)

// Away reports whether an inexact quotient rounds away from zero. It is given the sign of the exact quotient, whether
// the truncated one is odd, and half: negative, zero or positive as the dropped fraction is below, at or above 1/2.
func (m Mode) Away(negative, odd bool, half int) bool {
	switch m {
	case HalfEven:
		return half > 0 || half == 0 && odd
	case HalfUp:
		return half >= 0
	case HalfDown:
		return half > 0
	case Ceiling:
		return !negative
	case Floor:
		return negative
	}
	return m == Up
}

// QuoRem64 returns q, which is x/y rounded, and r = x - q·y. It needs y ≠ 0, and not the least int64 over -1.
func (m Mode) QuoRem64(x, y int64) (q, r int64) {
	q, r = x/y, x%y
	negative, rest := x^y < 0, integer.Magnitude(r)
	switch {
	case r == 0 || !m.Away(negative, q&1 == 1, cmp.Compare(rest, integer.Magnitude(y)-rest)):
		return q, r
	case negative:
		return q - 1, r + y
	}
	return q + 1, r - y
}

// QuoRem returns q, which is x/y rounded, and r = x - q·y. It needs y ≠ 0.
func (m Mode) QuoRem(x, y integer.Int) (q, r integer.Int) {
	a, xFits := x.Int64()
	if b, yFits := y.Int64(); xFits && yFits && b != -1 {
		quo, rem := m.QuoRem64(a, b)
		return integer.New(quo), integer.New(rem)
	}
	q, r = x.QuoRem(y)
	negative, half := x.IsNegative() != y.IsNegative(), 0
	if m <= HalfDown {
		half = r.CmpAbs(y.Abs().Sub(r.Abs()))
	}
	switch {
	case r.IsZero() || !m.Away(negative, q.IsOdd(), half):
		return q, r
	case negative:
		return q.Sub(integer.New(1)), r.Add(y)
	}
	return q.Add(integer.New(1)), r.Sub(y)
}
