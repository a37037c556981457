package asm

import (
	"github.com/numtower/numtower/internal/ntt/residue"
	"github.com/numtower/numtower/internal/word"
)

// The twins of the kernels at the two ends of a transform, between words and points.

// wordAt returns the 64 bits of x that start at a byte.
func wordAt(x []word.Word, at int) word.Word {
	i, shift := at/8, uint(at)%8*8
	if shift == 0 {
		return x[i]
	}
	return x[i]>>shift | x[i+1]<<(word.Bits-shift)
}

// putWordAt stores 64 bits from a byte on, and clears the rest of the word where they end.
func putWordAt(z []word.Word, at int, w word.Word) {
	i, shift := at/8, uint(at)%8*8
	z[i] = z[i]&(1<<shift-1) | w<<shift
	if shift != 0 {
		z[i+1] = w >> (word.Bits - shift)
	}
}

func splitPointsGeneric(z, again, x []word.Word, width int, c []word.Word) {
	primes, inverses := residue.At(c, residue.PrimeRow), residue.At(c, residue.InverseRow)
	second, third := residue.At(c, residue.PowerRow), residue.At(c, residue.PowerRow+2)
	for i := range len(z) / lanes {
		at, point := i*width, residue.At(z, i)
		x0, x1, x2 := wordAt(x, at), wordAt(x, at+8), wordAt(x, at+width-8)>>uint(8*(24-width))
		for l := range lanes {
			hi, lo := word.MulAdd(x1, second[l], x0)
			hi, lo = addProduct(hi, lo, x2, third[l])
			point[l] = divideByBase(hi, lo, primes[l], inverses[l])
		}
		*residue.At(again, i) = *point
	}
}

func joinPointsGeneric(z, x []word.Word, width int, carry, w, c []word.Word) {
	m := (*[(lanes + 1) * lanes]word.Word)(c[residue.CofactorRow*lanes:])
	primes, t, spare := residue.At(c, residue.PrimeRow), twiddleAt(w, 0), uint(8*(24-width))
	for i := range len(x) / lanes {
		y := *residue.At(x, i)
		for l := range lanes {
			y[l] = mulTwiddle(y[l], t[l], t[lanes+l], primes[l])
		}
		q := (y[0] + y[1] + y[2] + y[3] + y[4] + y[5] + y[6] + y[7] + 1<<(residue.PrimeBits-1)) >> residue.PrimeBits
		sign := -(carry[3] >> (word.Bits - 1))
		v := [7]word.Word{carry[0], carry[1], carry[2], carry[3], sign, sign, sign}
		var above word.Word
		for k := range 6 {
			hi, lo := word.MulAdd(q, m[lanes*lanes+k], v[k])
			lo, overflow := word.Add(lo, above, 0)
			hi, lo = addProduct(hi+overflow, lo, y[0], m[k])
			hi, lo = addProduct(hi, lo, y[1], m[lanes+k])
			hi, lo = addProduct(hi, lo, y[2], m[2*lanes+k])
			hi, lo = addProduct(hi, lo, y[3], m[3*lanes+k])
			hi, lo = addProduct(hi, lo, y[4], m[4*lanes+k])
			hi, lo = addProduct(hi, lo, y[5], m[5*lanes+k])
			hi, lo = addProduct(hi, lo, y[6], m[6*lanes+k])
			above, v[k] = addProduct(hi, lo, y[7], m[7*lanes+k])
		}
		v[6] += above + q*m[lanes*lanes+6]
		putWordAt(z, i*width, v[0])
		putWordAt(z, i*width+8, v[1])
		putWordAt(z, (i+1)*width-8, v[2]<<spare|v[1]>>(word.Bits-spare))
		for k := range 4 {
			carry[k] = v[3+k]<<spare | v[2+k]>>(word.Bits-spare)
		}
	}
}
