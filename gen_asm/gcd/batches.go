package gcd

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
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

// batchesARM64 is batchesADX for arm64, where the matrix stays in registers.
func batchesARM64(narrow bool) func(*arm.Func) {
	return func(f *arm.Func) {
		length, count, m := f.Len("a"), f.Copy(arm.ZR), f.Regs(4)
		again, trim, refused, done := f.NewLabel("again"), f.NewLabel("trim"), f.NewLabel("refused"), f.NewLabel("done")
		f.Op("B", again)
		f.Comment("Drop a leading word that is zero in both")
		f.Label(trim)
		f.Update("SUB", length, 1)
		f.Label(again)
		f.Scope(func() {
			a, b := f.Base("a"), f.Base("b")
			aEnd, bEnd := f.Result("ADD", arm.Shl(length, 3), a), f.Result("ADD", arm.Shl(length, 3), b)
			aTop, bTop := f.Copy(arm.Word(aEnd, -1)), f.Copy(arm.Word(bEnd, -1))
			f.Scope(func() {
				f.Op("CBZ", f.Result("ORR", aTop, bTop), trim)
				aNext, bNext := f.Copy(arm.ZR), f.Copy(arm.ZR)
				f.Op("CMP", arm.Imm(2), length)
				f.Unless(func() { f.Op("CBZ", f.Len("u"), refused) }, "BHI")
				f.Unless(func() {
					f.Op("MOVD", arm.Word(aEnd, -2), aNext)
					f.Op("MOVD", arm.Word(bEnd, -2), bNext)
				}, "BLO")
				alignTopsARM64(f, aTop, aNext, bTop, bNext)
			})
			f.Op("MOVD", arm.Word(a, 0), a)
			f.Op("MOVD", arm.Word(b, 0), b)
			stepsARM64(f, m, aTop, bTop, a, b, f.Copy(arm.Imm(64)), refused)
		})
		f.Update("ADD", count, 1)

		negative := m[0]
		f.Scope(func() {
			aNegative, bNegative := halve.applyARM64(f, f.Base("a"), f.Base("b"), f.Copy(length), m, [2]arm.Reg{}, narrow)
			f.Op("ORR", arm.Shl(bNegative, 1), aNegative)
			f.Unless(func() {
				f.Op("MOVD", aNegative, negative)
				f.Op("B", done)
			}, "CBZ", aNegative)
		})
		f.Scope(func() {
			width := f.Len("u")
			f.Op("CBZ", width, again)
			u, v := f.Base("u"), f.Base("v")
			uOut, vOut := add.applyARM64(f, u, v, f.Copy(width), m, [2]arm.Reg{f.Copy(arm.ZR), f.Copy(arm.ZR)}, false)
			f.Store(u, 0, []arm.Reg{uOut})
			f.Store(v, 0, []arm.Reg{vOut})
			f.Op("CBZ", f.Result("ORR", uOut, vOut), again)
			f.SetLen("u", f.Update("ADD", width, 1))
			f.Op("B", again)
		})

		f.Label(refused)
		f.Op("MOVD", arm.ZR, negative)
		f.Label(done)
		f.Ret(length, f.Len("u"), count, negative)
	}
}
