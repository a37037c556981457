// Package wasmgc emits the numeric tower and Lisp's four equalities as WebAssembly GC code, for a compiler written in
// Go. The code has no imports and no linear memory, and gives the results of packages tower and equal.
//
// [Binary] and [Text] write a module of its own. [Embed] gives the same types and functions for the caller's module, and
// [Layout.Constant] the instructions for a number. Every value is an anyref, null is false, and (ref.i31 1) is true.
// The functions are:
//
//	add sub mul div         two numbers to a number
//	quotient remainder gcd  two integers to an integer; division truncates
//	to_float                a real to the nearest float
//	compare                 two reals to an i32: -1, 0 or 1, or 2 if either is NaN
//	to_string from_string   a rational to decimal text and back, or to null
//	numberp complexp realp floatp rationalp ratiop integerp bignump fixnump
//	eq eql equal equalp
//
// Before a function traps, it sets the global trap to 1 for an exact zero divisor, 2 for an operand of the wrong kind,
// or 3 for one that is too large. The types and the limits are in docs/wasmgc.md.
//
// A layout, name or entry that this package refuses is [tower.ErrDomain].
package wasmgc

import (
	"fmt"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/wasmgc/internal/wasm"
)

// Binary returns a module that exports the named functions, or all of them, and the global trap. It holds only those
// functions and what they call. Empty structs fill the indices that the layout leaves free.
func Binary(layout Layout, functions ...string) ([]byte, error) {
	return whole("Binary", (*wasm.Module).Binary, layout, functions)
}

// Text returns the module of [Binary] in the text format, with names.
func Text(layout Layout, functions ...string) ([]byte, error) {
	return whole("Text", (*wasm.Module).Text, layout, functions)
}

func whole(op string, write func(*wasm.Module) []byte, layout Layout, functions []string) ([]byte, error) {
	m, err := link(layout, functions, nil)
	if err != nil {
		return nil, refusal(op, err)
	}
	m.Groups, m.FirstSignature = withPlaceholders(m.Groups), end(m.Groups)
	return write(m), nil
}

// A Host describes the caller's module to [Embed].
type Host struct {
	Layout  Layout
	Entries []Entry // the caller's own types, for the equalities

	// The runtime's function types, functions and globals take consecutive indices from these. Imports count.
	// FirstSignature must be above every index of the layout, and no entry's index may be among the function types.
	FirstSignature, FirstFunction, FirstGlobal uint32
}

// Parts are what a module needs in order to hold the runtime. Each []byte is one entry of a section, in the binary format.
type Parts struct {
	Types     []TypeGroup // the layout's, and then the function types
	Functions []Function  // those asked for, in that order, and then those that they call
	Globals   [][]byte    // the first is trap, a mutable i32
}

// A TypeGroup is an entry of the type section, which defines Count types from Index on.
type TypeGroup struct {
	Index, Count uint32
	Definition   []byte
}

// A Function is an entry of the function section, Type, and one of the code section, Code, which starts with its size.
type Function struct {
	Name        string
	Index, Type uint32
	Code        []byte
}

// Embed returns the named functions, or all of them, and what they need, for the caller to write into its own module.
func Embed(host Host, functions ...string) (*Parts, error) {
	m, err := link(host.Layout, functions, host.Entries)
	if err != nil {
		return nil, refusal("Embed", err)
	}
	m.FirstSignature, m.FirstFunc, m.FirstGlobal = host.FirstSignature, host.FirstFunction, host.FirstGlobal
	entries := m.Entries()
	if err := host.check(end(m.Groups), uint32(len(entries.Signatures))); err != nil {
		return nil, refusal("Embed", err)
	}
	parts := &Parts{Globals: entries.Globals}
	for i, group := range m.Groups {
		parts.Types = append(parts.Types, TypeGroup{group.Index, uint32(len(group.Types)), entries.Groups[i]})
	}
	for i, signature := range entries.Signatures {
		parts.Types = append(parts.Types, TypeGroup{m.FirstSignature + uint32(i), 1, signature})
	}
	for i, f := range m.Funcs {
		parts.Functions = append(parts.Functions, Function{string(f.Name), m.FirstFunc + uint32(i), entries.FuncTypes[i], entries.Bodies[i]})
	}
	return parts, nil
}

func (h Host) check(layoutEnd, signatures uint32) error {
	if h.FirstSignature < layoutEnd {
		return fmt.Errorf("FirstSignature is %d, and must be at least %d, to follow the layout's types", h.FirstSignature, layoutEnd)
	}
	if first := max(h.FirstSignature, h.FirstFunction, h.FirstGlobal); first >= indexLimit {
		return fmt.Errorf("a first index is %d, and engines allow only %d of each kind", first, indexLimit)
	}
	for _, entry := range h.Entries {
		if h.FirstSignature <= entry.Index && entry.Index < h.FirstSignature+signatures {
			return fmt.Errorf("the entry %q has the index %d, among the %d function types from FirstSignature", entry.Name, entry.Index, signatures)
		}
	}
	return nil
}

func refusal(op string, cause error) error {
	return fmt.Errorf("wasmgc.%s: %w: %w", op, tower.ErrDomain, cause)
}
