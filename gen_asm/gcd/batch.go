package gcd

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

// A batch runs binary steps on three words for each operand: its top 64 bits, which guess the order; its low word,
// which gives z; and the magnitude f of its row's first entry. Halving a is recorded by doubling b's row. The second
// entry follows at the end, since 2^halvings divides f·a - g·b: g = f·(a/b) mod 2^halvings.

// inverseDoublings takes (3·b) xor 2, which inverts an odd b modulo 2^5, to an inverse modulo B.
const inverseDoublings = 4

const lastStep = "The last step takes the 1 to 64 halvings that were left, in two shifts"

// exchangeADX swaps x and y where the conditional move does.
func exchangeADX(f *x86.Func, move func(from, to operand.Op), x, y reg.Register) {
	old := f.Copy(x)
	move(y, x)
	move(old, y)
}

// alignTopsADX leaves in a the leading 64 bits of the larger operand, or the bits in the same places, and likewise in b.
func alignTopsADX(f *x86.Func, a, aNext, b, bNext reg.Register) {
	shift := f.Copy(a)
	f.ORQ(b, shift)
	f.LZCNTQ(shift, shift)
	rest := f.Copy(shift)
	f.NOTQ(rest)
	for _, x := range [][2]reg.Register{{a, aNext}, {b, bNext}} {
		top, next := x[0], x[1]
		f.SHRQ(operand.U8(1), next)
		f.SHRXQ(rest, next, next)
		f.SHLXQ(shift, top, top)
		f.ORQ(next, top)
	}
}

// ratioADX returns a/b mod B for an odd b.
func ratioADX(f *x86.Func, a, b reg.Register) reg.Register {
	f.Comment("a/b = a·i·(1 + e)(1 + e²)…, where b·i = 1 - e")
	ratio, factor := f.GP64(), f.GP64()
	f.LEAQ(operand.Mem{Base: b, Index: b, Scale: 2}, ratio)
	f.XORQ(operand.U8(2), ratio)
	e := f.Copy(b)
	f.IMULQ(ratio, e)
	f.IMULQ(a, ratio)
	f.NEGQ(e)
	f.INCQ(e)
	for i := range inverseDoublings {
		if i > 0 {
			f.IMULQ(e, e)
		}
		f.LEAQ(operand.Mem{Base: e, Disp: 1}, factor)
		f.IMULQ(factor, ratio)
	}
	return ratio
}

func batchADX(f *x86.Func) {
	aTop, bTop, unchanged := f.Arg("aHi"), f.Arg("bHi"), f.NewLabel("unchanged")
	alignTopsADX(f, aTop, f.Arg("aNext"), bTop, f.Arg("bNext"))
	slot := func(name string) func() operand.Mem { return func() operand.Mem { return f.ArgSlot(name) } }
	entries := stepsADX(f, aTop, bTop, slot("aLo"), slot("bLo"), f.ArgSlot("halvings"), unchanged)
	m := f.Arg("m")
	for i, entry := range entries {
		f.MOVQ(entry, x86.Word(m, i))
	}
	f.Ret(operand.U32(1))
	f.Here(unchanged)
	f.Ret(operand.U32(0))
}

// stepsADX returns the matrix of one batch, or jumps to unchanged. aLowest and bLowest address the operands' low words.
func stepsADX(f *x86.Func, aTop, bTop reg.Register, aLowest, bLowest func() operand.Mem, wanted operand.Op, unchanged operand.LabelRef) []reg.Register {
	aLo, bLo := f.Copy(aLowest()), f.Copy(bLowest())
	f.Comment("Let b be odd")
	f.TESTQ(operand.U32(1), bLo)
	exchangeADX(f, f.CMOVQEQ, aTop, bTop)
	exchangeADX(f, f.CMOVQEQ, aLo, bLo)
	ratio := ratioADX(f, aLo, bLo)

	left, zeros, aF, bF := f.Copy(wanted), f.GP64(), f.GP64(), f.Zero()
	step, test := f.NewLabel("step"), f.NewLabel("test")
	f.MOVQ(operand.U32(1), aF)
	f.TZCNTQ(aLo, zeros)
	dTop, dLo := f.Copy(aTop), f.Copy(aLo)
	f.JMP(test)
	f.Comment("a, b = |a - b| / 2^z, min(a, b)")
	f.Align(64)
	f.Here(step)
	f.SHRXQ(zeros, dLo, aLo)
	f.SHRXQ(zeros, dTop, aTop)
	doubled := f.GP64()
	f.SHLXQ(zeros, bF, doubled)
	oppositeLo := differenceADX(f, bLo, aLo)
	f.TZCNTQ(oppositeLo, zeros)
	f.MOVQ(aLo, dLo)
	f.SUBQ(bLo, dLo)
	oppositeTop := differenceADX(f, bTop, aTop)
	f.MOVQ(aTop, dTop)
	f.SUBQ(bTop, dTop)
	f.CMOVQCS(oppositeLo, dLo)
	f.CMOVQCS(oppositeTop, dTop)
	f.CMOVQCS(aLo, bLo)
	f.CMOVQCS(aTop, bTop)
	f.MOVQ(doubled, bF)
	f.CMOVQCS(aF, bF)
	f.ADDQ(doubled, aF)
	f.Here(test)
	f.SUBQ(zeros, left)
	f.JHI(step)

	f.Comment(lastStep)
	f.LEAQ(operand.Mem{Base: zeros, Index: left, Scale: 1, Disp: -1}, zeros)
	f.ADDQ(bF, bF)
	f.SHLXQ(zeros, bF, bF)
	halvings := f.Copy(wanted)
	f.BZHIQ(halvings, bF, bF)
	f.JEQ(unchanged)
	aG, bG := f.Copy(aF), f.Copy(bF)
	for _, g := range []reg.Register{aG, bG} {
		f.IMULQ(ratio, g)
		f.BZHIQ(halvings, g, g)
	}
	f.Comment("Put the columns in the operands' order, and the rows so that the determinant is positive")
	f.TESTQ(operand.U32(1), bLowest())
	exchangeADX(f, f.CMOVQEQ, aF, aG)
	exchangeADX(f, f.CMOVQEQ, bF, bG)
	lo, hi, otherLo, otherHi := f.GP64(), f.GP64(), f.GP64(), f.GP64()
	f.MOVQ(aF, reg.RDX)
	f.MULXQ(bG, lo, hi)
	f.MOVQ(bF, reg.RDX)
	f.MULXQ(aG, otherLo, otherHi)
	f.SUBQ(otherLo, lo)
	f.SBBQ(otherHi, hi)
	exchangeADX(f, f.CMOVQCS, aF, bF)
	exchangeADX(f, f.CMOVQCS, aG, bG)
	return []reg.Register{f0: aF, g0: aG, f1: bF, g1: bG}
}

// exchangeARM64 swaps x and y where the condition holds.
func exchangeARM64(f *arm.Func, condition arm.Operand, x, y arm.Reg) {
	f.Scope(func() {
		old := f.Copy(x)
		f.Op("CSEL", condition, y, x, x)
		f.Op("CSEL", condition, old, y, y)
	})
}

// alignTopsARM64 is alignTopsADX for arm64.
func alignTopsARM64(f *arm.Func, a, aNext, b, bNext arm.Reg) {
	f.Scope(func() {
		shift := f.Result("CLZ", f.Result("ORR", a, b))
		rest := f.Result("MVN", shift)
		for _, x := range [][2]arm.Reg{{a, aNext}, {b, bNext}} {
			top, next := x[0], x[1]
			f.Op("LSR", rest, next)
			f.Op("LSL", shift, top)
			f.Op("ORR", arm.Shr(next, 1), top)
		}
	})
}

func ratioARM64(f *arm.Func, a, b arm.Reg) arm.Reg {
	f.Comment("a/b = a·i·(1 + e)(1 + e²)…, where b·i = 1 - e")
	ratio, e := f.Reg(), f.Copy(arm.Imm(1))
	f.Op("ADD", arm.Shl(b, 1), b, ratio)
	f.Op("EOR", arm.Imm(2), ratio)
	f.Op("MSUB", b, e, ratio, e)
	f.Op("MUL", a, ratio)
	for i := range inverseDoublings {
		if i > 0 {
			f.Op("MUL", e, e)
		}
		f.Op("MADD", e, ratio, ratio, ratio)
	}
	return ratio
}

func batchARM64(f *arm.Func) {
	aTop, bTop, m, unchanged := f.Arg("aHi"), f.Arg("bHi"), f.Regs(4), f.NewLabel("unchanged")
	f.Scope(func() { alignTopsARM64(f, aTop, f.Arg("aNext"), bTop, f.Arg("bNext")) })
	f.Scope(func() { stepsARM64(f, m, aTop, bTop, f.Arg("aLo"), f.Arg("bLo"), f.Arg("halvings"), unchanged) })
	f.Store(f.Arg("m"), 0, m)
	f.Ret(f.Copy(arm.Imm(1)))
	f.Label(unchanged)
	f.Ret(arm.ZR)
}

// stepsARM64 sets m to the matrix of a batch of left halvings, or jumps to unchanged. It consumes the other registers.
func stepsARM64(f *arm.Func, m []arm.Reg, aTop, bTop, aLo, bLo, left arm.Reg, unchanged operand.LabelRef) {
	parity := f.Reg()
	f.Comment("Let b be odd")
	f.Op("ANDS", arm.Imm(1), bLo, parity)
	exchangeARM64(f, arm.EQ, aTop, bTop)
	exchangeARM64(f, arm.EQ, aLo, bLo)
	ratio := ratioARM64(f, aLo, bLo)

	aF, aG, bF, bG, zeros := m[f0], m[g0], m[f1], m[g1], f.Reg()
	f.Op("MOVD", arm.Imm(1), aF)
	f.Op("MOVD", arm.ZR, bF)
	step, test := f.NewLabel("step"), f.NewLabel("test")
	mask, doubled := f.Copy(arm.Imm(-1)), f.Reg()
	f.Op("NEG", left, zeros)
	f.Op("LSR", zeros, mask)
	trailingZerosARM64(f, aLo, zeros)
	dTop, dLo := f.Copy(aTop), f.Copy(aLo)
	f.Op("JMP", test)
	f.Comment("a, b = |a - b| / 2^z, min(a, b)")
	f.Label(step)
	f.Op("LSR", zeros, dLo, aLo)
	f.Op("LSR", zeros, dTop, aTop)
	f.Op("LSL", zeros, bF, doubled)
	f.Op("SUB", bLo, aLo, dLo)
	trailingZerosARM64(f, dLo, zeros)
	f.Op("SUBS", bTop, aTop, dTop)
	f.Op("CNEG", arm.LO, dLo, dLo)
	f.Op("CNEG", arm.LO, dTop, dTop)
	f.Op("CSEL", arm.LO, aLo, bLo, bLo)
	f.Op("CSEL", arm.LO, aTop, bTop, bTop)
	f.Op("CSEL", arm.LO, aF, doubled, bF)
	f.Op("ADD", doubled, aF)
	f.Label(test)
	f.Op("SUBS", zeros, left)
	f.Op("BHI", step)

	f.Comment(lastStep)
	f.Op("ADD", left, zeros)
	f.Op("SUB", arm.Imm(1), zeros)
	f.Op("LSL", zeros, bF)
	f.Op("AND", arm.Shl(bF, 1), mask, bF)
	f.Op("CBZ", bF, unchanged)
	for _, row := range [][2]arm.Reg{{aF, aG}, {bF, bG}} {
		f.Op("MUL", ratio, row[0], row[1])
		f.Op("AND", mask, row[1])
	}
	f.Comment("Put the columns in the operands' order, and the rows so that the determinant is positive")
	f.Op("CMP", arm.ZR, parity)
	exchangeARM64(f, arm.EQ, aF, aG)
	exchangeARM64(f, arm.EQ, bF, bG)
	diagonal, other := f.Reg(), f.Reg()
	for _, half := range [][2]string{{"MUL", "SUBS"}, {"UMULH", "SBCS"}} {
		f.Op(half[0], aF, bG, diagonal)
		f.Op(half[0], bF, aG, other)
		f.Op(half[1], other, diagonal)
	}
	exchangeARM64(f, arm.LO, aF, bF)
	exchangeARM64(f, arm.LO, aG, bG)
}
