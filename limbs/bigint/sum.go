package bigint

import (
	"math/big"
	"math/bits"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// Add sets z to x + y and returns z.
func Add(z, x, y *big.Int) *big.Int { return sum(z, x, y, false) }

// Sub sets z to x - y and returns z.
func Sub(z, x, y *big.Int) *big.Int { return sum(z, x, y, true) }

// isShort reports whether Go beats calling a kernel, for len(a) ≥ len(b). The words past b's end cost twice as much.
func isShort(a, b []big.Word) bool { return 2*len(a)-len(b) <= 13 }

// sum sets z to x ± y. A call and the spills around it cost as much as a short sum, so it makes one at most.
func sum(z, x, y *big.Int, subtract bool) *big.Int {
	// With zero out of the way, the compiler reads a sign with no branch.
	if len(y.Bits()) == 0 {
		return z.Set(x)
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
	var out []big.Word
	var carry uint
	switch a, b := x.Bits(), y.Bits(); {
	case isShort(a, b) && cap(z.Bits()) > len(a) && !opposed:
		out, b = z.Bits()[:len(a)+1], b[:min(len(a), len(b))]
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
	case isShort(a, b) && cap(z.Bits()) >= len(a) && opposed:
		out, b = z.Bits()[:len(a)], b[:min(len(a), len(b))]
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
	case !view.InLimbOrder || len(a) > word.Block:
		return sumAnyLength(z, a, b, opposed, negative)
	case opposed:
		out = view.Room(z, len(a))
		asm.SubLimbs(word.AsLimbs(out), word.AsLimbs(a), word.AsLimbs(b))
	default:
		out = view.Room(z, len(a)+1)
		out[len(out)-1] = big.Word(asm.AddLimbs(word.AsLimbs(out), word.AsLimbs(a), word.AsLimbs(b)))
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

// sumAnyLength is sum for digits that are not limbs as they lie, and for operands too long for one kernel call.
func sumAnyLength(z *big.Int, x, y []big.Word, opposed, negative bool) *big.Int {
	var s word.Scratch
	a, b := view.AsWords(&s, x), view.AsWords(&s, y)
	if opposed {
		out := view.InPlace(&s, z, len(a))
		nat.Sub(out, a, b)
		return view.Finish(&s, z, out, negative)
	}
	out := view.InPlace(&s, z, len(a)+1)
	out[len(a)] = nat.Add(out[:len(a)], a, b)
	return view.Finish(&s, z, out, negative)
}
