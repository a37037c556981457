package wasm

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
)

// Entries are the entries of a module's sections, each in the binary format, in the order of the Module's own lists.
type Entries struct {
	Groups     [][]byte
	Signatures [][]byte // the distinct types of the functions
	FuncTypes  []uint32
	Bodies     [][]byte // each starts with its size
	Globals    [][]byte
}

// An encoder panics on a name that is not defined, which is a fault of the description.
type encoder struct {
	out     []byte
	types   map[TypeName]uint32
	funcs   map[FuncName]uint32
	globals map[GlobalName]uint32
	labels  []Label // innermost first
}

func (m *Module) newEncoder() *encoder {
	e := &encoder{types: map[TypeName]uint32{}, funcs: map[FuncName]uint32{}, globals: map[GlobalName]uint32{}}
	maps.Copy(e.types, m.ForeignTypes)
	for _, group := range m.Groups {
		for i, definition := range group.Types {
			e.types[definition.Name] = group.Index + uint32(i)
		}
	}
	for i, f := range m.Funcs {
		e.funcs[f.Name] = m.FirstFunc + uint32(i)
	}
	for i, global := range m.Globals {
		e.globals[global.Name] = m.FirstGlobal + uint32(i)
	}
	return e
}

// Encode returns instructions in the binary format, with m's indices.
func (m *Module) Encode(code ...Instr) []byte {
	e := m.newEncoder()
	e.code(code)
	return e.take()
}

// Entries encodes m's types, functions and globals.
func (m *Module) Entries() (z Entries) {
	e := m.newEncoder()
	for _, group := range m.Groups {
		e.group(group)
		z.Groups = append(z.Groups, e.take())
	}
	for _, f := range m.Funcs {
		e.signature(f)
		signature := e.take()
		i := slices.IndexFunc(z.Signatures, func(known []byte) bool { return bytes.Equal(known, signature) })
		if i < 0 {
			i, z.Signatures = len(z.Signatures), append(z.Signatures, signature)
		}
		z.FuncTypes = append(z.FuncTypes, m.FirstSignature+uint32(i))
		e.body(f)
		z.Bodies = append(z.Bodies, sized(e.take()))
	}
	for _, global := range m.Globals {
		e.field(Field{Type: global.Type, Mutable: global.Mutable})
		e.code([]Instr{global.Value, Op("end")})
		z.Globals = append(z.Globals, e.take())
	}
	return z
}

// Binary returns the whole module m in the binary format. Its groups must fill the indices below FirstSignature.
func (m *Module) Binary() []byte {
	entries, e := m.Entries(), m.newEncoder()
	var funcTypes, exports [][]byte
	for _, index := range entries.FuncTypes {
		funcTypes = append(funcTypes, binary.AppendUvarint(nil, uint64(index)))
	}
	export := func(name string, kind byte, what Immediate) {
		e.out = append(sized([]byte(name)), kind)
		what.encode(e)
		exports = append(exports, e.take())
	}
	for _, name := range m.ExportedFuncs {
		export(string(name), exportFunc, name)
	}
	for _, name := range m.ExportedGlobals {
		export(string(name), exportGlobal, name)
	}
	return slices.Concat([]byte("\x00asm\x01\x00\x00\x00"),
		section(sectionType, append(entries.Groups, entries.Signatures...)),
		section(sectionFunction, funcTypes),
		section(sectionGlobal, entries.Globals),
		section(sectionExport, exports),
		section(sectionCode, entries.Bodies))
}

func section(id byte, entries [][]byte) []byte {
	count := binary.AppendUvarint(nil, uint64(len(entries)))
	return append([]byte{id}, sized(append(count, slices.Concat(entries...)...))...)
}

func sized(content []byte) []byte {
	return append(binary.AppendUvarint(nil, uint64(len(content))), content...)
}

func lookUp[K ~string, V any](table map[K]V, name K) V {
	v, ok := table[name]
	if !ok {
		panic(fmt.Sprintf("wasm: %q is not defined", string(name)))
	}
	return v
}

func (e *encoder) take() []byte {
	out := e.out
	e.out = nil
	return out
}

func (e *encoder) bytes(b ...byte) { e.out = append(e.out, b...) }
func (e *encoder) count(n int)     { Count(n).encode(e) }

func (e *encoder) group(group Group) {
	if len(group.Types) > 1 {
		e.bytes(codeRec)
		e.count(len(group.Types))
	}
	for _, definition := range group.Types {
		if definition.IsArray {
			e.bytes(codeArray)
		} else {
			e.bytes(codeStruct)
			e.count(len(definition.Fields))
		}
		for _, field := range definition.Fields {
			e.field(field)
		}
	}
}

func (e *encoder) field(field Field) {
	e.valueType(field.Type)
	if field.Mutable {
		e.bytes(1)
	} else {
		e.bytes(0)
	}
}

func (e *encoder) valueType(t Type) {
	_, isAbstract := abstractHeaps[t.Heap()]
	switch {
	case !t.isRef:
		e.bytes(lookUp(numberTypes, t.name))
		return
	case !t.nullable:
		e.bytes(codeRef)
	case !isAbstract: // an abstract heap type alone stands for its nullable reference
		e.bytes(codeRefNull)
	}
	t.Heap().encodeHeap(e)
}

func (e *encoder) signature(f *Func) {
	e.bytes(codeFunc)
	e.count(f.Params)
	for _, param := range f.Locals[:f.Params] {
		e.valueType(param.Type)
	}
	e.count(len(f.Results))
	for _, result := range f.Results {
		e.valueType(result)
	}
}

func (e *encoder) body(f *Func) {
	var runs [][]Local // of one type
	for _, local := range f.Locals[f.Params:] {
		if len(runs) == 0 || runs[len(runs)-1][0].Type != local.Type {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], local)
	}
	e.count(len(runs))
	for _, run := range runs {
		e.count(len(run))
		e.valueType(run[0].Type)
	}
	e.code(f.Body)
	e.bytes(opcodes["end"]...)
}

func (e *encoder) code(code []Instr) {
	for _, i := range code {
		e.code(i.operands)
		if i.op != "" {
			e.bytes(lookUp(opcodes, i.op)...)
		}
		for _, immediate := range i.immediates {
			immediate.encode(e)
		}
		if i.isStructured() {
			e.structured(i)
		}
	}
}

func (i Instr) isStructured() bool { return i.op == "block" || i.op == "loop" || i.op == "if" }

func (e *encoder) structured(i Instr) {
	if i.result == nil {
		e.bytes(codeNoResult)
	} else {
		e.valueType(*i.result)
	}
	outer := e.labels
	e.labels = append([]Label{i.label}, outer...)
	e.code(i.body)
	if len(i.otherwise) > 0 {
		e.bytes(opcodes["else"]...)
		e.code(i.otherwise)
	}
	e.bytes(opcodes["end"]...)
	e.labels = outer
}

// As an immediate, a Type follows ref.test or ref.cast, whose opcode says whether it has null.
func (t Type) encode(e *encoder) {
	if t.nullable {
		e.out[len(e.out)-1]++
	}
	t.Heap().encodeHeap(e)
}

// encodeHeap writes a heap type, whose index is signed, unlike that of an instruction such as struct.new.
func (n TypeName) encodeHeap(e *encoder) {
	if code, isAbstract := abstractHeaps[n]; isAbstract {
		e.bytes(code)
	} else {
		Int(lookUp(e.types, n)).encode(e)
	}
}

func (n TypeName) encode(e *encoder) {
	if code, isAbstract := abstractHeaps[n]; isAbstract {
		e.bytes(code)
	} else {
		Count(lookUp(e.types, n)).encode(e)
	}
}

func (l Label) encode(e *encoder) {
	depth := slices.Index(e.labels, l)
	if depth < 0 {
		panic(fmt.Sprintf("wasm: no enclosing block is %v", l))
	}
	e.count(depth)
}

// Signed LEB128 ends at the first group of seven bits whose top bit is the sign of all the rest.
func (v Int) encode(e *encoder) {
	for ; v < -64 || v >= 64; v >>= 7 {
		e.bytes(byte(v) | 0x80)
	}
	e.bytes(byte(v) & 0x7F)
}

func (v Float) encode(e *encoder) {
	e.out = binary.LittleEndian.AppendUint64(e.out, math.Float64bits(float64(v)))
}

func (n Count) encode(e *encoder)      { e.out = binary.AppendUvarint(e.out, uint64(n)) }
func (n FuncName) encode(e *encoder)   { Count(lookUp(e.funcs, n)).encode(e) }
func (n GlobalName) encode(e *encoder) { Count(lookUp(e.globals, n)).encode(e) }
func (n FieldName) encode(e *encoder)  { Count(n.Index).encode(e) }
func (l Local) encode(e *encoder)      { Count(l.Index).encode(e) }
func (b Encoded) encode(e *encoder)    { e.bytes(b...) }
