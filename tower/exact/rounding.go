package exact

import (
	"cmp"
	"math/bits"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/rounding"
)

// checkRounding checks the scale and the mode that the caller of op asked for.
func checkRounding(op string, scale int, mode Rounding) error {
	if err := checkScale(op, int64(scale)); err != nil {
		return err
	}
	return mode.check(op)
}

// canRound reports whether checkRounding would pass. It is inlined.
func canRound(scale int, mode Rounding) bool {
	return uint(scale+MaxScale) <= 2*MaxScale && mode <= Floor
}

// roundTo returns num/den rounded to a scale, once it has checked what the caller of op asked for.
func roundTo(op string, num, den integer.Int, scale int, mode Rounding) (Decimal, error) {
	if !canRound(scale, mode) {
		return Decimal{}, checkRounding(op, scale, mode)
	}
	a, aFits := num.Int64()
	if b, bFits := den.Int64(); aFits && bFits {
		return Decimal{mode.divide(fromInt64(a), fromInt64(b), scale), scale}, nil
	}
	return Decimal{fromInteger(mode.quotient(num, den, scale)), scale}, nil
}

// quotient returns num/den·10^shift rounded to an integer. It needs den ≠ 0.
func (m Rounding) quotient(num, den integer.Int, shift int) integer.Int {
	if shift < 0 && -shift > digitBound(num) {
		// The quotient is below 1/10 in size, so it rounds as ±1/10 or 0 does.
		num, den, shift = integer.New(int64(num.Sign()*den.Sign())), integer.New(10), 0
	}
	q, _ := rounding.Mode(m).QuoRem(scaleFraction(num, den, shift))
	return q
}

// shift returns c·10^n rounded to an integer.
func (m Rounding) shift(c coefficient, n int) coefficient { return m.divide(c, fromInt64(1), n) }

// divide is quotient for coefficients. Where the scaled divisor and the quotient each fit a word, it takes one division.
func (m Rounding) divide(num, den coefficient, shift int) coefficient {
	if num.isInt64() && den.isInt64() && max(shift, -shift) < len(wordPowers) {
		hi, lo := bits.Mul64(integer.Magnitude(int64(num.lo)), wordPowers[max(shift, 0)])
		over, d := bits.Mul64(integer.Magnitude(int64(den.lo)), wordPowers[max(-shift, 0)])
		if over == 0 && hi < d {
			q, r := bits.Div64(hi, lo, d)
			sign, z := num.signMask()^den.signMask(), uint128{lo: q}
			if r != 0 && rounding.Mode(m).Away(sign != 0, q&1 != 0, cmp.Compare(r, d-r)) {
				z, _ = z.add(uint128{lo: 1})
			}
			return signed(sign, z)
		}
	}
	return m.divideWide(num, den, shift)
}

// divideWide works on the stack if the scaled dividend fits 256 bits, and the scaled divisor 128.
func (m Rounding) divideWide(num, den coefficient, shift int) coefficient {
	sign := num.signMask() ^ den.signMask()
	lo, hi, d, ok := num.magnitude(), uint128{}, den.magnitude(), den.long == nil
	switch {
	case !ok:
	case num.long == nil && uint(shift) < uint(len(wordPowers)):
		lo, hi.lo = lo.mulAdd(wordPowers[shift], 0)
	case num.long != nil:
		if ok = len(*num.long) <= 4 && shift <= 0; ok {
			lo, hi = halves(*num.long)
			d, ok = d.timesPow10(-shift)
		}
	case shift < 0:
		if d, ok = d.timesPow10(-shift); !ok {
			// The divisor is over twice the dividend, so the quotient rounds as ±1/10 or 0 does.
			lo, d, ok = uint128{lo: min(lo.lo|lo.hi, 1)}, uint128{lo: 10}, true
		}
	default:
		if shift > wideDigits {
			lo, ok = lo.timesPow10(shift - wideDigits)
		}
		lo, hi = lo.mul(widePowers[min(shift, wideDigits)])
	}
	if !ok {
		return fromInteger(m.quotient(num.integer(), den.integer(), shift))
	}
	var top uint128
	if !hi.less(d) {
		top, hi = divide(hi, uint128{}, d)
	}
	q, r := divide(lo, hi, d)
	if rest, _ := d.sub(r); m != Down && !r.isZero() && rounding.Mode(m).Away(sign != 0, q.lo&1 != 0, r.cmp(rest)) {
		var carry uint64
		q, carry = q.add(uint128{lo: 1})
		top, _ = top.add(uint128{lo: carry})
	}
	if top.isZero() && q.hi < 1<<63 {
		return signed(sign, q)
	}
	return fromProduct(sign, q, top)
}
