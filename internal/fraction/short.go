package fraction

import (
	"cmp"

	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/word"
)

// These are the same forms for terms of one word. They work in registers, and take no scratch.

// A Short is a [Fraction] whose terms fit a word each.
type Short struct {
	Neg      bool
	Num, Den Word
}

// A Double is Hi·B + Lo.
type Double struct{ Hi, Lo Word }

func double(hi, lo Word) Double { return Double{hi, lo} }

// Inverse returns 1/x, for an x that is not zero.
func (x Short) Inverse() Short { return Short{x.Neg, x.Den, x.Num} }

// AddShort returns x + y as ±num/den. It fails in the rare case that the numerator needs a third word on the way.
func AddShort(x, y Short) (negative bool, num, den Double, ok bool) {
	g, bRest, dRest := Word(1), x.Den, y.Den
	if x.Den != 1 && y.Den != 1 {
		if g = gcd.OfWords(x.Den, y.Den); g != 1 {
			bRest, dRest = x.Den/g, y.Den/g
		}
	}
	uHi, uLo := word.Mul(x.Num, dRest)
	vHi, vLo := word.Mul(y.Num, bRest)

	// Masks take the place of branches on the signs, which are often random.
	opposite := mask(x.Neg != y.Neg)
	lo, carry := word.Add(uLo, vLo^opposite, opposite&1)
	hi, carry := word.Add(uHi, vHi^opposite, carry)
	if carry&^opposite != 0 {
		return false, num, den, false
	}
	flip := opposite & (carry - 1)
	lo, carry = word.Add(lo^flip, 0, flip&1)
	hi = (hi ^ flip) + carry
	if hi|lo == 0 {
		return false, Double{}, Double{Lo: 1}, true
	}

	d := y.Den
	if g != 1 {
		_, r := word.Div(hi%g, lo, g)
		if h := gcdBelow(r, g); h != 1 {
			lo, _ = word.Div(hi%h, lo, h)
			hi, d = hi/h, d/h
		}
	}
	return x.Neg != (flip != 0), Double{hi, lo}, double(word.Mul(bRest, d)), true
}

// gcdBelow returns gcd(r, g) for r < g. Unrelated denominators share only small factors, for which a loop would be
// nothing but mispredicted branches.
func gcdBelow(r, g Word) Word {
	if g < tabulated {
		return Word(smallGCDs[g][r%tabulated])
	}
	return gcd.OfWords(r, g)
}

const tabulated = 32

var smallGCDs = func() (table [tabulated][tabulated]uint8) {
	for g := 1; g < tabulated; g++ {
		table[g][0] = uint8(g)
		for r := 1; r < g; r++ {
			table[g][r] = table[r][g%r]
		}
	}
	return table
}()

func mask(set bool) Word {
	if set {
		return word.Max
	}
	return 0
}

// MulShort returns x·y as ±num/den.
func MulShort(x, y Short) (negative bool, num, den Double) {
	if x.Num == 0 || y.Num == 0 {
		return false, Double{}, Double{Lo: 1}
	}
	a, b, c, d := x.Num, x.Den, y.Num, y.Den
	switch {
	case a == 1 || d == 1:
		c, b = CancelWords(c, b)
	case c == 1 || b == 1:
		a, d = CancelWords(a, d)
	default:
		g, h := gcd.OfTwoPairs(a, d, c, b)
		a, d, c, b = a/g, d/g, c/h, b/h
	}
	return x.Neg != y.Neg, double(word.Mul(a, c)), double(word.Mul(b, d))
}

// CancelWords divides x and y by their GCD.
func CancelWords(x, y Word) (xRest, yRest Word) {
	if x == 1 || y == 1 {
		return x, y
	}
	g := gcd.OfWords(x, y)
	return x / g, y / g
}

// CmpShort is [Cmp] for Shorts.
func CmpShort(x, y Short) int {
	if c, decided := cmpSigns(x.Neg, x.Num == 0, y.Neg, y.Num == 0); decided {
		return c
	}
	u, v := double(word.Mul(x.Num, y.Den)), double(word.Mul(y.Num, x.Den))
	if x.Neg {
		u, v = v, u
	}
	if u.Hi != v.Hi {
		return cmp.Compare(u.Hi, v.Hi)
	}
	return cmp.Compare(u.Lo, v.Lo)
}
