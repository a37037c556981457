package radix48

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

func mul(f *x86.Func) {
	m := newFrame(f, longAt+longGroups)
	f.MOVQ(m.split(shortAt, f.Base("y"), f.Len("y")), f.LenSlot("y"))
	xLast, at := m.split(longAt, f.Base("x"), f.Len("x")), f.Arg("first")
	f.IMUL3Q(operand.U8(vectorBytes), at, at)
	m.product(at, xLast, shortGroups, func() reg.Register { return m.lesser(f.Len("y"), at) })
}

// sqr takes each pair of groups once. The short operand is x doubled, but for the group that meets itself. Eight
// doubled products are within the bounds of sixteen.
func sqr(f *x86.Func) {
	m := newFrame(f, longAt+shortGroups)
	xLast, at := m.split(longAt, f.Base("x"), f.Len("x")), f.Zero()
	m.product(at, xLast, shortGroups/2, func() reg.Register {
		middle := f.Copy(at)
		f.SHRQ(operand.U8(1), middle)
		f.ANDQ(operand.I8(-vectorBytes), middle)
		v := m.load(m.local(longAt, middle))
		f.TESTQ(operand.U32(vectorBytes), at)
		f.Unless(f.JEQ, func() { f.VADDPD(v, v, v) })
		f.VMOVDQA(v, m.local(shortAt, middle))
		return middle
	})
}

// lesser sets a to the lesser of a and b, and returns it.
func (f frame) lesser(a reg.Register, b operand.Op) reg.Register {
	f.CMPQ(a, b)
	f.CMOVQGT(b, a)
	return a
}

// product fills z from the vector of columns at on. lastShort gives the short operand's last group for each vector.
func (f frame) product(at, longLast reg.Register, mostPairs int, lastShort func() reg.Register) {
	s := f.newScanner()
	f.newJoiner(f.Base("z")).fill(f.LenSlot("z"), func() reg.Register {
		long, short, span := f.lesser(f.Copy(at), longLast), f.Copy(at), lastShort()
		f.SUBQ(long, short)
		f.SUBQ(short, span)
		f.ADDQ(f.base, long)
		f.ADDQ(f.base, short)
		f.Advance(lanes, at)
		return s.next(pairs{vector(long, longAt), vector(short, shortAt), span, mostPairs, true})
	})
	f.RetVector()
}
