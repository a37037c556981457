package wasm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const lineWidth = 120

// A form is a parenthesised list of the text format: a head of plain words, and then forms.
type form struct {
	head     string
	children []form
	isTall   bool // the children are statements, so each gets a line
}

// Text returns the whole module m in the text format.
func (m *Module) Text() []byte {
	module := form{head: "module", isTall: true}
	add := func(f form) { module.children = append(module.children, f) }
	for _, group := range m.Groups {
		add(group.form())
	}
	for _, global := range m.Globals {
		head := words("global", global.Name, exportOf(global.Name, m.ExportedGlobals), storage(global.Type, global.Mutable))
		add(form{head: head, children: forms(global.Value)})
	}
	for _, f := range m.Funcs {
		add(f.form(exportOf(f.Name, m.ExportedFuncs)))
	}
	var out strings.Builder
	module.write(&out, "")
	return []byte(out.String() + "\n")
}

// words joins the parts that are not empty.
func words(parts ...any) string { return strings.Join(strings.Fields(fmt.Sprintln(parts...)), " ") }

func exportOf[Name ~string](name Name, exported []Name) string {
	if slices.Contains(exported, name) {
		return fmt.Sprintf("(export %q)", string(name))
	}
	return ""
}

func storage(t Type, mutable bool) string {
	if mutable {
		return fmt.Sprintf("(mut %v)", t)
	}
	return t.String()
}

func (g Group) form() form {
	rec := form{head: "rec", isTall: true}
	for _, definition := range g.Types {
		shape := form{head: "struct"}
		for _, field := range definition.Fields {
			if definition.IsArray {
				shape.head = words("array", storage(field.Type, field.Mutable))
			} else {
				shape.children = append(shape.children, form{head: words("field", "$"+field.Name, storage(field.Type, field.Mutable))})
			}
		}
		rec.children = append(rec.children, form{head: words("type", definition.Name), children: []form{shape}})
	}
	if len(g.Types) == 1 {
		return rec.children[0]
	}
	return rec
}

func (f *Func) form(export string) form {
	z := form{head: words("func", f.Name, export), isTall: true}
	for i, local := range f.Locals {
		if i < f.Params {
			z.head += fmt.Sprintf(" (param %v %v)", local, local.Type)
		} else {
			z.children = append(z.children, form{head: words("local", local, local.Type)})
		}
	}
	for _, result := range f.Results {
		z.head += fmt.Sprintf(" (result %v)", result)
	}
	z.children = append(z.children, forms(f.Body...)...)
	return z
}

func forms(code ...Instr) (z []form) {
	for _, i := range code {
		z = append(z, i.form())
	}
	return z
}

func (i Instr) form() form {
	z := form{head: i.op, children: forms(i.operands...)}
	for _, immediate := range i.immediates {
		z.head += " " + immediate.String()
	}
	if i.result != nil {
		z.head += fmt.Sprintf(" (result %v)", *i.result)
	}
	switch {
	case i.op == "if":
		z.children = append(z.children, form{"then", forms(i.body...), len(i.body) > 1})
		if len(i.otherwise) > 0 {
			z.children = append(z.children, form{"else", forms(i.otherwise...), len(i.otherwise) > 1})
		}
	case i.isStructured():
		return form{words(i.op, i.label), forms(i.body...), true}
	}
	return z
}

// line returns f on one line, if it may be written so within the width.
func (f form) line(width int) (text string, fits bool) {
	text = "(" + f.head
	for _, child := range f.children {
		part, fits := child.line(width - len(text) - 2)
		if !fits || f.isTall {
			return "", false
		}
		text += " " + part
	}
	return text + ")", len(text) < width
}

func (f form) write(out *strings.Builder, indent string) {
	if text, fits := f.line(lineWidth - len(indent)); fits {
		out.WriteString(text)
		return
	}
	out.WriteString("(" + f.head)
	for _, child := range f.children {
		out.WriteString("\n  " + indent)
		child.write(out, indent+"  ")
	}
	out.WriteString(")")
}

func (t Type) String() string {
	_, isAbstract := abstractHeaps[t.Heap()]
	switch {
	case !t.isRef:
		return t.name
	case !t.nullable:
		return fmt.Sprintf("(ref %v)", t.Heap())
	case isAbstract:
		return t.name + "ref"
	}
	return fmt.Sprintf("(ref null %v)", t.Heap())
}

func (n TypeName) String() string {
	if _, isAbstract := abstractHeaps[n]; isAbstract {
		return string(n)
	}
	return "$" + string(n)
}

// String spells infinities and NaN in lower case, as the text format does.
func (v Float) String() string { return strings.ToLower(strconv.FormatFloat(float64(v), 'g', -1, 64)) }

func (n FuncName) String() string   { return "$" + string(n) }
func (n GlobalName) String() string { return "$" + string(n) }
func (l Label) String() string      { return "$" + string(l) }
func (n FieldName) String() string  { return "$" + n.Name }
func (l Local) String() string      { return "$" + l.Name }
func (v Int) String() string        { return strconv.FormatInt(int64(v), 10) }
func (n Count) String() string      { return strconv.FormatUint(uint64(n), 10) }
func (b Encoded) String() string    { return fmt.Sprintf("(; % x ;)", []byte(b)) }
