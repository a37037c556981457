package main

import (
	"encoding/binary"
	"slices"

	"github.com/numtower/numtower/tower/wasmgc"
)

// The little of WebAssembly's binary format that this compiler needs.
const (
	i32, f64, anyRef, funcType = 0x7F, 0x7C, 0x6E, 0x60

	opIf, opElse, opEnd, opCall, opLocalGet, opRefNull, opRefIsNull, opGC = 0x04, 0x05, 0x0B, 0x10, 0x20, 0xD0, 0xD1, 0xFB
	gcStructNew, gcStructGet, gcArrayGetU, gcArrayLen, gcRefCast          = 0, 2, 13, 15, 22

	typeSection, functionSection, globalSection, exportSection, codeSection = 1, 3, 6, 7, 10
	functionExport, globalExport                                            = 0, 3
)

// A module holds the entries of each section.
type module struct {
	sections [codeSection + 1][][]byte
	types    uint32
	indices  map[string]uint32 // of the runtime's functions
}

func newModule(runtime *wasmgc.Parts) *module {
	m := &module{indices: map[string]uint32{}}
	for _, group := range runtime.Types {
		m.add(typeSection, group.Definition)
		m.types += group.Count
	}
	for _, f := range runtime.Functions {
		m.add(functionSection, leb(f.Type))
		m.add(codeSection, f.Code)
		m.indices[f.Name] = f.Index
	}
	m.sections[globalSection] = runtime.Globals
	m.export("trap", globalExport, 0)
	return m
}

func (m *module) add(section int, parts ...[]byte) {
	m.sections[section] = append(m.sections[section], slices.Concat(parts...))
}

func (m *module) export(name string, kind byte, index uint32) {
	m.add(exportSection, sized([]byte(name)), []byte{kind}, leb(index))
}

// addFunction adds and exports a function with no locals.
func (m *module) addFunction(name string, params []byte, result byte, code []byte) {
	m.export(name, functionExport, uint32(len(m.sections[codeSection])))
	m.add(typeSection, []byte{funcType}, sized(params), []byte{1, result})
	m.add(functionSection, leb(m.types))
	m.add(codeSection, sized(slices.Concat([]byte{0}, code, []byte{opEnd})))
	m.types++
}

// addAccessors exports what run.js needs to print a value, since JavaScript can't look inside one.
func (m *module) addAccessors() {
	for _, name := range []string{"rationalp", "floatp", "complexp", "to_string"} {
		m.export(name, functionExport, m.indices[name])
	}
	as := func(t uint32, then ...byte) []byte {
		return append([]byte{opLocalGet, 0, opGC, gcRefCast, byte(t)}, then...)
	}
	field := func(name string, t uint32, index, result byte) {
		m.addFunction(name, []byte{anyRef}, result, as(t, opGC, gcStructGet, byte(t), index))
	}
	field("car", layout.Cons, 0, anyRef)
	field("cdr", layout.Cons, 1, anyRef)
	field("real", layout.Complex, 0, anyRef)
	field("imag", layout.Complex, 1, anyRef)
	field("value", layout.Float, 0, f64)
	m.addFunction("length", []byte{anyRef}, i32, as(layout.String, opGC, gcArrayLen))
	m.addFunction("byte", []byte{anyRef, i32}, i32, as(layout.String, opLocalGet, 1, opGC, gcArrayGetU, byte(layout.String)))
}

func (m *module) binary() []byte {
	out := []byte("\x00asm\x01\x00\x00\x00")
	for id, entries := range m.sections {
		if len(entries) > 0 {
			out = slices.Concat(out, []byte{byte(id)}, sized(append(leb(uint32(len(entries))), slices.Concat(entries...)...)))
		}
	}
	return out
}

func leb(n uint32) []byte { return binary.AppendUvarint(nil, uint64(n)) }

func sized(content []byte) []byte { return append(leb(uint32(len(content))), content...) }
