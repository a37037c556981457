package towergo

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/version"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// bigDir is math/big's folder in a GOROOT.
const bigDir = "src/math/big"

// A function is a declaration in a file of math/big.
type function struct {
	*ast.FuncDecl
	path   string
	source []byte
	file   *token.File
}

func (f function) offset(pos token.Pos) int { return f.file.Offset(pos) }

func (f function) text(from, to token.Pos) string {
	return string(f.source[f.offset(from):f.offset(to)])
}

// name returns "Int.Mul" for a method, and "Jacobi" for a function.
func (f function) name() string {
	if f.Recv == nil || len(f.Recv.List) == 0 {
		return f.Name.Name
	}
	receiver := f.Recv.List[0].Type
	return strings.TrimPrefix(f.text(receiver.Pos(), receiver.End()), "*") + "." + f.Name.Name
}

// An insertion is code that goes into a line of a file, so that every line keeps its number.
type insertion struct {
	offset int
	code   string
}

// patchedFiles returns the files of math/big that have hooks, by their paths in goroot. It fails unless math/big is
// as the hooks expect for that version of Go.
func patchedFiles(goroot fs.FS, goVersion string) (map[string][]byte, error) {
	functions, err := readFunctions(goroot)
	if err != nil {
		return nil, err
	}
	files, insertions := map[string][]byte{}, map[string][]insertion{}
	for _, h := range hooks {
		i := slices.IndexFunc(functions, func(f function) bool {
			return slices.Equal(tokens(f.text(f.Pos(), f.Type.End())), tokens(h.header))
		})
		if i < 0 {
			return nil, fmt.Errorf("it has no %q", h.header)
		}
		f := functions[i]
		more, err := h.insertions(f)
		if err != nil {
			return nil, err
		}
		files[f.path], insertions[f.path] = f.source, append(insertions[f.path], more...)
	}
	for _, m := range models {
		if err := m.check(functions, goVersion); err != nil {
			return nil, err
		}
	}
	for name, list := range insertions {
		slices.SortFunc(list, func(a, b insertion) int { return b.offset - a.offset })
		for _, in := range list {
			files[name] = slices.Concat(files[name][:in.offset], []byte(in.code), files[name][in.offset:])
		}
	}
	return files, nil
}

func readFunctions(goroot fs.FS) (functions []function, err error) {
	entries, err := fs.ReadDir(goroot, bigDir)
	if err != nil {
		return nil, err
	}
	set := token.NewFileSet()
	for _, entry := range entries {
		name := path.Join(bigDir, entry.Name())
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			continue
		}
		source, err := fs.ReadFile(goroot, name)
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(set, name, source, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Body != nil {
				functions = append(functions, function{f, name, source, set.File(f.Pos())})
			}
		}
	}
	return functions, nil
}

func (h hook) insertions(f function) ([]insertion, error) {
	list := []insertion{{f.offset(f.Body.Lbrace) + 1, " " + h.first + ";"}}
	if h.after == "" {
		return list, nil
	}
	for node := range ast.Preorder(f.Body) {
		if s, ok := node.(ast.Stmt); ok && slices.Equal(tokens(f.text(s.Pos(), s.End())), tokens(h.after)) {
			list = append(list, insertion{f.offset(s.End()), "; " + h.then})
		}
	}
	if len(list) != 2 {
		return nil, fmt.Errorf("%s doesn't have exactly one %q", f.name(), h.after)
	}
	return list, nil
}

func (m model) check(functions []function, goVersion string) error {
	var code bytes.Buffer
	for _, name := range m.functions {
		if i := slices.IndexFunc(functions, func(f function) bool { return f.name() == name }); i >= 0 {
			fmt.Fprintln(&code, tokens(functions[i].text(functions[i].Pos(), functions[i].End())))
		}
	}
	want := m.go126
	if version.Compare(version.Lang(goVersion), "go1.27") >= 0 {
		want = cmp.Or(m.go127, want)
	}
	if got := fmt.Sprintf("%.6x", sha256.Sum256(code.Bytes())); got != want {
		return fmt.Errorf("the code of %s has changed (digest %s), so results might too", strings.Join(m.functions, " or "), got)
	}
	return nil
}

// tokens returns code without its comments and layout.
func tokens(code string) (list []string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	for _, t, literal := s.Scan(); t != token.EOF; _, t, literal = s.Scan() {
		if t != token.SEMICOLON {
			list = append(list, cmp.Or(literal, t.String()))
		}
	}
	return list
}
