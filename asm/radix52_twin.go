package asm

import "github.com/numtower/numtower/internal/word"

const largestDigit52 = 1<<word.DigitBits - 1

// at52 returns x[i], or 0 past its end.
func at52(x []word.Word, i int) word.Word {
	if i < len(x) {
		return x[i]
	}
	return 0
}

func split52Generic(d, x []word.Word) {
	for i := range d {
		j, shift := i*word.DigitBits/word.Bits, i*word.DigitBits%word.Bits
		d[i] = (at52(x, j)>>shift | at52(x, j+1)<<(word.Bits-shift)) & largestDigit52
	}
}

func join52Generic(z, c []word.Word) {
	clear(z)
	var carry int64
	for i, column := range c {
		sum := int64(column) + carry
		digit := word.Word(sum) & largestDigit52
		carry = sum >> word.DigitBits
		j, shift := i*word.DigitBits/word.Bits, i*word.DigitBits%word.Bits
		if j < len(z) {
			z[j] |= digit << shift
		}
		if j+1 < len(z) {
			z[j+1] |= digit >> (word.Bits - shift)
		}
	}
}

func mulTile52Generic(c, a, b []word.Word) {
	clear(c)
	for i, x := range a {
		for j, y := range b {
			hi, lo := word.Mul(x, y)
			c[i+j] += lo & largestDigit52
			c[i+j+1] += hi<<(word.Bits-word.DigitBits) | lo>>word.DigitBits
		}
	}
}

func sqrTile52Generic(c, a []word.Word) { mulTile52Generic(c, a, a) }

func mulSmall52Generic(z, x, y []word.Limb) { mul48Generic(z, x, y, 0) }

func sqrSmall52Generic(z, x []word.Limb) { mulSmall52Generic(z, x, x) }

func sub52Generic(d, a, b []word.Word) {
	var borrow word.Word
	for i := range d {
		d[i], borrow = word.Sub(a[i], at52(b, i), borrow)
		d[i] &= largestDigit52
	}
}

func addColumns52Generic(c, t []word.Word) {
	for i, column := range t {
		c[i] += column
	}
}

func addMiddle52Generic(c, m []word.Word, minus word.Word) {
	h, sign := len(m)/2, 1-2*minus
	for i := range h {
		shared := c[h+i] + c[2*h+i]
		c[h+i] = shared + c[i] + sign*m[i]
		c[2*h+i] = shared + at52(c, 3*h+i) + sign*m[h+i]
	}
}
