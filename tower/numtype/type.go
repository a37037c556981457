// Package numtype gives number types with subtyping, for type checkers of languages such as BQN.
//
// A [Type] is a set of real numbers, and subtyping is inclusion: [Never] ≤ [Nat] ≤ [Int] ≤ [Number]. Membership goes by
// value, so 2.0 is a Nat. [Literal] makes a type of one number, and [Union] and [Intersect] combine types. An overloaded
// function is an intersection of signatures, an [Overloads].
package numtype

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/numtower/numtower/tower"
)

// A Type is an immutable set of numbers. Its zero value is Never. Compare types with [Type.Equal].
type Type struct {
	// The set is base ∪ literals. Each base lacks infinitely many members of the next, so no literals can make up the
	// difference, and this form is unique.
	base     base
	literals []tower.Number // ascending, outside base, and exact unless infinite
}

// A base is a named set. Each includes those before it.
type base uint8

const (
	never base = iota
	natural
	integer
	number
)

// The named types.
var (
	Never  = Type{base: never}   // no value
	Nat    = Type{base: natural} // 0, 1, 2, …
	Int    = Type{base: integer} // the integers, without ∞ and ¯∞
	Number = Type{base: number}  // every real number, ∞ and ¯∞, but not NaN
)

// classify returns the narrowest base that holds x, or never for NaN and complex numbers.
func classify(x tower.Number) base {
	sign, ok := x.Sign()
	switch {
	case !ok:
		return never
	case !isWhole(x):
		return number
	case sign < 0:
		return integer
	}
	return natural
}

func isWhole(x tower.Number) bool {
	if !x.IsFloat() {
		return x.IsInteger()
	}
	f, _ := x.Float64()
	return f == math.Trunc(f) && !math.IsInf(f, 0)
}

// Of returns the narrowest of Nat, Int and Number that contains x: the type to infer for a variable that holds x. Only
// [Literal] is narrower. NaN and complex numbers have no type, and give [tower.ErrDomain].
func Of(x tower.Number) (Type, error) {
	b := classify(x)
	if b == never {
		return Never, untyped("numtype.Of", x)
	}
	return Type{base: b}, nil
}

// Literal returns the type whose only value is x. Equal numbers give the same type, so Literal(2.0) is Literal(2). NaN
// and complex numbers give [tower.ErrDomain].
func Literal(x tower.Number) (Type, error) {
	if classify(x) == never {
		return Never, untyped("numtype.Literal", x)
	}
	if exact, err := x.ToRational(); err == nil {
		x = exact
	}
	return Type{literals: []tower.Number{x}}, nil
}

func untyped(op string, x tower.Number) error {
	what := "NaN"
	if x.IsComplex() {
		what = "a complex number"
	}
	return fmt.Errorf("%s: %w: no type contains %s", op, tower.ErrDomain, what)
}

// Union returns the type of the values that are in any of ts. The union of no types is Never.
func Union(ts ...Type) Type {
	if len(ts) == 1 {
		return ts[0]
	}
	var named Type
	var literals []tower.Number
	for _, t := range ts {
		named.base, literals = max(named.base, t.base), append(literals, t.literals...)
	}
	literals = slices.DeleteFunc(literals, named.Contains)
	slices.SortFunc(literals, tower.Compare)
	return named.with(slices.CompactFunc(literals, tower.Number.Equal))
}

// Intersect returns the type of the values that are in all of ts. The intersection of no types is Number.
func Intersect(ts ...Type) Type {
	if len(ts) == 0 {
		return Number
	}
	// The result is the type with the least base, less those of its literals that another type lacks. In this order, the
	// search for such a type passes only over types that list the literal, so the whole takes no quadratic time.
	ts = slices.SortedFunc(slices.Values(ts), func(t, u Type) int { return cmp.Compare(t.base, u.base) })
	return ts[0].with(slices.DeleteFunc(slices.Clone(ts[0].literals), func(x tower.Number) bool {
		for _, t := range ts[1:] {
			if classify(x) <= t.base {
				break
			}
			if !t.Contains(x) {
				return true
			}
		}
		return false
	}))
}

// with returns t's base with other literals, which are in normal form. An empty list becomes nil, so
// that reflect.DeepEqual finds a computed Nat equal to Nat.
func (t Type) with(literals []tower.Number) Type {
	if len(literals) == 0 {
		literals = nil
	}
	return Type{t.base, literals}
}

// Contains reports whether x, by value, is in t.
func (t Type) Contains(x tower.Number) bool {
	b := classify(x)
	if b <= t.base {
		return b != never
	}
	_, found := slices.BinarySearchFunc(t.literals, x, tower.Compare)
	return found
}

// SubtypeOf reports whether every value of t is in u.
func (t Type) SubtypeOf(u Type) bool {
	return t.base <= u.base && !slices.ContainsFunc(t.literals, func(x tower.Number) bool { return !u.Contains(x) })
}

// Equal reports whether t and u are the same set.
func (t Type) Equal(u Type) bool {
	return t.base == u.base && slices.EqualFunc(t.literals, u.literals, tower.Number.Equal)
}

// Members returns the types whose union is t: its named type, if any, and then its literals in ascending order. Never
// has none.
func (t Type) Members() []Type {
	var members []Type
	if t.base != never {
		members = append(members, Type{base: t.base})
	}
	for i := range t.literals {
		members = append(members, Type{literals: t.literals[i : i+1]})
	}
	return members
}
