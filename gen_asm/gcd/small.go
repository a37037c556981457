package gcd

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

// divisionGap is the difference in bit lengths from which one division is faster than the binary steps it saves.
const divisionGap = 10

// openingSubtractions come before that test, and bring words in a ratio of nearly 1 or 2 to the division too. Each costs
// about what it saves.
const openingSubtractions = 2

func wordADX(f *x86.Func) {
	x, y, trivial := f.Arg("x"), f.Arg("y"), f.NewLabel("trivial")
	twos := openADX(f, x, y, trivial)
	wordStepsADX(f, x, y)
	f.SHLXQ(twos, y, y)
	f.Here(trivial)
	f.Ret(y)
}

// twoWordsADX runs two GCDs in turns, since each step waits for the one before. Where x is 0 a step exchanges the two,
// and where y is 0 it does nothing, so the first to end just waits.
func twoWordsADX(f *x86.Func) {
	x, y := [2]reg.GPVirtual{f.Arg("x0"), f.Arg("x1")}, [2]reg.GPVirtual{f.Arg("y0"), f.Arg("y1")}
	twos := [2]reg.Register{openADX(f, x[0], y[0], ""), openADX(f, x[1], y[1], "")}
	step := f.NewLabel("step")
	f.Align(64)
	f.Here(step)
	for i := range x {
		wordStepADX(f, x[i], y[i])
	}
	either := f.Copy(y[0])
	f.ORQ(y[1], either)
	f.JNE(step)
	for i := range x {
		f.SHLXQ(twos[i], x[i], x[i])
	}
	f.Ret(x[0], x[1])
}

// openADX leaves the odd parts of two words of like lengths with the same GCD, and returns its count of twos. If x comes
// out as 0, it jumps to trivial with the GCD in y, where there is such a label.
func openADX(f *x86.Func, x, y reg.Register, trivial operand.LabelRef) (twos reg.Register) {
	larger, odd := reg.RAX, f.NewLabel("odd")
	if trivial == "" {
		trivial = odd
	}
	for range openingSubtractions {
		f.Comment("x, y = |x - y|, min(x, y)")
		opposite, old := differenceADX(f, y, x), f.Copy(x)
		f.SUBQ(y, x)
		f.CMOVQCS(old, y)
		f.CMOVQCS(opposite, x)
	}
	f.MOVQ(x, larger)
	f.CMPQ(x, y)
	f.CMOVQCS(y, larger)
	f.CMOVQCC(y, x)
	f.MOVQ(larger, y)
	f.TESTQ(x, x)
	f.JEQ(trivial)
	f.SHRQ(operand.U8(divisionGap), larger)
	f.CMPQ(larger, x)
	f.JCS(odd)
	f.Comment("x, y = y mod x, x")
	f.MOVQ(y, larger)
	f.XORL(reg.EDX, reg.EDX)
	f.DIVQ(x)
	f.MOVQ(x, y)
	f.MOVQ(reg.RDX, x)
	if trivial != odd {
		f.TESTQ(x, x)
		f.JEQ(trivial)
	}
	f.Here(odd)
	twos = f.Copy(x)
	f.ORQ(y, twos)
	f.TZCNTQ(twos, twos)
	for _, v := range []reg.Register{x, y} {
		zeros := f.GP64()
		f.TZCNTQ(v, zeros)
		f.SHRXQ(zeros, v, v)
	}
	return twos
}

// differenceADX returns x - y in a new register, and sets the flags by it.
func differenceADX(f *x86.Func, x, y reg.Register) reg.GPVirtual {
	d := f.Copy(x)
	f.SUBQ(y, d)
	return d
}

// wordStepsADX leaves the GCD of the odd words x and y in y.
func wordStepsADX(f *x86.Func, x, y reg.Register) {
	step := f.NewLabel("step")
	f.Align(32)
	f.Here(step)
	wordStepADX(f, x, y)
	f.JNE(step)
}

// wordStepADX takes one step, and sets the zero flag if x and y were equal.
func wordStepADX(f *x86.Func, x, y reg.Register) {
	f.Comment("x, y = |x - y| / 2^z, min(x, y)")
	zeros, opposite := f.GP64(), differenceADX(f, y, x)
	f.TZCNTQ(opposite, zeros)
	d := differenceADX(f, x, y)
	f.CMOVQCS(x, y)
	f.CMOVQCS(opposite, d)
	f.SHRXQ(zeros, d, x)
}

func doubleADX(f *x86.Func) {
	xHi, xLo, yHi, yLo := f.Arg("xHi"), f.Arg("xLo"), f.Arg("yHi"), f.Arg("yLo")
	step, test, wholeWord, done := f.NewLabel("step"), f.NewLabel("test"), f.NewLabel("wholeWord"), f.NewLabel("done")
	f.JMP(test)
	f.Comment("x, y = |x - y| / 2^z, min(x, y), until both fit a word")
	f.Align(64)
	f.Here(step)
	zeros, oppositeHi, oppositeLo := f.GP64(), f.Copy(yHi), differenceADX(f, yLo, xLo)
	f.JEQ(wholeWord)
	f.SBBQ(xHi, oppositeHi)
	f.TZCNTQ(oppositeLo, zeros)
	lo, hi := differenceADX(f, xLo, yLo), f.Copy(xHi)
	f.SBBQ(yHi, hi)
	f.CMOVQCS(oppositeHi, hi)
	f.CMOVQCS(oppositeLo, lo)
	f.CMOVQCS(xLo, yLo)
	f.CMOVQCS(xHi, yHi)
	f.SHRXQ(zeros, lo, xLo)
	f.SHRXQ(zeros, hi, xHi)
	f.NEGQ(zeros)
	f.SHLXQ(zeros, hi, hi)
	f.ORQ(hi, xLo)
	f.Here(test)
	either := f.Copy(xHi)
	f.ORQ(yHi, either)
	f.JNE(step)
	wordStepsADX(f, xLo, yLo)
	f.Here(done)
	f.Ret(yHi, yLo)

	f.Here(wholeWord)
	f.SUBQ(xHi, oppositeHi)
	f.JEQ(done)
	difference := differenceADX(f, xHi, yHi)
	f.CMOVQCS(oppositeHi, difference)
	f.CMOVQCS(xHi, yHi)
	f.TZCNTQ(difference, zeros)
	f.SHRXQ(zeros, difference, xLo)
	f.XORQ(xHi, xHi)
	f.JMP(test)
}

func trailingZerosARM64(f *arm.Func, x, zeros arm.Reg) {
	f.Op("RBIT", x, zeros)
	f.Op("CLZ", zeros, zeros)
}

func wordARM64(f *arm.Func) {
	x, y, t, twos, trivial := f.Arg("x"), f.Arg("y"), f.Reg(), f.Reg(), f.NewLabel("trivial")
	order := func() {
		f.Op("CMP", y, x)
		exchangeARM64(f, arm.HS, x, y)
	}
	for range openingSubtractions {
		order()
		f.Op("SUB", x, y)
	}
	order()
	f.Op("CBZ", x, trivial)
	f.Op("CMP", arm.Shr(y, divisionGap), x)
	f.Unless(func() {
		f.Comment("x, y = y mod x, x")
		f.Op("UREM", x, y, t)
		f.Op("MOVD", x, y)
		f.Op("MOVD", t, x)
		f.Op("CBZ", x, trivial)
	}, "BHI")
	f.Op("ORR", x, y, twos)
	trailingZerosARM64(f, twos, twos)
	for _, v := range []arm.Reg{x, y} {
		trailingZerosARM64(f, v, t)
		f.Op("LSR", t, v)
	}
	wordStepsARM64(f, x, y)
	f.Op("LSL", twos, y)
	f.Label(trivial)
	f.Ret(y)
}

func wordStepsARM64(f *arm.Func, x, y arm.Reg) {
	step, d, zeros := f.NewLabel("step"), f.Reg(), f.Reg()
	f.Comment("x, y = |x - y| / 2^z, min(x, y), until they are equal")
	f.Label(step)
	f.Op("SUBS", y, x, d)
	trailingZerosARM64(f, d, zeros)
	f.Op("CSEL", arm.LO, x, y, y)
	f.Op("CNEG", arm.LO, d, d)
	f.Op("LSR", zeros, d, x)
	f.Op("BNE", step)
}

func doubleARM64(f *arm.Func) {
	xHi, xLo, yHi, yLo := f.Arg("xHi"), f.Arg("xLo"), f.Arg("yHi"), f.Arg("yLo")
	hi, lo, zeros := f.Reg(), f.Reg(), f.Reg()
	step, test, wholeWord, done := f.NewLabel("step"), f.NewLabel("test"), f.NewLabel("wholeWord"), f.NewLabel("done")
	f.Op("JMP", test)
	f.Comment("x, y = |x - y| / 2^z, min(x, y), until both fit a word")
	f.Label(step)
	f.Op("SUBS", yLo, xLo, lo)
	f.Op("SBCS", yHi, xHi, hi)
	f.Op("CSEL", arm.LO, xLo, yLo, yLo)
	f.Op("CSEL", arm.LO, xHi, yHi, yHi)
	f.Op("CBZ", lo, wholeWord)
	trailingZerosARM64(f, lo, zeros)
	f.Op("CNEG", arm.LO, lo, lo)
	f.Op("CINV", arm.LO, hi, hi)
	f.Op("LSR", zeros, lo, xLo)
	f.Op("LSR", zeros, hi, xHi)
	f.Op("NEG", zeros, zeros)
	f.Op("LSL", zeros, hi)
	f.Op("ORR", hi, xLo)
	f.Label(test)
	f.Op("ORR", xHi, yHi, hi)
	f.Op("CBNZ", hi, step)
	wordStepsARM64(f, xLo, yLo)
	f.Label(done)
	f.Ret(yHi, yLo)

	f.Label(wholeWord)
	f.Op("CBZ", hi, done)
	f.Op("CNEG", arm.LO, hi, hi)
	trailingZerosARM64(f, hi, zeros)
	f.Op("LSR", zeros, hi, xLo)
	f.Op("MOVD", arm.ZR, xHi)
	f.Op("JMP", test)
}
