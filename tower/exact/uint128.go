package exact

import "math/bits"

// wideDigits is the number of digits that always fit a coefficient held inline.
const wideDigits = 38

// A uint128 is the magnitude of a coefficient held inline, or half of a product of two.
type uint128 struct{ lo, hi uint64 }

// widePowers holds every power of ten that fits a uint128.
var widePowers = func() (powers [wideDigits + 1]uint128) {
	powers[0].lo = 1
	for i := range wideDigits {
		powers[i+1], _ = powers[i].mulAdd(10, 0)
	}
	return powers
}()

func (x uint128) isZero() bool { return x.lo|x.hi == 0 }

func (x uint128) less(y uint128) bool {
	_, borrow := x.sub(y)
	return borrow != 0
}

func (x uint128) cmp(y uint128) int {
	difference, borrow := x.sub(y)
	return int(min(difference.lo|difference.hi, 1) | -borrow)
}

func (x uint128) add(y uint128) (z uint128, carry uint64) {
	z.lo, carry = bits.Add64(x.lo, y.lo, 0)
	z.hi, carry = bits.Add64(x.hi, y.hi, carry)
	return z, carry
}

func (x uint128) sub(y uint128) (z uint128, borrow uint64) {
	z.lo, borrow = bits.Sub64(x.lo, y.lo, 0)
	z.hi, borrow = bits.Sub64(x.hi, y.hi, borrow)
	return z, borrow
}

// negatedIf returns -x modulo 2^128 if mask is all ones, and x if it is zero.
func (x uint128) negatedIf(mask uint64) uint128 {
	lo, borrow := bits.Sub64(x.lo^mask, mask, 0)
	hi, _ := bits.Sub64(x.hi^mask, mask, borrow)
	return uint128{lo, hi}
}

// mulAdd returns x·y + c as z + over·2^128.
func (x uint128) mulAdd(y, c uint64) (z uint128, over uint64) {
	middle, lo := bits.Mul64(x.lo, y)
	over, hi := bits.Mul64(x.hi, y)
	lo, c = bits.Add64(lo, c, 0)
	hi, c = bits.Add64(hi, middle, c)
	return uint128{lo, hi}, over + c
}

// mul returns x·y as lo + hi·2^128.
func (x uint128) mul(y uint128) (lo, hi uint128) {
	lo, hi.lo = x.mulAdd(y.lo, 0)
	if y.hi == 0 {
		return lo, hi
	}
	row, top := x.mulAdd(y.hi, lo.hi)
	hi, _ = uint128{row.hi, top}.add(hi)
	return uint128{lo.lo, row.lo}, hi
}

// timesPow10 returns x·10^n, for n ≥ 0, and whether that fits.
func (x uint128) timesPow10(n int) (z uint128, ok bool) {
	if n > wideDigits {
		return uint128{}, x.isZero()
	}
	z, over := x.mul(widePowers[n])
	return z, over.isZero()
}

// digits returns the number of digits in x ≤ 2^127, which is none for zero.
func (x uint128) digits() int {
	if x.hi == 0 {
		return digitCount(x.lo)
	}
	n := (64 + bits.Len64(x.hi)) * 1233 >> 12 // as in digitCount
	_, below := x.sub(widePowers[n])
	return n + 1 - int(below)
}

// divide returns the quotient and remainder of lo + hi·2^128 by d. It needs hi < d.
func divide(lo, hi, d uint128) (q, r uint128) {
	if d.hi == 0 {
		if r.lo = lo.hi; hi.lo != 0 || lo.hi >= d.lo {
			q.hi, r.lo = bits.Div64(hi.lo, lo.hi, d.lo)
		}
		q.lo, r.lo = bits.Div64(r.lo, lo.lo, d.lo)
		return q, r
	}
	s := uint(bits.LeadingZeros64(d.hi))
	shifted := func(hi, lo uint64) uint64 { return hi<<(s&63) | lo>>1>>(^s&63) }
	d = uint128{d.lo << (s & 63), shifted(d.hi, d.lo)}
	r = uint128{shifted(hi.lo, lo.hi), shifted(hi.hi, hi.lo)}
	if next := shifted(lo.hi, lo.lo); r.hi == 0 && r.lo < d.hi {
		r = uint128{next, r.lo}
	} else {
		q.hi, r = divideStep(r, next, d)
	}
	q.lo, r = divideStep(r, lo.lo<<(s&63), d)
	return q, uint128{r.lo>>(s&63) | r.hi<<1<<(^s&63), r.hi >> (s & 63)}
}

// divideStep divides u·2^64 + next by d, for u < d and d ≥ 2^127. The quotient of the leading words is never too small,
// and at most 2 too large (Knuth, TAOCP 4.3.1, theorem B).
func divideStep(u uint128, next uint64, d uint128) (q uint64, r uint128) {
	if q = 1<<64 - 1; u.hi < d.hi {
		q, _ = bits.Div64(u.hi, u.lo, d.hi)
	}
	product, over := d.mulAdd(q, 0)
	r, borrow := uint128{next, u.lo}.sub(product)
	// The remainder's third word is 0 unless it is negative. One correction is too common for a branch, and two are rare.
	top := u.hi - over - borrow
	negative := uint64(int64(top) >> 63)
	r, carry := r.add(uint128{d.lo & negative, d.hi & negative})
	if q += negative; top+carry != 0 {
		r, _ = r.add(d)
		q--
	}
	return q, r
}
