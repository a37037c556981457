package fraction

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/float"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Scaled returns ⌊|x|·2^shift⌋, trimmed and in s, and whether a fraction was lost. It needs shift > -BitLen(x.Num).
func Scaled(s *Space, x *Fraction, shift int) (q []Word, inexact bool) {
	length := len(x.Num) + shift/word.Bits
	scaled := s.take(max(length+1, len(x.Den)))
	word.Clear(scaled)
	if shift >= 0 {
		nat.ShiftLeft(scaled[:length+1], x.Num, uint(shift))
	} else {
		nat.ShiftRight(scaled[:length], x.Num, uint(-shift))
		inexact = nat.TrailingZeros(x.Num) < -shift
	}
	n, rest := len(scaled)-len(x.Den)+1, s.take(len(x.Den))
	if nat.IsShortDivision(len(scaled), len(x.Den)) {
		q = s.take(n)
		nat.DivShort(q, rest, scaled, x.Den)
	} else {
		long := s.Take(n)
		nat.DivMod(&s.Scratch, long, rest, scaled, x.Den)
		q = long
	}
	return word.Trim(q), inexact || len(word.Trim(rest)) > 0
}

// Float64 returns the float nearest to x, with ties to even, and whether it is exactly x.
func Float64(s *Space, x *Fraction) (v float64, exact bool) {
	if len(x.Num) == 0 {
		return 0, true
	}
	if v, exact = magnitude64(s, x); x.Neg {
		return -v, exact
	}
	return v, exact
}

func magnitude64(s *Space, x *Fraction) (v float64, exact bool) {
	const precision, leastExponent, overflowExponent = 53, -1074, 1024
	numBits, denBits := nat.BitLen(x.Num), nat.BitLen(x.Den)
	log := numBits - denBits // 2^(log-1) < |x| < 2^(log+1)
	switch {
	case numBits <= precision && denBits <= precision: // the hardware has its operands exactly, and rounds once
		num, den := float64(x.Num[0]), float64(x.Den[0])
		return num / den, math.FMA(num/den, den, -num) == 0
	case log > overflowExponent:
		return math.Inf(1), false
	case log < leastExponent-1:
		return 0, false
	}
	// The quotient has one or two bits more than a float, of which a subnormal keeps fewer.
	shift := precision + 1 - log
	quotient, sticky := Scaled(s, x, shift)
	q := quotient[0]
	drop := max(bits.Len64(uint64(q))-precision, leastExponent+shift)
	q, lost := q>>drop, q<<(word.Bits-drop)|mask(sticky)&1
	if lost != 0 && float.ToNearestEven.RoundsUp(lost, q&1 == 1, false) {
		q++
	}
	v = math.Ldexp(float64(q), drop-shift)
	return v, lost == 0 && !math.IsInf(v, 0)
}
