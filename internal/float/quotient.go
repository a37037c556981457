package float

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Quo sets z = x/y, for finite operands.
func (z *Float) Quo(s *word.Scratch, x, y *Float) {
	a, b := x.Mant, y.Mant
	exp, negative := int64(x.Exp)-int64(y.Exp), x.Neg != y.Neg
	if len(a) <= 2 && len(b) <= 2 && z.Prec <= 2*word.Bits && z.quoDoubles(a, b, exp, negative) {
		return
	}
	for b[0] == 0 {
		b = b[1:]
	}
	n, mark := z.Words(), s.Mark()
	estimates := len(b) > 1 && threshold.QuotientEstimate.Reached(max(len(b), len(a)-n))
	if !estimates || !z.quoNear(s, a, b, exp, negative) {
		z.quoWhole(s, a, b, exp, negative)
	}
	s.Release(mark)
}

// quoNear sets z = ±0.a/0.b·2^exp, if an estimate to a word beyond the precision decides it. The caller releases s.
func (z *Float) quoNear(s *word.Scratch, a, b []Word, exp int64, negative bool) (decided bool) {
	n := z.Words() + 1
	b = b[max(0, len(b)-n-1):]
	q, u := s.Take(n+1), s.Take(n+len(b))
	alignTop(u, a)
	q[n] = nat.EstimateInPlace(s, q[:n], u, b)
	const slack = 8 // bits, for nat.QuotientSlack and the truncated operands
	return z.RoundNear(q, exp-int64(n)*word.Bits, negative, slack)
}

// quoWhole sets z = ±0.a/0.b·2^exp. With the dividend halved unless it is the smaller, the quotient is normalised,
// and the remainder tells how the rest compares with a half. The caller releases s.
func (z *Float) quoWhole(s *word.Scratch, a, b []Word, exp int64, negative bool) {
	n := max(z.Words(), len(a)+1-len(b))
	var short [2 * shortWords]Word
	var t, long []Word
	if size := 2*n + 1 + len(b); size <= len(short) {
		t = short[:size]
	} else {
		long = s.Take(size)
		t = long
	}
	q, u := t[:n+1], t[n+1:]
	if alignTop(u, a); !isLess(a, b) {
		top := u[len(u)-len(a)-1:]
		nat.Rsh(top, top, 1)
		exp++
	}
	r := u[:len(b)]
	switch {
	case len(b) == 1:
		r[0] = nat.DivWordBelow(q[1:], u[:n], u[n], b[0])
	case long == nil:
		v1, v0 := word.Reciprocal2(b)
		asm.DivBasecase(q[1:], r, u, b, v1, v0)
	default:
		nat.DivideInPlace(s, long[1:n+1], long[n+1:], b) // q and u by a name that may escape
	}
	if q[0] = fractionOf(r, b); n == z.Words() {
		word.Copy(z.resize(n), q[1:])
		z.finish(q[0], exp, negative)
		return
	}
	z.Round(q, exp-int64(len(q))*word.Bits, negative, false)
}

// fractionOf returns a word that is as r/d < 1 is: zero, or below, at or above a half. d has its top bit set.
func fractionOf(r, d []Word) Word {
	top := len(r) - 1
	if twice := r[top] << 1; r[top] != 0 && twice|1 != d[top]|1 {
		_, below := word.Sub(r[top], d[top]>>1, 0)
		return ^(below << (word.Bits - 1))
	}
	if isZero(r) {
		return 0
	}
	if nat.Lsh(r, r, 1) != 0 {
		return word.Max
	}
	return half + Word(nat.Cmp(r, d))
}

// alignTop sets z to x as a fraction: truncated, or with zero words below.
func alignTop(z, x []Word) {
	x = x[max(0, len(x)-len(z)):]
	word.Clear(z[:len(z)-len(x)])
	word.Copy(z[len(z)-len(x):], x)
}

// quoDoubles is quoWhole for operands and a precision of at most two words. It declines in the rare case that a
// quotient word can't be estimated by dividing two words by one.
func (z *Float) quoDoubles(a, b []Word, exp int64, negative bool) (done bool) {
	u3, u2 := topDouble(a)
	d1, d0 := topDouble(b)
	_, c := word.Sub(u2, d0, 0)
	_, c = word.Sub(u3, d1, c)
	halve := (1 - c) & 1
	u3, u2, u1 := u3>>halve, u2>>halve|(u3&halve)<<(word.Bits-1), (u2&halve)<<(word.Bits-1)
	if u3 >= d1 {
		return false
	}
	q1, r1, r0 := word.Div3By2(u3, u2, u1, d1, d0)
	if r1 >= d1 {
		return false
	}
	var q0 Word
	if z.Prec > word.Bits {
		q0, r1, r0 = word.Div3By2(r1, r0, 0, d1, d0)
	}
	// The remainder r is half of d where it equals e = d - r.
	e0, c := word.Sub(d0, r0, 0)
	e1, _ := word.Sub(d1, r1, c)
	_, c = word.Sub(r0, e0, 0)
	_, c = word.Sub(r1, e1, c)
	below := (1-c)<<(word.Bits-1) | min(r1|r0, (r1^e1)|(r0^e0), 1)
	if z.Prec <= word.Bits {
		q0, below = below, 0
	}
	z.finishDouble(q1, q0, below, exp+int64(halve), negative)
	return true
}
