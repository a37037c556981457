package limbs

import (
	"fmt"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// DivMod returns ⌊x/y⌋ and x mod y, or [ErrDivisionByZero].
func DivMod(q, r, x, y []uint32) (quo, rem []uint32, err error) {
	var s word.Scratch
	defer s.Free()
	a, b := word.FromLimbs(&s, x), word.FromLimbs(&s, y)
	if len(b) == 0 {
		return q, r, fmt.Errorf("limbs.DivMod: %w", ErrDivisionByZero)
	}
	u := s.Take(max(len(a), len(b)))
	nat.Set(u, a)
	qw, rw := s.Take(len(u)-len(b)+1), s.Take(len(b))
	nat.DivMod(&s, qw, rw, u, b)
	return word.ToLimbs(q, qw), word.ToLimbs(r, rw), nil
}
