package asm

import "github.com/numtower/numtower/internal/word"

func barrettMulGeneric(z, x, y, prepared []word.Word) (fraction word.Word) {
	var t [2 * word.BarrettWords]word.Word
	var q [word.BarrettWords + 2]word.Word
	n := len(z)
	for i, w := range y[:n] {
		t[i+n] = addMulWordGeneric(t[i:i+n], x, w, 0)
	}
	for width := 1; width <= n+2; width++ {
		w, v := t[n-3+width], prepared[2*n+2-width:]
		hi, _ := word.Mul(w, v[0])
		q[width-1] = addMulWordGeneric(q[:width-1], v[1:width], w, hi)
	}
	for i := range n {
		addMulWordGeneric(t[i:n], prepared[:n-i], q[1+i], 0)
	}
	copy(z, t[:n])
	return q[0]
}
