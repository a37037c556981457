package limbs

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Lsh returns x·2^n. Past the size limit it returns z unchanged, and [ErrTooLarge].
func Lsh(z, x []uint32, n uint) ([]uint32, error) {
	size := bitLen(x)
	if size == 0 {
		return append(z[:0], 0), nil
	}
	if err := nat.CheckBits("limbs.Lsh", size+min(uint64(n), nat.MaxBits)); err != nil {
		return z, err
	}
	var s word.Scratch
	a := word.FromLimbs(&s, x)
	z, out := word.Output(&s, z, len(a)+int(n/word.Bits)+1, x, nil)
	nat.ShiftLeft(out, a, n)
	z = word.ToLimbs(z, out)
	s.Free()
	return z, nil
}

// Rsh returns ⌊x/2^n⌋.
func Rsh(z, x []uint32, n uint) []uint32 {
	if uint64(n) >= bitLen(x) {
		return append(z[:0], 0)
	}
	var s word.Scratch
	x = x[n/limbBits:]
	a := word.FromLimbs(&s, x)
	z, out := word.Output(&s, z, len(a), x, nil)
	nat.Rsh(out, a, n%limbBits)
	z = word.ToLimbs(z, out)
	s.Free()
	return z
}
