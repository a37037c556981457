package gcd

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// Lehmer's method runs Euclid's algorithm on the leading bits alone. Let x and y be the operands in units that bring
// the larger just under B, each off by less than 5/4. Steps that keep both at 2^33 or more have entries below 2^31, so
// the true results are off by less than 3/2·2^31 and exceed 2^32: they are positive, which makes the steps Euclid's.
// Two such rounds give entries below 2^62, and leave both operands above 2^-63 of the larger's old value.
const (
	lehmerFloor = 1 << 33
	halfBits    = word.Bits / 2
)

// lehmerStep shortens operands of two words or more by about 57 bits. It reports false, and changes nothing, if their
// leading words decide no quotient: one is far shorter, or nearly divides the other.
func (r *reduction) lehmerStep() bool {
	a, b := r.a, r.b[:len(r.a)]
	n := len(a)
	var aThird, bThird Word
	if n > 2 {
		aThird, bThird = a[n-3], b[n-3]
	}
	shift := word.LeadingZeros(a[n-1] | b[n-1])
	xHi, xLo := word.ShiftedIn(a[n-1], a[n-2], shift), word.ShiftedIn(a[n-2], aThird, shift)
	yHi, yLo := word.ShiftedIn(b[n-1], b[n-2], shift), word.ShiftedIn(b[n-2], bThird, shift)
	f0, g0, f1, g1 := lehmerRound(xHi, yHi)
	if g0|f1 == 0 {
		return false
	}
	xNewHi, xNewLo := crossDifference(f0, xHi, xLo, g0, yHi, yLo)
	yNewHi, yNewLo := crossDifference(g1, yHi, yLo, f1, xHi, xLo)
	shift = word.LeadingZeros(xNewHi | yNewHi)
	p0, q0, p1, q1 := lehmerRound(word.ShiftedIn(xNewHi, xNewLo, shift), word.ShiftedIn(yNewHi, yNewLo, shift))
	m := wordMatrix{p0*f0 + q0*f1, p0*g0 + q0*g1, p1*f0 + q1*f1, p1*g0 + q1*g1}

	asm.GCDSubtract(a, b, &m)
	r.trim()
	if r.symbol.tracked {
		r.symbol.follow(&m)
	}
	for i := range r.tracked {
		r.columns[i].follow(&m)
	}
	return true
}

// crossDifference returns f·x - g·y mod B², for x and y of two words.
func crossDifference(f, xHi, xLo, g, yHi, yLo Word) (hi, lo Word) {
	plusHi, plusLo := word.Mul(f, xLo)
	minusHi, minusLo := word.Mul(g, yLo)
	lo, borrow := word.Sub(plusLo, minusLo, 0)
	hi, _ = word.Sub(plusHi+f*xHi, minusHi+g*yHi, borrow)
	return hi, lo
}

// lehmerRound returns the matrix of Euclid's steps on x and y that keep both at lehmerFloor or more.
func lehmerRound(x, y Word) (f0, g0, f1, g1 Word) {
	row0, row1 := Word(1), Word(1)<<halfBits // each is f + g·2^32
	for min(x, y) >= lehmerFloor {
		q, rest := x/y, x%y
		if rest < lehmerFloor {
			break
		}
		x, row0 = rest, row0+q*row1
		if q, y = y/x, y%x; y >= lehmerFloor {
			row1 += q * row0
		}
	}
	return Word(uint32(row0)), row0 >> halfBits, Word(uint32(row1)), row1 >> halfBits
}
