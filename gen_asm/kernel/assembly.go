package kernel

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/buildtags"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

// The values of asm.Tier that entry points compare.
const (
	tierGeneric = 0
	tierIFMA    = 2
)

func (k Kernel) amd64Bodies() (symbols []string) {
	if k.ADX != nil {
		symbols = append(symbols, k.symbol("ADX"))
	}
	if k.IFMA != nil {
		symbols = append(symbols, k.symbol("IFMA"))
	}
	return symbols
}

func (k Kernel) arm64Bodies() (symbols []string) {
	if k.ARM64 != nil {
		symbols = append(symbols, k.symbol("ARM64"))
	}
	if k.Narrow != nil {
		symbols = append(symbols, k.symbol("Narrow"))
	}
	return symbols
}

func (k Kernel) amd64Entry(f *x86.Func) {
	active := operand.NewDataAddr(operand.Symbol{Name: "·active"}, 0)
	if k.IFMA != nil {
		f.CMPB(active, operand.U8(tierIFMA))
		f.Unless(f.JNE, func() { f.TailCall(k.symbol("IFMA")) })
	}
	if k.ADX != nil {
		f.CMPB(active, operand.U8(tierGeneric))
		f.Unless(f.JEQ, func() { f.TailCall(k.symbol("ADX")) })
	}
	f.TailCall(k.twin())
}

func (k Kernel) arm64Entry(f *arm.Func) {
	if k.ARM64 != nil {
		tier, generic := f.Reg(), f.NewLabel("generic")
		f.Op("MOVBU", arm.Symbol("active"), tier)
		f.Op("CBZ", tier, generic)
		if k.Narrow != nil {
			wide := f.NewLabel("wide")
			if k.NotNarrow != nil {
				k.NotNarrow(f, wide)
			}
			f.Op("CBZ", f.Result("MOVBU", arm.Word(f.Copy(arm.Symbol("narrowCore")), 0)), wide)
			f.Op("JMP", arm.Symbol(k.symbol("Narrow")))
			f.Label(wide)
		}
		f.Op("JMP", arm.Symbol(k.symbol("ARM64")))
		f.Label(generic)
	}
	f.Op("JMP", arm.Symbol(k.twin()))
}

func (f Family) amd64() ([]byte, error) {
	file, err := f.compileAMD64()
	if err != nil {
		return nil, err
	}
	return printAssembly(file)
}

func (f Family) compileAMD64() (*ir.File, error) {
	file := x86.NewFile(build.NewContext())
	for _, k := range f.Kernels {
		signature, err := k.signature()
		if err != nil {
			return nil, err
		}
		file.Define(k.Name, signature, k.amd64Entry)
		if k.ADX != nil {
			file.Define(k.symbol("ADX"), signature, k.ADX)
		}
		if k.IFMA != nil {
			file.Define(k.symbol("IFMA"), signature, k.IFMA)
		}
	}
	result, err := file.Result()
	if err != nil {
		return nil, err
	}
	if err := pass.Compile.Execute(result); err != nil {
		return nil, err
	}
	for _, function := range result.Functions() {
		if err := checkWithinADX(function); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func (f Family) arm64() ([]byte, error) {
	file := ir.NewFile()
	for _, k := range f.Kernels {
		signature, err := k.signature()
		if err != nil {
			return nil, err
		}
		file.AddSection(arm.Define(k.Name, signature, k.arm64Entry))
		if k.ARM64 != nil {
			file.AddSection(arm.Define(k.symbol("ARM64"), signature, k.ARM64))
		}
		if k.Narrow != nil {
			file.AddSection(arm.Define(k.symbol("Narrow"), signature, k.Narrow))
		}
	}
	return printAssembly(file)
}

func printAssembly(file *ir.File) ([]byte, error) {
	// A function with a large frame needs the stack check.
	const largestUncheckedFrame = 256
	for _, function := range file.Functions() {
		if function.LocalSize <= largestUncheckedFrame {
			function.Attributes |= attr.NOSPLIT
		}
	}
	file.Includes = []string{"textflag.h"}
	file.Constraints = buildtags.Not("purego").ToConstraints()
	return printer.NewGoAsm(printer.Config{Name: "gen_asm", Pkg: "asm"}).Print(file)
}
