package asm

import (
	"github.com/numtower/numtower/internal/ntt/residue"
	"github.com/numtower/numtower/internal/word"
)

// These twins work in the form residue.Integer, whose 14 spare bits save most reductions.
//
// Forward, a split residue is below 2^52 and each of at most 25 layers adds 2p, which stays below 2^57. A leaf sums at
// most 11 products of such values, below 2^118, and Montgomery's reduction leaves less than 2^54 + p. Inverse, a pass
// takes values below 2^55 and gives values below 4p; p·2^7 exceeds any sum of two, and keeps a difference positive.

const (
	lanes           = residue.Lanes
	differenceShift = 7
)

type twiddle = [residue.TwiddleWords]word.Word

func twiddleAt(w []word.Word, i int) *twiddle { return (*twiddle)(w[i*residue.TwiddleWords:]) }

// mulTwiddle returns x·w mod p, below 2p, where quotient is ⌊w·B/p⌋ (Shoup).
func mulTwiddle(x, w, quotient, p word.Word) word.Word {
	q, _ := word.Mul(x, quotient)
	return x*w - q*p
}

// foldResidue returns x mod p, below 2p, since p is so near 2^50.
func foldResidue(x, p word.Word) word.Word { return x - x>>residue.PrimeBits*p }

// divideByBase returns (hi·B + lo)/B mod p, at most hi + p (Montgomery).
func divideByBase(hi, lo, p, inverse word.Word) word.Word {
	excess, _ := word.Mul(lo*inverse, p)
	return hi + p - excess
}

// addProduct returns hi·B + lo + x·y, which must fit.
func addProduct(hi, lo, x, y word.Word) (sumHi, sumLo word.Word) {
	h, l := word.Mul(x, y)
	lo, carry := word.Add(lo, l, 0)
	hi, _ = word.Add(hi, h, carry)
	return hi, lo
}

func forwardButterfly(x, y, w, quotient, p word.Word) (sum, difference word.Word) {
	t := mulTwiddle(y, w, quotient, p)
	return x + t, x + 2*p - t
}

func inverseButterfly(x, y, w, quotient, p word.Word) (sum, difference word.Word) {
	return x + y, mulTwiddle(x+p<<differenceShift-y, w, quotient, p)
}

func forward2Generic(x, y, w, c []word.Word) {
	primes, t := residue.At(c, residue.PrimeRow), twiddleAt(w, 0)
	for i := range len(x) / lanes {
		a, b := residue.At(x, i), residue.At(y, i)
		for l := range lanes {
			a[l], b[l] = forwardButterfly(a[l], b[l], t[l], t[lanes+l], primes[l])
		}
	}
}

func inverse2Generic(x, y, w, c []word.Word) {
	primes, t := residue.At(c, residue.PrimeRow), twiddleAt(w, 0)
	for i := range len(x) / lanes {
		a, b := residue.At(x, i), residue.At(y, i)
		for l := range lanes {
			sum, difference := inverseButterfly(a[l], b[l], t[l], t[lanes+l], primes[l])
			a[l], b[l] = foldResidue(sum, primes[l]), difference
		}
	}
}

// A quad is the constants of one block of a radix-4 pass. Held by value, they cost the inner loop no registers.
type quad struct {
	primes             residue.Point
	outer, left, right twiddle
}

func (q *quad) load(block int, outer, inner []word.Word) {
	q.outer, q.left, q.right = *twiddleAt(outer, block), *twiddleAt(inner, 2*block), *twiddleAt(inner, 2*block+1)
}

func forward4Generic(x []word.Word, stride, columns int, outer, inner, c []word.Word) {
	q := quad{primes: *residue.At(c, residue.PrimeRow)}
	for block := range len(outer) / residue.TwiddleWords {
		q.load(block, outer, inner)
		for i := 4 * stride * block; i < 4*stride*block+columns; i++ {
			x0, x1, x2, x3 := residue.At(x, i), residue.At(x, i+stride), residue.At(x, i+2*stride), residue.At(x, i+3*stride)
			for l := range lanes {
				p := q.primes[l]
				a0, a2 := forwardButterfly(x0[l], x2[l], q.outer[l], q.outer[lanes+l], p)
				a1, a3 := forwardButterfly(x1[l], x3[l], q.outer[l], q.outer[lanes+l], p)
				x0[l], x1[l] = forwardButterfly(a0, a1, q.left[l], q.left[lanes+l], p)
				x2[l], x3[l] = forwardButterfly(a2, a3, q.right[l], q.right[lanes+l], p)
			}
		}
	}
}

func inverse4Generic(x []word.Word, stride, columns int, outer, inner, c []word.Word) {
	q := quad{primes: *residue.At(c, residue.PrimeRow)}
	for block := range len(outer) / residue.TwiddleWords {
		q.load(block, outer, inner)
		for i := 4 * stride * block; i < 4*stride*block+columns; i++ {
			x0, x1, x2, x3 := residue.At(x, i), residue.At(x, i+stride), residue.At(x, i+2*stride), residue.At(x, i+3*stride)
			for l := range lanes {
				p := q.primes[l]
				a0, a1 := inverseButterfly(x0[l], x1[l], q.left[l], q.left[lanes+l], p)
				a2, a3 := inverseButterfly(x2[l], x3[l], q.right[l], q.right[lanes+l], p)
				a0, a2 = inverseButterfly(a0, a2, q.outer[l], q.outer[lanes+l], p)
				x0[l], x2[l] = foldResidue(a0, p), a2
				x1[l], x3[l] = inverseButterfly(a1, a3, q.outer[l], q.outer[lanes+l], p)
			}
		}
	}
}

func mulLeavesGeneric(z, x, y []word.Word, degree, leaves int, w, _, c []word.Word) {
	const largestDegree = 11
	var xs [largestDegree]word.Word     // highest first
	var ys [2 * largestDegree]word.Word // y·root, then y
	primes, inverses := residue.At(c, residue.PrimeRow), residue.At(c, residue.InverseRow)
	for leaf := range leaves {
		t, start := twiddleAt(w, leaf/2), leaf*degree*lanes
		for l, p := range primes {
			root, quotient := t[l], t[lanes+l]
			if leaf%2 == 1 {
				root, quotient = p-root, ^quotient
			}
			for i := range degree {
				v := y[start+i*lanes+l]
				xs[degree-1-i], ys[i], ys[degree+i] = x[start+i*lanes+l], mulTwiddle(v, root, quotient, p), v
			}
			for k := range degree {
				hi, lo := dotProduct(xs[:degree], ys[k+1:])
				z[start+k*lanes+l] = divideByBase(hi, lo, p, inverses[l])
			}
		}
	}
}

// dotProduct returns Σ x[i]·y[i] over len(x) ≥ 4 terms, which must fit two words.
func dotProduct(x, y []word.Word) (hi, lo word.Word) {
	y = y[:len(x)]
	hi, lo = word.Mul(x[3], y[3])
	hi, lo = addProduct(hi, lo, x[2], y[2])
	hi, lo = addProduct(hi, lo, x[1], y[1])
	hi, lo = addProduct(hi, lo, x[0], y[0])
	for i := 4; i < len(x); i++ {
		hi, lo = addProduct(hi, lo, x[i], y[i])
	}
	return hi, lo
}

// For u = x·w mod p, the remainder r = u·B mod p determines both halves of the twiddle: u·B = quotient·p + r.
func mulTwiddlesGeneric(z, x, w, c []word.Word) {
	primes, inverses, t := residue.At(c, residue.PrimeRow), residue.At(c, residue.InverseRow), twiddleAt(w, 0)
	for i := range len(z) / residue.TwiddleWords {
		from, to := twiddleAt(x, i), twiddleAt(z, i)
		for l, p := range primes {
			r := mulTwiddle(-from[lanes+l]*p, t[l], t[lanes+l], p)
			quotient := -min(r, r-p) * inverses[l]
			u, _ := word.Mul(quotient, p)
			to[l], to[lanes+l] = u+1, quotient
		}
	}
}
