// Package x86 adds to avo's builder what the amd64 kernels share: arguments, labels, constants and loops.
package x86

import (
	"encoding/binary"
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A File collects the functions and constants of one assembly file.
type File struct {
	*build.Context
	tables map[string]operand.Mem
}

// NewFile returns a File that builds into ctx.
func NewFile(ctx *build.Context) *File { return &File{ctx, map[string]operand.Mem{}} }

// A Func is one function being built. Its body ends every path with RET or TailCall.
type Func struct {
	*File
	labels int
}

// Define adds a function.
func (file *File) Define(name string, signature *gotypes.Signature, body func(*Func)) {
	file.Function(name)
	file.Signature(signature)
	body(&Func{File: file})
}

// Table returns the file's read-only table of that name, defining it on first use.
// In a plugin any use but LEAQ clobbers R15, so prefer [Func.TableAddress].
func (file *File) Table(name string, words []uint64) operand.Mem {
	if _, defined := file.tables[name]; !defined {
		file.tables[name] = file.StaticGlobal(name)
		file.DataAttributes(attr.RODATA | attr.NOPTR)
		for i, w := range words {
			file.AddDatum(8*i, operand.U64(w))
		}
	}
	return file.tables[name]
}

// TableAddress returns a new register that points at the named table.
func (f *Func) TableAddress(name string, words []uint64) reg.GPVirtual {
	address := f.GP64()
	f.LEAQ(f.Table(name, words), address)
	return address
}

// Bytes packs bytes, a multiple of eight in number, for a table.
func Bytes(b []byte) (words []uint64) {
	for ; len(b) > 0; b = b[8:] {
		words = append(words, binary.LittleEndian.Uint64(b))
	}
	return words
}

// slot returns where a 64-bit argument or result lies.
func (f *Func) slot(c gotypes.Component) operand.Mem {
	basic, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}

// ArgSlot returns the stack slot of a 64-bit scalar or pointer parameter.
func (f *Func) ArgSlot(name string) operand.Mem { return f.slot(f.Param(name)) }

// BaseSlot returns the stack slot of a slice parameter's pointer.
func (f *Func) BaseSlot(name string) operand.Mem { return f.slot(f.Param(name).Base()) }

// LenSlot returns the stack slot of a slice parameter's length.
func (f *Func) LenSlot(name string) operand.Mem { return f.slot(f.Param(name).Len()) }

// ResultSlot returns the stack slot of a 64-bit result.
func (f *Func) ResultSlot(i int) operand.Mem { return f.slot(f.ReturnIndex(i)) }

// Arg loads a 64-bit scalar or pointer parameter into a new register.
func (f *Func) Arg(name string) reg.GPVirtual { return f.Copy(f.ArgSlot(name)) }

// Base loads a slice parameter's pointer into a new register.
func (f *Func) Base(name string) reg.GPVirtual { return f.Copy(f.BaseSlot(name)) }

// Len loads a slice parameter's length into a new register.
func (f *Func) Len(name string) reg.GPVirtual { return f.Copy(f.LenSlot(name)) }

// Copy moves a value into a new register, leaving the flags alone.
func (f *Func) Copy(from operand.Op) reg.GPVirtual {
	r := f.GP64()
	f.MOVQ(from, r)
	return r
}

// Zero returns a new register that holds 0, and clears the carry and overflow flags.
func (f *Func) Zero() reg.GPVirtual {
	r := f.GP64()
	f.XORL(r.As32(), r.As32())
	return r
}

// Ret stores the 64-bit results, in order, and returns.
func (f *Func) Ret(results ...operand.Op) {
	for i, r := range results {
		f.MOVQ(r, f.ResultSlot(i))
	}
	f.RET()
}

// TailCall jumps to a function of package asm with the same signature. The caller must have no frame.
func (f *Func) TailCall(symbol string) {
	target := operand.NewDataAddr(operand.Symbol{Name: "·" + symbol}, 0)
	f.Instruction(&ir.Instruction{Opcode: "JMP", Operands: []operand.Op{target}, IsTerminal: true})
}

// Align pads to a multiple of n bytes.
func (f *Func) Align(n uint8) {
	f.Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []operand.Op{operand.U8(n)}})
}

// NewLabel returns a label that is unique in the function.
func (f *Func) NewLabel(hint string) operand.LabelRef {
	f.labels++
	return operand.LabelRef(fmt.Sprintf("%s%d", hint, f.labels))
}

// Here places a label.
func (f *Func) Here(label operand.LabelRef) { f.Label(string(label)) }

// Unless emits body, skipped where the conditional jump is taken.
func (f *Func) Unless(jump func(operand.Op), body func()) {
	skip := f.NewLabel("skip")
	jump(skip)
	body()
	f.Here(skip)
}

// Word addresses word i from a pointer.
func Word(base reg.Register, i int) operand.Mem { return operand.Mem{Base: base, Disp: 8 * i} }

// Switch emits body for each value of n from least to most, behind a tree of comparisons. No body may fall through.
func (f *Func) Switch(n reg.Register, least, most int, body func(n int)) {
	if least == most {
		body(least)
		return
	}
	middle := (least + most) / 2
	f.CMPQ(n, operand.U8(middle))
	f.Unless(f.JHI, func() { f.Switch(n, least, middle, body) })
	f.Switch(n, middle+1, most, body)
}

// JumpIfCXIsZero emits JCXZQ, for which avo accepts no label. It is the one branch that needs no flag.
func (f *Func) JumpIfCXIsZero(label operand.LabelRef) {
	f.Instruction(&ir.Instruction{
		Opcode: "JCXZQ", Operands: []operand.Op{label}, Inputs: []operand.Op{reg.RCX}, IsBranch: true, IsConditional: true,
	})
}
