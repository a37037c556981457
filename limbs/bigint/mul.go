package bigint

import (
	"math/big"
	"math/bits"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// Mul sets z to x·y and returns z. It squares, which is faster, when x is y.
func Mul(z, x, y *big.Int) *big.Int {
	if len(x.Bits()) == 0 || len(y.Bits()) == 0 {
		return view.SetZero(z)
	}
	negative := x != y && view.IsNegative(x) != view.IsNegative(y)
	if len(x.Bits()) < len(y.Bits()) {
		x, y = y, x
	}
	var out []big.Word
	switch a, b := x.Bits(), y.Bits(); {
	case len(a) == 1:
		hi, lo := bits.Mul(uint(a[0]), uint(b[0]))
		out = view.Room(z, 2)
		out[0], out[1] = big.Word(lo), big.Word(hi)
	case view.Wide && len(b) == 1 && len(a) <= word.Block:
		out = view.Room(z, len(a)+1)
		out[len(a)] = big.Word(asm.MulWord(view.Recast[word.Word](out[:len(a)]), view.Recast[word.Word](a), word.Word(b[0]), 0))
	default:
		return mulLong(z, x, y, negative)
	}
	if z.SetBits(out); negative {
		z.Neg(z)
	}
	return z
}

// mulLong sets z to ±|x·y|, where y is not zero and is no longer than x.
func mulLong(z, x, y *big.Int, negative bool) *big.Int {
	var s word.Scratch
	a := view.Magnitude(&s, x)
	b := a
	if x != y {
		b = view.Magnitude(&s, y)
	}
	n := len(a) + len(b)
	if n > nat.MaxBits/word.Bits {
		nat.MustFit("bigint.Mul", uint64(nat.BitLen(a))+uint64(nat.BitLen(b))-1)
	}
	out := view.InPlace(&s, z, n)
	switch {
	case len(b) == 1:
		out[len(a)] = nat.MulWord(out[:len(a)], a, b[0], 0)
	case !word.Overlap(out, a) && !word.Overlap(out, b):
		if len(a) <= 3 { // too short for a square, or the choice of an algorithm, to pay
			asm.MulBasecase(out, a, b)
		} else if !nat.MulSmall(out, a, b) {
			nat.Mul(&s, out, a, b)
		}
	case !mulOnStack(out, a, b):
		product := s.Take(n)
		nat.Mul(&s, product, a, b)
		word.Copy(out, product)
	}
	return view.Finish(&s, z, out, negative)
}

// mulOnStack sets z = x·y, where z overlaps an operand, if the product is short enough to need no scratch.
func mulOnStack(z, x, y []word.Word) (done bool) {
	var product [40]word.Word
	if done = len(z) <= len(product) && nat.MulSmall(product[:len(z)], x, y); done {
		copy(z, product[:len(z)])
	}
	return done
}
