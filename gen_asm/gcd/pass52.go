package gcd

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/x86"
)

const (
	digitBits = kernel.DigitBits
	lanes     = 8
	orOfThree = 0xFE // a truth table for VPTERNLOGQ
)

// halve52IFMA builds digit i of a result from the high halves of the products at i and the low halves of those at
// i+1. The sum is below 3·2^52, and its excess moves up one lane. That overflows a digit only if it was within 2 of
// full, and then a scalar pass ripples the carries.
func halve52IFMA(f *x86.Func) {
	broadcast := func(from operand.Op) reg.Register {
		v := f.ZMM()
		f.VPBROADCASTQ(from, v)
		return v
	}
	a, b, m, digitMask := f.Base("a"), f.Base("b"), f.Arg("m"), f.GP64()
	f.MOVQ(operand.U64(1<<digitBits-1), digitMask)
	mask, seen := broadcast(digitMask), f.Zero512()
	rows := [2][2]reg.Register{
		{broadcast(x86.Word(m, f0)), broadcast(x86.Word(m, g0))},
		{broadcast(x86.Word(m, f1)), broadcast(x86.Word(m, g1))},
	}
	lowHalves := func(row int, x, y reg.Register) reg.Register {
		sum := f.Zero512()
		f.VPMADD52LUQ(x, rows[row][0], sum)
		f.VPMADD52LUQ(y, rows[row][1], sum)
		return sum
	}

	f.Comment("The digit that is dropped leaves only its carry")
	var carries, digits [2]reg.Register
	x, y := broadcast(x86.Word(a, 0)), broadcast(x86.Word(b, 0))
	for row := range rows {
		carries[row] = lowHalves(row, x, y)
		f.VPSRLQ(operand.U8(digitBits), carries[row], carries[row])
	}
	vectors := f.Len("a")
	f.SHRQ(operand.U8(3), vectors)
	f.Comment("a, b = (f0·a + g0·b)/2^52, (f1·a + g1·b)/2^52")
	f.Repeat(vectors, func() {
		x, y := f.Load512(x86.Word(a, 0)), f.Load512(x86.Word(b, 0))
		xAbove, yAbove := f.Load512(x86.Word(a, 1)), f.Load512(x86.Word(b, 1))
		for row := range rows {
			digits[row] = lowHalves(row, xAbove, yAbove)
		}
		for row, sum := range digits {
			f.VPMADD52HUQ(x, rows[row][0], sum)
			f.VPMADD52HUQ(y, rows[row][1], sum)
		}
		for row, pointer := range []reg.Register{a, b} {
			sum, excess, incoming := digits[row], f.ZMM(), f.ZMM()
			f.VPSRLQ(operand.U8(digitBits), sum, excess)
			f.VPANDQ(mask, sum, sum)
			f.VALIGNQ(operand.U8(lanes-1), carries[row], excess, incoming)
			f.VMOVDQA64(excess, carries[row])
			f.VPADDQ(incoming, sum, sum)
			f.VMOVDQU64(sum, x86.Word(pointer, 0))
		}
		f.VPTERNLOGQ(operand.U8(orOfThree), digits[0], digits[1], seen)
		f.Advance(lanes, a, b)
	})
	overflowed := f.K()
	f.VPCMPGTQ(mask, seen, overflowed)
	f.VZEROUPPER()
	f.KORTESTB(overflowed, overflowed)
	f.Unless(f.JEQ, func() { ripple(f, digitMask) })
	f.Ret()
}

// ripple moves each digit's excess into the next, through both operands.
func ripple(f *x86.Func, digitMask reg.Register) {
	a, b, n, carries := f.Base("a"), f.Base("b"), f.Len("a"), []reg.Register{f.Zero(), f.Zero()}
	f.Repeat(n, func() {
		for row, pointer := range []reg.Register{a, b} {
			f.ADDQ(x86.Word(pointer, 0), carries[row])
			digit := f.Copy(carries[row])
			f.ANDQ(digitMask, digit)
			f.MOVQ(digit, x86.Word(pointer, 0))
			f.SHRQ(operand.U8(digitBits), carries[row])
		}
		f.Advance(1, a, b)
	})
}
