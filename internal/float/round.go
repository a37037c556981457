package float

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Round sets z to ±m·2^exp, rounded. With sticky, the magnitude lies strictly between that and (m+1)·2^exp, and m must
// have more than z.Prec bits. It needs z.Prec ≥ 1. m may have leading zeros, and is apart from z.Mant or starts there.
func (z *Float) Round(m []Word, exp int64, negative, sticky bool) {
	if m = word.Trim(m); len(m) == 0 {
		z.SetForm(Zero, negative)
		return
	}
	shift := word.LeadingZeros(m[len(m)-1])
	exp += int64(len(m))*word.Bits - int64(shift)

	// below is the word that follows the mantissa, with all that follows it in its last bit.
	var below Word
	n := min(len(m), z.Words())
	mant := z.resize(n)
	if cut := len(m) - n; cut == 0 {
		nat.Lsh(mant, m, shift)
	} else {
		below = m[cut-1] << shift
		if cut > 1 {
			below = word.ShiftedIn(m[cut-1], m[cut-2], shift)
			sticky = sticky || m[cut-2]<<shift != 0 || !isZero(m[:cut-2])
		}
		takeTop(mant, m[cut-1:], shift)
	}
	if sticky {
		below |= 1
	}
	z.finish(below, exp, negative)
}

// takeTop sets z to the top words of x << shift, where x is one word longer. z starts no later than x.
func takeTop(z, x []Word, shift uint) {
	switch n := len(z); {
	case n <= 4:
		for i := range z {
			z[i] = word.ShiftedIn(x[i+1], x[i], shift)
		}
	case shift == 0:
		word.Copy(z, x[1:])
	default:
		top := x[n] << shift
		nat.Rsh(z, x[:n], word.Bits-shift)
		z[n-1] |= top
	}
}

// finish rounds ±0.Mant·2^exp. Mant is normalised, and no longer than z.Words(); below is the word that follows it,
// odd if anything follows that.
func (z *Float) finish(below Word, exp int64, negative bool) {
	switch {
	case exp < MinExp:
		z.Underflow(negative)
		return
	case exp > MaxExp:
		z.Overflow(negative)
		return
	}
	z.Form, z.Neg, z.Exp, z.Acc = Finite, negative, int32(exp), Exact
	mant, ulp := z.Mant, Word(1)
	if spare := int64(len(mant))*word.Bits - int64(z.Prec); spare > 0 {
		ulp <<= uint(spare) % word.Bits
		below = mant[0]<<(uint(-spare)%word.Bits) | min(below, 1)
		mant[0] &= -ulp
	}
	if below == 0 {
		return
	}
	up := z.Mode.increment(below, min(mant[0]&ulp, 1), negative)
	z.Acc = accuracy(up, negative)
	if mant[0] += ulp & -up; mant[0]|(up^1) != 0 || nat.AddWord(mant[1:], mant[1:], 1) == 0 {
		return
	}
	mant[len(mant)-1] = half
	if exp == MaxExp {
		z.Form = Inf
		return
	}
	z.Exp++
}

// finishDouble is finish for the mantissa hi·B + lo, and a precision of at most two words.
func (z *Float) finishDouble(hi, lo, below Word, exp int64, negative bool) {
	if z.Prec > word.Bits {
		mant := z.resize(2)
		mant[0], mant[1] = lo, hi
	} else {
		z.resize(1)[0], below = hi, lo|min(below, 1)
	}
	z.finish(below, exp, negative)
}

// half is 1/2 as a fraction of B.
const half Word = 1 << (word.Bits - 1)

// RoundsUp reports whether a magnitude grows when it loses lost/B ≠ 0 of its last place, where it has an odd digit or not.
func (m Mode) RoundsUp(lost Word, odd, negative bool) bool {
	var last Word
	if odd {
		last = 1
	}
	return m.increment(lost, last, negative) != 0
}

// increment is RoundsUp on bits. To nearest, the answer is as if by chance, so it comes without a branch.
func (m Mode) increment(lost, odd Word, negative bool) Word {
	switch {
	case m == ToNearestEven:
		_, carry := word.Add(lost, half-1, odd)
		return carry
	case m == ToNearestAway:
		return lost >> (word.Bits - 1)
	case m == AwayFromZero, m == ToNegativeInf && negative, m == ToPositiveInf && !negative:
		return 1
	}
	return 0
}

// RoundNear is Round for a magnitude that differs from m·2^exp by less than 2^slack·2^exp. If that leaves the result
// or its accuracy in doubt, as it always does when the result is exact or a tie, it returns false and leaves z alone.
func (z *Float) RoundNear(m []Word, exp int64, negative bool, slack uint) (decided bool) {
	if m = word.Trim(m); len(m) == 0 {
		return false
	}
	length := int64(len(m))*word.Bits - int64(word.LeadingZeros(m[len(m)-1]))
	if !isMixed(m, int64(slack), length-int64(z.Prec)-1) {
		return false
	}
	z.Round(m, exp, negative, true)
	return true
}

// isMixed reports whether the bits of m from position from up to, but not including, to hold both a zero and a one.
// Then no change of less than 2^from reaches a multiple of 2^to.
func isMixed(m []Word, from, to int64) bool {
	var ones, zeros Word
	for to > from && (ones == 0 || zeros == 0) {
		i := (to - 1) / word.Bits
		start := max(from, i*word.Bits)
		mask := word.Max >> uint(word.Bits-(to-start)) << uint(start%word.Bits)
		ones, zeros, to = ones|m[i]&mask, zeros|^m[i]&mask, start
	}
	return ones != 0 && zeros != 0
}

func isZero(x []Word) bool { return len(word.Trim(x)) == 0 }
