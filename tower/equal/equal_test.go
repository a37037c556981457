package equal

import (
	"errors"
	"hash/maphash"
	"math"
	"math/big"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
)

// never is the level of values that differ at all four.
const never = LevelEqualp + 1

// checkFrom checks that x and y are equal at the level from and above, and at no other.
func checkFrom(t *testing.T, table *Table, name string, from Level, x, y any) {
	t.Helper()
	seed := maphash.MakeSeed()
	for level := range never {
		want := level >= from
		if table.At(level, x, y) != want || table.At(level, y, x) != want || !table.At(level, x, x) || !table.At(level, y, y) {
			t.Errorf("%s: at %v, want %v", name, level, want)
		}
		if want && table.Hash(level, seed, x) != table.Hash(level, seed, y) {
			t.Errorf("%s: the hashes differ at %v", name, level)
		}
	}
}

type sample struct {
	from Level
	x, y any
}

func samples() map[string]sample {
	type record struct {
		items []int
		table map[int]int
		value any
		size  float64
	}
	type callback struct {
		f func() int
		n int
	}
	closure := func(n int) func() int { return func() int { return n } }
	number, nan := tower.MustParse, math.NaN()
	cons, vector, ints, table, f := &Cons{1, 2}, []any{1, 2}, []int{1, 2}, map[int]int{}, closure(1)
	return map[string]sample{
		"fixnums":                 {LevelEq, tower.Int(1), tower.Int(1)},
		"Go's integers":           {LevelEq, int8(-7), tower.Int(-7)},
		"the largest uint64":      {LevelEq, uint64(math.MaxUint64), uint64(math.MaxUint64)},
		"Go's floats":             {LevelEq, float32(0.5), 0.5},
		"Go's complex numbers":    {LevelEq, 1 + 2i, number("#C(1.0 2.0)")},
		"NaN":                     {LevelEq, nan, tower.Float(-nan)},
		"a complex NaN":           {LevelEq, complex(nan, 1), number("#C(nan 1.0)")},
		"an integer and a float":  {LevelEqualp, 1, 1.0},
		"zeros":                   {LevelEqualp, 0.0, number("-0.0")},
		"a ratio and a float":     {LevelEqualp, number("1/2"), 0.5},
		"a real and a complex":    {LevelEqualp, 1.0, 1 + 0i},
		"complex kinds":           {LevelEqualp, number("1+2i"), 1 + 2i},
		"a tenth":                 {never, number("1/10"), 0.1},
		"2^53 + 1":                {never, int64(1<<53 + 1), float64(1 << 53)},
		"signs":                   {never, -1, uint64(1)},
		"characters":              {LevelEq, Char('é'), Char('é')},
		"case":                    {LevelEqualp, Char('é'), Char('É')},
		"the Kelvin sign":         {LevelEqualp, Char('k'), Char('\u212A')},
		"not letters":             {never, Char('['), Char('{')},
		"a rune is a number":      {never, Char('a'), 'a'},
		"a character's string":    {never, Char('a'), "a"},
		"Go strings":              {LevelEq, "abc", strings.Clone("abc")},
		"strings":                 {LevelEqual, NewString("abc"), NewString("abc")},
		"both kinds of string":    {LevelEqual, NewString("abc"), "abc"},
		"folded strings":          {LevelEqualp, "ΣΊΣΥΦΟΣ \u212A\xff", NewString("σίσυφος k\xff")},
		"full folding":            {never, "straße", "STRASSE"},
		"a prefix":                {never, "ab", "ABC"},
		"bytes that aren't UTF-8": {never, "\xff", "\xfe"},
		"symbols":                 {LevelEq, Intern("a"), Intern("a")},
		"a symbol's case":         {never, Intern("a"), Intern("A")},
		"an uninterned symbol":    {never, Intern("a"), NewSymbol("a")},
		"a symbol's name":         {never, Intern("a"), "a"},
		"nil":                     {LevelEq, List(), (*Cons)(nil)},
		"nil's name":              {never, nil, Intern("nil")},
		"nil and no elements":     {never, nil, []any(nil)},
		"nil pointers":            {never, (*String)(nil), (*Symbol)(nil)},
		"a nil string":            {never, (*String)(nil), ""},
		"a nil big.Int":           {never, (*big.Int)(nil), 0},
		"one cons":                {LevelEq, cons, cons},
		"lists":                   {LevelEqual, List(1, "a", List(nan)), List(tower.Int(1), NewString("a"), List(nan))},
		"lists of kinds":          {LevelEqualp, List(1, "a"), List(1.0, "A")},
		"a dotted list":           {never, List(1, 2), cons},
		"one vector":              {LevelEq, vector, vector[:2:2]},
		"vectors":                 {LevelEqualp, vector, []any{1, 2}},
		"vectors in lists":        {LevelEqualp, List([]any{"a"}), List([]any{"a"})},
		"part of a vector":        {never, vector, vector[:1]},
		"a vector and a list":     {never, vector, List(1, 2)},
		"a string and a vector":   {LevelEqualp, NewString("aé"), []any{Char('A'), Char('É')}},
		"no characters":           {LevelEqualp, "", []any{}},
		"a shorter vector":        {never, "ab", []any{Char('a')}},
		"a longer vector":         {never, "a", []any{Char('a'), Char('b')}},
		"a vector of runes":       {never, "a", []any{'a'}},
		"texts in a list":         {LevelEqualp, List("ab", 1), List([]any{Char('a'), Char('B')}, 1)},
		"booleans":                {never, true, false},
		"named numbers":           {never, time.Duration(1), 1},
		"one slice":               {LevelEq, ints, ints[:2:2]},
		"slices":                  {never, ints, []int{1, 2}},
		"one map":                 {LevelEq, table, table},
		"maps":                    {never, table, map[int]int{}},
		"one function":            {LevelEq, f, f},
		"closures":                {never, f, closure(2)},
		"closures in structs":     {never, callback{f, 1}, callback{closure(2), 1}},
		"uncomparable structs":    {LevelEq, record{ints, table, [1]any{ints}, nan}, record{ints, table, [1]any{ints}, -nan}},
		"deep in a struct":        {never, record{value: [1]any{1}}, record{value: [1]any{2}}},
		"types in a struct":       {never, record{value: 1}, record{value: int8(1)}},
		"nil in a struct":         {never, record{value: 1}, record{}},
	}
}

func TestSamples(t *testing.T) {
	for name, s := range samples() {
		checkFrom(t, &standard, name, s.from, s.x, s.y)
	}
	checkFrom(t, &standard, "big.Int", LevelEq, new(big.Int).Lsh(big.NewInt(1), 63), uint64(1<<63))
	checkFrom(t, &standard, "big.Rat", LevelEq, big.NewRat(2, 6), tower.MustParse("1/3"))
	for level, equal := range []func(x, y any) bool{Eq, Eql, Equal, Equalp} {
		if equal(List(1), List(1)) != (level >= 2) || equal(1, 1.0) != (level == 3) {
			t.Errorf("the function for %v works at another level", Level(level))
		}
	}
}

func TestEachLevelIsAnEquivalenceThatIncludesTheLast(t *testing.T) {
	var values []any
	for _, s := range samples() {
		values = append(values, s.x, s.y)
	}
	seed := maphash.MakeSeed()
	for level := range never {
		// With the first equal value as each one's representative, being equal must be having the same one.
		first, hashes := make([]int, len(values)), make([]uint64, len(values))
		for i, x := range values {
			for hashes[i] = Hash(level, seed, x); !At(level, values[first[i]], x); {
				first[i]++
			}
			for j, y := range values[:i] {
				same := At(level, x, y)
				if same != (first[i] == first[j]) || same && (hashes[i] != hashes[j] || !At(min(level+1, LevelEqualp), x, y)) {
					t.Errorf("a law fails at %v for %#v and %#v", level, x, y)
				}
			}
		}
	}
}

func TestHashesSpread(t *testing.T) {
	seed, seen := maphash.MakeSeed(), map[uint64]bool{}
	for i := range 100 {
		name := strings.Repeat("a", i)
		for _, x := range []any{i + 1, Char(0x4E00 + i), name, Intern(name), List(i, 0), List(0, i+1), []any{i, 0}, time.Duration(i), complex(0, float64(i+1))} {
			seen[Hash(LevelEqualp, seed, x)] = true
		}
	}
	if len(seen) != 900 {
		t.Errorf("900 values have %d hashes", len(seen))
	}
}

func TestUninternedSymbolsOfOneNameHashApart(t *testing.T) {
	seed := maphash.MakeSeed()
	if x, y := NewSymbol("g"), NewSymbol("g"); Hash(LevelEq, seed, x) == Hash(LevelEq, seed, y) || Eq(x, y) {
		t.Error("two symbols named g hash alike")
	}
}

func TestFoldAgreesWithStrings(t *testing.T) {
	for r := range rune(testkit.Scale(0x1F000, 0x2200)) {
		if next := unicode.SimpleFold(r); fold(next) != fold(r) || !strings.EqualFold(string(r), string(fold(r))) {
			t.Fatalf("%U folds to %U", r, fold(r))
		}
	}
}

func TestFlatComparisonsDoNotAllocate(t *testing.T) {
	all := samples()
	all["long lists"] = sample{x: chain(5000, nil, alongCdr), y: chain(5000, nil, alongCdr)}
	all["bignums"] = sample{x: tower.MustParse("0x100000000000000000000"), y: 0x1p80}
	for name, s := range all {
		testkit.Allocs(t, name, 0, func() {
			for level := range never {
				At(level, s.x, s.y)
			}
		})
	}
}

func TestParseLevel(t *testing.T) {
	for level := range never {
		for _, text := range []string{level.String(), level.String()[1:], " " + strings.ToUpper(level.String())} {
			if got, err := ParseLevel(text); got != level || err != nil {
				t.Errorf("ParseLevel(%q) = %v, %v", text, got, err)
			}
		}
	}
	for _, text := range []string{"", ":", "::eq", "equals", never.String()} {
		if _, err := ParseLevel(text); !errors.Is(err, tower.ErrSyntax) {
			t.Errorf("ParseLevel(%q) gives %v", text, err)
		}
	}
}

func TestInternAgreesAcrossGoroutines(t *testing.T) {
	var symbols [4][200]*Symbol
	var group sync.WaitGroup
	for g := range symbols {
		group.Go(func() {
			for i := range symbols[g] {
				symbols[g][i] = Intern(strings.Repeat("s", i))
			}
		})
	}
	group.Wait()
	runtime.GC()
	for g := range symbols {
		for i, s := range symbols[g] {
			if s != Intern(s.String()) || len(s.String()) != i {
				t.Fatalf("the name of length %d has two symbols", i)
			}
		}
	}
}

func TestUnusedSymbolsAreCollected(t *testing.T) {
	const name = "a symbol that nothing keeps"
	Intern(name)
	for range 1000 {
		runtime.GC()
		if _, kept := interned.Load(name); !kept {
			return
		}
		time.Sleep(time.Millisecond)
	}
	t.Error("the symbol stays interned")
}
