package asm

import (
	"math"

	"github.com/numtower/numtower/internal/word"
)

const digitsPerVector48 = 4

func mul48Generic(z, x, y []word.Limb, first int) {
	const groupLimbs = 2 * word.Group48
	var product [2 * (word.Long48 + word.Short48)]word.Limb
	for k, b := range y {
		var t uint64
		for i := max(0, first-k/groupLimbs) * groupLimbs; i < len(x); i++ {
			t = uint64(x[i])*uint64(b) + uint64(product[i+k]) + t>>32
			product[i+k] = word.Limb(t)
		}
		product[len(x)+k] = word.Limb(t >> 32)
	}
	copy(z, product[first*groupLimbs:])
}

func sqr48Generic(z, x []word.Limb) { mul48Generic(z, x, x, 0) }

// divBlock48Generic is Barrett's division by two half products. The head of x, from word n - 2 on, has h groups of three
// words. Its product with the top h groups of v has x/y from word 3h + 1 on, and falls short by under (h + 4)/B: 2/B from
// the reciprocal, 1/B from the rest of x, h/B from the pairs of groups that are left out, and 1/B from rounding.
func divBlock48Generic(q, r, x, v, e []word.Word) word.Word {
	const group = word.Group48
	n, head := len(r), x[len(r)-2:]
	h := (len(head) + group - 1) / group
	var factor, sum [word.Long48]word.Word
	var product [2 * word.Short48]word.Word

	join48(factor[:], v[len(v)-h*digitsPerVector48:])
	for i, w := range head {
		from := (h - 1 - i/group) * group
		product[i+h*group] = addMulWordGeneric(product[i+from:i+h*group], factor[from:], w, 0)
	}
	quotient := product[h*group+1 : 2*h*group]

	join48(factor[:], e)
	copy(sum[:n], x)
	for i, w := range quotient[:min(n, len(quotient))] {
		addMulWordGeneric(sum[i:n], factor[:], w, 0)
	}
	copy(q, quotient)
	copy(r, sum[:])
	return product[h*group]
}

// join48 sets the first words of z to the value of vectors of digits, held as doubles.
func join48(z, digits []word.Word) {
	for ; len(digits) > 0; z, digits = z[word.Group48:], digits[digitsPerVector48:] {
		digit := func(i int) word.Word { return word.Word(math.Float64frombits(uint64(digits[i]))) }
		for i := range word.Group48 {
			z[i] = digit(i)>>(16*i) | digit(i+1)<<(48-16*i)
		}
	}
}
