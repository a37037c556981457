package equal

import (
	"errors"
	"fmt"
	"hash/maphash"
	"math"
	"reflect"
	"sync"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
)

// A Table says how each type is compared and hashed, at all four levels. The zero value knows the built-in types, and
// [Register] adds others. A Table is safe for concurrent use, and must not be copied after its first use.
type Table struct {
	unstorable
	registered sync.Map // reflect.Type to *entry
}

// An Entry describes the type T to a [Table]. Identical values are equal at every level, and at LevelEq no others are.
// The functions are never given a nil pointer.
type Entry[T any] struct {
	// Name is what [Table.Name] returns.
	Name string

	// Same reports whether x and y are equal at a level, apart from their children. At each level it must be an
	// equivalence that includes those below. If it is nil, a leaf is compared by identity, and a type with children
	// by them alone.
	Same func(level Level, x, y T) bool
	// Hash must give one result for values that Same finds equal at the level. It is set if and only if Same is.
	Hash func(level Level, seed maphash.Seed, x T) uint64

	// DescendFrom is zero for a leaf. For a type with children it is LevelEqual if equal and equalp descend into
	// them, as with conses, or LevelEqualp if only equalp does, as with vectors. Below that level, values are compared
	// by identity. Such a T must be a pointer or a slice type, so that cycles and sharing can be seen.
	DescendFrom Level
	// Len returns the number of x's children, and Child one of them. They are set if and only if DescendFrom is.
	Len   func(x T) int
	Child func(x T, i int) any
}

// entry is an Entry with its type erased.
type entry struct {
	name        string
	from        Level // below this level, values are compared by identity
	same        func(level Level, x, y any) bool
	hash        func(level Level, seed maphash.Seed, x any) uint64
	len         func(x any) int // nil for a leaf
	child       func(x any, i int) any
	size        func(x any) int // about how many bytes same reads, for a leaf that may be long
	hasIdentity bool            // identical values are equal without a call of same
}

// Register adds the concrete type T to t. It is [tower.ErrDomain] if t already knows T, or if e is incomplete.
func Register[T any](t *Table, e Entry[T]) error {
	typ := reflect.TypeFor[T]()
	err := e.check(typ)
	if err == nil {
		if _, known := t.registered.LoadOrStore(typ, e.erase()); known {
			err = errors.New("the type is already registered")
		}
	}
	if err != nil {
		return fmt.Errorf("equal.Register %v: %w: %w", typ, tower.ErrDomain, err)
	}
	return nil
}

func (e Entry[T]) check(typ reflect.Type) error {
	var zero T
	descends := e.DescendFrom != 0
	switch {
	case typ.Kind() == reflect.Interface:
		return errors.New("the type must be concrete, not an interface")
	case builtin(zero) != nil:
		return errors.New("the type is built in")
	case e.Name == "":
		return errors.New("the entry needs a Name")
	case (e.Same == nil) != (e.Hash == nil):
		return errors.New("the entry needs both Same and Hash, or neither")
	case descends != (e.Len != nil) || descends != (e.Child != nil):
		return errors.New("the entry needs all of DescendFrom, Len and Child, or none")
	case descends && e.DescendFrom != LevelEqual && e.DescendFrom != LevelEqualp:
		return errors.New("DescendFrom must be LevelEqual or LevelEqualp")
	case descends && typ.Kind() != reflect.Pointer && typ.Kind() != reflect.Slice:
		return errors.New("a type with children must be a pointer or a slice type")
	}
	return nil
}

func (e Entry[T]) erase() *entry {
	z := &entry{name: e.Name, from: max(LevelEql, e.DescendFrom), hasIdentity: true}
	if e.Same != nil {
		z.same = func(level Level, x, y any) bool { return e.Same(level, x.(T), y.(T)) }
		z.hash = func(level Level, seed maphash.Seed, x any) uint64 { return e.Hash(level, seed, x.(T)) }
	}
	if e.Len != nil {
		z.len = func(x any) int { return e.Len(x.(T)) }
		z.child = func(x any, i int) any { return e.Child(x.(T), i) }
	}
	return z
}

// Name returns the name of x's entry. The built-in ones are "null", "number", "character", "string", "symbol", "cons"
// and "vector". It is "" for a type that t doesn't know, and for a nil pointer other than a *Cons.
func (t *Table) Name(x any) string { return t.lookup(x).name }

func (t *Table) lookup(x any) *entry {
	e := builtin(x)
	if e != nil {
		return e
	}
	if known, ok := t.registered.Load(reflect.TypeOf(x)); ok {
		if v := reflect.ValueOf(x); v.Kind() != reflect.Pointer || !v.IsNil() {
			return known.(*entry)
		}
	}
	switch x.(type) {
	case exact.Decimal, exact.Real: // after the registered types, since a Table may have its own entry for these
		return &numberEntry
	}
	return &unknownEntry
}

// byIdentity reports whether nothing but identity makes e's values equal at the level.
func (e *entry) byIdentity(level Level) bool { return level < e.from || e.same == nil && e.len == nil }

// hashReach is how many values of a structure its hash reads. They are the first of the tree that the structure
// unfolds to, which equal structures share however their sharing and cycles differ.
const hashReach = 1024

// Hash is the function [Hash] with t's types.
func (t *Table) Hash(level Level, seed maphash.Seed, x any) uint64 {
	return t.hash(level, seed, x, &hashing{budget: hashReach})
}

// hashing is the state of one call of Hash.
type hashing struct {
	budget int             // how many more values to read
	leaves map[node]uint64 // the hashes of long leaves, each of which may stand many times
}

// longLeaf is the size in bytes from which a leaf's hash is worth keeping.
const longLeaf = 1024

// leaf returns e.hash for a value inside a structure.
func (s *hashing) leaf(e *entry, level Level, seed maphash.Seed, x any) uint64 {
	if e.size == nil || e.size(x) < longLeaf {
		return e.hash(level, seed, x)
	}
	n := nodeOf(e, x)
	h, known := s.leaves[n]
	if !known {
		if s.leaves == nil {
			s.leaves = map[node]uint64{}
		}
		h = e.hash(level, seed, x)
		s.leaves[n] = h
	}
	return h
}

// hash recurses no deeper than the budget.
func (t *Table) hash(level Level, seed maphash.Seed, x any, s *hashing) (h uint64) {
	e := t.lookup(x)
	if e.byIdentity(level) {
		return hashParts(seed, reflect.ValueOf(x), &s.budget)
	}
	reach, inside := math.MaxInt, s.budget < hashReach
	if s.budget--; inside { // inside a structure, one long text may stand many times
		reach = hashReach
	}
	if level >= LevelEqualp && (e == &stringEntry || e == &vectorEntry) {
		if h, isText := hashFolded(seed, x, reach); isText {
			return h
		}
	}
	switch {
	case e.hash == nil:
	case inside:
		h = s.leaf(e, level, seed, x)
	default:
		h = e.hash(level, seed, x)
	}
	if e.len != nil {
		n := e.len(x)
		h = mix(seed, h, uint64(n))
		for i := 0; i < n && s.budget > 0; i++ {
			h = mix(seed, h, t.hash(level, seed, e.child(x, i), s))
		}
	}
	return h
}

func mix(seed maphash.Seed, h, v uint64) uint64 { return maphash.Comparable(seed, [2]uint64{h, v}) }
