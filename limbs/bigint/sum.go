package bigint

import (
	"math/big"
	"math/bits"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Add sets z to x + y and returns z.
func Add(z, x, y *big.Int) *big.Int { return sum(z, x, y, false) }

// Sub sets z to x - y and returns z.
func Sub(z, x, y *big.Int) *big.Int { return sum(z, x, y, true) }

// On a few words a call costs as much as the arithmetic, so sums go straight to a loop or a kernel.

// shortWords is the longest operand for which a loop in Go beats calling a kernel.
const shortWords = 6

func sum(z, x, y *big.Int, subtract bool) *big.Int {
	negative := isNegative(x)
	opposed := negative != isNegative(y) != subtract
	if less(x.Bits(), y.Bits(), opposed) {
		x, y, negative = y, x, negative != opposed
	}
	a, b := x.Bits(), y.Bits()
	switch {
	case len(a) <= shortWords:
	case !wide || len(a) > word.Block:
		return sumAnyLength(z, x, y, opposed, negative)
	case len(a) == len(b) && len(a) < cap(z.Bits()):
		return sumEven(z, recast[word.Word](a), recast[word.Word](b), opposed, negative)
	default:
		return sumUneven(z, recast[word.Word](a), recast[word.Word](b), opposed, negative)
	}
	out, n, flip := z.Bits(), len(a)+1, uint(0)
	if opposed {
		n, flip = len(a), ^flip
	}
	if cap(out) < n {
		out = allocate(n)
	}
	// a - b is a + ^b + 1, less the carry out.
	out, b = out[:n], b[:min(len(a), len(b))]
	carry := flip & 1
	for i, w := range b {
		digit, c := bits.Add(uint(a[i]), uint(w)^flip, carry)
		out[i], carry = big.Word(digit), c
	}
	for i := len(b); i < len(a); i++ {
		digit, c := bits.Add(uint(a[i]), flip, carry)
		out[i], carry = big.Word(digit), c
	}
	if n > len(a) {
		out[len(a)] = big.Word(carry)
	}
	if z.SetBits(out); negative {
		z.Neg(z)
	}
	return z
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

// sumEven sets z, which has room, to ±(a + b), or if opposed to ±(a - b). The lengths are equal.
func sumEven(z *big.Int, a, b []word.Word, opposed, negative bool) *big.Int {
	out := recast[word.Word](z.Bits())[:len(a)]
	if opposed {
		asm.Sub(out, a, b, 0)
	} else {
		carry := asm.Add(out, a, b, 0)
		out = out[:len(out)+1]
		out[len(out)-1] = carry
	}
	if z.SetBits(recast[big.Word](out)); negative {
		z.Neg(z)
	}
	return z
}

// sumUneven is sumEven for any z, and a b that may be shorter.
func sumUneven(z *big.Int, a, b []word.Word, opposed, negative bool) *big.Int {
	var out []word.Word
	var carry word.Word
	i := len(b)
	if opposed {
		if out = recast[word.Word](resize(z, len(a))); i == 1 {
			out[0], carry = word.Sub(a[0], b[0], 0)
		} else {
			carry = asm.Sub(out[:i], a, b, 0)
		}
		for ; carry != 0; i++ {
			out[i], carry = word.Sub(a[i], carry, 0)
		}
	} else {
		if out = recast[word.Word](resize(z, len(a)+1)); i == 1 {
			out[0], carry = word.Add(a[0], b[0], 0)
		} else {
			carry = asm.Add(out[:i], a, b, 0)
		}
		for ; carry != 0 && i < len(a); i++ {
			out[i], carry = word.Add(a[i], carry, 0)
		}
		out[len(a)] = carry
	}
	if i < len(a) {
		copy(out[i:], a[i:]) // free if they are one slice
	}
	if z.SetBits(recast[big.Word](out)); negative {
		z.Neg(z)
	}
	return z
}

// sumAnyLength is sumUneven for narrow digits and for operands too long for one kernel call.
func sumAnyLength(z, x, y *big.Int, opposed, negative bool) *big.Int {
	var s word.Scratch
	a, b := magnitude(&s, x), magnitude(&s, y)
	if opposed {
		out := inPlace(&s, z, len(a))
		nat.Sub(out, a, b)
		return finish(&s, z, out, negative)
	}
	out := inPlace(&s, z, len(a)+1)
	out[len(a)] = nat.Add(out[:len(a)], a, b)
	return finish(&s, z, out, negative)
}
