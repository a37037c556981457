package wasmgc_test

import (
	"fmt"
	"hash/maphash"
	"slices"
	"testing"
	"unicode"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/wasmgc"
)

// A caller's own types. A point is compared by value from equal on, a box by its tag and content, and a vector by its
// elements under equalp.
type (
	point struct{ x int }
	box   struct {
		tag     int
		content any
	}
	vector []any
)

var ownTable = func() *equal.Table {
	table := new(equal.Table)
	must(0, equal.Register(table, equal.Entry[*point]{
		Name: "point",
		Same: func(level equal.Level, a, b *point) bool { return level >= equal.LevelEqual && a.x == b.x },
		Hash: func(equal.Level, maphash.Seed, *point) uint64 { return 0 },
	}))
	must(0, equal.Register(table, equal.Entry[*box]{
		Name: "box", DescendFrom: equal.LevelEqual,
		Same:  func(_ equal.Level, a, b *box) bool { return a.tag == b.tag },
		Hash:  func(equal.Level, maphash.Seed, *box) uint64 { return 0 },
		Len:   func(*box) int { return 1 },
		Child: func(b *box, _ int) any { return b.content },
	}))
	must(0, equal.Register(table, equal.Entry[*vector]{
		Name: "vector", DescendFrom: equal.LevelEqualp,
		Len:   func(v *vector) int { return len(*v) },
		Child: func(v *vector, i int) any { return (*v)[i] },
	}))
	return table
}()

func equalityCalls(x, y any) []call {
	return []call{
		newCall(ownTable.At(equal.LevelEql, x, y), "eql", x, y),
		newCall(ownTable.At(equal.LevelEqual, x, y), "equal", x, y),
		newCall(ownTable.At(equal.LevelEqualp, x, y), "equalp", x, y),
	}
}

func textCalls() (calls []call) {
	texts := []string{
		"", "k", "K", "\u212a", "kk", "@", "`", "ß", "ẞ", "SS", "ſ", "s", "\U00010400", "\U00010428", "\ufffd", "\xff", "\xfe", "\x80",
		"\xc1\x8b", "\xe0\x81\x8b", "\xf0\x80\x81\x8b", "\xc3", "\xc3K", "\xc3k", "é", "É", "\xe0\x83\xa9", "\xe2\x84", "\xed\xa0\x80", "\xf4\x90\x80\x80",
	}
	for _, a := range texts {
		for _, b := range texts {
			calls = append(calls, equalityCalls(equal.NewString(a), equal.NewString(b))...)
		}
	}
	return calls
}

// foldCalls pairs each character that has a case with its partner, and its neighbours with what it would move them to.
func foldCalls() (calls []call) {
	for r := range rune(unicode.MaxRune) {
		if partner := unicode.SimpleFold(r); partner != r {
			for offset := rune(-2); offset <= 2; offset++ {
				x, y := equal.Char(r+offset), equal.Char(partner+offset)
				calls = append(calls, newCall(equal.Equalp(x, y), "equalp", x, y))
			}
		}
	}
	return calls
}

// graph returns a structure whose shape depends on s alone. Its leaves differ between variants, now and then.
func (s source) graph(size, variant int, ownTypes bool) any {
	symbol, nodes := equal.Intern("s"), make([]any, size)
	leaf := func() any {
		kin := pick(s,
			[]any{tower.Int(1), tower.Float(1), tower.MustParse("1.0+0.0i")},
			[]any{tower.MustParse("1/2"), tower.Float(0.5), tower.MustParse("1/3")},
			[]any{twoTo(70), tower.Float(0x1p70), twoTo(70).Neg()},
			[]any{equal.Char('é'), equal.Char('É'), tower.Int('é')},
			[]any{equal.NewString("ab"), equal.NewString("aB"), equal.Char('a')},
			[]any{symbol, equal.NewSymbol("s"), nil},
			[]any{nil, equal.List(nil), tower.Int(0)})
		if ownTypes && s.IntN(8) == 0 {
			kin = []any{&point{1}, &point{2}, new(vector)}
		}
		if s.IntN(size) == 0 {
			return kin[variant]
		}
		return kin[0]
	}
	child := func() any { return pick(s, leaf(), pick(s, nodes...), pick(s, nodes...)) }
	for i := range nodes {
		if nodes[i] = new(equal.Cons); ownTypes {
			nodes[i] = pick(s, nodes[i], any(&box{tag: pick(s, 0, 0, 0, variant/2)}), any(new(make(vector, s.IntN(4)))))
		}
	}
	for _, node := range nodes {
		switch node := node.(type) {
		case *equal.Cons:
			node.Car, node.Cdr = child(), child()
		case *box:
			node.content = child()
		case *vector:
			for i := range *node {
				(*node)[i] = child()
			}
		}
	}
	return nodes[0]
}

func graphCalls(ownTypes bool) (calls []call) {
	s := newSource()
	for range 600 {
		size, shape := pick(s, 1, 3, 10, 100), s.Uint64()
		x := newSourceFrom(shape).graph(size, 0, ownTypes)
		calls = append(calls, equalityCalls(x, newSourceFrom(shape).graph(size, s.IntN(3), ownTypes))...)
	}
	return calls
}

func ring(items ...any) any {
	first := equal.List(items...).(*equal.Cons)
	last := first
	for last.Cdr != nil {
		last = last.Cdr.(*equal.Cons)
	}
	last.Cdr = first
	return first
}

// doubled has 2^200 paths to x, and then ends in tail.
func doubled(pair func(x any) any, x, tail any) any {
	for range 200 {
		x = pair(x)
	}
	return equal.List(x, tail)
}

func TestEngineAgreesWithPackageEqual(t *testing.T) {
	needEngine(t)
	one, two, text := tower.Int(1), tower.Int(2), equal.NewString("a")
	ones := func(n int) []any { return slices.Repeat([]any{one}, n) }
	twice := func(x any) any { return &equal.Cons{Car: x, Cdr: x} }
	deep := func(x any) verbatim { return verbatim("nest:1000000 " + spell(x)) }
	calls := slices.Concat(foldCalls(), graphCalls(false),
		equalityCalls(ring(ones(701)...), ring(ones(997)...)),
		equalityCalls(ring(one), ring(append(ones(900), two)...)),
		equalityCalls(doubled(twice, one, one), doubled(twice, one, one)),
		equalityCalls(doubled(twice, one, one), doubled(twice, one, two)),
		[]call{
			newCall(true, "equal", deep(one), deep(one)), newCall(false, "equal", deep(one), deep(tower.Float(1))),
			newCall(true, "equalp", deep(one), deep(tower.Float(1))),
			newCall(true, "eq", one, one), newCall(true, "eq", nil, nil), newCall(true, "eq", text, text),
			newCall(false, "eq", one, two), newCall(false, "eq", twoTo(40), twoTo(40)), newCall(false, "eq", equal.Char('a'), equal.Char('a')),
			newCall(false, "equalp", verbatim("host"), one), newCall(false, "equal", equal.List(verbatim("host")), equal.List(one)),
		})
	checkCalls(t, wasmgc.TowerLayout(), must(wasmgc.Binary(wasmgc.Layout{})), calls)
}

func TestEngineRunsAModuleWithACallersTypes(t *testing.T) {
	needEngine(t)
	s, one := newSource(), tower.Int(1)
	twice := func(x any) any { return &vector{x, &box{content: x}} }
	calls := slices.Concat(graphCalls(true), numberCalls(10), textCalls(),
		equalityCalls(doubled(twice, one, one), doubled(twice, one, one)),
		equalityCalls(doubled(twice, one, one), doubled(twice, one, nil)),
		equalityCalls(&vector{one}, &vector{one, one}), equalityCalls(&point{1}, &box{tag: 1}),
		[]call{newCall(false, "eq", &point{1}, &point{1})})
	constants := []tower.Number{twoTo(320_000).Sub(one), tower.Int(-1 << 30), tower.Int(1 << 30)}
	for range 300 {
		constants = append(constants, s.number())
	}
	for i, x := range constants {
		calls = append(calls, newCall(x, fmt.Sprint("constant", i)))
	}
	module := hostModule(constants)
	tool(t, "", "wasm-opt", append([]string{save(t, module), "--quiet"}, features...)...)
	checkCalls(t, testHost.Layout, module, calls)
}
