package gcd

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// batchesADX joins a batch and its two passes in one loop. On a few words the calls between them took half the time.
// A batch takes every register, so the lengths stay in their slots.
func batchesADX(f *x86.Func) {
	matrix, count, least := f.AllocLocal(8*4), f.AllocLocal(8), f.AllocLocal(8)
	again, trim, refused, done := f.NewLabel("again"), f.NewLabel("trim"), f.NewLabel("refused"), f.NewLabel("done")
	f.MOVQ(operand.U32(0), count)
	f.MOVQ(operand.U32(0), least)
	f.CMPQ(f.LenSlot("u"), operand.U8(0))
	f.Unless(f.JNE, func() { f.MOVQ(operand.U32(2), least) })

	f.Here(again)
	n, a, b := f.Len("a"), f.Base("a"), f.Base("b")
	f.CMPQ(n, least)
	f.JLS(refused)
	fromTop := func(x reg.Register, k int) operand.Mem { return operand.Mem{Base: x, Index: n, Scale: 8, Disp: -8 * k} }
	aNext, bNext := f.Zero(), f.Zero()
	f.CMPQ(n, operand.U8(1))
	f.Unless(f.JEQ, func() {
		f.MOVQ(fromTop(a, 2), aNext)
		f.MOVQ(fromTop(b, 2), bNext)
	})
	aTop, bTop := f.Copy(fromTop(a, 1)), f.Copy(fromTop(b, 1))
	alignTopsADX(f, aTop, aNext, bTop, bNext)
	lowest := func(name string) func() operand.Mem { return func() operand.Mem { return x86.Word(f.Base(name), 0) } }
	for i, entry := range stepsADX(f, aTop, bTop, lowest("a"), lowest("b"), operand.U32(64), refused) {
		f.MOVQ(entry, matrix.Offset(8*i))
	}
	f.INCQ(count)

	aNegative, bNegative := halve.applyADX(f, f.Base("a"), f.Base("b"), f.Len("a"), matrix, [2]reg.GPVirtual{})
	negative := f.GP64()
	f.LEAQ(operand.Mem{Base: aNegative, Index: bNegative, Scale: 2}, negative)
	f.TESTQ(negative, negative)
	f.JNE(done)

	f.CMPQ(least, operand.U8(0))
	f.Unless(f.JNE, func() {
		u, v := f.Base("u"), f.Base("v")
		uOut, vOut := add.applyADX(f, u, v, f.Len("u"), matrix, [2]reg.GPVirtual{f.Zero(), f.Zero()})
		f.MOVQ(uOut, x86.Word(u, 0))
		f.MOVQ(vOut, x86.Word(v, 0))
		f.ORQ(vOut, uOut)
		f.Unless(f.JEQ, func() { f.INCQ(f.LenSlot("u")) })
	})

	f.Comment("Drop the leading words that are zero in both")
	n, a, b = f.Len("a"), f.Base("a"), f.Base("b")
	f.Here(trim)
	either := f.Copy(fromTop(a, 1))
	f.ORQ(fromTop(b, 1), either)
	f.JNE(again)
	f.DECQ(n)
	f.MOVQ(n, f.LenSlot("a"))
	f.JMP(trim)

	f.Here(refused)
	f.XORL(negative.As32(), negative.As32())
	f.Here(done)
	f.Ret(f.Len("a"), f.Len("u"), f.Copy(count), negative)
}
