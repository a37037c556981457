// Package wasm describes WebAssembly GC modules, and writes a description in the binary format or as text.
// Everything is referred to by name, and gets its index only when it is written.
package wasm

import "slices"

// A Type is a value type, or the packed I8 of an array's elements.
type Type struct {
	name            string // of the number type, or of the heap type
	isRef, nullable bool
}

// The types that need no definition.
var (
	I8     = Type{name: "i8"}
	I32    = Type{name: "i32"}
	I64    = Type{name: "i64"}
	F64    = Type{name: "f64"}
	AnyRef = Ref("any").OrNull()
	EqRef  = Ref("eq").OrNull()
	I31Ref = Ref("i31")
)

// Ref returns the type of references to a defined type, without null.
func Ref(name TypeName) Type { return Type{name: string(name), isRef: true} }

// OrNull returns the reference type t with null.
func (t Type) OrNull() Type { return Type{t.name, true, true} }

// IsRef reports whether t is a reference type.
func (t Type) IsRef() bool { return t.isRef }

// Heap returns what the reference type t refers to.
func (t Type) Heap() TypeName { return TypeName(t.name) }

// An Immediate is an argument that is part of an instruction.
type Immediate interface {
	String() string
	encode(e *encoder)
}

// The kinds of Immediate, besides Type, which ref.test and ref.cast take.
type (
	// A TypeName names a defined type, or is one of "any", "eq", "i31" and "none".
	TypeName string
	// A FuncName names a function.
	FuncName string
	// A GlobalName names a global.
	GlobalName string
	// A Label names an enclosing block or loop.
	Label string
	// An Int is the value of an i32.const or i64.const.
	Int int64
	// A Float is the value of an f64.const.
	Float float64
	// A Count is an unsigned number, such as the length in array.new_fixed.
	Count uint32
	// Encoded is instructions that are in the binary format already. They have no text.
	Encoded []byte

	// A FieldName picks a field of a struct.
	FieldName struct {
		Name  string
		Index uint32
	}
	// A Local is a parameter or variable of a function.
	Local struct {
		Name  string
		Index uint32
		Type  Type
	}
)

// An Instr is an instruction, with the instructions that compute its operands: the folded form of the text format.
type Instr struct {
	op         string
	immediates []Immediate
	operands   []Instr

	// These are for block, loop and if.
	label           Label
	result          *Type
	body, otherwise []Instr
}

// Op returns the instruction with this name in the text format.
func Op(name string, immediates ...Immediate) Instr { return Instr{op: name, immediates: immediates} }

// Of returns i with its operands. Without them, it takes what is on the stack.
func (i Instr) Of(operands ...Instr) Instr {
	i.operands = operands
	return i
}

// Const returns an i32 constant.
func Const(v int32) Instr { return Op("i32.const", Int(v)) }

// Call returns a call of a function.
func Call(name FuncName, args ...Instr) Instr { return Op("call", name).Of(args...) }

// Return returns the values from the function.
func Return(values ...Instr) Instr { return Op("return").Of(values...) }

// Not returns whether an i32 is zero.
func Not(x Instr) Instr { return Op("i32.eqz").Of(x) }

// Block returns a block, which a branch to its label leaves.
func Block(label Label, body ...Instr) Instr { return Instr{op: "block", label: label, body: body} }

// Loop returns a loop, which a branch to its label repeats.
func Loop(label Label, body ...Instr) Instr { return Instr{op: "loop", label: label, body: body} }

// If returns an if with no result.
func If(condition Instr, then ...Instr) Instr { return Instr{op: "if", body: then}.Of(condition) }

// Else returns the if i with its other branch.
func (i Instr) Else(otherwise ...Instr) Instr {
	i.otherwise = otherwise
	return i
}

// Choose returns an if that evaluates one of two values of type t.
func Choose(t Type, condition, then, otherwise Instr) Instr {
	i := If(condition, then).Else(otherwise)
	i.result = &t
	return i
}

// Get returns the value of l.
func (l Local) Get() Instr { return Op("local.get", l) }

// Set assigns to l.
func (l Local) Set(value ...Instr) Instr { return Op("local.set", l).Of(value...) }

// rewrite returns a copy of code in which f has replaced each immediate.
func rewrite(code []Instr, f func(Immediate) Immediate) []Instr {
	code = slices.Clone(code)
	for k := range code {
		i := &code[k]
		i.immediates = slices.Clone(i.immediates)
		for j, immediate := range i.immediates {
			i.immediates[j] = f(immediate)
		}
		i.operands, i.body, i.otherwise = rewrite(i.operands, f), rewrite(i.body, f), rewrite(i.otherwise, f)
	}
	return code
}

// A Func is a function.
type Func struct {
	Name    FuncName
	Params  int // how many of the first locals are parameters
	Results []Type
	Locals  []Local
	Body    []Instr
}

// NewLocal adds a local to f.
func (f *Func) NewLocal(name string, t Type) Local {
	f.Locals = append(f.Locals, Local{name, uint32(len(f.Locals)), t})
	return f.Locals[len(f.Locals)-1]
}

// NewParam adds a parameter to f, which must have no other locals yet.
func (f *Func) NewParam(name string, t Type) Local {
	f.Params++
	return f.NewLocal(name, t)
}

// Instance returns a copy of f under another name, with some of the functions that it calls replaced.
func (f Func) Instance(name FuncName, callees map[FuncName]FuncName) *Func {
	f.Name = name
	f.Body = rewrite(f.Body, func(immediate Immediate) Immediate {
		if callee, ok := immediate.(FuncName); ok && callees[callee] != "" {
			return callees[callee]
		}
		return immediate
	})
	return &f
}

// Uses returns the functions and globals that f refers to, in order, with repeats.
func (f *Func) Uses() (funcs []FuncName, globals []GlobalName) {
	rewrite(f.Body, func(immediate Immediate) Immediate {
		switch name := immediate.(type) {
		case FuncName:
			funcs = append(funcs, name)
		case GlobalName:
			globals = append(globals, name)
		}
		return immediate
	})
	return funcs, globals
}

// A Global is a global variable or constant.
type Global struct {
	Name    GlobalName
	Type    Type
	Mutable bool
	Value   Instr
}

// A Field is a field of a struct, or the element of an array, which has no name.
type Field struct {
	Name    string
	Type    Type
	Mutable bool
}

// A Definition defines a final struct or array type.
type Definition struct {
	Name    TypeName
	IsArray bool
	Fields  []Field
}

// A Group is a recursion group: types at consecutive indices.
type Group struct {
	Index uint32
	Types []Definition
}

// A Module is a module, or a part of one. Its functions' types follow each other from FirstSignature, its functions from
// FirstFunc, and its globals from FirstGlobal.
type Module struct {
	FirstSignature, FirstFunc, FirstGlobal uint32

	Groups       []Group
	ForeignTypes map[TypeName]uint32 // those that the rest of the module defines
	Funcs        []*Func
	Globals      []Global

	// An export has the name of its function or global.
	ExportedFuncs   []FuncName
	ExportedGlobals []GlobalName
}
