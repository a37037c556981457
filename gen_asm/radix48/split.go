package radix48

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// toDoubles converts digits below 2^52 in place, and returns them.
func (f frame) toDoubles(v reg.Register) reg.Register {
	f.VPOR(f.constant(unitBinade), v, v)
	f.VSUBPD(f.constant(unitBinade), v, v)
	return v
}

// readGroup returns the six limbs at a pointer as digits, in integers, and steps past them.
func (f frame) readGroup(from reg.Register) reg.Register {
	v := f.YMM()
	f.VBROADCASTI128(x86.Word(from, 0), v)
	f.VINSERTI128(operand.U8(1), x86.Word(from, 1), v, v)
	f.VPSHUFB(f.constant(digitBytes), v, v)
	f.Advance(groupWords, from)
	return v
}

// split stores eight limbs or more as doubles from vector at on, and returns the offset of the last group.
// It consumes its registers.
func (f frame) split(at int, from, limbs reg.Register) (last reg.Register) {
	f.Comment("limbs to digits")
	last, top := f.Zero(), f.NewLabel("split")
	f.SUBQ(operand.U8(groupLimbs), limbs)
	f.Here(top)
	f.VMOVDQA(f.toDoubles(f.readGroup(from)), f.local(at, last))
	f.Advance(lanes, last)
	f.SUBQ(operand.U8(groupLimbs), limbs)
	f.JGT(top)

	f.Comment("the last group, from the last eight limbs")
	f.ADDQ(operand.U8(groupLimbs), limbs)
	count, v, inside := f.XMM(), f.YMM(), f.load(f.constant(vectorLimbs))
	f.VMOVQ(limbs, count)
	f.VPBROADCASTD(count, v)
	f.VPSUBD(v, inside, v)
	f.VPADDD(f.constant(limbOrder), v, v)
	f.VPCMPGTD(v, inside, inside)
	f.VPERMD(operand.Mem{Base: from, Index: limbs, Scale: 4, Disp: -vectorBytes}, v, v)
	f.VPAND(inside, v, v)
	f.VPSHUFB(f.constant(digitBytes), v, v)
	f.VMOVDQA(f.toDoubles(v), f.local(at, last))
	return last
}
