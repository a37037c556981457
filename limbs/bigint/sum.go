package bigint

import (
	"math/big"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// Add and Sub are generated. Their short cases write into z's own memory and set its length, but store no pointer.

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// trim sets z's length to n less any leading zeros.
func trim(z *view.WideInt, n int) {
	for abs := z.Abs[:n]; n > 0 && abs[n-1] == 0; {
		n--
	}
	if z.Abs = z.Abs[:n]; n == 0 {
		z.Neg = false
	}
}

// trimOne is trim for one leading zero at most, with no branch. It leaves the sign.
func trimOne(z *view.WideInt, n int) { z.Abs = z.Abs[:n-oneIf(z.Abs[:n][n-1] == 0)] }

// sumInNewRoom sets z, which is no operand, to x ± y in n new words.
func sumInNewRoom(z, x, y *big.Int, n int, subtract bool) *big.Int {
	if view.OfWideInt(z).Abs = view.Allocate[word.Word](n); subtract {
		return Sub(z, x, y)
	}
	return Add(z, x, y)
}

// sumLong sets the magnitude of z, which has room for a word more, to that of a longer a plus or minus b.
func sumLong(z *big.Int, a, b []word.Word, subtract bool) *big.Int {
	c, n := view.OfWideInt(z), len(a)
	var carry word.Word
	switch out := c.Abs[:n]; {
	case !word.Viewable || n > word.Block || &out[0] == &a[0] && len(b) < n/2: // the carry soon stops
		if subtract {
			nat.Sub(out, a, b)
		} else {
			carry = nat.Add(out, a, b)
		}
	case subtract:
		asm.SubLimbs(word.AsLimbs(out), word.AsLimbs(a), word.AsLimbs(b))
	default:
		carry = asm.AddLimbs(word.AsLimbs(out), word.AsLimbs(a), word.AsLimbs(b))
	}
	c.Abs[:n+1][n] = carry
	trim(c, n+int(carry))
	return z
}

// sumAnyLength sets z to x ± y through math/big's methods, whatever its layout and digits, and z's room.
func sumAnyLength(z, x, y *big.Int, subtract bool) *big.Int {
	if len(y.Bits()) == 0 {
		return set(z, x)
	}
	if len(x.Bits()) == 0 {
		if z.Set(y); subtract {
			z.Neg(z)
		}
		return z
	}
	negative, yNegative := view.IsNegative(x), view.IsNegative(y) != subtract
	opposed := negative != yNegative
	if less(x.Bits(), y.Bits(), opposed) {
		x, y, negative = y, x, yNegative
	}
	var s word.Scratch
	a, b := view.Magnitude(&s, x), view.Magnitude(&s, y)
	if opposed {
		emptyIfNil(z)
		out := view.InPlace(&s, z, len(a))
		nat.Sub(out, a, b)
		return view.Finish(&s, z, out, negative)
	}
	out := view.InPlace(&s, z, len(a)+1)
	out[len(a)] = nat.Add(out[:len(a)], a, b)
	return view.Finish(&s, z, out, negative)
}

// less reports whether a is shorter than b or, with byValue, whether it is smaller.
func less(a, b []big.Word, byValue bool) bool {
	if len(a) == len(b) && byValue {
		for i := len(a) - 1; i >= 0; i-- {
			if a[i] != b[i] {
				return a[i] < b[i]
			}
		}
	}
	return len(a) < len(b)
}
