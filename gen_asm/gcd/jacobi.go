package gcd

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/x86"
)

// A step of Jacobi's symbol (a/b) halves a until it is odd, exchanges the two if a is the smaller, and subtracts b from a.
// Each halving negates the symbol if b is 3 or 5 mod 8, which is bit 2 of b + 2. An exchange does if both are 3 mod 4.

// jacobiHalvings leaves three bits of the low words exact at a batch's last step. The twin repeats it.
const jacobiHalvings = 62

// JacobiFamily is the binary steps of Jacobi's symbol.
var JacobiFamily = kernel.Family{Name: "jacobi", Kernels: []kernel.Kernel{
	{
		Name: "JacobiDouble", Signature: "(aHi, aLo, bHi, bLo word.Word) (gcd, flips word.Word)", ADX: jacobiDoubleADX,
		Doc: "returns the greatest common divisor of a and an odd b. If that is 1, (a/b) is (-1)^flips, and flips is 0 or 1.\n" +
			"It gives up, and returns zeros, if a's low word is 0 at the start or after a step on two words.",
	},
	{
		Name: "JacobiBatches", Signature: "(a, b []word.Word) (n int, flips, exchanged, negative word.Word)", ADX: jacobiBatchesADX,
		Doc: "takes batches of binary steps on a and an odd b, of three words or more, whose top words are not both 0. It stops\n" +
			"at n ≤ 2 words, or when a batch would leave one operand as it is, or at once when a result is negative: then bit 0 of\n" +
			"negative stands for the numerator and bit 1 for the denominator. flips is 1 if the symbol has changed sign, and\n" +
			"exchanged if the denominator lies in a.",
	},
}}

// halvingFlips returns a register whose bit 2 tells whether so many halvings negate the symbol.
func halvingFlips(f *x86.Func, zeros, b reg.Register) reg.Register {
	count, rule := f.GP64(), f.GP64()
	f.RORXQ(operand.U8(62), zeros, count)
	f.LEAQ(operand.Mem{Base: b, Disp: 2}, rule)
	f.ANDQ(count, rule)
	return rule
}

func jacobiDoubleADX(f *x86.Func) {
	halvings, exchanges, zeros := f.Zero(), f.Zero(), f.GP64()
	aHi, a, bHi, b := f.Arg("aHi"), f.Arg("aLo"), f.Arg("bHi"), f.Arg("bLo")
	long, test, short, stuck := f.NewLabel("long"), f.NewLabel("test"), f.NewLabel("short"), f.NewLabel("stuck")
	subtract := func(double bool) {
		f.XORQ(halvingFlips(f, zeros, b), halvings)
		flipped, old, oldHi, oppositeHi := f.Copy(a), f.Copy(a), f.GP64(), f.GP64()
		f.ANDQ(b, flipped)
		f.XORQ(exchanges, flipped)
		opposite := differenceADX(f, b, a)
		if double {
			f.MOVQ(aHi, oldHi)
			f.MOVQ(bHi, oppositeHi)
			f.SBBQ(aHi, oppositeHi)
		}
		f.TZCNTQ(opposite, zeros)
		if f.SUBQ(b, a); double {
			f.SBBQ(bHi, aHi)
			f.CMOVQCS(oppositeHi, aHi)
			f.CMOVQCS(oldHi, bHi)
		}
		f.CMOVQCS(opposite, a)
		f.CMOVQCS(old, b)
		f.CMOVQCS(flipped, exchanges)
	}
	f.TZCNTQ(a, zeros)
	f.JMP(test)
	f.Align(64)
	f.Here(long)
	spill, rest := f.GP64(), f.Copy(zeros)
	f.NOTQ(rest)
	f.LEAQ(operand.Mem{Base: aHi, Index: aHi, Scale: 1}, spill)
	f.SHLXQ(rest, spill, spill)
	f.SHRXQ(zeros, a, a)
	f.SHRXQ(zeros, aHi, aHi)
	f.ORQ(spill, a)
	subtract(true)
	f.Here(test)
	f.TESTQ(a, a)
	f.JEQ(stuck)
	either := f.Copy(aHi)
	f.ORQ(bHi, either)
	f.JNE(long)

	f.Align(32)
	f.Here(short)
	f.SHRXQ(zeros, a, a)
	subtract(false)
	f.JNE(short)
	f.Comment("The flips are bit 2 of one sum and bit 1 of the other")
	f.SHRQ(operand.U8(1), halvings)
	f.XORQ(halvings, exchanges)
	f.SHRQ(operand.U8(1), exchanges)
	f.ANDQ(operand.U8(1), exchanges)
	f.Ret(b, exchanges)
	f.Here(stuck)
	f.Ret(a, a)
}

// A batch keeps the adders full, but not the store units. So a step only logs the denominator's low byte, and whether it
// exchanged, at the index of the halvings that are left. The gaps between entries give the rest:
//
//   - The numerator is like the denominator mod 4, unless the next entry is just below.
//   - The parity of a step's halvings is that of its index and the index before, which an addition's carry finds.
type stepLog struct{ denominator, exchanged operand.Mem }

const logBytes, logVector = 64, 32

func (l stepLog) clear(f *x86.Func) {
	f.VPXOR(reg.X0, reg.X0, reg.X0)
	f.VMOVDQU(reg.Y0, l.denominator)
	f.VMOVDQU(reg.Y0, l.denominator.Offset(logVector))
}

// flips returns a register whose count of one bits is odd if the logged steps negate the symbol. overshoot is by how many
// halvings the last, unlogged step passed the end.
func (l stepLog) flips(f *x86.Func, overshoot operand.Op) reg.Register {
	var present, twos, threes [2]reg.GPVirtual
	for half := range 2 {
		b, exchanged, t, bit1 := f.YMM(), f.YMM(), f.YMM(), f.YMM()
		topBits := func(v reg.Register) reg.GPVirtual {
			mask := f.GP64()
			f.VPMOVMSKB(v, mask.As32())
			return mask
		}
		f.VMOVDQU(l.denominator.Offset(half*logVector), b)
		f.VMOVDQU(l.exchanged.Offset(half*logVector), exchanged)
		f.VPSLLQ(operand.U8(7), b, t)
		present[half] = topBits(t)
		f.VPSLLQ(operand.U8(6), b, bit1)
		f.VPSLLQ(operand.U8(5), b, t)
		f.VPXOR(bit1, t, t)
		twos[half] = topBits(t)
		f.VPSLLQ(operand.U8(7), exchanged, t)
		f.VPAND(bit1, t, t)
		threes[half] = topBits(t)
	}
	for _, mask := range [][2]reg.GPVirtual{present, twos, threes} {
		f.SHLQ(operand.U8(logVector), mask[1])
		f.ORQ(mask[1], mask[0])
	}
	f.Comment("An exchange counts unless the next step halves just once")
	next := f.GP64()
	f.LEAQ(operand.Mem{Base: present[0], Index: present[0], Scale: 1}, next)
	f.CMPQ(overshoot, operand.U8(1))
	f.SBBQ(present[1], present[1])
	f.ANDQ(operand.U8(2), present[1])
	f.ORQ(present[1], next)
	f.ANDNQ(threes[0], next, next)
	f.Comment("A step's halvings count once for each odd index at their two ends")
	before := f.Copy(present[0])
	f.NOTQ(before)
	f.LEAQ(operand.Mem{Base: before, Index: twos[0], Scale: 2}, before)
	f.ANDQ(present[0], before)
	f.XORQ(twos[0], before)
	f.ANDQ(f.Copy(operand.U64(0xAAAAAAAAAAAAAAAA)), before)
	f.XORQ(before, next)
	return next
}

// jacobiStepsADX runs one batch on the leading and lowest words, and returns how many times the first a is in each result.
// The flip of the last halvings, which are not in the log, is bit 2 of lastFlip.
func jacobiStepsADX(f *x86.Func, log stepLog, aTop, aLo, bTop, bLo reg.GPVirtual, overshoot operand.Mem) (aF, bF, lastFlip reg.Register) {
	left, zeros, aF, bF := f.Copy(operand.U32(jacobiHalvings)), f.GP64(), f.Copy(operand.U32(1)), f.Zero()
	step, test := f.NewLabel("step"), f.NewLabel("test")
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
	f.MOVB(bLo.As8(), log.denominator.Idx(left, 1))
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
	f.SETCS(log.exchanged.Idx(left, 1))
	f.ADDQ(doubled, aF)
	f.Here(test)
	f.SUBQ(zeros, left)
	f.JHI(step)

	f.Comment("The last step takes the halvings that were left")
	f.MOVQ(left, overshoot)
	f.ADDQ(left, zeros)
	f.SHLXQ(zeros, bF, bF)
	return aF, bF, halvingFlips(f, zeros, bLo)
}

// jacobiBatchesADX keeps the numerator's pointer in a's slot, the denominator's in b's, and their length in a's.
func jacobiBatchesADX(f *x86.Func) {
	log := stepLog{f.AllocLocal(logBytes), f.AllocLocal(logBytes)}
	matrix, ratio, overshoot, flips, exchange := f.AllocLocal(8*4), f.AllocLocal(8), f.AllocLocal(8), f.AllocLocal(8), f.AllocLocal(8)
	exchanged, negative := f.ResultSlot(2), f.ResultSlot(3)
	again, trim, done := f.NewLabel("again"), f.NewLabel("trim"), f.NewLabel("done")
	for _, slot := range []operand.Mem{flips, exchanged, negative} {
		f.MOVQ(operand.U32(0), slot)
	}
	n, a, b := f.Len("a"), f.Base("a"), f.Base("b")
	fromTop := func(x reg.Register, k int) operand.Mem { return operand.Mem{Base: x, Index: n, Scale: 8, Disp: -8 * k} }

	f.Here(again)
	log.clear(f)
	aTop, bTop, aLo, bLo := f.Copy(fromTop(a, 1)), f.Copy(fromTop(b, 1)), f.Copy(x86.Word(a, 0)), f.Copy(x86.Word(b, 0))
	alignTopsADX(f, aTop, f.Copy(fromTop(a, 2)), bTop, f.Copy(fromTop(b, 2)))
	f.MOVQ(ratioADX(f, aLo, bLo), ratio)
	aF, bF, lastFlip := jacobiStepsADX(f, log, aTop, aLo, bTop, bLo, overshoot)
	f.Comment("Scale the matrix, as the pass divides by B, and order its rows so that the determinant is 4·B")
	f.SHLQ(operand.U8(64-jacobiHalvings), aF)
	f.SHLQ(operand.U8(64-jacobiHalvings), bF)
	f.JEQ(done)
	f.ANDQ(operand.U8(4), lastFlip)
	f.XORQ(lastFlip, flips)
	aG, bG, hi, otherHi := f.Copy(aF), f.Copy(bF), f.GP64(), f.GP64()
	f.IMULQ(ratio, aG)
	f.IMULQ(ratio, bG)
	f.MOVQ(aF, reg.RDX)
	f.MULXQ(bG, hi, hi)
	f.MOVQ(bF, reg.RDX)
	f.MULXQ(aG, otherHi, otherHi)
	f.SUBQ(otherHi, hi)
	exchangeADX(f, f.CMOVQCS, aF, bF)
	exchangeADX(f, f.CMOVQCS, aG, bG)
	for i, entry := range []reg.Register{f0: aF, g0: aG, f1: bF, g1: bG} {
		f.MOVQ(entry, matrix.Offset(8*i))
	}
	f.SHRQ(operand.U8(63), hi)
	f.MOVQ(hi, exchange)
	f.XORQ(hi, exchanged)
	aNegative, bNegative := halve.applyADX(f, f.Base("a"), f.Base("b"), f.Len("a"), matrix, [2]reg.GPVirtual{})

	f.Comment("The results have changed places if the rows did")
	f.MOVQ(f.BaseSlot("a"), a)
	f.MOVQ(f.BaseSlot("b"), b)
	f.MOVQ(f.LenSlot("a"), n)
	f.CMPQ(exchange, operand.U8(0))
	exchangeADX(f, f.CMOVQNE, a, b)
	exchangeADX(f, f.CMOVQNE, aNegative, bNegative)
	f.MOVQ(a, f.BaseSlot("a"))
	f.MOVQ(b, f.BaseSlot("b"))
	f.LEAQ(operand.Mem{Base: aNegative, Index: bNegative, Scale: 2}, aNegative)
	f.MOVQ(aNegative, negative)
	f.XORQ(log.flips(f, overshoot), flips)
	f.TESTQ(aNegative, aNegative)
	f.JNE(done)

	f.Comment("Drop the leading words that are zero in both. Whether there is one is a coin toss, so that takes no branch")
	top := func() reg.Register {
		either := f.Copy(fromTop(a, 1))
		f.ORQ(fromTop(b, 1), either)
		return either
	}
	f.Here(trim)
	f.CMPQ(top(), operand.U8(1))
	f.SBBQ(operand.U8(0), n)
	top()
	f.JEQ(trim)
	f.MOVQ(n, f.LenSlot("a"))
	f.CMPQ(n, operand.U8(2))
	f.JHI(again)

	f.Here(done)
	count := f.GP64()
	f.POPCNTQ(flips, count)
	f.ANDQ(operand.U8(1), count)
	f.RetVector(f.Len("a"), count)
}
