package asm

import "github.com/numtower/numtower/internal/word"

func montgomeryMulGeneric(z, x, y, m, t []word.Word, inverse word.Word) {
	n := len(m)
	t[n] = mulWordGeneric(t[:n], x, y[0], 0)
	for i := 1; i < n; i++ {
		t[i+n] = addMulWordGeneric(t[i:i+n], x, y[i], 0)
	}
	if montgomeryReduceGeneric(t, m, inverse) != 0 {
		subGeneric(z, t[n:], m, 0)
	} else {
		copy(z, t[n:])
	}
}

func montgomerySqrGeneric(z, m, t []word.Word, inverse word.Word, count int) {
	for range count {
		montgomeryMulGeneric(z, z, z, m, t, inverse)
	}
}

func montgomeryReduceGeneric(t, m []word.Word, inverse word.Word) (carry word.Word) {
	n := len(m)
	for i := range n {
		t[i+n], carry = word.Add(t[i+n], addMulWordGeneric(t[i:i+n], m, t[i]*inverse, 0), carry)
	}
	return carry
}

func montgomeryMul52Generic(z, x, y, m []word.Word, inverse word.Word, n int) {
	const bits, mask = word.DigitBits, largestDigit52
	var buffer [2*word.MontgomeryDigits + 1]word.Word
	addMul := func(at int, v []word.Word, digit word.Word) {
		for j, w := range v[:n] {
			hi, lo := word.Mul(w, digit&mask)
			buffer[at+j] += lo & mask
			buffer[at+j+1] += hi<<(word.Bits-bits) | lo>>bits
		}
	}
	for i := range n {
		addMul(i, x, y[i])
		if lag := min(2, n-1-i); lag > 0 {
			addMul(i+lag, m[lag*len(z):], buffer[i])
		} else {
			addMul(i, m, buffer[i]*inverse)
		}
		buffer[i+1] += buffer[i] >> bits
	}
	for i := range z {
		z[i] = buffer[n+i] & mask
		buffer[n+i+1] += buffer[n+i] >> bits
	}
}

func montgomerySqr52Generic(z, x, m []word.Word, inverse word.Word, n int) {
	montgomeryMul52Generic(z, x, x, m, inverse, n)
}

// mulDouble returns the four words of x·y.
func mulDouble(x0, x1, y0, y1 word.Word) (t0, t1, t2, t3 word.Word) {
	t1, t0 = word.Mul(x0, y0)
	t2, t1 = word.MulAdd(x0, y1, t1)
	middle, t1 := word.MulAdd(x1, y0, t1)
	t3, t2 = word.MulAdd(x1, y1, t2)
	t2, carry := word.Add(t2, middle, 0)
	return t0, t1, t2, t3 + carry
}

func montgomeryBucketsGeneric(state *[14]word.Word, e word.Word, count int) {
	mul := func(x0, x1, y0, y1 word.Word) (z0, z1 word.Word) {
		t0, t1, t2, t3 := mulDouble(x0, x1, y0, y1)
		q1, q0 := word.Mul(t0, state[2])
		_, _, u2, u3 := mulDouble(q0, q1+t0*state[3]+t1*state[2], state[0], state[1])
		z0, borrow := word.Sub(t2, u2, 0)
		z1, borrow = word.Sub(t3, u3, borrow)
		z0, carry := word.Add(z0, state[0]&-borrow, 0)
		return z0, z1 + state[1]&-borrow + carry
	}
	for ; count > 0; count, e = count-1, e>>2 {
		x0, x1, bucket := state[4], state[5], state[6+e%4*2:]
		y0, y1 := mul(x0, x1, x0, x1)
		bucket[0], bucket[1] = mul(x0, x1, bucket[0], bucket[1])
		state[4], state[5] = mul(y0, y1, y0, y1)
	}
}
