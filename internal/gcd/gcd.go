// Package gcd finds greatest common divisors, their cofactors and modular inverses, under the conventions of package nat.
package gcd

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// OfWords returns the greatest common divisor of x and y. That of x and 0 is x.
func OfWords(x, y Word) Word { return asm.GCDWord(x, y) }

// OfTwoPairs is [OfWords] for two pairs at once, which is faster than for each in turn.
func OfTwoPairs(x0, y0, x1, y1 Word) (g0, g1 Word) { return asm.GCDTwoWords(x0, y0, x1, y1) }

// OfDoubles is [OfWords] for numbers of two words.
func OfDoubles(xHi, xLo, yHi, yLo Word) (hi, lo Word) {
	if xHi == 0 {
		xHi, xLo, yHi, yLo = yHi, yLo, xHi, xLo
	}
	switch {
	case xHi == 0:
		return 0, OfWords(xLo, yLo)
	case yHi|yLo == 0:
		return xHi, xLo
	case yHi == 0:
		_, r := word.Div(xHi%yLo, xLo, yLo)
		return 0, OfWords(r, yLo)
	}
	xHi, xLo, xTwos := oddDouble(xHi, xLo)
	yHi, yLo, yTwos := oddDouble(yHi, yLo)
	hi, lo = asm.GCDDouble(xHi, xLo, yHi, yLo)
	twos := min(xTwos, yTwos)
	if twos >= word.Bits {
		return lo << (twos - word.Bits), 0
	}
	return word.ShiftedIn(hi, lo, twos), lo << twos
}

// oddDouble splits a number of two words, not zero, into its odd part and its power of two.
func oddDouble(hi, lo Word) (oddHi, oddLo Word, twos uint) {
	if lo == 0 {
		twos = word.TrailingZeros(hi)
		return 0, hi >> twos, word.Bits + twos
	}
	twos = word.TrailingZeros(lo) % word.Bits
	return hi >> twos, lo>>twos | hi<<1<<(^twos%word.Bits), twos
}

// Of sets z to the greatest common divisor of x and y, and returns it trimmed.
// It needs x and y trimmed and not zero, and len(z) ≥ min(len(x), len(y)).
func Of(s *word.Scratch, z, x, y []Word) []Word {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case len(x) == 1:
		z[0] = OfWords(x[0], y[0])
		return z[:1]
	case len(y) == 1:
		z[0] = OfWords(nat.ModWord(x, y[0]), y[0])
		return z[:1]
	case len(x) == 2:
		z[1], z[0] = OfDoubles(x[1], x[0], y[1], y[0])
		return word.Trim(z[:2])
	}
	mark := s.Mark()
	if x, y = divideNearMultiples(s, x, y); len(y) == 0 {
		word.Copy(z, x)
		s.Release(mark)
		return z[:len(x)]
	}
	xTwos, yTwos := uint(nat.TrailingZeros(x)), uint(nat.TrailingZeros(y))
	x, y = x[xTwos/word.Bits:], y[yTwos/word.Bits:]
	g := oddGCD(s, x, y, xTwos%word.Bits, yTwos%word.Bits)
	twos := min(xTwos, yTwos)
	skip := int(twos / word.Bits)
	z = z[:skip+len(g)]
	word.Clear(z[:skip])
	if out := nat.Lsh(z[skip:], g, twos%word.Bits); out != 0 {
		z = append(z, out)
	}
	s.Release(mark)
	return z
}

// oddGCD returns, trimmed and in s, the GCD of the odd numbers x >> xShift and y >> yShift.
func oddGCD(s *word.Scratch, x, y []Word, xShift, yShift uint) []Word {
	var r reduction
	if len(x) < len(y) {
		x, y, xShift, yShift = y, x, yShift, xShift
	}
	if len(x) > len(y)+1 {
		r.b = s.Take(len(y))
		nat.Rsh(r.b, y, yShift)
		r.b = word.Trim(r.b)
		r.a = s.Take(len(r.b))
		nat.DivMod(s, nil, r.a, x, r.b)
	} else {
		r.a, r.b = s.Take(len(x)), s.Take(len(x))
		r.b[len(x)-1] = 0
		nat.Rsh(r.a, x, xShift)
		nat.Rsh(r.b[:len(y)], y, yShift)
		r.trim()
	}
	r.divideRuns(s)
	// The GCD stays odd, so the operands are never both even, and dropping factors of two from either is free.
	for len(r.a) > 2 {
		var advanced bool
		switch n := len(r.a); {
		case threshold.GCDHalf.Reached(n):
			advanced = r.leap(s, r.leapWords())
		case threshold.GCDLehmer.Reached(n):
			advanced = r.lehmerStep()
		case threshold.GCDRadix52.Reached(n):
			batches, _ := r.halveDigits(s)
			advanced = batches > 0
		default:
			batches, _ := r.halve()
			advanced = batches > 0
		}
		if !advanced && !r.unblock(s) {
			return r.survivor()
		}
	}
	if len(r.a) == 1 {
		r.a[0] = OfWords(r.a[0], r.b[0])
	} else {
		r.a[1], r.a[0] = OfDoubles(r.a[1], r.a[0], r.b[1], r.b[0])
	}
	return word.Trim(r.a)
}

// unblock takes the step that a batch can't: it strips an operand's low zero words, or else divides.
// It reports false if an operand is zero.
func (r *reduction) unblock(s *word.Scratch) bool {
	for _, x := range [][]Word{r.a, r.b} {
		if skip := nat.TrailingZeros(x) / word.Bits; skip > 0 {
			nat.Set(x, x[skip:])
			r.trim()
			return true
		}
	}
	return r.divide(s, 0)
}
