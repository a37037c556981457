package radix52

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/numtower/numtower/gen_asm/x86"
)

func sub52(f *x86.Func) {
	d, a, b, borrow := f.Base("d"), f.Base("a"), f.Base("b"), f.Zero()
	mask, minusOne := digitMask(f), f.Ones512()
	step := func(subtrahend operand.Op) {
		f.Comment("d = a - b - borrow mod R")
		t, generate, propagate := f.Load512(x86.Word(a, 0)), f.K(), f.K()
		f.VPCMPUQ(x86.Less, subtrahend, t, generate)
		f.VPCMPEQQ(subtrahend, t, propagate)
		f.VPSUBQ(subtrahend, t, t)
		f.VPADDQ(minusOne, t, f.Ripple(generate, propagate, borrow), t)
		f.VPANDQ(mask, t, t)
		f.VMOVDQU64(t, x86.Word(d, 0))
		f.Advance(lanes, d, a, b)
	}
	f.Until(b, endOf(f, "b"), func(operand.LabelRef) { step(f.Load512(x86.Word(b, 0))) })
	f.Until(a, endOf(f, "a"), func(operand.LabelRef) { step(f.Zero512()) })
	f.RetVector()
}

func addColumns52(f *x86.Func) {
	c, t := f.Base("c"), f.Base("t")
	f.Until(t, endOf(f, "t"), func(operand.LabelRef) {
		sum := f.Load512(x86.Word(c, 0))
		f.VPADDQ(x86.Word(t, 0), sum, sum)
		f.VMOVDQU64(sum, x86.Word(c, 0))
		f.Advance(lanes, c, t)
	})
	f.RetVector()
}

// addMiddle52 sees c as the quarters c0 to c3 and m as the halves m0 and m1, all of h columns but c3.
func addMiddle52(f *x86.Func) {
	c, m, stride, bits, minus := f.Base("c"), f.Base("m"), f.Len("m"), f.Arg("minus"), f.K()
	f.SHLQ(operand.U8(2), stride)
	f.NEGQ(bits)
	f.KMOVB(bits.As32(), minus)
	c1, c3 := operand.Mem{Base: c, Index: stride, Scale: 1}, f.GP64()
	c2 := operand.Mem{Base: c, Index: stride, Scale: 2}
	f.LEAQ(c2, c3)
	f.ADDQ(stride, c3)

	step := func(top operand.Op) {
		f.Comment("c1, c2 = (c1 + c2) + c0 ± m0, (c1 + c2) + c3 ± m1")
		shared := f.Load512(c1)
		f.VPADDQ(c2, shared, shared)
		quarter := func(to operand.Mem, outer operand.Op, middle operand.Mem) {
			t, sum, v := f.ZMM(), f.ZMM(), f.Load512(middle)
			f.VPADDQ(outer, shared, t)
			f.VPADDQ(v, t, sum)
			f.VPSUBQ(v, t, minus, sum)
			f.VMOVDQU64(sum, to)
		}
		quarter(c1, x86.Word(c, 0), x86.Word(m, 0))
		quarter(c2, top, operand.Mem{Base: m, Index: stride, Scale: 1})
		f.Advance(lanes, c, c3, m)
	}
	endOfM0 := f.Copy(m)
	f.ADDQ(stride, endOfM0)
	f.Until(c3, endOf(f, "c"), func(operand.LabelRef) { step(x86.Word(c3, 0)) })
	f.Until(m, endOfM0, func(operand.LabelRef) { step(f.Zero512()) })
	f.RetVector()
}
