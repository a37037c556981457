package nat

import (
	"math/bits"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// alwaysShort is a length of dividend up to which no tier has a faster way than [DivShort].
const alwaysShort = 18

// IsShortDivision reports whether [DivShort] is the way to divide xWords by yWords.
func IsShortDivision(xWords, yWords int) bool {
	return xWords <= alwaysShort || isOneSchoolbookCall(xWords, yWords)
}

func isOneSchoolbookCall(xWords, yWords int) bool {
	return isSchoolbook(yWords) && xWords <= schoolbookRows && !usesVectors(xWords-yWords, yWords)
}

// DivShort is [DivMod] where [IsShortDivision] holds, which takes no scratch. Only r may be nil. Each destination may
// overlap y, and so may r overlap x. q may start where x does.
func DivShort(q, r, x, y []Word) {
	switch k := len(q); {
	case len(y) > 2 && k > 1:
	case len(y) == 1:
		if rem := DivWord(q, x, y[0]); len(r) > 0 {
			r[0] = rem
		}
		return
	case len(y) == 2 && !threshold.DivWordReciprocal.Reached(k):
		if r1, r0 := divideByTwoWords(q, x, y[1], y[0]); len(r) > 1 {
			r[1], r[0] = r1, r0
		}
		return
	case k == 1 && len(r) > 0 && divideByTopWords(q, r, x, y):
		return
	}
	v1, v0 := word.Reciprocal2(y)
	q[len(q)-1] = asm.DivBasecase(q[:len(q)-1], r, x, y, v1, v0)
}

// divideByTwoWords sets q = ⌊x/d⌋ and returns the remainder. It runs on the processor's own division, which for a few
// digits costs less than a reciprocal.
func divideByTwoWords(q, x []Word, d1, d0 Word) (r1, r0 Word) {
	i, shift := len(x)-2, word.LeadingZeros(d1)%word.Bits
	if shift == 0 { // the first digit is 0 or 1
		var borrow Word
		r0, borrow = word.Sub(x[i], d0, 0)
		r1, borrow = word.Sub(x[i+1], d1, borrow)
		r1, r0, _ = addIf(borrow, r1, r0, d1, d0)
		q[i] = 1 - borrow
		i--
	} else {
		d1, d0 = word.ShiftedIn(d1, d0, shift), d0<<shift
		r1, r0 = word.ShiftedIn(0, x[i+1], shift), word.ShiftedIn(x[i+1], x[i], shift)
	}
	for ; i >= 0; i-- {
		next := x[i] << shift
		if shift != 0 && i > 0 {
			next = word.ShiftedIn(x[i], x[i-1], shift)
		}
		// The digit from d1 alone is at most 2 too large, as d1 ≥ B/2. It is B, which wraps to 0, if r1 = d1.
		var digit, borrow Word
		if r1 < d1 {
			digit, r1 = word.Div(r1, r0, d1)
			hi, lo := word.Mul(digit, d0)
			r0, borrow = word.Sub(next, lo, 0)
			r1, borrow = word.Sub(r1, hi, borrow)
		} else {
			r1, r0, borrow = r0-d0, next, 1
		}
		digit -= borrow
		if r1, r0, borrow = addIf(borrow, r1, r0, d1, d0); borrow != 0 {
			digit--
			r1, r0, _ = addIf(1, r1, r0, d1, d0)
		}
		q[i] = digit
	}
	return r1 >> shift, r0>>shift | r1<<1<<(^shift%word.Bits)
}

// addIf adds d to r - borrow·B² if that is negative, with no branch, and returns it in the same form.
func addIf(borrow, r1, r0, d1, d0 Word) (s1, s0, stillBorrowed Word) {
	sum0, carry := bits.Add64(uint64(r0), uint64(d0&-borrow), 0)
	sum1, carry := bits.Add64(uint64(r1), uint64(d1&-borrow), carry)
	return Word(sum1), Word(sum0), borrow - Word(carry)
}

// divideByTopWords divides x by y of the same length if their top words settle the quotient, which saves a reciprocal.
// They do if top(x) ≥ q·(top(y) + 1), since y < (top(y) + 1)·B^(n-1).
func divideByTopWords(q, r, x, y []Word) (done bool) {
	digit, left := x[len(x)-1]/y[len(y)-1], x[len(x)-1]%y[len(y)-1]
	if left < digit || word.Ahead(r, x) || word.Ahead(r, y) {
		return false
	}
	if len(y) > ShortWords && !word.Overlap(r, y) {
		copy(r, x)
		asm.SubMulWord(r, y, digit, 0)
		q[0] = digit
		return true
	}
	var owed Word
	for i, w := range y {
		hi, lo := word.MulAdd(w, digit, owed)
		r[i], lo = word.Sub(x[i], lo, 0)
		owed = hi + lo
	}
	q[0] = digit
	return true
}
