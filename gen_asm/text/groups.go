package text

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// stages is how many products by the base one sweep over the words makes. Each stage has its own carry, so the
// multiplier stays busy, and the short loops of a triangle are entered a quarter as often.
const stages = 4

func registers(f *x86.Func, n int) (regs []reg.Register) {
	for range n {
		regs = append(regs, f.GP64())
	}
	return regs
}

// pass emits the way of one word through the stages: w = w·DX + carry at each. It returns the word that comes out.
func pass(f *x86.Func, w operand.Op, carries []reg.Register) operand.Op {
	for _, carry := range carries {
		lo, hi := f.GP64(), f.GP64()
		f.MULXQ(w, lo, hi)
		f.ADDQ(carry, lo)
		f.ADCQ(operand.I8(0), hi)
		f.MOVQ(hi, carry)
		w = lo
	}
	return w
}

// sweep passes the words from start up to end through the stages, in place.
func sweep(f *x86.Func, start, end reg.Register, carries []reg.Register) {
	at := f.Copy(start)
	f.Until(at, end, func(operand.LabelRef) {
		f.MOVQ(pass(f, x86.Word(at, 0), carries), x86.Word(at, 0))
		f.ADDQ(operand.I8(8), at)
	})
}

// endOf returns a new register that points past n words.
func endOf(f *x86.Func, start, n reg.Register) reg.Register {
	end := f.GP64()
	f.LEAQ(operand.Mem{Base: start, Index: n, Scale: 8}, end)
	return end
}

// eachBatch emits batch for the odd stages of count, and then for whole sets of stages until at reaches end.
func eachBatch(f *x86.Func, count operand.Mem, at, end reg.Register, batch func(n int)) {
	for n := 1; n < stages; n *= 2 {
		f.TESTQ(operand.U32(n), count)
		f.Unless(f.JEQ, func() { batch(n) })
	}
	f.Until(at, end, func(operand.LabelRef) { batch(stages) })
}

func joinADX(f *x86.Func) {
	f.MOVQ(f.ArgSlot("base"), reg.RDX)
	z := f.Base("z")
	next, end := f.Copy(z), endOf(f, z, f.Len("z"))
	eachBatch(f, f.LenSlot("z"), next, end, func(n int) {
		f.Comment("value = (value·base + digit)·base + digit …")
		carries := registers(f, n)
		for i, carry := range carries {
			f.MOVQ(x86.Word(next, i), carry)
		}
		sweep(f, z, next, carries)
		for i, carry := range carries {
			f.MOVQ(pass(f, carry, carries[i+1:]), x86.Word(next, i))
		}
		f.Advance(n, next)
	})
	f.RET()
}

func peelADX(f *x86.Func) {
	f.MOVQ(f.ArgSlot("base"), reg.RDX)
	groups, start := f.Base("groups"), f.Base("f")
	groupsEnd, end := endOf(f, groups, f.Len("groups")), endOf(f, start, f.Len("f"))
	eachBatch(f, f.LenSlot("groups"), groups, groupsEnd, func(n int) {
		f.Comment("Keep a word of f for each digit to come, and one more.")
		needed := f.GP64()
		f.LEAQ(operand.Mem{Base: end, Index: groups, Scale: 1, Disp: -8}, needed)
		f.SUBQ(groupsEnd, needed)
		f.CMPQ(needed, start)
		f.CMOVQGT(needed, start)

		f.Comment("digit + f = f·base")
		carries := registers(f, n)
		for _, carry := range carries {
			f.XORQ(carry, carry)
		}
		sweep(f, start, end, carries)
		for i, carry := range carries {
			f.MOVQ(carry, x86.Word(groups, i))
		}
		f.Advance(n, groups)
	})
	f.RET()
}
