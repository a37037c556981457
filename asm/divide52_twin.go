package asm

import "github.com/numtower/numtower/internal/word"

const digitsPerVector52 = 8

func splitShifted52Generic(d, x []word.Word, shift uint, flip word.Word) {
	for i := range d {
		var digit word.Word
		if start := i*word.DigitBits - int(shift); start >= 0 {
			j, up := start/word.Bits, start%word.Bits
			digit = at52(x, j)>>up | at52(x, j+1)<<(word.Bits-up)
		} else {
			digit = at52(x, 0) << -start
		}
		d[i] = (digit ^ flip) & largestDigit52
	}
}

// divVectors52Generic is schoolbook division in radix R^8, on a remainder held as columns whose carries are put off.
//
// Each step carries just the top nine columns into digits t, estimates eight digits of the quotient as t·v, and
// subtracts their multiple of d by adding that of e + 1 mod R^n. A step adds at most 18·R to a column, and at most
// 100 steps reach one, so it stays below 2^63. The columns that t leaves out are then worth under 2^-23 of the quotient's
// unit, and v's error under 2^-14. Both round down, so the remainder stays in [0, d + d/2^13), and no step corrects.
//
// t can't wrap round below 0 for want of those columns: as v is at least ½ too small, a step that subtracts anything
// leaves at least d/2^434, which is 2^17 units of t. The estimate does wrap round if the remainder has passed d. Then t's
// top digit is no smaller than d's, while the estimate's is small.
func divVectors52Generic(q, u, e, v []word.Word, lowest int) {
	const lanes, highBit = digitsPerVector52, 1 << (word.DigitBits - 1)
	e = e[lanes:]
	n := len(e)
	for at := len(q) - lanes; at >= 0; at -= lanes {
		digits, w := q[at:at+lanes], u[at:at+n+lanes]
		t := w[n-1:]
		carry52(t[1:], t[1:], t[0])
		var product [2*lanes + 2]word.Word
		addProducts52(product[:], t, v[:lanes+1], 0)
		carry52(digits, product[lanes+1:], product[lanes])

		if t[lanes] >= largestDigit52-e[n-1] && digits[lanes-1]&highBit == 0 {
			digits[lanes-1] += 1 << word.DigitBits
			w[lanes]++
			addColumns52Generic(w[lanes:], e)
		}
		for i, digit := range digits {
			w[i] += digit & largestDigit52
		}
		addProducts52(w[:n], digits, e, lowest-at)
	}
}

// carry52 sets d to the low digits of the columns c, with a carry in from the column below.
func carry52(d, c []word.Word, below word.Word) {
	for i := range d {
		below = c[i] + below>>word.DigitBits
		d[i] = below & largestDigit52
	}
}

// addProducts52 adds the columns of a·b to those of c from lowest on. Like the hardware, it reads only the low 52 bits
// of a[i].
func addProducts52(c, a, b []word.Word, lowest int) {
	for i, x := range a {
		for j, y := range b {
			hi, lo := word.Mul(x&largestDigit52, y)
			for k, half := range [2]word.Word{lo & largestDigit52, hi<<(word.Bits-word.DigitBits) | lo>>word.DigitBits} {
				if column := i + j + k; lowest <= column && column < len(c) {
					c[column] += half
				}
			}
		}
	}
}

// divSmall52Generic is Barrett's division by two half products. The estimate of x/y falls short by under 128/R: 3/R from
// the reciprocal, 1/B from the words of x that are left out, and 80/R from the columns of the product that are.
func divSmall52Generic(q, r, x, prepared []word.Word) word.Word {
	const longest = 5 * digitsPerVector52
	n := (len(prepared) - digitsPerVector52) / 2
	var head, low [longest]word.Word
	var product [2*longest + 1]word.Word
	split52Generic(head[:n], x[len(r)-2:])
	split52Generic(low[:n], x)

	addProducts52(product[:2*n], head[:n], prepared[:n], n)
	carry52(product[n:2*n], product[n:], 0)
	digits := product[n+1 : 2*n+1]
	addColumns52Generic(low[:], digits)
	addProducts52(low[:n], digits, prepared[n+digitsPerVector52:], 0)
	join52Generic(r, low[:n])
	join52Generic(q, digits)
	return product[n]
}
