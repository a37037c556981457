package exact

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/rounding"
)

// roundTo returns num/den·10^-from rounded to a scale, once it has checked what the caller of op asked for.
func roundTo(op string, num, den integer.Int, from, scale int, mode Rounding) (Decimal, error) {
	if err := checkScale(op, int64(scale)); err != nil {
		return Decimal{}, err
	}
	if err := mode.check(op); err != nil {
		return Decimal{}, err
	}
	return Decimal{mode.quotient(num, den, scale-from), scale}, nil
}

// quotient returns num/den·10^shift rounded to an integer. It needs den ≠ 0.
func (m Rounding) quotient(num, den integer.Int, shift int) integer.Int {
	if q, ok := m.wordQuotient(num, den, shift); ok {
		return integer.New(q)
	}
	if shift < 0 && -shift > digitBound(num) {
		// The quotient is below 1/10 in size, so it rounds as ±1/10 or 0 does.
		num, den, shift = integer.New(int64(num.Sign()*den.Sign())), integer.New(10), 0
	}
	q, _ := rounding.Mode(m).QuoRem(scaleFraction(num, den, shift))
	return q
}

// wordQuotient is quotient where the scaled dividend fits two words, and the scaled divisor and the result one.
func (m Rounding) wordQuotient(num, den integer.Int, shift int) (q int64, ok bool) {
	a, aFits := num.Int64()
	b, bFits := den.Int64()
	if !aFits || !bFits || max(shift, -shift) >= len(wordPowers) {
		return 0, false
	}
	hi, lo := bits.Mul64(integer.Magnitude(a), wordPowers[max(shift, 0)])
	over, d := bits.Mul64(integer.Magnitude(b), wordPowers[max(-shift, 0)])
	if over != 0 || hi >= d {
		return 0, false
	}
	whole, r := bits.Div64(hi, lo, d)
	if whole >= math.MaxInt64 {
		return 0, false
	}
	q, negative := int64(whole), a^b < 0
	if r != 0 && rounding.Mode(m).Away(negative, q&1 != 0, cmp.Compare(r, d-r)) {
		q++
	}
	if negative {
		q = -q
	}
	return q, true
}
