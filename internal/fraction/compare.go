package fraction

import (
	"cmp"
	"math"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func Cmp(s *Space, x, y *Fraction) int {
	if c, decided := cmpSigns(x.Neg, len(x.Num) == 0, y.Neg, len(y.Num) == 0); decided {
		return c
	}
	if x.Neg {
		x, y = y, x
	}
	// The estimate makes at most 15 roundings of 2^-53, which stay within this margin.
	const margin = 0x1p-48
	switch ratio := roughRatio(x, y); {
	case ratio > 1+margin:
		return 1
	case ratio < 1-margin:
		return -1
	case nat.Cmp(x.Den, y.Den) == 0:
		return nat.Cmp(x.Num, y.Num)
	}
	// These products are no result, and so may pass the size limit.
	u, v := s.Take(len(x.Num)+len(y.Den)), s.Take(len(y.Num)+len(x.Den))
	nat.Mul(&s.Scratch, u, x.Num, y.Den)
	nat.Mul(&s.Scratch, v, y.Num, x.Den)
	return nat.Cmp(u, v)
}

// cmpSigns compares two numbers if one is zero or their signs differ.
func cmpSigns(xNegative, xZero, yNegative, yZero bool) (c int, decided bool) {
	sign := func(negative, zero bool) int {
		switch {
		case zero:
			return 0
		case negative:
			return -1
		}
		return 1
	}
	return cmp.Compare(sign(xNegative, xZero), sign(yNegative, yZero)), xZero || yZero || xNegative != yNegative
}

// roughRatio returns |x/y| from the leading words, or else a value far on the same side of 1. Neither is zero.
func roughRatio(x, y *Fraction) float64 {
	excess := len(x.Num) - len(x.Den) - (len(y.Num) - len(y.Den))
	ratio := leading(x.Num) * leading(y.Den) / (leading(x.Den) * leading(y.Num))
	if excess == 0 {
		return ratio
	}
	return math.Ldexp(ratio, min(max(excess, -3), 3)*word.Bits)
}

// leading returns about x/B^(len(x)-1), which is from 1 to B.
func leading(x []Word) float64 {
	v := float64(x[len(x)-1])
	if len(x) > 1 {
		v += float64(x[len(x)-2]) * 0x1p-64
	}
	return v
}
