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

// shortWords is the longest operand for which a loop in Go beats calling a kernel.
const shortWords = 8

// sum handles short operands without a call, which would cost as much as the arithmetic.
func sum(z, x, y *big.Int, subtract bool) *big.Int {
	negative := isNegative(x)
	opposed := negative != isNegative(y) != subtract
	if less(x.Bits(), y.Bits(), opposed) {
		x, y, negative = y, x, negative != opposed
	}
	a, b, out := x.Bits(), y.Bits(), z.Bits()
	switch {
	case cap(out) <= len(a):
		return sumLong(z, x, y, opposed, negative)
	case len(a) <= shortWords:
	case wide && len(a) == len(b) && len(a) <= word.Block:
		return sumEven(z, recast[word.Word](a), recast[word.Word](b), opposed, negative)
	case len(b) == 1 && len(a) <= word.Block:
		return sumWord(z, x, y, opposed, negative)
	default:
		return sumLong(z, x, y, opposed, negative)
	}
	// a - b is a + ^b + 1, less the carry out.
	var flip uint
	if opposed {
		flip--
	}
	out, b = out[:len(a)+1], b[:min(len(a), len(b))]
	carry := flip & 1
	for i, w := range b {
		digit, c := bits.Add(uint(a[i]), uint(w)^flip, carry)
		out[i], carry = big.Word(digit), c
	}
	for i := len(b); i < len(a); i++ {
		digit, c := bits.Add(uint(a[i]), flip, carry)
		out[i], carry = big.Word(digit), c
	}
	out[len(a)] = big.Word(carry + flip)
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

// sumLong sets z to ±(|x| + |y|), or if opposed to ±(|x| - |y|). y is no longer than x, and if opposed no larger.
func sumLong(z, x, y *big.Int, opposed, negative bool) *big.Int {
	var s word.Scratch
	var out []word.Word
	switch a, b := magnitude(&s, x), magnitude(&s, y); {
	case opposed && len(b) == 1:
		out = inPlace(&s, z, len(a))
		nat.SubWord(out, a, b[0])
	case opposed:
		out = inPlace(&s, z, len(a))
		nat.Sub(out, a, b)
	case len(b) == 1:
		out = inPlace(&s, z, len(a)+1)
		out[len(a)] = nat.AddWord(out[:len(a)], a, b[0])
	default:
		out = inPlace(&s, z, len(a)+1)
		out[len(a)] = nat.Add(out[:len(a)], a, b)
	}
	return finish(&s, z, out, negative)
}

// sumEven is sumLong for what one call of a kernel can do: equal lengths, and room in z for one word more.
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

// sumWord is sumLong for a y of one word and room in z. Unless the lowest word carries, the rest is a copy.
func sumWord(z, x, y *big.Int, opposed, negative bool) *big.Int {
	a, w := x.Bits(), y.Bits()[0]
	low := a[0] + w
	if opposed {
		low = a[0] - w
	}
	if low < a[0] != opposed {
		return sumLong(z, x, y, opposed, negative)
	}
	out := z.Bits()[:len(a)]
	if z != x {
		copy(out, a)
	}
	out[0] = low
	if z.SetBits(out); negative {
		z.Neg(z)
	}
	return z
}
