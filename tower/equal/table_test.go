package equal

import (
	"errors"
	"fmt"
	"hash/maphash"
	"strings"
	"testing"

	"github.com/numtower/numtower/tower"
)

type (
	bytes []byte
	nest  []nest
	port  struct{ name string }
	tree  struct {
		label    string
		children []any
	}
)

func extended(t *testing.T) *Table {
	t.Helper()
	table := new(Table)
	for _, err := range []error{
		Register(table, Entry[*port]{Name: "port"}),
		Register(table, Entry[bytes]{
			Name: "bytes",
			Same: func(level Level, x, y bytes) bool { return At(level, string(x), string(y)) },
			Hash: func(level Level, seed maphash.Seed, x bytes) uint64 { return Hash(level, seed, string(x)) },
		}),
		Register(table, Entry[*tree]{
			Name:        "tree",
			Same:        func(_ Level, x, y *tree) bool { return x.label == y.label },
			Hash:        func(_ Level, seed maphash.Seed, x *tree) uint64 { return maphash.String(seed, x.label) },
			DescendFrom: LevelEqual,
			Len:         func(x *tree) int { return len(x.children) },
			Child:       func(x *tree, i int) any { return x.children[i] },
		}),
		Register(table, Entry[nest]{
			Name:        "nest",
			DescendFrom: LevelEqualp,
			Len:         func(x nest) int { return len(x) },
			Child:       func(x nest, i int) any { return x[i] },
		}),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	return table
}

func TestRegisteredTypes(t *testing.T) {
	loop := func() any {
		root := &tree{"root", nil}
		root.children = []any{List(1, root)}
		return root
	}
	knot := func() any {
		n := make(nest, 2)
		n[0], n[1] = n, n
		return n
	}
	table := extended(t)
	for name, s := range map[string]sample{
		"leaves by identity": {never, &port{"a"}, &port{"a"}},
		"leaves":             {LevelEql, bytes("a"), bytes("a")},
		"leaves by level":    {LevelEqualp, bytes("a"), bytes("A")},
		"leaves in lists":    {LevelEqual, List(bytes("a")), List(bytes("a"))},
		"labels":             {never, &tree{label: "a"}, &tree{label: "b"}},
		"children":           {LevelEqualp, &tree{"a", []any{1}}, &tree{"a", []any{1.0}}},
		"more children":      {never, &tree{"a", []any{1}}, &tree{"a", []any{1, 1}}},
		"a nil pointer":      {never, (*tree)(nil), &tree{}},
		"cycles of pointers": {LevelEqual, loop(), loop()},
		"cycles of slices":   {LevelEqualp, knot(), knot()},
	} {
		checkFrom(t, table, name, s.from, s.x, s.y)
	}
	checkFrom(t, &standard, "another table's type", never, bytes("a"), bytes("a"))

	var names []string
	for _, x := range []any{nil, 1.5, Char('a'), "", Intern(""), List(1), []any{}, &tree{}, true} {
		names = append(names, table.Name(x))
	}
	if got := strings.Join(names, ","); got != "null,number,character,string,symbol,cons,vector,tree," {
		t.Errorf("the names are %s", got)
	}
}

func parent[T any](from Level) Entry[T] {
	return Entry[T]{Name: "x", DescendFrom: from, Len: func(T) int { return 0 }, Child: func(T, int) any { return nil }}
}

func TestRegisterRefuses(t *testing.T) {
	table := extended(t)
	for cause, err := range map[string]error{
		"already registered":        Register(table, Entry[*port]{Name: "x"}),
		"built in":                  Register(table, Entry[*String]{Name: "x"}),
		"not an interface":          Register(table, Entry[fmt.Stringer]{Name: "x"}),
		"needs a Name":              Register(table, Entry[port]{}),
		"both Same and Hash":        Register(table, Entry[port]{Name: "x", Same: func(Level, port, port) bool { return true }}),
		"Len and Child":             Register(table, Entry[[]int]{Name: "x", DescendFrom: LevelEqual}),
		"LevelEqual or LevelEqualp": Register(table, parent[[]int](LevelEql)),
		"a pointer or a slice":      Register(table, parent[tree](LevelEqual)),
	} {
		if !errors.Is(err, tower.ErrDomain) || !strings.Contains(err.Error(), cause) {
			t.Errorf("got the error %v, want one with %q", err, cause)
		}
	}
}
