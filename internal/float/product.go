package float

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Mul sets z = x·y, for finite operands. Short ones have no time for a scratch, so long ones use one of their own.
func (z *Float) Mul(x, y *Float) {
	a, b := x.Mant, y.Mant
	exp, negative := int64(x.Exp)+int64(y.Exp), x.Neg != y.Neg
	// Up to two words and at four, the commonest precisions, the product is normalised in registers: double is all
	// ones if its top bit is clear, which is as if by chance.
	switch {
	case len(a) <= 2 && len(b) <= 2 && z.Prec <= 2*word.Bits:
		a1, a0 := topDouble(a)
		b1, b0 := topDouble(b)
		p3, p2 := word.Mul(a1, b1)
		p1, p0 := word.Mul(a0, b0)
		hi, lo := word.Mul(a1, b0)
		p1, c := word.Add(p1, lo, 0)
		p2, c = word.Add(p2, hi, c)
		p3, _ = word.Add(p3, 0, c)
		hi, lo = word.Mul(a0, b1)
		p1, c = word.Add(p1, lo, 0)
		p2, c = word.Add(p2, hi, c)
		p3, _ = word.Add(p3, 0, c)

		double := ^Word(int64(p3) >> (word.Bits - 1))
		p1, c = word.Add(p1, p1&double, 0)
		p2, c = word.Add(p2, p2&double, c)
		p3, _ = word.Add(p3, p3&double, c)
		z.finishDouble(p3, p2, p1|min(p0, 1), exp+int64(double), negative)
	case len(a) == 4 && len(b) == 4 && z.Words() == 4:
		var p [8]Word
		asm.MulBasecase(p[:], a, b)
		double := ^Word(int64(p[7]) >> (word.Bits - 1))
		below, c := word.Add(p[3], p[3]&double, 0)
		m0, c := word.Add(p[4], p[4]&double, c)
		m1, c := word.Add(p[5], p[5]&double, c)
		m2, c := word.Add(p[6], p[6]&double, c)
		m3, _ := word.Add(p[7], p[7]&double, c)
		mant := z.resize(4)
		mant[0], mant[1], mant[2], mant[3] = m0, m1, m2, m3
		z.finish(below|min(p[0]|p[1]|p[2], 1), exp+int64(double), negative)
	case max(len(a), len(b)) <= nat.ShortWords:
		var short [2 * nat.ShortWords]Word
		if len(a) < len(b) {
			a, b = b, a
		}
		nat.MulShort(short[:len(a)+len(b)], a, b)
		z.roundProduct(short[:len(a)+len(b)], exp, negative)
	default:
		var s word.Scratch
		z.mulLong(&s, a, b, exp, negative)
		s.Free()
	}
}

// mulLong sets z = ±0.a·0.b·2^exp. The top of the product, to a word beyond the precision, nearly always decides.
// The caller frees s.
func (z *Float) mulLong(s *word.Scratch, a, b []Word, exp int64, negative bool) {
	n := z.Words() + 1
	product := s.Take(len(a) + len(b))
	// Operands that end in zeros tend to have an exact product, which no estimate decides.
	if n+n/2 < len(product) && a[0]|b[0] != 0 {
		nat.MulHigh(s, product[:n], a, b)
		if z.RoundNear(product[:n], exp-int64(n)*word.Bits, negative, 1) {
			return
		}
	}
	nat.Mul(s, product, a, b)
	z.roundProduct(product, exp, negative)
}

// roundProduct sets z = ±0.p·2^exp, where one of the top two bits of p is set.
func (z *Float) roundProduct(p []Word, exp int64, negative bool) {
	n := z.Words()
	cut := len(p) - n
	if cut < 2 || n > shortWords {
		z.Round(p, exp-int64(len(p))*word.Bits, negative, false)
		return
	}
	// The shift is 0 or 1 as if by chance, so it is done without a branch.
	shift := ^p[len(p)-1] >> (word.Bits - 1)
	carry, below := p[cut-1]>>(word.Bits-1)&shift, p[cut-1]<<shift
	if !isZero(p[:cut-1]) {
		below |= 1 // the bit that a shift would bring in counts only as this
	}
	top := p[cut:]
	mant := z.resize(len(top))[:len(top)]
	for i, w := range top {
		mant[i], carry = w+w&-shift+carry, w>>(word.Bits-1)&shift
	}
	z.finish(below, exp-int64(shift), negative)
}

// topDouble returns a mantissa of one or two words as two.
func topDouble(x []Word) (hi, lo Word) {
	if len(x) == 2 {
		return x[1], x[0]
	}
	return x[0], 0
}
