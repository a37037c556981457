package width

import (
	"sync/atomic"

	"github.com/numtower/numtower/tower/internal/integer"
)

// An interval is the integers from lo to hi.
type interval struct{ lo, hi integer.Int }

func (x interval) Add(y interval) interval { return interval{x.lo.Add(y.lo), x.hi.Add(y.hi)} }
func (x interval) Sub(y interval) interval { return x.Add(y.Neg()) }
func (x interval) Neg() interval           { return interval{x.hi.Neg(), x.lo.Neg()} }
func (x interval) signum() interval        { return interval{signum(x.lo), signum(x.hi)} }

// Abs takes 0 as the lower end, which no width depends on.
func (x interval) Abs() interval { return interval{hi: hull(x.lo.Abs(), x.hi.Abs()).hi} }

func (x interval) Mul(y interval) interval {
	return hull(x.lo.Mul(y.lo), x.lo.Mul(y.hi), x.hi.Mul(y.lo), x.hi.Mul(y.hi))
}

func hull(first integer.Int, others ...integer.Int) interval {
	h := interval{first, first}
	for _, x := range others {
		if x.Cmp(h.lo) < 0 {
			h.lo = x
		} else if x.Cmp(h.hi) > 0 {
			h.hi = x
		}
	}
	return h
}

// ranges returns the range of each of the integers in a value of the exact type t.
func (t Type) ranges() operand[interval] {
	one := integer.New(1)
	unit := interval{one, one}
	x := operand[interval]{im: fraction[interval]{den: unit}, complex: t.is(imaginary)}
	limit := one.Lsh(uint(t.signedBits() - 1))
	x.re = fraction[interval]{interval{hi: limit.Sub(one)}, unit}
	if t.is(signed) {
		x.re.num.lo = limit.Neg()
	}
	if t.is(fractional) {
		x.re.den.hi = one.Lsh(uint(t.part)).Sub(one)
	}
	if x.complex {
		x.im = x.re
	}
	return x
}

// widthFromRanges returns the narrowest part width that holds every unreduced x op y, for a signed result. Interval
// arithmetic loses nothing here: an integer that a formula uses twice is a denominator, and is best at its largest
// both times.
func widthFromRanges(op Op, x, y Type) int {
	re, im := unreduced(op, x.ranges(), y.ranges(), interval.signum)
	width := 0
	for _, f := range [...]fraction[interval]{re, im} {
		width = max(width, signedLen(f.num.lo), signedLen(f.num.hi), f.den.hi.BitLen())
	}
	return width
}

const (
	memoSlotBits  = 10
	memoWidthBits = 20 // the widest result, of crat / crat, has under 7 × maxVirtualPart bits
)

// widthMemo keeps recent results of widthFromRanges, which costs more than the operation that it types. A slot is a
// key above a width; no key is 0.
var widthMemo [1 << memoSlotBits]atomic.Uint64

// derivedWidth is widthFromRanges, remembered.
func derivedWidth(op Op, x, y Type) int {
	key := uint64(op)<<40 | uint64(x.family)<<36 | uint64(y.family)<<32 | uint64(x.part)<<16 | uint64(y.part)
	const goldenRatio = 0x9E3779B97F4A7C15
	slot := &widthMemo[key*goldenRatio>>(64-memoSlotBits)]
	if entry := slot.Load(); entry>>memoWidthBits == key {
		return int(entry & (1<<memoWidthBits - 1))
	}
	width := widthFromRanges(op, x, y)
	slot.Store(key<<memoWidthBits | uint64(width))
	return width
}
