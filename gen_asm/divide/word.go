package divide

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

func divWordADX(f *x86.Func) {
	q, x, n, r, d, v := f.Base("q"), f.Base("x"), f.Len("q"), f.Arg("r"), f.Arg("d"), f.Arg("v")
	shift := normalizingShiftADX(f, d)
	scale := powerOfTwoADX(f, shift)
	f.SHLXQ(shift, d, d)
	f.SHLXQ(shift, r, r)

	top, tooSmall, resume, done := f.NewLabel("loop"), f.NewLabel("tooSmall"), f.NewLabel("resume"), f.NewLabel("done")
	u, digit, fraction := f.GP64(), f.GP64(), f.GP64()
	f.TESTQ(n, n)
	f.JEQ(done)
	f.Here(top)
	f.Comment("(r, u) += x[i] << shift")
	f.MOVQ(indexed(x86.Word(x, -1), n), reg.RDX)
	f.MULXQ(scale, u, reg.RDX)
	f.ORQ(r, reg.RDX)
	f.Comment("(digit, fraction) = r·v + (r + 1, u)")
	f.MULXQ(v, fraction, digit)
	f.INCQ(reg.RDX)
	f.ADDQ(u, fraction)
	f.ADCQ(reg.RDX, digit)
	f.Comment("r = u - digit·d, with d added back if that exceeds the fraction")
	product, restored := f.Copy(d), f.GP64()
	f.IMULQ(digit, product)
	f.LEAQ(operand.Mem{Base: u, Index: d, Scale: 1}, restored)
	f.MOVQ(u, r)
	f.SUBQ(product, r)
	f.SUBQ(product, restored)
	f.CMPQ(fraction, r)
	f.CMOVQCS(restored, r)
	f.SBBQ(operand.U8(0), digit)
	f.CMPQ(r, d)
	f.JCC(tooSmall)
	f.Here(resume)
	f.MOVQ(digit, indexed(x86.Word(q, -1), n))
	f.DECQ(n)
	f.JNE(top)
	f.Here(done)
	f.SHRXQ(shift, r, r)
	f.Ret(r)

	f.Here(tooSmall)
	f.INCQ(digit)
	f.SUBQ(d, r)
	f.JMP(resume)
}

// normalizingShiftADX returns the leading zeros of w, which is not zero. Every CPU with BMI2 has LZCNT.
func normalizingShiftADX(f *x86.Func, w operand.Op) reg.GPVirtual {
	shift := f.GP64()
	f.LZCNTQ(w, shift)
	return shift
}

// powerOfTwoADX returns 2^(n mod 64). One MULX by it gives both halves of a shifted word.
func powerOfTwoADX(f *x86.Func, n reg.Register) reg.GPVirtual {
	power := f.Copy(operand.U32(1))
	f.SHLXQ(n, power, power)
	return power
}

// indexed addresses the word i places above m.
func indexed(m operand.Mem, i reg.Register) operand.Mem { return m.Idx(i, 8) }

// A shifter holds a shift below 64 on arm64.
type shifter struct {
	f           *arm.Func
	by, against arm.Reg // the shift, and 63 less it
}

// normalizer returns the shift that sets the top bit of w.
func normalizer(f *arm.Func, w arm.Reg) shifter {
	s := shifter{f, f.Reg(), f.Reg()}
	f.Op("CLZ", w, s.by)
	f.Op("EOR", arm.Imm(63), s.by, s.against)
	return s
}

// left shifts w up, and sets spill to the bits that leave it.
func (s shifter) left(w, spill arm.Reg) { s.split("LSL", "LSR", w, spill) }

// right shifts w down, and sets spill to the bits that leave it.
func (s shifter) right(w, spill arm.Reg) { s.split("LSR", "LSL", w, spill) }

func (s shifter) split(forward, back string, w, spill arm.Reg) {
	s.f.Op(back, arm.Imm(1), w, spill)
	s.f.Op(back, s.against, spill)
	s.f.Op(forward, s.by, w)
}

// past moves each pointer on by n words.
func past(f *arm.Func, n arm.Reg, pointers ...arm.Reg) {
	for _, p := range pointers {
		f.Op("ADD", arm.Shl(n, 3), p)
	}
}

func divWordARM64(f *arm.Func) {
	q, x, n, r, d, v := f.Base("q"), f.Base("x"), f.Len("q"), f.Arg("r"), f.Arg("d"), f.Arg("v")
	shift := normalizer(f, d)
	f.Op("LSL", shift.by, d)
	f.Op("LSL", shift.by, r)
	past(f, n, q, x)
	f.Loop(n, 1, func(int) {
		u, t, digit, fraction := f.Reg(), f.Reg(), f.Reg(), f.Reg()
		f.Comment("(r, u) += x[i] << shift")
		f.Op("MOVD.W", arm.Word(x, -1), u)
		shift.left(u, t)
		f.Op("ORR", t, r)
		f.Comment("(digit, fraction) = r·v + (r + 1, u)")
		f.Op("MUL", v, r, fraction)
		f.Op("UMULH", v, r, digit)
		f.Op("ADD", arm.Imm(1), r)
		f.Op("ADDS", u, fraction)
		f.Op("ADC", r, digit)
		f.Comment("r = u - digit·d, with d added back if that exceeds the fraction")
		f.Op("MSUB", digit, u, d, r)
		f.Op("ADD", d, r, t)
		f.Op("CMP", r, fraction)
		f.Op("CSEL", arm.LO, t, r, r)
		f.Op("SBC", arm.ZR, digit)
		f.Op("CMP", d, r)
		f.Unless(func() {
			f.Op("ADD", arm.Imm(1), digit)
			f.Op("SUB", d, r)
		}, "BLO")
		f.Advance(-1, q)
		f.Op("MOVD", digit, arm.Word(q, 0))
	})
	f.Op("LSR", shift.by, r)
	f.Ret(r)
}
