package text

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// splitADX is Horner's rule in the base: each word of x, from the top, ripples through the digits so far and leaves a
// new one. A ripple need not wait for the end of the one before, so the divisions overlap.
func splitADX(f *x86.Func) {
	f.MOVQ(f.ArgSlot("reciprocal"), reg.RDX)
	d := f.Arg("base")
	f.TESTQ(d, d)
	f.Unless(f.JMI, func() {
		f.BSRQ(d, reg.RCX)
		f.XORQ(operand.U8(63), reg.RCX)
		f.SHLXQ(reg.RCX, d, d)
		ripples(f, func(digit, carry reg.Register) {
			f.SHLQ(reg.CL, carry, digit)
			f.SHLXQ(reg.RCX, carry, carry)
			divideStep(f, digit, carry, d)
			f.SHRXQ(reg.RCX, digit, digit)
		})
	})
	ripples(f, func(digit, carry reg.Register) { divideStep(f, digit, carry, d) })
}

func ripples(f *x86.Func, step func(digit, carry reg.Register)) {
	x, n := f.Base("x"), f.Len("x")
	lowest := endOf(f, f.Base("groups"), n)
	next, highest := endOf(f, x, n), f.Copy(lowest)
	f.MOVQ(operand.U32(0), x86.Word(lowest, 0))
	f.Until(next, x, func(operand.LabelRef) {
		f.Advance(-1, next, highest)
		carry, at := f.Copy(x86.Word(next, 0)), f.Copy(lowest)
		f.Until(at, highest, func(operand.LabelRef) {
			digit := f.Copy(x86.Word(at, 0))
			step(digit, carry)
			f.MOVQ(digit, x86.Word(at, 0))
			f.Advance(-1, at)
		})
		f.MOVQ(carry, x86.Word(highest, 0))
	})
	f.RET()
}

// divideStep emits word.DivByReciprocal, with the reciprocal in DX.
func divideStep(f *x86.Func, hi, lo, d reg.Register) {
	f.Comment("carry, digit = (digit·B + carry) divided by the base")
	fraction, q, t := f.GP64(), f.GP64(), f.GP64()
	f.MULXQ(hi, fraction, q)
	f.INCQ(hi)
	f.ADDQ(lo, fraction)
	f.ADCQ(hi, q)
	f.MOVQ(lo, hi)
	f.MOVQ(q, t)
	f.IMULQ(d, t)
	f.SUBQ(t, hi)
	f.LEAQ(operand.Mem{Base: hi, Index: d, Scale: 1}, t)
	f.CMPQ(fraction, hi)
	f.CMOVQCS(t, hi)
	f.SBBQ(operand.I8(0), q)
	f.CMPQ(hi, d)
	f.Unless(f.JCS, func() {
		f.SUBQ(d, hi)
		f.INCQ(q)
	})
	f.MOVQ(q, lo)
}
