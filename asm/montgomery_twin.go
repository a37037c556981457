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
		if i < n-1 {
			addMul(i+1, m[len(z):], buffer[i])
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
