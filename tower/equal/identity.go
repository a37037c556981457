package equal

import (
	"hash/maphash"
	"math"
	"reflect"
	"unsafe"

	"github.com/numtower/numtower/tower"
)

// oneCopy reports whether u and v, which came out of interfaces, are the very same copy of a value: one pointer, map or
// closure, or one immutable copy of anything else. That is what == on a reflect.Value compares, and nothing else tells two
// closures of one function apart. It may be false for identical values, and is never true for others.
func oneCopy(u, v reflect.Value) bool { return u == v }

// identical is Go's ==, made total and reflexive: it never panics, floats are compared as by eql, and a slice is
// identical to the same part of the same array. All empty slices of a type are identical. A function inside a struct
// or an array can't be examined, so unless it is nil it is identical only within copies of one interface value.
//
// After false, w's classes are void.
func (w *walker) identical(x, y any) bool {
	u, v := reflect.ValueOf(x), reflect.ValueOf(y)
	switch {
	case reflect.TypeOf(x) != reflect.TypeOf(y):
		return false
	case oneCopy(u, v):
		return true
	}
	return u.Kind() != reflect.Pointer && w.identicalCopies(u, v)
}

// identicalCopies walks what two interfaces hold by value. The interfaces inside those may share their copies.
func (w *walker) identicalCopies(u, v reflect.Value) bool {
	type pair struct {
		u, v   reflect.Value
		copies bool // they came out of interfaces, and are not fields or elements
	}
	pending := append(make([]pair, 0, 8), pair{u, v, true})
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if p.copies && oneCopy(p.u, p.v) {
			continue
		}
		if !w.sameOutside(p.u, p.v) {
			return false
		}
		n := partCount(p.u)
		if p.copies && n > 0 && w.due(int(p.u.Type().Size()/bytesPerFuel)+n) && w.seen(node{copy: p.u}, node{copy: p.v}) {
			continue
		}
		for i := range n {
			a, b := part(p.u, i), part(p.v, i)
			if copies := p.u.Kind() == reflect.Interface; copies || partCount(a) > 0 {
				pending = append(pending, pair{a, b, copies})
			} else if !w.sameOutside(a, b) {
				return false
			}
		}
	}
	return true
}

// partCount returns the number of values that v holds by value.
func partCount(v reflect.Value) int {
	switch v.Kind() {
	case reflect.Struct:
		return v.NumField()
	case reflect.Array:
		return v.Len()
	case reflect.Interface:
		if !v.IsNil() {
			return 1
		}
	}
	return 0
}

func part(v reflect.Value, i int) reflect.Value {
	switch v.Kind() {
	case reflect.Struct:
		return v.Field(i)
	case reflect.Array:
		return v.Index(i)
	}
	return v.Elem()
}

// An outside is what identifies a value, apart from its type and its parts.
type outside struct {
	pointer unsafe.Pointer
	text    string
	bits    [2]uint64
}

func outsideOf(v reflect.Value) outside {
	switch kind := v.Kind(); {
	case v.CanInt():
		return outside{bits: [2]uint64{uint64(v.Int())}}
	case v.CanUint():
		return outside{bits: [2]uint64{v.Uint()}}
	case v.CanFloat():
		return outside{bits: [2]uint64{floatBits(v.Float())}}
	case v.CanComplex():
		return outside{bits: [2]uint64{floatBits(real(v.Complex())), floatBits(imag(v.Complex()))}}
	case kind == reflect.String:
		return outside{text: v.String()}
	case kind == reflect.Bool && v.Bool(), kind == reflect.Interface && v.IsNil():
		return outside{bits: [2]uint64{1}}
	case kind == reflect.Slice && v.Len() > 0:
		return outside{pointer: v.UnsafePointer(), bits: [2]uint64{uint64(v.Len())}}
	case kind == reflect.Pointer, kind == reflect.UnsafePointer, kind == reflect.Map, kind == reflect.Chan, kind == reflect.Func:
		return outside{pointer: v.UnsafePointer()}
	}
	return outside{}
}

// floatBits gives every NaN the same bits.
func floatBits(v float64) uint64 {
	v, _ = tower.Float(v).Float64()
	return math.Float64bits(v)
}

func (w *walker) sameOutside(u, v reflect.Value) bool {
	if u.Type() != v.Type() {
		return false
	}
	if u.Kind() == reflect.String && w.due(u.Len()/bytesPerFuel) && w.seen(textNode(nil, u.String()), textNode(nil, v.String())) {
		return true
	}
	return outsideOf(u) == outsideOf(v) && (u.Kind() != reflect.Func || u.IsNil())
}

// hashParts agrees with identical.
func hashParts(seed maphash.Seed, v reflect.Value, budget *int) uint64 {
	*budget--
	h := maphash.Comparable(seed, outsideOf(v))
	for i := 0; i < partCount(v) && *budget > 0; i++ {
		h = mix(seed, h, hashParts(seed, part(v, i), budget))
	}
	return h
}
