package asm

import "github.com/numtower/numtower/internal/word"

func mulBasecaseGeneric(z, x, y []word.Word) {
	n := len(x)
	z[n] = mulWordGeneric(z[:n], x, y[0], 0)
	j := 1
	for ; j+2 <= len(y); j += 2 {
		z[j+n], z[j+n+1] = addMulTwoWords(z[j:j+n], x, y[j], y[j+1], 0)
	}
	if j < len(y) {
		z[j+n] = addMulWordGeneric(z[j:j+n], x, y[j], 0)
	}
}

// addMulTwoWords adds x·(y1·B + y0) + carry to z and returns the two words above. Two rows at once halve the traffic
// to z.
func addMulTwoWords(z, x []word.Word, y0, y1, carry word.Word) (w0, w1 word.Word) {
	x, w0 = x[:len(z)], carry
	for i, w := range x {
		hi, lo := word.MulAdd(w, y0, z[i])
		z[i], carry = word.Add(lo, w0, 0)
		w0, _ = word.Add(hi, 0, carry)
		hi, lo = word.MulAdd(w, y1, w1)
		w0, carry = word.Add(lo, w0, 0)
		w1, _ = word.Add(hi, 0, carry)
	}
	return w0, w1
}

func sqrBasecaseGeneric(z, x []word.Word) {
	// z = Σ x[i]·x[j]·B^(i+j) for i < j, two values of i at a time.
	n := len(x)
	z = z[:2*n]
	clear(z)
	for i := 0; i+1 < n; i += 2 {
		var carry word.Word
		carry, z[2*i+1] = word.MulAdd(x[i], x[i+1], z[2*i+1])
		z[i+n], z[i+n+1] = addMulTwoWords(z[2*i+2:i+n], x[i+2:], x[i], x[i+1], carry)
	}
	var carry, spill word.Word
	for i, w := range x {
		hi, lo := word.Mul(w, w)
		z0, z1 := z[2*i], z[2*i+1]
		z[2*i], carry = word.Add(z0<<1|spill, lo, carry)
		z[2*i+1], carry = word.Add(z1<<1|z0>>63, hi, carry)
		spill = z1 >> 63
	}
}
