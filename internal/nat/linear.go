package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// These functions feed the linear kernels at most word.Block words at a time.

// longAdd is [Add] by the kernel.
func longAdd(z, x, y []Word) (carry Word) {
	for len(y) > word.Block {
		carry = asm.Add(z[:word.Block], x, y, carry)
		z, x, y = z[word.Block:], x[word.Block:], y[word.Block:]
		word.Safepoint()
	}
	n := len(y)
	if carry = asm.Add(z[:n], x[:n], y, carry); n == len(z) {
		return carry
	}
	return AddWord(z[n:], x[n:], carry)
}

// longSub is [Sub] by the kernel.
func longSub(z, x, y []Word) (borrow Word) {
	for len(y) > word.Block {
		borrow = asm.Sub(z[:word.Block], x, y, borrow)
		z, x, y = z[word.Block:], x[word.Block:], y[word.Block:]
		word.Safepoint()
	}
	n := len(y)
	if borrow = asm.Sub(z[:n], x[:n], y, borrow); n == len(z) {
		return borrow
	}
	return SubWord(z[n:], x[n:], borrow)
}

// AddWord sets z = x + y and returns the carry, which is y if z is empty. It needs len(z) == len(x); z may be x.
func AddWord(z, x []Word, y Word) (carry Word) {
	x = x[:len(z)]
	for i := range z {
		// A carry into the first word is as likely as not, so no branch depends on it. One out of it is rare.
		if z[i], y = word.Add(x[i], y, 0); y == 0 {
			copyFrom(i+1, z, x)
			break
		}
	}
	return y
}

// SubWord sets z = x - y and returns the borrow, which is y if z is empty. It needs len(z) == len(x); z may be x.
func SubWord(z, x []Word, y Word) (borrow Word) {
	x = x[:len(z)]
	for i := range z {
		if z[i], y = word.Sub(x[i], y, 0); y == 0 {
			copyFrom(i+1, z, x)
			break
		}
	}
	return y
}

// copyFrom copies the words of x from i on to z, which starts no later.
func copyFrom(i int, z, x []Word) {
	const fewerThanACall = 6
	switch {
	case &z[0] == &x[0]:
	case len(z)-i > fewerThanACall:
		word.Copy(z[i:], x[i:])
	default:
		for ; i < len(z); i++ {
			z[i] = x[i]
		}
	}
}

// AbsDiff sets z = |x - y| and reports whether x < y. It needs len(z) == len(x) ≥ len(y); z may be x or y.
func AbsDiff(z, x, y []Word) (negative bool) {
	if Cmp(x, y) >= 0 {
		Sub(z, x, y)
		return false
	}
	Sub(z[:len(y)], y, x[:len(y)])
	word.Clear(z[len(y):])
	return true
}

// Neg sets z = -x mod B^len(z). It needs len(z) == len(x); z may be x.
func Neg(z, x []Word) {
	for i := range z {
		z[i] = ^x[i]
	}
	AddWord(z, z, 1)
}

// MulWord sets z = x·y + carry and returns the word above. It needs len(z) == len(x); z may be x.
func MulWord(z, x []Word, y, carry Word) Word {
	for ; len(z) > word.Block; z, x = z[word.Block:], x[word.Block:] {
		carry = asm.MulWord(z[:word.Block], x, y, carry)
		word.Safepoint()
	}
	return asm.MulWord(z, x[:len(z)], y, carry)
}

// AddMulWord adds x·y to z and returns the word carried out. It needs len(z) == len(x).
func AddMulWord(z, x []Word, y Word) (carry Word) {
	for ; len(z) > word.Block; z, x = z[word.Block:], x[word.Block:] {
		carry = asm.AddMulWord(z[:word.Block], x, y, carry)
		word.Safepoint()
	}
	return asm.AddMulWord(z, x[:len(z)], y, carry)
}

// SubMulWord subtracts x·y from z and returns the word borrowed. It needs len(z) == len(x).
func SubMulWord(z, x []Word, y Word) (borrow Word) {
	for ; len(z) > word.Block; z, x = z[word.Block:], x[word.Block:] {
		borrow = asm.SubMulWord(z[:word.Block], x, y, borrow)
		word.Safepoint()
	}
	return asm.SubMulWord(z, x[:len(z)], y, borrow)
}

// Lsh sets z = x << shift, for shift < 64, and returns the bits shifted out.
// It needs len(z) == len(x); z may overlap x if it starts no earlier.
func Lsh(z, x []Word, shift uint) (out Word) {
	if len(z) > word.Block {
		// The lower half's spill lands in the upper half, which is shifted first.
		half := len(z) / 2
		out = Lsh(z[half:], x[half:], shift)
		z[half] |= Lsh(z[:half], x[:half], shift)
		return out
	}
	if shift == 0 {
		copy(z, x)
		return 0
	}
	return asm.Lsh(z, x[:len(z)], shift)
}

// Rsh sets z = x >> shift, for shift < 64, and returns the bits shifted out, at the top of a word.
// It needs len(z) == len(x); z may overlap x if it starts no later.
func Rsh(z, x []Word, shift uint) (out Word) {
	if len(z) > word.Block {
		half := len(z) / 2
		out = Rsh(z[:half], x[:half], shift)
		z[half-1] |= Rsh(z[half:], x[half:], shift)
		return out
	}
	if shift == 0 {
		copy(z, x)
		return 0
	}
	return asm.Rsh(z, x[:len(z)], shift)
}

// ShiftLeft sets z = x << n. It needs len(z) == len(x) + n/64 + 1; z may start where x does.
func ShiftLeft(z, x []Word, n uint) {
	skip := int(n / word.Bits)
	z[skip+len(x)] = Lsh(z[skip:skip+len(x)], x, n%word.Bits)
	word.Clear(z[:skip])
}

// ShiftRight sets z = x >> n. It needs len(z) == len(x) - n/64 ≥ 0; z may start where x does.
func ShiftRight(z, x []Word, n uint) { Rsh(z, x[n/word.Bits:], n%word.Bits) }

// OddPart splits x, which is trimmed and not zero, as odd·2^twos. odd is trimmed, and is part of x or taken from s.
func OddPart(s *word.Scratch, x []Word) (odd []Word, twos uint) {
	twos = uint(TrailingZeros(x))
	x = x[twos/word.Bits:]
	if twos%word.Bits == 0 {
		return x, twos
	}
	odd = s.Take(len(x))
	Rsh(odd, x, twos%word.Bits)
	return word.Trim(odd), twos
}

// SetShifted sets z = x << n, which must fit. x is trimmed.
func SetShifted(z, x []Word, n uint64) {
	skip := int(n / word.Bits)
	end := skip + len(x)
	word.Clear(z[:skip])
	word.Clear(z[end:])
	if out := Lsh(z[skip:end], x, uint(n%word.Bits)); out != 0 {
		z[end] = out
	}
}
