package equal

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
)

// String writes c as Lisp's prin1 does with *print-circle* set: (1 #\a "b" #(2 3) . 4). A cons or a vector that is
// reached twice has a label, as in #1=(1 . #1#), so the text is finite. A symbol keeps its case.
func (c *Cons) String() string {
	p := printer{labels: sharedIn(c), pending: []any{c}}
	for len(p.pending) > 0 {
		next := p.pending[len(p.pending)-1]
		p.pending = p.pending[:len(p.pending)-1]
		p.write(next)
	}
	return p.text.String()
}

// A printer has a worklist in place of recursion, since structures may be of any depth.
type printer struct {
	text    strings.Builder
	pending []any        // values, punctuation and tails, the next one last
	labels  map[node]int // of the shared nodes; 0 until one is written
	count   int
}

type (
	punctuation string
	tail        struct{ cdr any }
)

// container returns x's entry if it is a cons or a vector with elements, and otherwise nil.
func container(x any) *entry {
	if e := builtin(x); e != nil && e.len != nil && e.len(x) > 0 {
		return e
	}
	return nil
}

// sharedIn returns the conses and vectors that can be reached from x in more than one way.
func sharedIn(x any) map[node]int {
	shared, seen := map[node]int{}, map[node]bool{}
	for pending := []any{x}; len(pending) > 0; {
		x, pending = pending[len(pending)-1], pending[:len(pending)-1]
		e := container(x)
		if e == nil {
			continue
		}
		n := nodeOf(e, x)
		if seen[n] {
			shared[n] = 0
			continue
		}
		seen[n] = true
		for i := range e.len(x) {
			pending = append(pending, e.child(x, i))
		}
	}
	return shared
}

func (p *printer) write(x any) {
	if e := container(x); e != nil && p.label(nodeOf(e, x)) {
		return
	}
	switch x := x.(type) {
	case punctuation:
		p.text.WriteString(string(x))
	case tail:
		p.writeTail(x.cdr)
	case []any:
		p.text.WriteString("#(")
		p.pending = append(p.pending, punctuation(")"))
		for i, element := range slices.Backward(x) {
			if p.pending = append(p.pending, element); i > 0 {
				p.pending = append(p.pending, punctuation(" "))
			}
		}
	default:
		if c, _ := x.(*Cons); c != nil {
			p.text.WriteByte('(')
			p.pending = append(p.pending, tail{c.Cdr}, c.Car)
		} else {
			p.text.WriteString(atom(x))
		}
	}
}

// label writes a shared node's label, and reports whether that stands for the whole node.
func (p *printer) label(n node) bool {
	label, shared := p.labels[n]
	switch {
	case label > 0:
		fmt.Fprintf(&p.text, "#%d#", label)
	case shared:
		p.count++
		p.labels[n] = p.count
		fmt.Fprintf(&p.text, "#%d=", p.count)
	}
	return label > 0
}

func (p *printer) writeTail(cdr any) {
	if builtin(cdr) == &nullEntry {
		p.text.WriteByte(')')
		return
	}
	if c, ok := cdr.(*Cons); ok {
		if _, shared := p.labels[nodeOf(&consEntry, c)]; !shared {
			p.text.WriteByte(' ')
			p.pending = append(p.pending, tail{c.Cdr}, c.Car)
			return
		}
	}
	p.text.WriteString(" . ")
	p.pending = append(p.pending, punctuation(")"), cdr)
}

func atom(x any) string {
	switch builtin(x) {
	case &nullEntry:
		return "NIL"
	case &characterEntry:
		return `#\` + charName(rune(x.(Char)))
	case &stringEntry:
		return quoted(textOf(x), `"`)
	case &symbolEntry:
		return symbolText(x.(*Symbol))
	case &numberEntry:
		re, im := partsOf(x)
		z, _ := tower.Complex(re, im) // both parts are real
		if im.IsFloat() || !im.IsZero() {
			return z.String()
		}
		return re.String()
	}
	switch x.(type) {
	case exact.Decimal, exact.Real, bool:
		return fmt.Sprint(x)
	}
	// Only a type's name is safe to write for the rest: its own printing may lead back into the list.
	if v := reflect.ValueOf(x); v.CanInt() || v.CanUint() || v.CanFloat() || v.Kind() == reflect.String {
		return fmt.Sprintf("#<%T %v>", x, x)
	}
	return fmt.Sprintf("#<%T>", x)
}

var charNames = map[rune]string{
	' ': "Space", '\n': "Newline", '\t': "Tab", '\r': "Return", '\f': "Page", '\b': "Backspace", 0x7f: "Rubout", 0: "Nul",
}

func charName(r rune) string {
	if name, ok := charNames[r]; ok {
		return name
	}
	if !unicode.IsPrint(r) {
		return fmt.Sprintf("U+%04X", uint32(r))
	}
	return string(r)
}

// symbolText puts bars around a name that would be read as something else.
func symbolText(s *Symbol) string {
	name := s.name
	_, notNumber := tower.Parse(name)
	special := func(r rune) bool { return !unicode.IsPrint(r) || strings.ContainsRune(" ()'`\",;|\\", r) }
	if strings.Trim(name, ".") == "" || name[0] == '#' || strings.ContainsFunc(name, special) ||
		notNumber == nil && strings.ContainsAny(name, "0123456789") {
		name = quoted(name, "|")
	}
	if !s.interned {
		return "#:" + name
	}
	return name
}

func quoted(s, mark string) string {
	return mark + strings.ReplaceAll(strings.ReplaceAll(s, `\`, `\\`), mark, `\`+mark) + mark
}
