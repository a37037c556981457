package equal

import (
	"hash/maphash"
	"runtime"
	"slices"
	"strings"
	"sync"
	"weak"
)

// A Cons is a pair, used as a *Cons. A list is nil, or a cons whose Cdr is a list. A nil *Cons counts as nil.
type Cons struct{ Car, Cdr any }

// List returns a list of new conses that hold the items, or nil if there are none.
func List(items ...any) any {
	var list any
	for _, item := range slices.Backward(items) {
		list = &Cons{item, list}
	}
	return list
}

// A Char is a character. It is a type of its own because a rune is an int32, and so a number.
type Char rune

// A String is immutable text with an identity, which a Go string lacks. It is used as a *String.
type String struct{ text string }

// NewString returns a string that is [Eq] to no other.
func NewString(s string) *String { return &String{s} }

// String returns the text.
func (s *String) String() string { return s.text }

// A Symbol is a name with an identity, used as a *Symbol.
type Symbol struct {
	name     string
	interned bool
}

// NewSymbol returns an uninterned symbol, which is equal to no other, whatever its name.
func NewSymbol(name string) *Symbol { return &Symbol{name: name} }

// String returns the name.
func (s *Symbol) String() string { return s.name }

// hashSymbol goes by an interned symbol's name, since its address changes if it is collected and interned again.
// Uninterned ones go by address, since any number of them may share a name.
func hashSymbol(_ Level, seed maphash.Seed, x any) uint64 {
	s := x.(*Symbol)
	if s.interned {
		return ^maphash.String(seed, s.name)
	}
	return maphash.Comparable(seed, s)
}

// interned maps a name to a weak.Pointer[Symbol].
var interned sync.Map

// Intern returns the one interned symbol with this name, in which case matters. It is safe for concurrent use.
// A symbol that nothing refers to is collected, so interning names from outside doesn't leak.
func Intern(name string) *Symbol {
	for {
		if known, ok := interned.Load(name); ok {
			if s := known.(weak.Pointer[Symbol]).Value(); s != nil {
				return s
			}
			interned.CompareAndDelete(name, known)
		}
		s := &Symbol{name: strings.Clone(name), interned: true} // the name may be a piece of a long source text
		pointer := weak.Make(s)
		if _, lostRace := interned.LoadOrStore(s.name, pointer); !lostRace {
			runtime.AddCleanup(s, func(name string) { interned.CompareAndDelete(name, pointer) }, s.name)
			return s
		}
	}
}
