package limbs

import (
	"fmt"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// ExpMod returns x^e mod m, where 0^0 is 1, or [ErrDivisionByZero] if m is zero. The modulus may be odd or even.
// The time taken depends on the operands' values, so they must not be secrets.
func ExpMod(z, x, e, m []uint32) ([]uint32, error) {
	var s word.Scratch
	modulus := word.FromLimbs(&s, m)
	if len(modulus) == 0 {
		s.Free()
		return z, fmt.Errorf("limbs.ExpMod: %w: the modulus is zero", ErrDivisionByZero)
	}
	out := s.Take(len(modulus))
	nat.ExpMod(&s, out, word.FromLimbs(&s, x), word.FromLimbs(&s, e), modulus)
	z = word.ToLimbs(z, out)
	s.Free()
	return z, nil
}
