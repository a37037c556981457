package asm

import "github.com/numtower/numtower/internal/word"

// The loops take four words a turn because the compiler keeps a carry in the flags only within straight-line code.

func addGeneric(z, x, y []word.Word, carry word.Word) word.Word {
	x, y = x[:len(z)], y[:len(z)]
	i := 0
	for ; i+4 <= len(z); i += 4 {
		c, a, b := z[i:i+4:i+4], x[i:i+4:i+4], y[i:i+4:i+4]
		c[0], carry = word.Add(a[0], b[0], carry)
		c[1], carry = word.Add(a[1], b[1], carry)
		c[2], carry = word.Add(a[2], b[2], carry)
		c[3], carry = word.Add(a[3], b[3], carry)
	}
	for ; i < len(z); i++ {
		z[i], carry = word.Add(x[i], y[i], carry)
	}
	return carry
}

func subGeneric(z, x, y []word.Word, carry word.Word) word.Word {
	x, y = x[:len(z)], y[:len(z)]
	i := 0
	for ; i+4 <= len(z); i += 4 {
		c, a, b := z[i:i+4:i+4], x[i:i+4:i+4], y[i:i+4:i+4]
		c[0], carry = word.Sub(a[0], b[0], carry)
		c[1], carry = word.Sub(a[1], b[1], carry)
		c[2], carry = word.Sub(a[2], b[2], carry)
		c[3], carry = word.Sub(a[3], b[3], carry)
	}
	for ; i < len(z); i++ {
		z[i], carry = word.Sub(x[i], y[i], carry)
	}
	return carry
}

func addLimbsGeneric(z, x, y []word.Limb) (carry word.Word) {
	i := 0
	if word.Viewable {
		i, carry = len(y)&^1, addGeneric(word.View(z[:len(y)]), word.View(x), word.View(y), 0)
	}
	for ; i < len(y); i++ {
		sum := word.Word(x[i]) + word.Word(y[i]) + carry
		z[i], carry = word.Limb(sum), sum>>32
	}
	for ; i < len(x) && carry != 0; i++ {
		sum := word.Word(x[i]) + 1
		z[i], carry = word.Limb(sum), sum>>32
	}
	copy(z[i:], x[i:]) // free if they are one slice
	return carry
}

func subLimbsGeneric(z, x, y []word.Limb) (borrow word.Word) {
	i := 0
	if word.Viewable {
		i, borrow = len(y)&^1, subGeneric(word.View(z[:len(y)]), word.View(x), word.View(y), 0)
	}
	for ; i < len(y); i++ {
		difference := word.Word(x[i]) - word.Word(y[i]) - borrow
		z[i], borrow = word.Limb(difference), difference>>63
	}
	for ; i < len(x) && borrow != 0; i++ {
		difference := word.Word(x[i]) - 1
		z[i], borrow = word.Limb(difference), difference>>63
	}
	copy(z[i:], x[i:])
	return borrow
}

func lshGeneric(z, x []word.Word, shift uint) word.Word {
	if len(z) == 0 {
		return 0
	}
	x = x[:len(z)]
	left, right := shift%word.Bits, -shift%word.Bits
	out := x[len(x)-1] >> right
	for i := len(z) - 1; i > 0; i-- {
		z[i] = x[i]<<left | x[i-1]>>right
	}
	z[0] = x[0] << left
	return out
}

func rshGeneric(z, x []word.Word, shift uint) word.Word {
	if len(z) == 0 {
		return 0
	}
	x = x[:len(z)]
	right, left := shift%word.Bits, -shift%word.Bits
	out := x[0] << left
	for i := 1; i < len(z); i++ {
		z[i-1] = x[i-1]>>right | x[i]<<left
	}
	z[len(z)-1] = x[len(x)-1] >> right
	return out
}

func mulWordGeneric(z, x []word.Word, y, carry word.Word) word.Word {
	x = x[:len(z)]
	for i := range z {
		carry, z[i] = word.MulAdd(x[i], y, carry)
	}
	return carry
}

func addMulWordGeneric(z, x []word.Word, y, carry word.Word) word.Word {
	x = x[:len(z)]
	for i := range z {
		hi, lo := word.MulAdd(x[i], y, z[i])
		z[i], carry = word.Add(lo, carry, 0)
		carry, _ = word.Add(hi, 0, carry)
	}
	return carry
}

func subMulWordGeneric(z, x []word.Word, y, carry word.Word) word.Word {
	x = x[:len(z)]
	for i := range z {
		hi, lo := word.MulAdd(x[i], y, carry)
		z[i], carry = word.Sub(z[i], lo, 0)
		carry, _ = word.Add(hi, 0, carry)
	}
	return carry
}
