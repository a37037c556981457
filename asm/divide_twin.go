package asm

import "github.com/numtower/numtower/internal/word"

// doubtfulFraction/B bounds how far an estimated digit of a quotient falls short: 16/B comes from the reciprocal, 8/B
// from the top of the remainder being up to 4 too small, and 3/B from the products that are left out.
const doubtfulFraction = 64

func divWordGeneric(q, x []word.Word, r, d, v word.Word) word.Word {
	shift := word.LeadingZeros(d) % word.Bits
	r, d, x = r<<shift, d<<shift, x[:len(q)]
	for i := len(q) - 1; i >= 0; i-- {
		q[i], r = word.DivByReciprocal(r|x[i]>>1>>(^shift%word.Bits), x[i]<<shift, d, v)
	}
	return r >> shift
}

// divBasecaseGeneric is schoolbook division in which a digit is almost never corrected.
//
// Let d be y shifted up to n whole words, e = B^n - 1 - d its complement, and w < d the remainder so far, shifted alike.
// Each row brings in the next word of x and sets w = (w, next) + digit·(e + 1) mod B^n, which subtracts digit·d.
//
// The digit is estimated from the top two words of w and a two-word reciprocal, to one word beyond the point. Every
// rounding is downward, so it is right unless that fraction is within doubtfulFraction of B. Then it may be one too
// small, but the row leaves w very near d, and the sign of w - d mod B^n decides.
//
// The amd64 kernel estimates from top words that lack the carries from below. Those never wrap round below 0, because a
// digit is not too large even for d rounded up to two words.
func divBasecaseGeneric(q, r, x, y []word.Word, v1, v0 word.Word) word.Word {
	const short = 8 // Go clears the arrays, which would be much of a short division's cost
	n := len(y)
	if n <= short {
		var w, e [short]word.Word
		return divRows(q, r, x, y, w[:n], e[:n], v1, v0)
	}
	var w, e [word.MaxBasecaseDivisor]word.Word
	return divRows(q, r, x, y, w[:n], e[:n], v1, v0)
}

func divRows(q, r, x, y, w, e []word.Word, v1, v0 word.Word) (top word.Word) {
	n, last := len(y), len(x)-len(y)
	shift := word.LeadingZeros(y[n-1]) % word.Bits
	against := ^shift % word.Bits
	var spill word.Word
	for i, yi := range y {
		e[i], spill = ^(yi<<shift | spill), yi>>1>>against
	}
	for i, xi := range x[last+1:] {
		w[i], w[i+1] = w[i]|xi<<shift, xi>>1>>against
	}
	for j := last; j >= 0; j-- {
		w[0] |= x[j] >> 1 >> against
		digit, fraction := estimateDigit(w[n-1], w[n-2], v1, v0)
		divRow(w, e, x[j]<<shift, digit)
		if fraction > word.Max-doubtfulFraction && subtractIfNotBelow(w, e) {
			digit++
		}
		if j == last {
			top = digit
		} else {
			q[j] = digit
		}
	}
	spill = 0
	for i := len(r) - 1; i >= 0; i-- {
		r[i], spill = w[i]>>shift|spill, w[i]<<1<<against
	}
	return top
}

func estimateDigit(p2, p1, v1, v0 word.Word) (digit, fraction word.Word) {
	digit, fraction = word.MulAdd(p2, v1, p1)
	middle1, _ := word.Mul(p1, v1)
	middle2, _ := word.Mul(p2, v0)
	fraction, carry := word.Add(fraction, middle1, 0)
	digit, _ = word.Add(digit, p2, carry)
	fraction, carry = word.Add(fraction, middle2, 0)
	return digit + carry, fraction
}

func divRow(w, e []word.Word, next, digit word.Word) {
	carry, e := digit, e[:len(w)]
	for i, old := range w {
		hi, lo := word.MulAdd(digit, e[i], next)
		sum, c := word.Add(lo, carry, 0)
		carry, _ = word.Add(hi, 0, c)
		w[i], next = sum, old
	}
}

// subtractIfNotBelow subtracts d from a w that is very near it, unless that would be negative.
func subtractIfNotBelow(w, e []word.Word) bool {
	sum, carry := word.Word(0), word.Word(1)
	for i := range w {
		sum, carry = word.Add(w[i], e[i], carry)
	}
	if sum>>(word.Bits-1) != 0 {
		return false
	}
	addGeneric(w, w, e, 1)
	return true
}
