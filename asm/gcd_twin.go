package asm

import "github.com/numtower/numtower/internal/word"

// The order of two operands is a coin toss, so these functions choose by masks and never branch on it.

// absolute returns x, or -x where the mask is all ones.
func absolute(x, mask word.Word) word.Word { return x ^ mask - mask }

// choose returns y where the mask is all ones, and x where it is 0.
func choose(x, y, mask word.Word) word.Word { return x ^ (x^y)&mask }

func gcdWordGeneric(x, y word.Word) word.Word {
	const divisionGap = 10 // in bits
	// Words in a ratio of nearly 1 or 2 leave a small difference, and so are divided too.
	for range 2 {
		x, y = max(x, y)-min(x, y), min(x, y)
	}
	if x, y = min(x, y), max(x, y); x != 0 && y>>divisionGap >= x {
		x, y = y%x, x
	}
	if x == 0 {
		return y
	}
	twos := word.TrailingZeros(x | y)
	x >>= word.TrailingZeros(x) % word.Bits
	y >>= word.TrailingZeros(y) % word.Bits
	for {
		d, borrow := word.Sub(x, y, 0)
		if d == 0 {
			return y << twos
		}
		x, y = absolute(d, -borrow)>>(word.TrailingZeros(d)%word.Bits), y+d&-borrow
	}
}

func gcdTwoWordsGeneric(x0, y0, x1, y1 word.Word) (g0, g1 word.Word) {
	return GCDWord(x0, y0), GCDWord(x1, y1)
}

func gcdDoubleGeneric(xHi, xLo, yHi, yLo word.Word) (hi, lo word.Word) {
	for xHi|yHi != 0 {
		lo, borrow := word.Sub(xLo, yLo, 0)
		hi, borrow := word.Sub(xHi, yHi, borrow)
		yHi, yLo = choose(yHi, xHi, -borrow), choose(yLo, xLo, -borrow)
		switch {
		case lo != 0:
			zeros := word.TrailingZeros(lo) % word.Bits
			hi ^= -borrow
			xHi, xLo = hi>>zeros, absolute(lo, -borrow)>>zeros|hi<<(-zeros%word.Bits)
		case hi != 0:
			xHi, xLo = 0, absolute(hi, -borrow)>>word.TrailingZeros(hi)
		default:
			return yHi, yLo
		}
	}
	return 0, gcdWordGeneric(xLo, yLo)
}

func gcdBatchGeneric(m *[4]word.Word, aHi, aNext, aLo, bHi, bNext, bLo word.Word, halvings uint) word.Word {
	shift := word.LeadingZeros(aHi | bHi)
	aTop, bTop := aHi<<shift|aNext>>(word.Bits-shift), bHi<<shift|bNext>>(word.Bits-shift)
	exchanged := bLo&1 - 1
	aTop, bTop = choose(aTop, bTop, exchanged), choose(bTop, aTop, exchanged)
	aLo, bLo = choose(aLo, bLo, exchanged), choose(bLo, aLo, exchanged)

	aF, bF := firstColumn(aTop, aLo, bTop, bLo, halvings)
	mask := word.Max >> (word.Bits - halvings)
	if bF &= mask; bF == 0 {
		return 0
	}
	ratio := aLo * word.Inverse(bLo)
	aG, bG := aF*ratio&mask, bF*ratio&mask
	aF, aG = choose(aF, aG, exchanged), choose(aG, aF, exchanged)
	bF, bG = choose(bF, bG, exchanged), choose(bG, bF, exchanged)

	hi, lo := word.Mul(aF, bG)
	otherHi, otherLo := word.Mul(bF, aG)
	_, borrow := word.Sub(lo, otherLo, 0)
	_, borrow = word.Sub(hi, otherHi, borrow)
	m[0], m[1] = choose(aF, bF, -borrow), choose(aG, bG, -borrow)
	m[2], m[3] = choose(bF, aF, -borrow), choose(bG, aG, -borrow)
	return 1
}

// firstColumn runs binary steps, with b odd, and returns how many times the first a is in each result.
func firstColumn(aTop, aLo, bTop, bLo word.Word, halvings uint) (aF, bF word.Word) {
	aF = 1
	for zeros := word.TrailingZeros(aLo); zeros < halvings; {
		halvings -= zeros
		aTop, aLo, bF = aTop>>(zeros%word.Bits), aLo>>(zeros%word.Bits)-bLo, bF<<(zeros%word.Bits)
		zeros = word.TrailingZeros(aLo)
		d, borrow := word.Sub(aTop, bTop, 0)
		aTop, bTop = absolute(d, -borrow), bTop+d&-borrow
		aLo, bLo = absolute(aLo, -borrow), bLo+aLo&-borrow
		aF, bF = aF+bF, choose(bF, aF, -borrow)
	}
	return aF, bF << halvings
}

// dot returns f·x + g·y + carry, where f + g ≤ B.
func dot(f, x, g, y, carry word.Word) (hi, lo word.Word) {
	hi, lo = word.MulAdd(f, x, carry)
	productHi, productLo := word.Mul(g, y)
	lo, carry = word.Add(lo, productLo, 0)
	hi, _ = word.Add(hi, productHi, carry)
	return hi, lo
}

// subtractRows is GCDSubtract by sums with ^b, and returns their carries.
func subtractRows(a, b []word.Word, m *[4]word.Word) (aCarry, bCarry word.Word) {
	b = b[:len(a)]
	aCarry, bCarry = m[1], m[3]-1
	for i, x := range a {
		y := ^b[i]
		aCarry, a[i] = dot(m[0], x, m[1], y, aCarry)
		bCarry, y = dot(m[2], x, m[3], y, bCarry)
		b[i] = ^y
	}
	return aCarry, bCarry
}

func gcdSubtractGeneric(a, b []word.Word, m *[4]word.Word) { subtractRows(a, b, m) }

func gcdHalveGeneric(a, b []word.Word, m *[4]word.Word) (aNegative, bNegative word.Word) {
	aCarry, bCarry := subtractRows(a, b, m)
	last := len(a) - 1
	copy(a, a[1:])
	copy(b[:last], b[1:])
	a[last], aNegative = word.Sub(aCarry, m[1], 0)
	b[last], bNegative = word.Sub(m[3]-1, bCarry, 0)
	return aNegative, bNegative
}

func gcdAddGeneric(a, b []word.Word, m *[4]word.Word, aCarry, bCarry word.Word) (aOut, bOut word.Word) {
	b = b[:len(a)]
	for i, x := range a {
		y := b[i]
		aCarry, a[i] = dot(m[0], x, m[1], y, aCarry)
		bCarry, b[i] = dot(m[2], x, m[3], y, bCarry)
	}
	return aCarry, bCarry
}

// gcdBatchesGeneric calls the kernels by their entry points, so that a tier with no body for this one still runs theirs.
func gcdBatchesGeneric(a, b, u, v []word.Word) (n, width, batches int, negative word.Word) {
	for n, width = len(a), len(u); width > 0 || n > 2; {
		var aNext, bNext word.Word
		if n > 1 {
			aNext, bNext = a[n-2], b[n-2]
		}
		var m [4]word.Word
		if GCDBatch(&m, a[n-1], aNext, a[0], b[n-1], bNext, b[0], word.Bits) == 0 {
			break
		}
		batches++
		if aNegative, bNegative := GCDHalve(a[:n], b[:n], &m); aNegative|bNegative != 0 {
			return n, width, batches, aNegative | bNegative<<1
		}
		if width > 0 {
			u, v = u[:width+1], v[:width+1]
			if u[width], v[width] = GCDAdd(u[:width], v[:width], &m, 0, 0); u[width]|v[width] != 0 {
				width++
			}
		}
		for a[n-1]|b[n-1] == 0 {
			n--
		}
	}
	return n, width, batches, 0
}

func gcdHalve52Generic(a, b []word.Word, m *[4]word.Word) {
	const bits = word.DigitBits
	var aCarry, bCarry word.Word
	for i, x := range a {
		aHi, aLo := dot(m[0], x, m[1], b[i], aCarry)
		bHi, bLo := dot(m[2], x, m[3], b[i], bCarry)
		aCarry, bCarry = aHi<<(word.Bits-bits)|aLo>>bits, bHi<<(word.Bits-bits)|bLo>>bits
		if i > 0 {
			a[i-1], b[i-1] = aLo&(1<<bits-1), bLo&(1<<bits-1)
		}
	}
}
