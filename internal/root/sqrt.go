// Package root takes integer roots, under the conventions of package nat.
package root

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// Sqrt sets z = ⌊√x⌋. It needs len(z) == (len(x)+1)/2.
func Sqrt(s *word.Scratch, z, x []Word) {
	x = word.Trim(x)
	n := (len(x) + 1) / 2
	if n < len(z) {
		word.Clear(z[n:])
		z = z[:n]
	}
	switch len(x) {
	case 0:
		return
	case 1:
		z[0] = SqrtWord(x[0])
		return
	case 2:
		z[0] = SqrtOfTwo(x[1], x[0])
		return
	case 3, 4:
		z[1], z[0] = SqrtOfFour(x)
		return
	}
	if suitsColumns(n) {
		if fraction, shift, ok := sqrtByColumns(z, x); ok && !inDoubt(fraction) {
			nat.Rsh(z, z, shift)
			return
		} else if ok {
			mark, guarded := s.Mark(), s.Take(n+1)
			guarded[0] = fraction
			copy(guarded[1:], z)
			settleSqrt(s, z, guarded, x, shift)
			s.Release(mark)
			return
		}
	}
	mark := s.Mark()
	switch {
	case threshold.SqrtNewton.Reached(n):
		a, guarded := s.Take(2*n+2), s.Take(n+1)
		shift := normalizeRadicand(a, x)
		estimateSqrtNewton(s, guarded, a)
		settleSqrt(s, z, guarded, x, shift)
	case n > fewestColumns:
		a, guarded := s.Take(2*n), s.Take(n+1)
		shift := normalizeRadicand(a, x)
		estimateSqrt(s, guarded, a)
		settleSqrt(s, z, guarded, x, shift)
	default:
		a := s.Take(2 * n)
		shift := normalizeRadicand(a, x)
		sqrtRem(s, z, a)
		nat.Rsh(z, z, shift)
	}
	s.Release(mark)
}

func suitsColumns(n int) bool {
	return n >= fewestColumns && n <= mostColumns && !threshold.SqrtSplit.Reached(n)
}

// SqrtOfTwo returns ⌊√(hi·B + lo)⌋, where hi is not zero.
func SqrtOfTwo(hi, lo Word) Word {
	twos := word.LeadingZeros(hi) & (word.Bits - 2)
	root, _, _ := sqrt1(word.ShiftedIn(hi, lo, twos), lo<<twos)
	return root >> (twos / 2)
}

// SqrtOfFour returns ⌊√x⌋ for a trimmed x of three or four words.
func SqrtOfFour(x []Word) (hi, lo Word) {
	a3, a2, a1, a0, shift := x[2], x[1], x[0], Word(0), uint(word.Bits/2)
	if len(x) > 3 {
		a3, a2, a1, a0, shift = x[3], a3, a2, a1, 0
	}
	if twos := word.LeadingZeros(a3) & (word.Bits - 2); twos != 0 {
		a3, a2, a1, a0 = word.ShiftedIn(a3, a2, twos), word.ShiftedIn(a2, a1, twos), word.ShiftedIn(a1, a0, twos), a0<<twos
		shift += twos / 2
	}
	hi, lo, _, _, _ = sqrt2(a3, a2, a1, a0)
	return hi >> (shift % word.Bits), lo>>(shift%word.Bits) | hi<<1<<(^shift%word.Bits)
}

// normalizeRadicand fills a, of even length, with x·4^shift times a power of B², so that one of its top two bits is
// set. x is trimmed and not zero, and shift < 64.
func normalizeRadicand(a, x []Word) (shift uint) {
	skip, shift := len(a)-len(x), word.LeadingZeros(x[len(x)-1])/2
	for i := range skip {
		a[i] = 0
	}
	nat.Lsh(a[skip:], x, 2*shift)
	return shift + uint(skip%2)*word.Bits/2
}

// sqrtRem is Zimmermann's Karatsuba square root. For a normalised a of 2n words it sets the n words of root, leaves
// the remainder in a's low n words, and returns the remainder's carry bit.
//
// Write a = top·B^2l + a1·B^l + a0, with l = ⌊n/2⌋. Given top = s² + r, divide r·B^l + a1 by 2s for a quotient q and
// remainder u. Then a = (s·B^l + q)² + u·B^l + a0 - q², and as 2s ≥ B^l, that root is at most one too large.
func sqrtRem(s *word.Scratch, root, a []Word) (carry Word) {
	n := len(root)
	switch n {
	case 1:
		root[0], carry, a[0] = sqrt1(a[1], a[0])
		return carry
	case 2:
		root[1], root[0], carry, a[1], a[0] = sqrt2(a[3], a[2], a[1], a[0])
		return carry
	}
	if suitsColumns(n) {
		if fraction, _, ok := sqrtByColumns(root, a); ok && !inDoubt(fraction) {
			mark, square := s.Mark(), s.Take(2*n)
			nat.Sqr(s, square, root)
			carry = a[n] - square[n] - nat.Sub(a[:n], a[:n], square[:n])
			s.Release(mark)
			return carry
		}
	}
	l := n / 2
	q, high, u := root[:l], root[l:], a[l:n]
	a[l+n] = sqrtRem(s, high, a[2*l:])

	half := a[l : l+n+1]
	odd := nat.Rsh(half, half, 1) >> (word.Bits - 1)
	if nat.DivideInPlace(s, q, half[:n], high) != 0 { // q = B^l is certainly one too large
		nat.SubWord(q, q, 1)
		carry = nat.Add(u, u, high)
	}
	carry = carry<<1 | nat.Lsh(u, u, 1)
	u[0] |= odd
	square := a[n : n+2*l]
	nat.Sqr(s, square, q)
	carry -= nat.Sub(a[:n], a[:n], square)

	if carry == word.Max {
		nat.SubWord(root, root, 1)
		carry += nat.AddMulWord(a[:n], root, 2)
		carry += nat.AddWord(a[:n], a[:n], 1)
	}
	return carry
}
