package limbs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// DivMod returns ⌊x/y⌋ and x mod y, with q and r as their destinations. If those two share memory, the remainder is
// newly allocated. For a zero y it returns q and r unchanged, and [ErrDivisionByZero].
func DivMod(q, r, x, y []uint32) (quo, rem []uint32, err error) {
	y = word.Trim(y)
	if len(y) == 0 {
		return q, r, fmt.Errorf("limbs.DivMod: %w", ErrDivisionByZero)
	}
	x, r = word.Trim(x), apart(r, q)
	switch n := len(y) / 2; {
	case less(x, y):
		quo, rem = zeroQuotient(q, r, x)
	case len(y) <= 2:
		quo, rem = divideByWord(q, r, x, wordAt(y, 0))
	case len(y)%2 == 0 && fitsInPlace(q, r, x, n) && nat.IsShortDivision(len(x)/2, n):
		quo, rem = divideShort(q, r, word.View(x), word.View(y))
	default:
		quo, rem = divideCopies(q, r, x, y, nil)
	}
	return quo, rem, nil
}

// A Divisor is a divisor that keeps its inverse, which makes repeated division by it faster than [DivMod].
// It is immutable, and safe to share between goroutines. Make one with [NewDivisor]; the zero value divides by zero,
// and panics with [ErrDivisionByZero].
type Divisor struct {
	y        []uint32
	prepared *nat.Divisor
}

// NewDivisor prepares a copy of y, or returns [ErrDivisionByZero]. That costs about as much as one or two divisions, and
// a long divisor keeps some 20 times its own size in memory.
func NewDivisor(y []uint32) (*Divisor, error) {
	y = word.Trim(y)
	if len(y) == 0 {
		return nil, fmt.Errorf("limbs.NewDivisor: %w", ErrDivisionByZero)
	}
	var s word.Scratch
	defer s.Free()
	return &Divisor{slices.Clone(y), nat.NewDivisor(word.FromLimbs(&s, y))}, nil
}

// MarshalText always fails, where an encoder would otherwise write an empty value. Store the number, and prepare it again.
func (Divisor) MarshalText() ([]byte, error) {
	return nil, fmt.Errorf("limbs.Divisor has no stored form, so store its number: %w", errors.ErrUnsupported)
}

// DivMod returns the quotient and remainder of x by the divisor. The destinations are as for the function [DivMod].
func (d *Divisor) DivMod(q, r, x []uint32) (quo, rem []uint32) {
	x, r = word.Trim(x), apart(r, q)
	switch n := (len(d.y) + 1) / 2; {
	case less(x, d.y):
		return zeroQuotient(q, r, x)
	case n == 0:
		panic(fmt.Errorf("limbs.Divisor.DivMod: %w: the Divisor did not come from NewDivisor", ErrDivisionByZero))
	case n == 1:
		return divideByWord(q, r, x, wordAt(d.y, 0))
	case fitsInPlace(q, r, x, n) && !word.Ahead(r, x) && d.prepared.IsShort(len(x)/2):
		return divideShortBy(q, r, word.View(x), d.prepared)
	}
	return divideCopies(q, r, x, d.y, d.prepared)
}
