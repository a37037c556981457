package exact

import (
	"math/bits"

	"github.com/numtower/numtower/internal/word"
)

// A coefficient is an integer of any size. Each value has one form, behind typed pointers alone, so that
// reflect.DeepEqual goes by value. With a scale it makes four words, the most that the compiler keeps in registers.
type coefficient struct {
	_ [0]func()
	// A value in [-2^127, 2^127) is inline: lo + hi·2^64. Any other has its magnitude in long, lo = 0 and hi = ±1, so
	// that lo and hi alone tell the sign, and that it is no int64.
	lo   uint64
	hi   int64
	long *[]word.Word
}

func fromInt64(v int64) coefficient { return coefficient{lo: uint64(v), hi: v >> 63} }

// signMask returns all ones for a negative value, and otherwise zero.
func (c coefficient) signMask() uint64 { return uint64(c.hi >> 63) }

// signed is fromMagnitude for a value that is known to be inline.
func signed(sign uint64, u uint128) coefficient {
	u = u.negatedIf(sign)
	return coefficient{lo: u.lo, hi: int64(u.hi)}
}

// fromMagnitude returns u, or -u if the mask is all ones.
func fromMagnitude(sign uint64, u uint128) coefficient {
	if int64(u.hi) < 0 {
		return fromProduct(sign, u, uint128{})
	}
	return signed(sign, u)
}

// fromProduct is fromMagnitude for lo + hi·2^128. It allocates once at most.
func fromProduct(sign uint64, lo, hi uint128) coefficient {
	if hi.isZero() && fitsInline(sign, lo) {
		return signed(sign, lo)
	}
	long := newLong(4)
	z := *long
	z[0], z[1], z[2], z[3] = word.Word(lo.lo), word.Word(lo.hi), word.Word(hi.lo), word.Word(hi.hi)
	return fromLong(sign, long)
}

func fitsInline(sign uint64, u uint128) bool {
	return u.hi < 1<<63 || sign != 0 && u == uint128{hi: 1 << 63}
}

func (c coefficient) isInt64() bool { return c.hi == int64(c.lo)>>63 }
func (c coefficient) isZero() bool  { return c.lo|uint64(c.hi) == 0 }

func (c coefficient) sign() int {
	if c.isZero() {
		return 0
	}
	return int(c.hi>>63) | 1
}

// magnitude returns |c|, for an inline c.
func (c coefficient) magnitude() uint128 { return uint128{c.lo, uint64(c.hi)}.negatedIf(c.signMask()) }

// inline reports whether both c and d are.
func inline(c, d coefficient) bool { return c.long == nil && d.long == nil }

func (c coefficient) neg() coefficient {
	switch {
	case c.long == nil:
		return fromMagnitude(^c.signMask(), c.magnitude())
	case len(*c.long) == 2: // 2^127 turns inline
		lo, _ := halves(*c.long)
		return fromMagnitude(^c.signMask(), lo)
	}
	return coefficient{hi: -c.hi, long: c.long}
}

func (c coefficient) mul(d coefficient) coefficient {
	if !inline(c, d) {
		return mulLong(c, d)
	}
	lo, hi := c.magnitude().mul(d.magnitude())
	return fromProduct(c.signMask()^d.signMask(), lo, hi)
}

// pow returns c^n, where 0^0 is 1.
func (c coefficient) pow(n uint64) coefficient {
	var buf [2]word.Word
	if c.integerIn(&buf).PowBits(n) > 128 {
		return fromInteger(c.integer().Pow(n))
	}
	z := fromInt64(1)
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		if z = z.mul(z); n>>i&1 == 1 {
			z = z.mul(c)
		}
	}
	return z
}

// timesPow10 returns c·10^n, for n ≥ 0.
func (c coefficient) timesPow10(n int) coefficient {
	switch {
	case n == 0 || c.isZero():
		return c
	case n <= wideDigits:
		return c.mul(fromMagnitude(0, widePowers[n]))
	}
	return fromInteger(timesPow10(c.integer(), n))
}
