package integer

import "github.com/numtower/numtower/internal/word"

// These functions take and return fractions in lowest terms with positive denominators. They are Henrici's forms,
// which find the common factors in the operands, where they are short, and not in the result.

// AddFractions returns a/b + c/d.
//
// With g = gcd(b, d), the sum is t/(b·d/g) for t = a·(d/g) + c·(b/g). Since t is prime to both b/g and d/g, all that
// can cancel is h = gcd(t, g).
func AddFractions(a, b, c, d Int) (num, den Int) {
	var s word.Scratch
	defer s.Free()
	temp := space{&s}
	g := temp.gcd(b, d)
	bRest, dRest := temp.divExact(b, g), temp.divExact(d, g)
	t := temp.add(temp.scale(a, dRest), temp.scale(c, bRest))
	h := temp.gcd(t, g)
	if h.IsOne() {
		return t.clone(), heap().scale(b, dRest)
	}
	return t.DivExact(h), bRest.Mul(temp.divExact(d, h))
}

// MulFractions returns a/b · c/d.
func MulFractions(a, b, c, d Int) (num, den Int) {
	var s word.Scratch
	defer s.Free()
	temp := space{&s}
	g, h := temp.gcd(a, d), temp.gcd(c, b)
	return temp.divExact(a, g).Mul(temp.divExact(c, h)), temp.divExact(b, h).Mul(temp.divExact(d, g))
}

// CmpFractions compares a/b with c/d, which need not be in lowest terms.
func CmpFractions(a, b, c, d Int) int {
	if a.Sign() != c.Sign() || a.IsZero() || b.Cmp(d) == 0 {
		return a.Cmp(c)
	}
	// The length of a product is the sum of its factors' lengths, or one less.
	switch excess := int64(a.BitLen()-b.BitLen()) - int64(c.BitLen()-d.BitLen()); {
	case excess > 1:
		return a.Sign()
	case excess < -1:
		return -a.Sign()
	}
	var s word.Scratch
	defer s.Free()
	temp := space{&s}
	return temp.scale(a, d).Cmp(temp.scale(c, b))
}

// scale returns x·y, which is the other operand itself if one of them is 1.
func (in space) scale(x, y Int) Int {
	switch {
	case y.IsOne():
		return x
	case x.IsOne() && in.scratch != nil:
		return y
	}
	return in.mul(x, y)
}

// clone returns x in memory of its own.
func (x Int) clone() Int {
	if x.words == nil {
		return x
	}
	return heap().copyOf(x.IsNegative(), x.long())
}
