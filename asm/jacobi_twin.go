package asm

import "github.com/numtower/numtower/internal/word"

// halvingFlips returns, in bit 1, whether so many factors of two negate a symbol over b.
func halvingFlips(zeros uint, b word.Word) word.Word { return word.Word(zeros) << 1 & (b ^ b>>1) }

func jacobiDoubleGeneric(aHi, a, bHi, b word.Word) (gcd, flips word.Word) {
	for a != 0 && aHi|bHi != 0 {
		zeros := word.TrailingZeros(a) % word.Bits
		aHi, a = aHi>>zeros, a>>zeros|aHi<<1<<(^zeros%word.Bits)
		lo, borrow := word.Sub(a, b, 0)
		hi, borrow := word.Sub(aHi, bHi, borrow)
		flips ^= halvingFlips(zeros, b) ^ a&b&-borrow
		bHi, b = choose(bHi, aHi, -borrow), choose(b, a, -borrow)
		aHi, a = hi^-borrow, absolute(lo, -borrow) // right unless lo is 0
	}
	if a == 0 {
		return 0, 0
	}
	for a != 0 {
		zeros := word.TrailingZeros(a) % word.Bits
		a >>= zeros
		d, borrow := word.Sub(a, b, 0)
		flips ^= halvingFlips(zeros, b) ^ a&b&-borrow
		a, b = absolute(d, -borrow), b+d&-borrow
	}
	return b, flips >> 1 & 1
}

// jacobiHalvings leaves three bits of the low words exact at a batch's last step.
const jacobiHalvings = 62

func jacobiBatchesGeneric(a, b []word.Word) (n int, flips, exchanged, negative word.Word) {
	const spareBits = word.Bits - jacobiHalvings // the pass divides by B
	operands := [2][]word.Word{a, b}
	for n = len(a); n > 2 && negative == 0; {
		a, b := operands[exchanged&1][:n], operands[^exchanged&1][:n]
		shift, ratio := word.LeadingZeros(a[n-1]|b[n-1]), a[0]*word.Inverse(b[0])
		aF, bF, flip := jacobiSteps(word.ShiftedIn(a[n-1], a[n-2], shift), a[0], word.ShiftedIn(b[n-1], b[n-2], shift), b[0])
		if aF, bF = aF<<spareBits, bF<<spareBits; bF == 0 {
			break
		}
		// The determinant is ±4·B. The pass wants it positive, so the rows may change places, and then the results do.
		aG, bG := aF*ratio, bF*ratio
		hi, _ := word.Mul(aF, bG)
		otherHi, _ := word.Mul(bF, aG)
		exchange := -((hi - otherHi) >> (word.Bits - 1))
		m := [4]word.Word{choose(aF, bF, exchange), choose(aG, bG, exchange), choose(bF, aF, exchange), choose(bG, aG, exchange)}
		aNegative, bNegative := GCDHalve(a, b, &m)
		flips, exchanged = flips^flip, exchanged^exchange&1
		negative = choose(aNegative+2*bNegative, bNegative+2*aNegative, exchange)
		for negative == 0 && a[n-1]|b[n-1] == 0 {
			n--
		}
	}
	return n, flips, exchanged, negative
}

// jacobiSteps is firstColumn, and also returns 1 if the steps negate the symbol.
func jacobiSteps(aTop, aLo, bTop, bLo word.Word) (aF, bF, flips word.Word) {
	left := uint(jacobiHalvings)
	aF = 1
	for zeros := word.TrailingZeros(aLo); zeros < left; {
		left -= zeros
		aTop, aLo, bF = aTop>>(zeros%word.Bits), aLo>>(zeros%word.Bits), bF<<(zeros%word.Bits)
		dTop, borrow := word.Sub(aTop, bTop, 0)
		dLo, exchange := aLo-bLo, -borrow
		flips ^= halvingFlips(zeros, bLo) ^ aLo&bLo&exchange
		zeros = word.TrailingZeros(dLo)
		aTop, bTop = absolute(dTop, exchange), bTop+dTop&exchange
		aLo, bLo = absolute(dLo, exchange), bLo+dLo&exchange
		aF, bF = aF+bF, choose(bF, aF, exchange)
	}
	return aF, bF << left, (flips ^ halvingFlips(left, bLo)) >> 1 & 1
}
