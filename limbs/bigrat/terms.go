package bigrat

import (
	"math/big"

	"github.com/numtower/numtower/internal/fraction"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

var one = []word.Word{1}

// load sets terms to x's words, to be read only.
func load(s *fraction.Space, terms *fraction.Fraction, x *big.Rat) {
	terms.Neg, terms.Num, terms.Den = x.Sign() < 0, view.Magnitude(&s.Scratch, x.Num()), one
	if hasDenominator(x) {
		terms.Den = view.Magnitude(&s.Scratch, x.Denom())
	}
}

// hasDenominator reports true if x is not an integer, and false if its denominator has no digits.
func hasDenominator(x *big.Rat) bool {
	if view.Direct {
		return len(view.OfRat(x).B.Abs) > 0
	}
	return !x.IsInt()
}

// short returns x and true if its terms are one digit each, at most.
func short(x *big.Rat) (terms fraction.Short, ok bool) {
	if !view.Direct {
		return terms, false
	}
	fields := view.OfRat(x)
	num, den := fields.A.Abs, fields.B.Abs
	terms = fraction.Short{Neg: fields.A.Neg, Den: 1}
	if len(num) > 0 {
		terms.Num = word.Word(num[0])
	}
	if len(den) > 0 {
		terms.Den = word.Word(den[0])
	}
	return terms, len(num)|len(den) <= 1
}

// set sets z to ±num/den, which is apart from z's memory, frees s, and returns z.
func set(s *fraction.Space, z *big.Rat, negative bool, num, den []word.Word) *big.Rat {
	if !hasDenominator(z) {
		z.Set(z) // until its denominator has been written, Denom returns a copy
	}
	view.Set(z.Num(), num, negative)
	view.Set(z.Denom(), den, false)
	s.Free()
	return z
}

// setDoubles sets z to ±num/den and returns z. It needs view.Direct.
func setDoubles(z *big.Rat, negative bool, num, den fraction.Double) *big.Rat {
	fields := view.OfRat(z)
	if !view.Wide || cap(fields.A.Abs) < 2 || cap(fields.B.Abs) < 2 {
		return growToDoubles(z, negative, num, den)
	}
	setDouble(&fields.A, negative, num)
	setDouble(&fields.B, false, den)
	return z
}

func growToDoubles(z *big.Rat, negative bool, num, den fraction.Double) *big.Rat {
	return set(new(fraction.Space), z, negative, []word.Word{num.Lo, num.Hi}, []word.Word{den.Lo, den.Hi})
}

// setDouble needs room for two wide digits.
func setDouble(z *view.Int, negative bool, x fraction.Double) {
	digits := z.Abs[:2]
	digits[0], digits[1] = big.Word(x.Lo), big.Word(x.Hi)
	z.Neg, z.Abs = negative, z.Abs[:min(x.Hi, 1)+min(x.Hi|x.Lo, 1)]
}
