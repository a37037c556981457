// Package word holds the engine's 64-bit digit, its scratch memory, and the views between limbs and words.
//
// Comments throughout the engine write B for 2^64, the base of a little-endian []Word.
package word

import (
	"math/bits"
	"unsafe"
)

// A Word is one digit in base B, on every target.
type Word uint64

const (
	// Bits is the width of a Word.
	Bits = 64
	// Max is B - 1.
	Max = ^Word(0)
)

// Add returns x + y + carry and the carry out. The carry is 0 or 1.
func Add(x, y, carry Word) (sum, carryOut Word) {
	s, c := bits.Add64(uint64(x), uint64(y), uint64(carry))
	return Word(s), Word(c)
}

// Sub returns x - y - borrow and the borrow out. The borrow is 0 or 1.
func Sub(x, y, borrow Word) (diff, borrowOut Word) {
	d, b := bits.Sub64(uint64(x), uint64(y), uint64(borrow))
	return Word(d), Word(b)
}

// Mul returns x·y as hi·B + lo.
func Mul(x, y Word) (hi, lo Word) {
	h, l := bits.Mul64(uint64(x), uint64(y))
	return Word(h), Word(l)
}

// MulAdd returns x·y + c as hi·B + lo.
func MulAdd(x, y, c Word) (hi, lo Word) {
	h, l := bits.Mul64(uint64(x), uint64(y))
	l, carry := bits.Add64(l, uint64(c), 0)
	h, _ = bits.Add64(h, 0, carry)
	return Word(h), Word(l)
}

// Div divides hi·B + lo by d, which must exceed hi.
func Div(hi, lo, d Word) (q, r Word) {
	quo, rem := bits.Div64(uint64(hi), uint64(lo), uint64(d))
	return Word(quo), Word(rem)
}

// LeadingZeros counts the zero bits above x's highest one; it is 64 for 0.
func LeadingZeros(x Word) uint { return uint(bits.LeadingZeros64(uint64(x))) }

// TrailingZeros counts the zero bits below x's lowest one; it is 64 for 0.
func TrailingZeros(x Word) uint { return uint(bits.TrailingZeros64(uint64(x))) }

// Trim returns x without its leading zero digits, so zero is empty.
func Trim[D Word | uint32](x []D) []D {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// Same reports whether x and y are one slice.
func Same[D Word | ~uint32](x, y []D) bool {
	return len(x) == len(y) && unsafe.SliceData(x) == unsafe.SliceData(y)
}

// Overlap reports whether x and y, within their lengths, share memory.
func Overlap[D Word | uint32](x, y []D) bool {
	p, q := uintptr(unsafe.Pointer(unsafe.SliceData(x))), uintptr(unsafe.Pointer(unsafe.SliceData(y)))
	size := unsafe.Sizeof(D(0))
	return p < q+size*uintptr(len(y)) && q < p+size*uintptr(len(x))
}

// Ahead reports whether z starts inside x, past its first digit, where a walk up both would write what it has yet to read.
func Ahead[D Word | uint32](z, x []D) bool {
	distance := uintptr(unsafe.Pointer(unsafe.SliceData(z))) - uintptr(unsafe.Pointer(unsafe.SliceData(x)))
	return distance < unsafe.Sizeof(D(0))*uintptr(len(x)) && distance != 0
}

// ShiftedIn returns the high word of (hi·B + lo) << shift, for shift < 64.
func ShiftedIn(hi, lo Word, shift uint) Word {
	return hi<<(shift%Bits) | lo>>1>>(^shift%Bits)
}
