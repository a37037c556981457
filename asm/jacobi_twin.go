package asm

import "github.com/numtower/numtower/internal/word"

// halvingFlips returns, in bit 1, whether so many factors of two negate a symbol over b.
func halvingFlips(zeros uint, b word.Word) word.Word { return word.Word(zeros) << 1 & (b ^ b>>1) }

func jacobiWordGeneric(a, b word.Word) (gcd, flips word.Word) {
	for a != 0 {
		zeros := word.TrailingZeros(a) % word.Bits
		a >>= zeros
		d, borrow := word.Sub(a, b, 0)
		flips ^= halvingFlips(zeros, b) ^ a&b&-borrow
		a, b = (d^-borrow)+borrow, b+d&-borrow
	}
	return b, flips >> 1 & 1
}

func jacobiBatchGeneric(aTop, aLo, bTop, bLo word.Word) (aF, bF, flips word.Word) {
	left := uint(word.JacobiHalvings)
	aF = 1
	for zeros := word.TrailingZeros(aLo); zeros < left; {
		left -= zeros
		aTop, aLo, bF = aTop>>(zeros%word.Bits), aLo>>(zeros%word.Bits), bF<<(zeros%word.Bits)
		dTop, borrow := word.Sub(aTop, bTop, 0)
		dLo, exchange := aLo-bLo, -borrow
		flips ^= halvingFlips(zeros, bLo) ^ aLo&bLo&exchange
		zeros = word.TrailingZeros(dLo)
		aTop, bTop = (dTop^exchange)+borrow, bTop+dTop&exchange
		aLo, bLo = (dLo^exchange)+borrow, bLo+dLo&exchange
		aF, bF = aF+bF, bF^(aF^bF)&exchange
	}
	return aF, bF << left, (flips ^ halvingFlips(left, bLo)) >> 1 & 1
}
