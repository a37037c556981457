package wasmgc

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/wasmgc/internal/guest"
	"github.com/numtower/numtower/tower/wasmgc/internal/lower"
	"github.com/numtower/numtower/tower/wasmgc/internal/wasm"
)

// exports lists the functions that a caller may ask for.
var exports = strings.Fields(`
	add sub mul div quotient remainder gcd to_float compare to_string from_string
	numberp complexp realp floatp rationalp ratiop integerp bignump fixnump
	eq eql equal equalp`)

var guestFuncs = sync.OnceValue(func() map[wasm.FuncName]*wasm.Func {
	funcs, err := lower.Package(guest.Source, guestTypes)
	if err != nil {
		panic(err) // the source is part of this package
	}
	return funcs
})

var foldRuns = sync.OnceValue(func() wasm.Global {
	return wasm.Global{Name: "fold_runs", Type: wasm.Ref(limbsType), Value: constantLimbs(guest.FoldRuns())}
})

// link returns the types, the functions asked for, and then what they use.
func link(layout Layout, names []string, entries []Entry) (*wasm.Module, error) {
	groups, err := layout.groups()
	if err != nil {
		return nil, err
	}
	m := &wasm.Module{
		Groups:          groups,
		Globals:         []wasm.Global{{Name: lower.Trap, Type: wasm.I32, Mutable: true, Value: wasm.Const(0)}},
		ExportedGlobals: []wasm.GlobalName{lower.Trap},
	}
	if len(names) == 0 {
		names = exports
	}
	for i, name := range names {
		if !slices.Contains(exports, name) {
			return nil, fmt.Errorf("there is no function %q: the functions are %s", name, strings.Join(exports, ", "))
		}
		if slices.Contains(names[:i], name) {
			return nil, fmt.Errorf("the function %q is asked for twice", name)
		}
		m.ExportedFuncs = append(m.ExportedFuncs, wasm.FuncName(name))
	}
	table, err := tableWith(m, entries)
	if err != nil {
		return nil, err
	}
	library := maps.Clone(guestFuncs())
	for level := range equal.LevelEqualp + 1 {
		for _, f := range equality(level, table, library["walk"]) {
			library[f.Name] = f
		}
	}

	for needed := slices.Clone(m.ExportedFuncs); len(needed) > 0; needed = needed[1:] {
		f := library[needed[0]]
		if slices.Contains(m.Funcs, f) {
			continue
		}
		funcs, globals := f.Uses()
		m.Funcs, needed = append(m.Funcs, f), append(needed, funcs...)
		if len(m.Globals) == 1 && slices.Contains(globals, "fold_runs") {
			m.Globals = append(m.Globals, foldRuns())
		}
	}
	return m, nil
}

// tableWith returns the equalities' table with the caller's entries, and makes their types known to m.
func tableWith(m *wasm.Module, entries []Entry) ([]row, error) {
	table := slices.Clone(builtInRows)
	owners := map[uint32]string{}
	for _, group := range m.Groups {
		for i, definition := range group.Types {
			owners[group.Index+uint32(i)] = definition.Name.String()
		}
	}
	m.ForeignTypes = map[wasm.TypeName]uint32{}
	for _, entry := range entries {
		if owner, taken := owners[entry.Index]; taken {
			return nil, fmt.Errorf("the entry %q has the index %d, which is that of %s", entry.Name, entry.Index, owner)
		}
		r, err := entry.row()
		if err != nil {
			return nil, err
		}
		owners[entry.Index], m.ForeignTypes[r.heap] = fmt.Sprintf("the entry %q", entry.Name), entry.Index
		table = append(table, r)
	}
	return table, nil
}
