package limbs

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A shift moves whole limbs by where it writes, and bits on the words where they lie. An odd top limb is done apart.

// fewWords is the most that Go shifts faster than a kernel can be called.
const fewWords = 5

// Lsh returns x·2^n. Past the size limit it returns z unchanged, and [ErrTooLarge].
func Lsh(z, x []uint32, n uint) ([]uint32, error) {
	x = word.Trim(x)
	if len(x) == 0 {
		return append(z[:0], 0), nil
	}
	skip, up := int(n/limbBits), n%limbBits
	if !word.Viewable || skip|len(x) >= word.Block || cap(z) < skip+len(x) || word.Ahead(x, z[:skip+len(x)]) {
		return lshAnywhere(z, x, n)
	}
	z = z[:skip+len(x)]
	top := word.Word(x[len(x)-1]) << up
	var spill word.Word
	switch out, in := word.View(z[skip:]), word.View(x); {
	case len(in) == 0:
	case up == 0:
		copy(out, in)
	case len(in) <= fewWords:
		factor := word.Word(1) << up
		spill, _ = word.Mul(in[len(in)-1], factor)
		for i := len(in) - 1; i > 0; i-- {
			below, _ := word.Mul(in[i-1], factor)
			out[i] = in[i]*factor | below
		}
		out[0] = in[0] * factor
	default:
		spill = asm.Lsh(out, in, up)
	}
	if len(x)%2 == 1 {
		z[len(z)-1] = uint32(top | spill)
	}
	if skip > 2 {
		clear(z[:skip])
	} else if skip > 0 {
		z[0], z[skip-1] = 0, 0
	}
	if top>>limbBits != 0 {
		z = append(z, uint32(top>>limbBits))
	}
	return z, nil
}

func lshAnywhere(z, x []uint32, n uint) ([]uint32, error) {
	if err := nat.CheckBits("limbs.Lsh", bitLen(x)+min(uint64(n), nat.MaxBits)); err != nil {
		return z, err
	}
	if size := int(n/limbBits) + len(x) + 1; cap(z) == 0 && word.Viewable && size < word.Block {
		return Lsh(make([]uint32, size), x, n)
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
	if n/limbBits >= uint(len(x)) {
		return append(z[:0], 0)
	}
	x, down := x[n/limbBits:], n%limbBits
	if !word.Viewable || len(x) > word.Block || cap(z) < len(x) || word.Ahead(z, x) {
		return rshAnywhere(z, x, down)
	}
	z = z[:len(x)]
	top := word.Word(x[len(x)-1]) << limbBits >> down
	switch out, in := word.View(z), word.View(x); {
	case len(in) == 0:
	case len(in) <= fewWords:
		for i := 1; i < len(in); i++ {
			out[i-1] = in[i-1]>>down | in[i]<<1<<(^down%word.Bits)
		}
		out[len(in)-1] = in[len(in)-1] >> down
	case down == 0:
		copy(out, in)
	default:
		asm.Rsh(out, in, down)
	}
	if last := len(x) - 1; last%2 == 0 {
		if z[last] = uint32(top >> limbBits); last > 0 {
			z[last-1] |= uint32(top)
		}
	}
	return nat.TrimLimbs(z)
}

func rshAnywhere(z, x []uint32, down uint) []uint32 {
	if cap(z) == 0 && word.Viewable && len(x) < word.Block {
		return Rsh(make([]uint32, len(x)), x, down)
	}
	var s word.Scratch
	a := word.FromLimbs(&s, x)
	z, out := word.Output(&s, z, len(a), x, nil)
	nat.Rsh(out, a, down)
	z = word.ToLimbs(z, out)
	s.Free()
	return z
}
