package wasmgc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/wasmgc/internal/guest"
	"github.com/numtower/numtower/tower/wasmgc/internal/wasm"
)

// An Entry describes one of the caller's struct or array types to the equalities. Identical values are equal at every
// level, and under eq no others are. A type with no entry is compared by identity.
type Entry struct {
	Index uint32
	Name  string // for error messages

	// Same returns instructions, in the binary format, that push an i32: whether two values are equal at a level above
	// eq, apart from their children. The locals x and y hold the values, as (ref Index), and must not be set. If Same
	// or its result is nil, a leaf is compared by identity at that level, and a type with children by them alone.
	//
	// The instructions may call functions, but must not trap, branch out or look inside a cons: while equal and equalp
	// run, they keep their records in the conses that they have passed.
	Same func(level equal.Level, x, y uint32) []byte

	// DescendFrom is zero for a leaf. For a type with children it is equal.LevelEqual if equal and equalp descend into
	// them, or equal.LevelEqualp if only equalp does. Below that level, values are compared by identity.
	DescendFrom equal.Level
	// Fields lists the fields of a struct that are its children. A type that has children and no Fields is an array,
	// whose elements they are. A child must be an anyref, or of a subtype.
	Fields []uint32
}

// A row is an entry of the table, built in or the caller's.
type row struct {
	heap wasm.TypeName
	// same returns nil if it has nothing to say at the level. It gets two values of the row's type, unless takesAny
	// is set: then it gets anyrefs, and y may be anything, so that numbers of two kinds can be equalp.
	same        func(level equal.Level, x, y wasm.Local) []wasm.Instr
	takesAny    bool
	descendFrom equal.Level
	fields      []wasm.FieldName
}

// leaf returns the row of a built-in type, which one guest function compares from a level on, and another in equalp.
func leaf(heap wasm.TypeName, from equal.Level, strict, loose wasm.FuncName) row {
	return row{heap: heap, takesAny: true, same: func(level equal.Level, x, y wasm.Local) []wasm.Instr {
		switch {
		case level == equal.LevelEqualp:
			return []wasm.Instr{wasm.Call(loose, x.Get(), y.Get())}
		case level >= from:
			return []wasm.Instr{wasm.Call(strict, x.Get(), y.Get())}
		}
		return nil
	}}
}

// Symbols need no row, since they are compared by identity.
var builtInRows = []row{
	leaf("i31", equal.LevelEqualp, "", "same_value"),
	{heap: consType, descendFrom: equal.LevelEqual, fields: []wasm.FieldName{{Name: "car", Index: 0}, {Name: "cdr", Index: 1}}},
	leaf(stringType, equal.LevelEqual, "same_string", "same_string_folded"),
	leaf(charType, equal.LevelEql, "same_char", "same_char_folded"),
	leaf(bignumType, equal.LevelEql, "same_number", "same_value"),
	leaf(ratioType, equal.LevelEql, "same_number", "same_value"),
	leaf(floatType, equal.LevelEql, "same_number", "same_value"),
	leaf(complexType, equal.LevelEql, "same_number", "same_value"),
}

func (e Entry) row() (row, error) {
	switch {
	case e.DescendFrom != 0 && e.DescendFrom != equal.LevelEqual && e.DescendFrom != equal.LevelEqualp:
		return row{}, fmt.Errorf("the entry %q descends from %v, which must be :equal or :equalp", e.Name, e.DescendFrom)
	case e.DescendFrom == 0 && len(e.Fields) > 0:
		return row{}, fmt.Errorf("the entry %q has Fields, so it needs DescendFrom", e.Name)
	}
	r := row{heap: wasm.TypeName(fmt.Sprint("entry_", e.Index)), descendFrom: e.DescendFrom}
	for _, index := range e.Fields {
		r.fields = append(r.fields, wasm.FieldName{Index: index})
	}
	if e.Same != nil {
		r.same = func(level equal.Level, x, y wasm.Local) []wasm.Instr {
			if code := e.Same(level, x.Index, y.Index); len(code) > 0 {
				return []wasm.Instr{wasm.Op("", wasm.Encoded(code))}
			}
			return nil
		}
	}
	return r, nil
}

func (r row) descends(level equal.Level) bool { return r.descendFrom != 0 && level >= r.descendFrom }

func (r row) holds(x wasm.Local) wasm.Instr { return wasm.Op("ref.test", wasm.Ref(r.heap)).Of(x.Get()) }

// narrow returns new locals of the row's type, and the instructions that cast x and y into them.
func (r row) narrow(f *wasm.Func, x, y wasm.Local) (a, b wasm.Local, code []wasm.Instr) {
	t := wasm.Ref(r.heap)
	a, b = f.NewLocal("x_"+string(r.heap), t), f.NewLocal("y_"+string(r.heap), t)
	return a, b, []wasm.Instr{a.Set(wasm.Op("ref.cast", t).Of(x.Get())), b.Set(wasm.Op("ref.cast", t).Of(y.Get()))}
}

func newComparison(name wasm.FuncName, result wasm.Type) (f *wasm.Func, x, y wasm.Local) {
	f = &wasm.Func{Name: name, Results: []wasm.Type{result}}
	return f, f.NewParam("x", wasm.AnyRef), f.NewParam("y", wasm.AnyRef)
}

// equality generates the function of a level, which has the level's name, and those that serve it alone.
func equality(level equal.Level, table []row, walk *wasm.Func) []*wasm.Func {
	name := wasm.FuncName(strings.TrimPrefix(level.String(), ":"))
	outsides := compareOutsides(name+"_outsides", level, table)
	if level < equal.LevelEqual {
		f, x, y := newComparison(name, wasm.AnyRef)
		f.Body = []wasm.Instr{wasm.Call("truth", wasm.Not(wasm.Call(outsides.Name, x.Get(), y.Get())))}
		return []*wasm.Func{f, outsides}
	}
	children := pushChildren(name+"_children", level, table)
	callees := map[wasm.FuncName]wasm.FuncName{"compare_outsides": outsides.Name, "push_children": children.Name}
	return []*wasm.Func{walk.Instance(name, callees), outsides, children}
}

// compareOutsides generates a function that returns how many children of x and y are left to compare, or
// guest.Different. After identical values it tries null, i31 and the rows in turn. Any other value equals only itself.
func compareOutsides(name wasm.FuncName, level equal.Level, table []row) *wasm.Func {
	f, x, y := newComparison(name, wasm.I32)
	different := wasm.Return(wasm.Const(guest.Different))
	f.Body = []wasm.Instr{
		wasm.If(wasm.Call("identical", x.Get(), y.Get()), wasm.Return(wasm.Const(0))),
		wasm.If(wasm.Op("ref.is_null").Of(x.Get()), different),
	}
	require := func(condition ...wasm.Instr) wasm.Instr {
		return wasm.If(wasm.Op("i32.eqz").Of(condition...), different)
	}
	for _, r := range table {
		if level < max(equal.LevelEql, r.descendFrom) {
			continue
		}
		a, b := x, y
		var code, same []wasm.Instr
		if !r.takesAny {
			a, b, code = r.narrow(f, x, y)
			code = slices.Insert(code, 0, require(r.holds(y)))
		}
		if r.same != nil {
			same = r.same(level, a, b)
		}
		if same != nil {
			code = append(code, require(same...))
		} else if !r.descends(level) {
			continue
		}
		children := wasm.Const(int32(len(r.fields)))
		if r.descends(level) && r.fields == nil {
			children = wasm.Op("array.len").Of(a.Get())
			code = append(code, require(wasm.Op("i32.eq").Of(children, wasm.Op("array.len").Of(b.Get()))))
		}
		f.Body = append(f.Body, wasm.If(r.holds(x), append(code, wasm.Return(children))...))
	}
	f.Body = append(f.Body, different)
	return f
}

// pushChildren generates a function that puts the children of x and y on the worklist. The first go on last, so that
// a list of lists keeps the worklist short.
func pushChildren(name wasm.FuncName, level equal.Level, table []row) *wasm.Func {
	list := wasm.Ref(consType).OrNull()
	f, x, y := newComparison(name, list)
	pending, i := f.NewParam("pending", list), f.NewLocal("i", wasm.I32)
	for _, r := range table {
		if !r.descends(level) {
			continue
		}
		a, b, code := r.narrow(f, x, y)
		postpone := func(get wasm.Instr, index ...wasm.Instr) wasm.Instr {
			child := func(of wasm.Local) wasm.Instr { return get.Of(append([]wasm.Instr{of.Get()}, index...)...) }
			return pending.Set(wasm.Call("postpone", child(a), child(b), pending.Get()))
		}
		for _, field := range slices.Backward(r.fields) {
			code = append(code, postpone(wasm.Op("struct.get", r.heap, field)))
		}
		if r.fields == nil { // an array, which is not empty
			code = append(code, i.Set(wasm.Op("array.len").Of(a.Get())), wasm.Loop("again",
				i.Set(wasm.Op("i32.sub").Of(i.Get(), wasm.Const(1))),
				postpone(wasm.Op("array.get", r.heap), i.Get()),
				wasm.Op("br_if", wasm.Label("again")).Of(i.Get())))
		}
		f.Body = append(f.Body, wasm.If(r.holds(x), append(code, wasm.Return(pending.Get()))...))
	}
	f.Body = append(f.Body, wasm.Op("unreachable"))
	return f
}
