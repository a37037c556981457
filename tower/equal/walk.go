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
const (
	firstFuel    = 1024 // children compared before anything is recorded
	fuelPerMerge = 32
	largestKept  = 1 << 14 // a walker with more pairs or classes than this is not pooled
)

// A pair is two values with the same entry and the same number of children, which are yet to be compared.
type pair struct {
	x, y  any
	entry *entry
}

// A node is the identity of a value with children.
type node struct {
	entry   *entry
	address unsafe.Pointer
	len     int
}

type walker struct {
	pending []pair
	parents map[node]node // union-find; a root has no parent
}

var walkers = sync.Pool{New: func() any { return &walker{parents: map[node]node{}} }}

// At is the function [At] with t's types.
func (t *Table) At(level Level, x, y any) bool {
	same, descend := t.compareOutsides(level, x, y)
	if descend == nil {
		return same
	}
	w := walkers.Get().(*walker)
	same = w.walk(t, level, pair{x, y, descend})
	w.release()
	return same
}

// compareOutsides compares x and y apart from their children. If the answer rests on those, it returns their entry.
func (t *Table) compareOutsides(level Level, x, y any) (same bool, descend *entry) {
	e := t.lookup(x)
	switch {
	case e != t.lookup(y):
		return false, nil
	case e.byIdentity(level):
		return identical(x, y), nil
	case e.hasIdentity && identical(x, y):
		return true, nil
	case e.same != nil && !e.same(level, x, y), e.len != nil && e.len(x) != e.len(y):
		return false, nil
	case e.len == nil:
		return true, nil
	}
	return true, e
}

func (w *walker) walk(t *Table, level Level, first pair) bool {
	w.pending = append(w.pending, first)
	for fuel := firstFuel; len(w.pending) > 0; {
		top := len(w.pending) - 1
		p := w.pending[top]
		w.pending[top], w.pending = pair{}, w.pending[:top]
		n := p.entry.len(p.x)
		switch {
		case n <= fuel:
			fuel -= n
		case w.merge(nodeOf(p.entry, p.x), nodeOf(p.entry, p.y)):
			fuel = fuelPerMerge
		default:
			continue
		}
		for i := range n {
			x, y := p.entry.child(p.x, i), p.entry.child(p.y, i)
			same, descend := t.compareOutsides(level, x, y)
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

func nodeOf(e *entry, x any) node {
	v := reflect.ValueOf(x)
	if v.Kind() == reflect.Slice {
		return node{e, v.UnsafePointer(), v.Len()}
	}
	return node{e, v.UnsafePointer(), 0}
}

// merge puts a and b in one class, and reports whether they were in two.
func (w *walker) merge(a, b node) bool {
	if a, b = w.root(a), w.root(b); a == b {
		return false
	}
	w.parents[a] = b
	return true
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
