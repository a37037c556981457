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
	if n <= 4 && sqrtSmall(z, x) {
		return
	}
	mark := s.Mark()
	switch {
	case threshold.SqrtNewton.Reached(n):
		a, guarded := s.Take(2*n+2), s.Take(n+1)
		shift := normalizeRadicand(a, x)
		estimateSqrtNewton(s, guarded, a)
		settleSqrt(s, z, guarded, x, shift)
	case threshold.SqrtEstimate.Reached(n):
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

// sqrtSmall is Sqrt for a trimmed x of at most eight words, unless sqrt4 declines.
func sqrtSmall(z, x []Word) (ok bool) {
	var a [8]Word
	switch len(x) {
	case 0:
	case 1:
		z[0] = SqrtWord(x[0])
	case 2:
		shift := word.LeadingZeros(x[1]) / 2
		root, _, _ := sqrt1(x[1]<<(2*shift)|x[0]>>(word.Bits-2*shift), x[0]<<(2*shift))
		z[0] = root >> shift
	case 3, 4:
		shift := normalizeRadicand(a[:4], x)
		s1, s0, _, _, _ := sqrt2(a[3], a[2], a[1], a[0])
		z[0], z[1] = s0>>shift|s1<<(word.Bits-shift), s1>>shift
	default:
		var root [4]Word
		shift := normalizeRadicand(a[:], x)
		if _, ok := sqrt4(&root, &a); !ok {
			return false
		}
		nat.Rsh(z, root[4-len(z):], shift)
	}
	return true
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
	case 4:
		if carry, ok := sqrt4((*[4]Word)(root), (*[8]Word)(a)); ok {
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
