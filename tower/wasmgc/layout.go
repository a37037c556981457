package wasmgc

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/numtower/numtower/tower/wasmgc/internal/wasm"
)

// A Layout gives the index of each of the runtime's types. The last five are one recursion group, so their indices must
// be consecutive, in any order. The zero Layout stands for [TowerLayout].
type Layout struct {
	Cons, Symbol, String, Char           uint32
	Bignum, Ratio, Float, Complex, Limbs uint32
}

// TowerLayout returns the default layout.
func TowerLayout() Layout {
	return Layout{Cons: 2, Symbol: 3, String: 4, Char: 6, Bignum: 14, Ratio: 15, Float: 16, Complex: 17, Limbs: 18}
}

// EqualityLayout returns a layout that fills the indices from 0 to 8.
func EqualityLayout() Layout {
	return Layout{Cons: 0, Symbol: 1, String: 2, Char: 8, Bignum: 3, Ratio: 5, Float: 4, Complex: 6, Limbs: 7}
}

// Engines refuse a module with more types, functions or globals than this.
const indexLimit = 1_000_000

const (
	consType    wasm.TypeName = "cons"
	symbolType  wasm.TypeName = "symbol"
	stringType  wasm.TypeName = "string"
	charType    wasm.TypeName = "char"
	bignumType  wasm.TypeName = "bignum"
	ratioType   wasm.TypeName = "ratio"
	floatType   wasm.TypeName = "float"
	complexType wasm.TypeName = "complex"
	limbsType   wasm.TypeName = "limb_array"
)

// guestTypes gives the type that each of package guest's stands for.
var guestTypes = map[string]wasm.TypeName{
	"cons": consType, "text": stringType, "char": charType,
	"bignum": bignumType, "ratio": ratioType, "float": floatType, "complexNumber": complexType, "limbs": limbsType,
}

func (l Layout) orDefault() Layout { return cmp.Or(l, TowerLayout()) }

func structAt(index uint32, name wasm.TypeName, fields ...wasm.Field) wasm.Group {
	return wasm.Group{Index: index, Types: []wasm.Definition{{Name: name, Fields: fields}}}
}

func arrayAt(index uint32, name wasm.TypeName, element wasm.Type) wasm.Group {
	return wasm.Group{Index: index, Types: []wasm.Definition{{Name: name, IsArray: true, Fields: []wasm.Field{{Type: element, Mutable: true}}}}}
}

func byIndex(a, b wasm.Group) int { return cmp.Compare(a.Index, b.Index) }

// groups returns the runtime's types in the order of their indices.
func (l Layout) groups() ([]wasm.Group, error) {
	l = l.orDefault()
	field := func(name string, t wasm.Type) wasm.Field { return wasm.Field{Name: name, Type: t} }
	slot := func(name string) wasm.Field { return wasm.Field{Name: name, Type: wasm.AnyRef, Mutable: true} }
	groups := []wasm.Group{
		structAt(l.Cons, consType, slot("car"), slot("cdr")),
		structAt(l.Symbol, symbolType, field("name", wasm.AnyRef)),
		arrayAt(l.String, stringType, wasm.I8),
		structAt(l.Char, charType, field("code", wasm.I32)),
	}
	numbers := []wasm.Group{
		structAt(l.Bignum, bignumType, field("sign", wasm.I32), field("limbs", wasm.Ref(limbsType))),
		structAt(l.Ratio, ratioType, field("numerator", wasm.AnyRef), field("denominator", wasm.AnyRef)),
		structAt(l.Float, floatType, field("value", wasm.F64)),
		structAt(l.Complex, complexType, field("real", wasm.AnyRef), field("imag", wasm.AnyRef)),
		arrayAt(l.Limbs, limbsType, wasm.I32),
	}
	owners := map[uint32]wasm.TypeName{}
	for _, single := range slices.Concat(groups, numbers) {
		name := single.Types[0].Name
		if other, taken := owners[single.Index]; taken {
			return nil, fmt.Errorf("the layout gives %v and %v the same index, %d", other, name, single.Index)
		}
		if single.Index >= indexLimit {
			return nil, fmt.Errorf("the layout gives %v the index %d, and engines allow only %d types", name, single.Index, indexLimit)
		}
		owners[single.Index] = name
	}

	slices.SortFunc(numbers, byIndex)
	rec := wasm.Group{Index: numbers[0].Index}
	for i, single := range numbers {
		if single.Index != rec.Index+uint32(i) {
			return nil, errors.New("the layout's Bignum, Ratio, Float, Complex and Limbs must be consecutive, since they are one recursion group")
		}
		rec.Types = append(rec.Types, single.Types...)
	}
	groups = append(groups, rec)
	slices.SortFunc(groups, byIndex)
	return groups, nil
}

// end returns the index after the last of the groups.
func end(groups []wasm.Group) uint32 {
	if len(groups) == 0 {
		return 0
	}
	last := groups[len(groups)-1]
	return last.Index + uint32(len(last.Types))
}

// withPlaceholders fills the indices that the groups leave free with empty structs.
func withPlaceholders(groups []wasm.Group) (filled []wasm.Group) {
	for _, group := range groups {
		for i := end(filled); i < group.Index; i++ {
			filled = append(filled, structAt(i, wasm.TypeName(fmt.Sprint("unused_", i))))
		}
		filled = append(filled, group)
	}
	return filled
}
