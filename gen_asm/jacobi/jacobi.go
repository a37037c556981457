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

// A sign gathers the two kinds of flips, each in its own bit.
type sign struct {
	*x86.Func
	halvings, exchanges reg.GPVirtual
}

func (s sign) halve(zeros, b reg.Register) {
	count, rule := s.GP64(), s.GP64()
	s.RORXQ(operand.U8(62), zeros, count)
	s.LEAQ(operand.Mem{Base: b, Disp: 2}, rule)
	s.ANDQ(count, rule)
	s.XORQ(rule, s.halvings)
}

// ifExchanged returns what exchanges becomes if a and b change places.
func (s sign) ifExchanged(a, b reg.Register) reg.Register {
	flipped := s.Copy(a)
	s.ANDQ(b, flipped)
	s.XORQ(s.exchanges, flipped)
	return flipped
}

func (s sign) flips() reg.Register {
	s.SHRQ(operand.U8(1), s.halvings)
	s.XORQ(s.halvings, s.exchanges)
	s.SHRQ(operand.U8(1), s.exchanges)
	s.ANDQ(operand.U8(1), s.exchanges)
	return s.exchanges
}

func difference(f *x86.Func, x, y reg.Register) reg.Register {
	d := f.Copy(x)
	f.SUBQ(y, d)
	return d
}

func wordADX(f *x86.Func) {
	s, a, b, zeros, step := sign{f, f.Zero(), f.Zero()}, f.Arg("a"), f.Arg("b"), f.GP64(), f.NewLabel("step")
	f.TZCNTQ(a, zeros)
	f.Align(64)
	f.Here(step)
	f.SHRXQ(zeros, a, a)
	s.halve(zeros, b)
	opposite := difference(f, b, a)
	f.TZCNTQ(opposite, zeros)
	flipped, old := s.ifExchanged(a, b), f.Copy(a)
	f.SUBQ(b, a)
	f.CMOVQCS(opposite, a)
	f.CMOVQCS(old, b)
	f.CMOVQCS(flipped, s.exchanges)
	f.JNE(step)
	f.Ret(b, s.flips())
}

func batchADX(f *x86.Func) {
	s, aTop, aLo, bTop, bLo := sign{f, f.Zero(), f.Zero()}, f.Arg("aTop"), f.Arg("aLo"), f.Arg("bTop"), f.Arg("bLo")
	left, zeros, aF, bF := f.Copy(operand.U32(batchHalvings)), f.GP64(), f.Copy(operand.U32(1)), f.Zero()
	step, test := f.NewLabel("step"), f.NewLabel("test")
	f.TZCNTQ(aLo, zeros)
	f.JMP(test)
	f.Comment("a, b = |a/2^z - b|, min(a/2^z, b)")
	f.Align(64)
	f.Here(step)
	f.SHRXQ(zeros, aLo, aLo)
	f.SHRXQ(zeros, aTop, aTop)
	f.SHLXQ(zeros, bF, bF)
	s.halve(zeros, bLo)
	oppositeLo := difference(f, bLo, aLo)
	f.TZCNTQ(oppositeLo, zeros)
	flipped, oldLo := s.ifExchanged(aLo, bLo), f.Copy(aLo)
	f.SUBQ(bLo, aLo)
	f.CMPQ(aTop, bTop)
	f.CMOVQCS(oppositeLo, aLo)
	f.CMOVQCS(oldLo, bLo)
	f.CMOVQCS(flipped, s.exchanges)
	oldF := f.Copy(aF)
	f.LEAQ(operand.Mem{Base: aF, Index: bF, Scale: 1}, aF)
	f.CMOVQCS(oldF, bF)
	oppositeTop, oldTop := difference(f, bTop, aTop), f.Copy(aTop)
	f.SUBQ(bTop, aTop)
	f.CMOVQCS(oppositeTop, aTop)
	f.CMOVQCS(oldTop, bTop)
	f.Here(test)
	f.SUBQ(zeros, left)
	f.JHI(step)

	f.Comment("The last step takes the halvings that were left")
	f.ADDQ(left, zeros)
	f.SHLXQ(zeros, bF, bF)
	s.halve(zeros, bLo)
	f.Ret(aF, bF, s.flips())
}
