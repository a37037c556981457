// Package lower translates a small subset of Go into WebAssembly GC instructions, so that an algorithm can be written,
// read, checked and run as plain Go. Anything outside the subset is an error with its position.
//
//	Go                              WebAssembly
//	bool, byte, int, int32, uint32  i32
//	int64, uint64, float64          i64, i64, f64
//	any                             anyref, on which == is ref.eq
//	the type named fixnum           (ref i31), which converts to and from the integer types
//	*T, for a struct T              (ref null $T), made by &T{…} with every field in order
//	a named slice type T            (ref $T), made by make; never nil, and never sliced
//	x.(T) and is[T](x)              ref.cast and ref.test
//	panic(n)                        sets the global $trap to n, and traps
//
// The statements are assignment, var, if, switch, for, range over an integer, break, continue and return. There are no
// methods, closures or labels, and the name of a result is not a variable. Unlike Go's, a shift count must be below
// the width, and x op= y evaluates x twice.
//
// A function whose comment has the line "//wasm:instruction NAME" is that instruction, and its body serves Go alone.
// One with "//wasm:inline" is a single return statement, which takes the place of each call.
// Names become snake_case. A package variable is a global or a function that the caller supplies.
package lower

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"regexp"
	"strings"

	"github.com/numtower/numtower/tower/wasmgc/internal/wasm"
)

// Trap is the global that panic sets.
const Trap wasm.GlobalName = "trap"

const (
	instructionDirective = "//wasm:instruction "
	inlineDirective      = "//wasm:inline"
	fixnumType           = "fixnum"
)

// A program is a checked package.
type program struct {
	positions    *token.FileSet
	info         types.Info
	heaps        map[string]wasm.TypeName
	instructions map[string]string // by the name of the Go function
	inline       map[string]*ast.FuncDecl
	err          error // the first fault
}

// Package translates the functions of the Go files in source. The map gives the defined type for each Go type's name.
func Package(source fs.FS, heaps map[string]wasm.TypeName) (map[wasm.FuncName]*wasm.Func, error) {
	p := &program{positions: token.NewFileSet(), heaps: heaps, instructions: map[string]string{}, inline: map[string]*ast.FuncDecl{}}
	p.info = types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
	files, declarations, err := p.parse(source)
	if err != nil {
		return nil, err
	}
	config := types.Config{Sizes: types.SizesFor("gc", "386")} // int has 32 bits
	if _, err := config.Check("guest", p.positions, files, &p.info); err != nil {
		return nil, err
	}
	funcs := map[wasm.FuncName]*wasm.Func{}
	for _, declaration := range declarations {
		f := p.function(declaration)
		if funcs[f.Name] != nil {
			p.refuse(declaration, "a second function named "+string(f.Name))
		}
		funcs[f.Name] = f
	}
	return funcs, p.err
}

// parse returns the files and the functions to translate. It drops what serves Go alone: imports, and the bodies of
// instructions.
func (p *program) parse(source fs.FS) (files []*ast.File, funcs []*ast.FuncDecl, err error) {
	names, err := fs.Glob(source, "*.go")
	if err != nil {
		return nil, nil, err
	}
	for _, name := range names {
		text, err := fs.ReadFile(source, name)
		if err != nil {
			return nil, nil, err
		}
		file, err := parser.ParseFile(p.positions, name, text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, nil, err
		}
		for _, declaration := range file.Decls {
			switch d := declaration.(type) {
			case *ast.GenDecl:
				if d.Tok == token.IMPORT {
					d.Specs = nil
				}
			case *ast.FuncDecl:
				if _, ok := directive(d, inlineDirective); ok {
					p.inline[d.Name.Name] = d
				} else if op, ok := directive(d, instructionDirective); ok {
					p.instructions[d.Name.Name] = op
					d.Body.List = []ast.Stmt{&ast.ForStmt{Body: &ast.BlockStmt{}}} // terminates, whatever the results
				} else {
					funcs = append(funcs, d)
				}
			}
		}
		files = append(files, file)
	}
	return files, funcs, nil
}

func directive(d *ast.FuncDecl, prefix string) (argument string, found bool) {
	if d.Doc != nil {
		for _, line := range d.Doc.List {
			if argument, found := strings.CutPrefix(line.Text, prefix); found {
				return argument, true
			}
		}
	}
	return "", false
}

// refuse records a fault, and returns an instruction with which the translation can go on.
func (p *program) refuse(at ast.Node, what string) wasm.Instr {
	if p.err == nil {
		p.err = fmt.Errorf("%v: can't translate %s", p.positions.Position(at.Pos()), what)
	}
	return wasm.Op("unreachable")
}

func (p *program) valueType(at ast.Node, t types.Type) wasm.Type {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		switch types.Default(t).(*types.Basic).Kind() {
		case types.Bool, types.Byte, types.Int, types.Int32, types.Uint32:
			return wasm.I32
		case types.Int64, types.Uint64:
			return wasm.I64
		case types.Float64:
			return wasm.F64
		case types.UntypedNil:
			return wasm.AnyRef
		}
	case *types.Interface:
		return wasm.AnyRef
	case *types.Pointer:
		return p.valueType(at, t.Elem()).OrNull()
	case *types.Named:
		if t.Obj().Name() == fixnumType {
			return wasm.I31Ref
		}
		if heap, ok := p.heaps[t.Obj().Name()]; ok {
			return wasm.Ref(heap)
		}
		return p.valueType(at, t.Underlying())
	}
	p.refuse(at, "the type "+t.String())
	return wasm.I32
}

func (p *program) signature(d *ast.FuncDecl) *types.Signature {
	return p.info.Defs[d.Name].Type().(*types.Signature)
}

func (p *program) typeOf(e ast.Expr) wasm.Type { return p.valueType(e, p.info.TypeOf(e)) }

var wordStart = regexp.MustCompile(`([a-z0-9])([A-Z])`)

func snakeCase(name string) string {
	return strings.ToLower(wordStart.ReplaceAllString(name, "${1}_$2"))
}
