package equal

import (
	"fmt"

	"github.com/numtower/numtower/tower"
)

// An encoder would write these types without their contents, their identity or the types of their parts, and not say so.

func cannotStore(what string) ([]byte, error) {
	return nil, fmt.Errorf("equal.MarshalText: %w: %s", tower.ErrDomain, what)
}

// MarshalText gives an error: a Cons would lose the types of its parts, and its sharing.
func (Cons) MarshalText() ([]byte, error) { return cannotStore("a Cons can't be stored") }

// MarshalText gives an error: a String would lose its identity.
func (String) MarshalText() ([]byte, error) {
	return cannotStore("a String can't be stored; store its text")
}

// MarshalText gives an error: a Symbol would lose its identity.
func (Symbol) MarshalText() ([]byte, error) {
	return cannotStore("a Symbol can't be stored; store its name")
}

// MarshalText gives an error: an Entry holds functions.
func (Entry[T]) MarshalText() ([]byte, error) { return unstorable{}.MarshalText() }

// MarshalBinary gives an error, where gob would drop the functions.
func (e Entry[T]) MarshalBinary() ([]byte, error) { return e.MarshalText() }

// unstorable gives Table a method that an encoder finds without a pointer, and that copies no lock.
type unstorable struct{}

// MarshalText gives an error: entries hold functions.
func (unstorable) MarshalText() ([]byte, error) {
	return cannotStore("entries hold functions, which can't be stored")
}
