package bigint

import (
	"math/big"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// Mul is generated, with a case for each short shape. These are the rest.

// mulInPlace is Mul where the operands are laid out as view.WideInt.
func mulInPlace(z, x, y *big.Int) *big.Int {
	c, a, b := view.OfWideInt(z), view.OfWideInt(x), view.OfWideInt(y)
	xs, ys := a.Abs, b.Abs
	if len(xs) < len(ys) {
		xs, ys = ys, xs
	}
	n := len(xs) + len(ys)
	switch {
	case len(ys) == 0:
		trim(c, 0)
		return z
	case n > word.Block:
		return mulAnyLength(z, x, y)
	case n > cap(c.Abs):
		c.Abs = view.Allocate[word.Word](n)
	}
	c.Neg = a.Neg != b.Neg
	switch out := c.Abs[:n]; {
	case n == 2:
		out[1], out[0] = word.Mul(xs[0], ys[0])
	case len(ys) == 1 && len(xs) > nat.ShortWords/2:
		out[n-1] = asm.MulWord(out[:n-1], xs, ys[0], 0)
	case len(xs) <= nat.ShortWords:
		nat.MulShort(out, xs, ys)
	case nat.MulByKernel(out, xs, ys):
	default:
		var s word.Scratch
		nat.Mul(&s, out, xs, ys)
		s.Free()
	}
	trimOne(c, n)
	return z
}

// mulAnyLength is Mul through math/big's methods, whatever its layout and digits, and z's room.
func mulAnyLength(z, x, y *big.Int) *big.Int {
	if len(x.Bits()) == 0 || len(y.Bits()) == 0 {
		return view.SetZero(z)
	}
	var s word.Scratch
	negative, a := view.IsNegative(x) != view.IsNegative(y), view.Magnitude(&s, x)
	b := a
	if x != y {
		b = view.Magnitude(&s, y)
	}
	n := len(a) + len(b)
	if n > nat.MaxBits/word.Bits {
		nat.MustFit("bigint.Mul", uint64(nat.BitLen(a))+uint64(nat.BitLen(b))-1)
	}
	out := view.InPlace(&s, z, n)
	nat.Mul(&s, out, a, b)
	return view.Finish(&s, z, out, negative)
}
