package equal

import (
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// The walk follows Adams and Dybvig's interleaving of a plain tree comparison with Hopcroft and Karp's union-find.
//
// A pair of nodes whose comparison has begun may be assumed equal: if they are not, that comparison fails, and with
// it the whole. So the walk merges their classes, and skips any later pair that is already in one class. That ends
// cycles and repeated work, but a map is slow, so only some pairs are recorded: each merge earns fuel, and while fuel
// lasts pairs are compared without a look at the classes. There are fewer merges than nodes, so the work is linear.
//
// Long strings, long numbers and structs held by value can be shared too, so they are nodes, and cost fuel by their size.
const (
	firstFuel    = 1024 // children compared before anything is recorded
	fuelPerMerge = 32
	bytesPerFuel = 32
	largestKept  = 1 << 14 // a walker with more pairs or classes than this is not pooled
)

// A pair is two values with the same entry and the same number of children, which are yet to be compared.
type pair struct {
	x, y  any
	entry *entry
}

// A node is the identity of a value that is costly to compare. Its entry is nil if it is compared by identity.
type node struct {
	entry   *entry
	address unsafe.Pointer
	len     int
	copy    any // for a value that has no address of its own
}

type walker struct {
	pending []pair
	parents map[node]node // union-find; a root has no parent
	fuel    int
}

var walkers = sync.Pool{New: func() any { return new(walker) }}

// At is the function [At] with t's types.
func (t *Table) At(level Level, x, y any) bool {
	first := walker{fuel: firstFuel}
	same, descend := first.compareOutsides(t, level, x, y)
	if descend == nil {
		return same
	}
	w := walkers.Get().(*walker)
	same = w.walk(t, level, pair{x, y, descend})
	w.release()
	return same
}

// compareOutsides compares x and y apart from their children. If the answer rests on those, it returns their entry.
func (w *walker) compareOutsides(t *Table, level Level, x, y any) (same bool, descend *entry) {
	e, other := t.lookup(x), t.lookup(y)
	switch {
	case e != other:
		return level >= LevelEqualp && w.sameAcrossEntries(e, x, other, y), nil
	case e.byIdentity(level):
		return w.identical(x, y), nil
	case e.hasIdentity && (&walker{fuel: firstFuel}).identical(x, y): // apart, since false doesn't end the walk
		return true, nil
	case e.size != nil && w.due((e.size(x)+e.size(y))/bytesPerFuel) && w.seen(nodeOf(e, x), nodeOf(e, y)):
		return true, nil
	case e.same != nil && !e.same(level, x, y), e.len != nil && e.len(x) != e.len(y):
		return false, nil
	case e.len == nil:
		return true, nil
	}
	return true, e
}

// sameAcrossEntries is equalp for values of two entries: a string may equal a vector of characters.
func (w *walker) sameAcrossEntries(e *entry, x any, other *entry, y any) bool {
	if e == &vectorEntry {
		e, x, other, y = other, y, e, x
	}
	if e != &stringEntry || other != &vectorEntry {
		return false
	}
	vector := y.([]any)
	return w.due(len(vector)) && w.seen(nodeOf(e, x), nodeOf(other, y)) || spells(vector, textOf(x))
}

func (w *walker) walk(t *Table, level Level, first pair) bool {
	w.pending, w.fuel = append(w.pending, first), firstFuel
	for len(w.pending) > 0 {
		top := len(w.pending) - 1
		p := w.pending[top]
		w.pending[top], w.pending = pair{}, w.pending[:top]
		n := p.entry.len(p.x)
		if w.due(n) && w.seen(nodeOf(p.entry, p.x), nodeOf(p.entry, p.y)) {
			continue
		}
		for i := range n {
			x, y := p.entry.child(p.x, i), p.entry.child(p.y, i)
			same, descend := w.compareOutsides(t, level, x, y)
			if !same {
				return false
			}
			if descend != nil {
				w.pending = append(w.pending, pair{x, y, descend})
			}
		}
		slices.Reverse(w.pending[top:]) // with the Car before the Cdr, a list of lists keeps the worklist short
	}
	return true
}

// due pays for a comparison with fuel, or reports that there is too little, and the pair must be looked up.
func (w *walker) due(cost int) bool {
	if cost > w.fuel {
		return true
	}
	w.fuel -= cost
	return false
}

// seen reports whether a and b are in one class. If not, it merges them, and the caller must compare them.
func (w *walker) seen(a, b node) bool {
	if a, b = w.root(a), w.root(b); a == b {
		return true
	}
	if w.parents == nil {
		w.parents = map[node]node{}
	}
	w.parents[a], w.fuel = b, fuelPerMerge
	return false
}

func nodeOf(e *entry, x any) node {
	switch v := reflect.ValueOf(x); {
	case e == &stringEntry:
		return textNode(e, textOf(x))
	case v.Kind() == reflect.Slice:
		return node{entry: e, address: v.UnsafePointer(), len: v.Len()}
	case v.Kind() == reflect.Pointer:
		return node{entry: e, address: v.UnsafePointer()}
	default:
		return node{entry: e, copy: [2]any{v.Type(), fieldsOf(v, nil)}}
	}
}

func textNode(e *entry, s string) node {
	return node{entry: e, address: unsafe.Pointer(unsafe.StringData(s)), len: len(s)}
}

// fieldsOf returns a comparable list of what a number holds by value, before rest. Its copies share their digits, and so
// have the same list.
func fieldsOf(v reflect.Value, rest any) any {
	type link struct {
		outside
		rest any
	}
	if partCount(v) == 0 {
		return link{outsideOf(v), rest}
	}
	for i := range partCount(v) {
		rest = fieldsOf(part(v, i), rest)
	}
	return rest
}

// root halves the path as it goes.
func (w *walker) root(n node) node {
	for {
		parent, ok := w.parents[n]
		if !ok {
			return n
		}
		grandparent, ok := w.parents[parent]
		if !ok {
			return parent
		}
		w.parents[n], n = grandparent, grandparent
	}
}

func (w *walker) release() {
	if cap(w.pending) <= largestKept && len(w.parents) <= largestKept {
		clear(w.pending)
		clear(w.parents)
		w.pending = w.pending[:0]
		walkers.Put(w)
	}
}
