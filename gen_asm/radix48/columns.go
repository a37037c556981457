package radix48

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A scanner finds a product's columns one vector at a time, from the bottom up. Vector p sums the products of groups
// whose indices add up to p. Digit r of one group times the whole of the other lands r lanes too high, so each r has
// sums of its own, and those are shifted into place once for the vector. What sticks out waits for the next.
type scanner struct {
	frame
	high, low, waiting [lanes]reg.Register
}

func (f frame) newScanner() scanner {
	s := scanner{frame: f}
	for r, start := range [lanes]constant{highStart, bothBits, bothBits, bothBits} {
		s.high[r], s.low[r], s.waiting[r] = f.YMM(), f.YMM(), f.load(f.constant(start))
	}
	f.VPADDQ(f.constant(correction), s.waiting[0], s.waiting[0])
	f.VPADDQ(s.waiting[1], s.waiting[1], s.waiting[1])
	return s
}

// pairs are the groups that meet in one vector of columns, of one operand from the top down and of the other from the
// bottom up.
type pairs struct {
	down, up  operand.Mem
	span      reg.Register // from the first to the last, in bytes
	most      int
	mayBeNone bool // and then span is less than 0
}

// next returns the next vector of biased columns.
func (s scanner) next(p pairs) reg.Register {
	empty, summed := s.NewLabel("none"), s.NewLabel("summed")
	if p.mayBeNone {
		s.TESTQ(p.span, p.span)
		s.JMI(empty)
	}
	s.firstPair(p.down, p.up)
	for k := 1; k < p.most; k++ {
		s.CMPQ(p.span, operand.U32(vectorBytes*k))
		s.JLT(summed)
		s.addPair(p.down.Offset(-vectorBytes*k), p.up.Offset(vectorBytes*k))
	}
	if p.mayBeNone {
		s.JMP(summed)
		s.Here(empty)
		for r := range lanes {
			s.VMOVAPD(s.constant(highStart), s.high[r])
			s.VMOVAPD(s.constant(lowStart), s.low[r])
		}
	}
	s.Here(summed)
	return s.gather()
}

func (s scanner) digit(group operand.Mem, r int) reg.Register {
	a := s.YMM()
	s.VBROADCASTSD(group.Offset(8*r), a)
	return a
}

// firstPair needs no addition for the low sums: their start is a multiple of R, so it comes off with the high one.
func (s scanner) firstPair(x, y operand.Mem) {
	s.Comment("high[r], low[r] = their starts + digit r of one group · the other")
	b, start, both := s.load(y), s.load(s.constant(highStart)), s.load(s.constant(bothStarts))
	for r, high := range s.high {
		a := s.digit(x, r)
		s.VMOVAPD(start, high)
		s.VFMADD231PD(a, b, high)
		s.VSUBPD(both, high, s.low[r])
		s.VFMSUB231PD(a, b, s.low[r])
	}
}

func (s scanner) addPair(x, y operand.Mem) {
	s.Comment("high[r], low[r] += digit r of one group · the other")
	b := s.load(y)
	for r, high := range s.high {
		a, part := s.digit(x, r), s.YMM()
		s.VMOVAPD(high, part)
		s.VFMADD231PD(a, b, high)
		s.VSUBPD(part, high, part)
		s.VFMSUB231PD(a, b, part)
		s.VADDPD(part, s.low[r], s.low[r])
	}
}

// gather shifts and adds t[r] = low[r] + high[r-1] as (t0 + t2·R²) + (t1 + t3·R²)·R, since two lanes move cheaply.
func (s scanner) gather() reg.Register {
	s.Comment("columns = Σ (low[r] + high[r]·R)·R^r")
	t := s.low
	s.VPADDQ(s.waiting[0], t[0], t[0])
	s.VPADDQ(s.constant(correction), s.high[lanes-1], s.waiting[0])
	for r := 1; r < lanes; r++ {
		s.VPADDQ(s.high[r-1], t[r], t[r])
	}
	s.VPADDQ(s.straddle(t[3], s.waiting[3]), t[1], t[1])
	s.VPADDQ(s.straddle(t[2], s.waiting[2]), t[0], t[0])
	up := s.straddle(t[1], s.waiting[1])
	s.VPALIGNR(operand.U8(8), up, t[1], up)
	s.VPADDQ(t[0], up, up)
	return up
}

// straddle returns the top half of below and the bottom half of v, and replaces below by v.
func (f frame) straddle(v, below reg.Register) reg.Register {
	middle := f.YMM()
	f.VPERM2I128(operand.U8(0x21), v, below, middle)
	f.VMOVDQA(v, below)
	return middle
}
