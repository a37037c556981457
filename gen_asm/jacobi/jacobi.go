// Package jacobi generates the binary steps of Jacobi's symbol (a/b), for an odd b.
//
// A step halves a until it is odd, exchanges the two if a is the smaller, and subtracts b from a. Each halving negates
// the symbol if b is 3 or 5 mod 8, which is bit 2 of b + 2. An exchange does if both are 3 mod 4, which is bit 1 of a & b.
package jacobi

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/x86"
)

// batchHalvings leaves three bits of the low words exact at the last step. Package word repeats it.
const batchHalvings = 62

// Family is the symbol of words, and a batch of steps for longer numbers.
var Family = kernel.Family{Name: "jacobi", Kernels: []kernel.Kernel{
	{
		Name: "JacobiWord", Signature: "(a, b word.Word) (gcd, flips word.Word)", ADX: wordADX,
		Doc: "returns the greatest common divisor of a ≠ 0 and an odd b. If that is 1, (a/b) is (-1)^flips, and flips is 0 or 1.",
	},
	{
		Name: "JacobiBatch", Signature: "(aTop, aLo, bTop, bLo word.Word) (aF, bF, flips word.Word)", ADX: batchADX,
		Doc: "takes binary steps of [word.JacobiHalvings] halvings in all, on the lowest word and the leading bits of a and an\n" +
			"odd b. It returns how many times the first a is in each result, before the halvings, and 1 if the symbol changed sign.",
	},
}}

func difference(f *x86.Func, x, y reg.Register) reg.Register {
	d := f.Copy(x)
	f.SUBQ(y, d)
	return d
}

// halvingFlips returns a register whose bit 2 tells whether so many halvings negate the symbol.
func halvingFlips(f *x86.Func, zeros, b reg.Register) reg.Register {
	count, rule := f.GP64(), f.GP64()
	f.RORXQ(operand.U8(62), zeros, count)
	f.LEAQ(operand.Mem{Base: b, Disp: 2}, rule)
	f.ANDQ(count, rule)
	return rule
}

// parity returns bit 2 of halvings plus bit 0 of others, mod 2.
func parity(f *x86.Func, halvings, others reg.Register) reg.Register {
	f.SHRQ(operand.U8(2), halvings)
	f.XORQ(halvings, others)
	f.ANDQ(operand.U8(1), others)
	return others
}

func wordADX(f *x86.Func) {
	halvings, exchanges, a, b, zeros, step := f.Zero(), f.Zero(), f.Arg("a"), f.Arg("b"), f.GP64(), f.NewLabel("step")
	f.TZCNTQ(a, zeros)
	f.Align(64)
	f.Here(step)
	f.SHRXQ(zeros, a, a)
	f.XORQ(halvingFlips(f, zeros, b), halvings)
	opposite := difference(f, b, a)
	f.TZCNTQ(opposite, zeros)
	flipped, old := f.Copy(a), f.Copy(a)
	f.ANDQ(b, flipped)
	f.XORQ(exchanges, flipped)
	f.SUBQ(b, a)
	f.CMOVQCS(opposite, a)
	f.CMOVQCS(old, b)
	f.CMOVQCS(flipped, exchanges)
	f.JNE(step)
	f.SHRQ(operand.U8(1), exchanges)
	f.Ret(b, parity(f, halvings, exchanges))
}

// A batch keeps the adders full, but not the store units. So each step only logs the bytes that decide its flips, at the
// index of the halvings that are left, and vectors read them all at the end.
type logs struct{ zeros, exchanged, a, b operand.Mem }

const logBytes, vectorBytes = 64, 32

func newLogs(f *x86.Func) logs {
	l, zero := logs{f.AllocLocal(logBytes), f.AllocLocal(logBytes), f.AllocLocal(logBytes), f.AllocLocal(logBytes)}, reg.Y0
	f.VPXOR(zero, zero, zero)
	for at := 0; at < logBytes; at += vectorBytes {
		f.VMOVDQU(zero, l.zeros.Offset(at))
		f.VMOVDQU(zero, l.exchanged.Offset(at))
	}
	return l
}

// flips returns how many times the logged steps negate the symbol, mod 2. It gathers each flip in the top bit of its byte.
func (l logs) flips(f *x86.Func) reg.Register {
	f.Comment("flips = Σ exchanged·a[1]·b[1] + zeros[0]·(b[1] + b[2])")
	shifted := func(from operand.Mem, bit int) reg.Register {
		v := f.YMM()
		f.VMOVDQU(from, v)
		f.VPSLLQ(operand.U8(7-bit), v, v)
		return v
	}
	total, count := reg.Y0, f.GP64()
	for at := 0; at < logBytes; at += vectorBytes {
		b, exchange := shifted(l.b.Offset(at), 1), shifted(l.exchanged.Offset(at), 0)
		f.VPAND(shifted(l.a.Offset(at), 1), exchange, exchange)
		f.VPAND(b, exchange, exchange)
		f.VPXOR(shifted(l.b.Offset(at), 2), b, b)
		f.VPAND(shifted(l.zeros.Offset(at), 0), b, b)
		f.VPXOR(exchange, total, total)
		f.VPXOR(b, total, total)
	}
	f.VPMOVMSKB(total, count.As32())
	f.POPCNTL(count.As32(), count.As32())
	return count
}

func batchADX(f *x86.Func) {
	log, aTop, aLo, bTop, bLo := newLogs(f), f.Arg("aTop"), f.Arg("aLo"), f.Arg("bTop"), f.Arg("bLo")
	left, zeros, aF, bF := f.Copy(operand.U32(batchHalvings)), f.GP64(), f.Copy(operand.U32(1)), f.Zero()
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
	f.MOVB(zeros.As8(), log.zeros.Idx(left, 1))
	oppositeLo := difference(f, bLo, aLo)
	f.TZCNTQ(oppositeLo, zeros)
	f.MOVB(aLo.As8(), log.a.Idx(left, 1))
	f.MOVB(bLo.As8(), log.b.Idx(left, 1))
	f.MOVQ(aLo, dLo)
	f.SUBQ(bLo, dLo)
	oppositeTop := difference(f, bTop, aTop)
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
	f.ADDQ(left, zeros)
	f.SHLXQ(zeros, bF, bF)
	f.MOVQ(aF, f.ResultSlot(0))
	f.MOVQ(bF, f.ResultSlot(1))
	f.MOVQ(parity(f, halvingFlips(f, zeros, bLo), log.flips(f)), f.ResultSlot(2))
	f.RetVector()
}
