package bigint

import (
	"math/big"
	"math/bits"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Add sets z to x + y and returns z.
func Add(z, x, y *big.Int) *big.Int { return sum(z, x, y, 1) }

// Sub sets z to x - y and returns z.
func Sub(z, x, y *big.Int) *big.Int { return sum(z, x, y, -1) }

// shortWords is the most words, in both operands together, for which Go beats calling a kernel.
const shortWords = 24

// sum sets z to x + sign·y. It calls nothing on short operands, where a call and the spills around it cost as much as
// the arithmetic.
func sum(z, x, y *big.Int, sign int) *big.Int {
	sign *= y.Sign()
	a, b, out := x.Bits(), y.Bits(), z.Bits()
	if len(a)+len(b) > shortWords || cap(out) <= max(len(a), len(b)) {
		return sumLong(z, x, y, sign)
	}
	var carry uint
	if xSign := x.Sign(); xSign == sign {
		if len(a) < len(b) {
			a, b = b, a
		}
		out, b = out[:len(a)+1], b[:min(len(a), len(b))]
		i := 0
		for ; i+4 <= len(b); i += 4 { // the carry stays in the flags only within straight-line code
			p, q, r := (*[4]big.Word)(a[i:i+4]), (*[4]big.Word)(b[i:i+4]), (*[4]big.Word)(out[i:i+4])
			w0, c := bits.Add(uint(p[0]), uint(q[0]), carry)
			w1, c := bits.Add(uint(p[1]), uint(q[1]), c)
			w2, c := bits.Add(uint(p[2]), uint(q[2]), c)
			w3, c := bits.Add(uint(p[3]), uint(q[3]), c)
			r[0], r[1], r[2], r[3], carry = big.Word(w0), big.Word(w1), big.Word(w2), big.Word(w3), c
		}
		for ; i < len(b); i++ {
			digit, c := bits.Add(uint(a[i]), uint(b[i]), carry)
			out[i], carry = big.Word(digit), c
		}
		for ; i < len(a); i++ {
			digit, c := bits.Add(uint(a[i]), carry, 0)
			out[i], carry = big.Word(digit), c
		}
		out[len(a)] = big.Word(carry)
	} else {
		if less(a, b, true) {
			a, b = b, a
		} else {
			sign = xSign
		}
		out, b = out[:len(a)], b[:min(len(a), len(b))]
		i := 0
		for ; i+4 <= len(b); i += 4 {
			p, q, r := (*[4]big.Word)(a[i:i+4]), (*[4]big.Word)(b[i:i+4]), (*[4]big.Word)(out[i:i+4])
			w0, c := bits.Sub(uint(p[0]), uint(q[0]), carry)
			w1, c := bits.Sub(uint(p[1]), uint(q[1]), c)
			w2, c := bits.Sub(uint(p[2]), uint(q[2]), c)
			w3, c := bits.Sub(uint(p[3]), uint(q[3]), c)
			r[0], r[1], r[2], r[3], carry = big.Word(w0), big.Word(w1), big.Word(w2), big.Word(w3), c
		}
		for ; i < len(b); i++ {
			digit, c := bits.Sub(uint(a[i]), uint(b[i]), carry)
			out[i], carry = big.Word(digit), c
		}
		for ; i < len(a); i++ {
			digit, c := bits.Sub(uint(a[i]), carry, 0)
			out[i], carry = big.Word(digit), c
		}
	}
	if z.SetBits(out); sign < 0 {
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

func sumLong(z, xInt, yInt *big.Int, sign int) *big.Int {
	x, y, negative := xInt.Bits(), yInt.Bits(), isNegative(xInt)
	opposed := negative != (sign < 0)
	if less(x, y, opposed) {
		x, y, negative = y, x, sign < 0
	}
	if !wide || len(x) > word.Block {
		return sumAnyLength(z, x, y, opposed, negative)
	}
	a, b := recast[word.Word](x), recast[word.Word](y)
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

// sumAnyLength is sumLong for narrow digits and for operands too long for one kernel call.
func sumAnyLength(z *big.Int, x, y []big.Word, opposed, negative bool) *big.Int {
	var s word.Scratch
	a, b := asWords(&s, x), asWords(&s, y)
	if opposed {
		out := inPlace(&s, z, len(a))
		nat.Sub(out, a, b)
		return finish(&s, z, out, negative)
	}
	out := inPlace(&s, z, len(a)+1)
	out[len(a)] = nat.Add(out[:len(a)], a, b)
	return finish(&s, z, out, negative)
}
