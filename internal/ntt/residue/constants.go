package residue

import "github.com/numtower/numtower/internal/word"

// The rows, each one point long, of the table that every kernel takes. The generator repeats these numbers.
const (
	// PrimeRow holds p.
	PrimeRow = 0
	// InverseRow holds 1/p: modulo B, or in the Float form as a fraction.
	InverseRow = 1
	// PowerRow starts three twiddles: the weights of a coefficient's second, third and fourth pieces.
	PowerRow = 2
	// CofactorRow starts nine numbers, a row each: M/p for each prime, and -M in two's complement. The Integer form has
	// them in words. The Digit form has digits, with a 1 in the spare top lane of each M/p. The Float form has digits of
	// 50 bits, within ±2^49, modulo 2^400.
	CofactorRow = 8

	rows = 32 // more than are used: the allocator aligns a power of two
)

// Constants returns the table for a form.
func (f Form) Constants() []word.Word {
	c := make([]word.Word, rows*Lanes)
	for lane := range Lanes {
		p := Prime(lane)
		At(c, PrimeRow)[lane], At(c, InverseRow)[lane] = p, word.Inverse(p)
		if f == Float {
			At(c, PrimeRow)[lane], At(c, InverseRow)[lane] = floatWord(float64(p)), floatWord(1/float64(p))
		}
	}
	pieceBits := [Forms]word.Word{Integer: word.Bits, Digit: DigitBits, Float: 48}[f]
	for i := range 3 {
		var weight Point
		for lane := range weight {
			weight[lane] = Pow(2, word.Word(i+1)*pieceBits, Prime(lane))
		}
		f.PutTwiddle(c[(PowerRow+2*i)*Lanes:], weight)
	}
	for row := range Lanes + 1 {
		*At(c, CofactorRow+row) = f.cofactor(row)
	}
	return c
}

func (f Form) cofactor(row int) Point {
	n := cofactorWords(row)
	switch f {
	case Digit:
		if n = digits(n, DigitBits); row < Lanes {
			n[Lanes-1] = 1
		}
	case Float:
		var carry word.Word
		for i, digit := range digits(n, PrimeBits) {
			digit += carry
			carry = (digit + 1<<(PrimeBits-1)) >> PrimeBits
			n[i] = floatWord(float64(int64(digit - carry<<PrimeBits)))
		}
	}
	return n
}

// cofactorWords returns the words of M/Prime(omit), or of -M if omit is Lanes.
func cofactorWords(omit int) Point {
	n := Point{1}
	for lane := range Lanes {
		if lane == omit {
			continue
		}
		var carry word.Word
		for i := range n {
			carry, n[i] = word.MulAdd(n[i], Prime(lane), carry)
		}
	}
	if omit == Lanes {
		var borrow word.Word
		for i := range n {
			n[i], borrow = word.Sub(0, n[i], borrow)
		}
	}
	return n
}

// digits returns the low eight digits of a number in words.
func digits(n Point, bits int) (z Point) {
	for i := range z {
		at, shift := i*bits/word.Bits, i*bits%word.Bits
		z[i] = (n[at]>>shift | n[at+1]<<(word.Bits-shift)) & (1<<bits - 1)
	}
	return z
}
