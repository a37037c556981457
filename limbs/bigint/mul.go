package bigint

import (
	"math/big"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// Mul is generated, with a case for each short shape. These are the rest.

// mulInPlace sets the magnitude of z, which has the room, to a·b. Neither is zero.
func mulInPlace(z *big.Int, a, b []word.Word) *big.Int {
	c, n := view.OfWideInt(z), len(a)+len(b)
	var s word.Scratch
	nat.Mul(&s, c.Abs[:n], a, b)
	s.Free()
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
