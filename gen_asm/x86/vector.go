package x86

import (
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Less makes VPCMPUQ(Less, b, a, k) mark the lanes where a < b.
const Less = operand.U8(1)

// Load512 reads a vector into a new register.
func (f *Func) Load512(from operand.Mem) reg.VecVirtual {
	v := f.ZMM()
	f.VMOVDQU64(from, v)
	return v
}

// Vector reads the named table of eight words into a new register.
func (f *Func) Vector(name string, words []uint64) reg.VecVirtual {
	return f.Load512(Word(f.TableAddress(name, words), 0))
}

// Broadcast returns a new register with the constant in every lane.
func (f *Func) Broadcast(constant uint64) reg.VecVirtual {
	v := f.ZMM()
	f.VPBROADCASTQ(f.Copy(operand.U64(constant)), v)
	return v
}

// Zero512 returns a new register of zeros.
func (f *Func) Zero512() reg.VecVirtual {
	v := f.ZMM()
	// avo would take v for an input, and keep it alive from the function's start.
	f.Instruction(&ir.Instruction{Opcode: "VPXORQ", Operands: []operand.Op{v, v, v}, Outputs: []operand.Op{v}})
	return v
}

// Ones512 returns a new register with -1 in every lane.
func (f *Func) Ones512() reg.VecVirtual {
	v := f.Zero512()
	f.VPTERNLOGQ(operand.U8(0xFF), v, v, v)
	return v
}

// Ripple returns the lanes, of eight, that a carry enters, given the lanes that make one and those that pass one on.
// It replaces the carry in by the carry out. In 2·generate + propagate + carry, the adder's own carries do the work:
// they flip just the bits of propagate that they reach.
func (f *Func) Ripple(generate, propagate reg.Register, carry reg.GPVirtual) reg.OpmaskVirtual {
	sum, passing, entered := f.GP64(), f.GP64(), f.K()
	f.KMOVB(generate, sum.As32())
	f.KMOVB(propagate, passing.As32())
	f.LEAQ(operand.Mem{Base: passing, Index: sum, Scale: 2}, sum)
	f.ADDQ(sum, carry)
	f.XORQ(carry, passing)
	f.KMOVB(passing.As32(), entered)
	f.SHRQ(operand.U8(8), carry)
	return entered
}

// RetVector is Ret for a function that has used vector registers.
func (f *Func) RetVector(results ...operand.Op) {
	f.VZEROUPPER()
	f.Ret(results...)
}
