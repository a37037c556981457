// Package arm builds arm64 functions as avo IR. avo knows no arm64 instructions, so opcodes are strings and registers
// are handed out here; operands follow Go's order, with the destination last. NEON instructions are encoded here too:
// see [Form] and [Vec].
package arm

import (
	"fmt"

	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
)

// A Func is one function being built.
type Func struct {
	ir     *ir.Function
	taken  [27]bool // R27 to R30 belong to the assembler and the runtime
	labels int

	virtuals []*virtual // by their first mention
}

const platformRegister = 18

// Define builds a function.
func Define(name string, signature *gotypes.Signature, body func(*Func)) *ir.Function {
	f := &Func{ir: ir.NewFunction(name)}
	f.ir.SetSignature(signature)
	f.taken[platformRegister] = true
	body(f)
	f.assignVectors()
	return f.ir
}

// Op emits one instruction.
func (f *Func) Op(opcode string, operands ...operand.Op) {
	f.ir.AddInstruction(&ir.Instruction{Opcode: opcode, Operands: operands})
}

// Comment emits a comment.
func (f *Func) Comment(lines ...string) { f.ir.AddComment(lines...) }

// Reg returns an unused register.
func (f *Func) Reg() Reg {
	for i, taken := range f.taken {
		if !taken {
			f.taken[i] = true
			return Reg(fmt.Sprintf("R%d", i))
		}
	}
	panic(f.ir.Name + ": out of registers")
}

// Regs returns n unused registers.
func (f *Func) Regs(n int) []Reg {
	regs := make([]Reg, n)
	for i := range regs {
		regs[i] = f.Reg()
	}
	return regs
}

// Scope runs body, and then frees the registers that it took.
func (f *Func) Scope(body func()) {
	before := f.taken
	body()
	f.taken = before
}

// NewLabel returns a label that is unique in the function.
func (f *Func) NewLabel(hint string) operand.LabelRef {
	f.labels++
	return operand.LabelRef(fmt.Sprintf("%s%d", hint, f.labels))
}

// Label places a label.
func (f *Func) Label(label operand.LabelRef) { f.ir.AddLabel(ir.Label(label)) }

// Unless emits body, skipped where the branch is taken. The operands are the branch's, without its target.
func (f *Func) Unless(body func(), branch string, operands ...operand.Op) {
	skip := f.NewLabel("skip")
	f.Op(branch, append(operands, skip)...)
	body()
	f.Label(skip)
}

func slot(c gotypes.Component) operand.Mem {
	basic, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}

func (f *Func) param(name string) gotypes.Component { return f.ir.Signature.Params().Lookup(name) }

// Copy moves a value into a new register.
func (f *Func) Copy(from operand.Op) Reg {
	r := f.Reg()
	f.Op("MOVD", from, r)
	return r
}

// Arg loads a 64-bit scalar or pointer parameter into a new register.
func (f *Func) Arg(name string) Reg { return f.Copy(slot(f.param(name))) }

// Base loads a slice parameter's pointer into a new register.
func (f *Func) Base(name string) Reg { return f.Copy(slot(f.param(name).Base())) }

// Len loads a slice parameter's length into a new register.
func (f *Func) Len(name string) Reg { return f.Copy(slot(f.param(name).Len())) }

// SetLen overwrites a slice parameter's length.
func (f *Func) SetLen(name string, n Reg) { f.Op("MOVD", n, slot(f.param(name).Len())) }

// Ret stores the 64-bit results, in order, and returns.
func (f *Func) Ret(results ...Reg) {
	for i, r := range results {
		f.Op("MOVD", r, slot(f.ir.Signature.Results().At(i)))
	}
	f.Op("RET")
}

// Switch emits body for each value of n from least to most, behind a tree of comparisons. No body may fall through,
// and the registers that it takes are freed after it.
func (f *Func) Switch(n Reg, least, most int, body func(n int)) {
	if least == most {
		f.Scope(func() { body(least) })
		return
	}
	middle := (least + most) / 2
	f.Op("CMP", Imm(int64(middle)), n)
	f.Unless(func() { f.Switch(n, least, middle, body) }, "BHI")
	f.Switch(n, middle+1, most, body)
}

// Result emits an instruction whose destination is a new register, and returns that.
func (f *Func) Result(opcode string, sources ...operand.Op) Reg {
	r := f.Reg()
	f.Op(opcode, append(sources, r)...)
	return r
}

// Update emits r = r op n for a constant, and returns r.
func (f *Func) Update(opcode string, r Reg, n int) Reg {
	f.Op(opcode, Imm(int64(n)), r)
	return r
}
