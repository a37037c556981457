package equal

import (
	"hash/maphash"
	"math"
	"reflect"
	"unsafe"

	"github.com/numtower/numtower/tower"
)

// dataWord returns the pointer that an interface holds: a pointer, map or function itself, or the address of any other
// value's immutable copy. Nothing else tells two closures of one function apart.
func dataWord(x any) unsafe.Pointer { return (*[2]unsafe.Pointer)(unsafe.Pointer(&x))[1] }

// identical is Go's ==, made total and reflexive: it never panics, floats are compared as by eql, and a slice is
// identical to the same part of the same array. All empty slices of a type are identical. A function inside a struct
// or an array can't be examined, so unless it is nil it is identical only within copies of one interface value.
func identical(x, y any) bool {
	switch {
	case reflect.TypeOf(x) != reflect.TypeOf(y):
		return false
	case dataWord(x) == dataWord(y):
		return true
	}
	u, v := reflect.ValueOf(x), reflect.ValueOf(y)
	return u.Kind() != reflect.Pointer && identicalValues(u, v)
}

func identicalValues(u, v reflect.Value) bool {
	type pair struct{ u, v reflect.Value }
	pending := make([]pair, 0, 8)
	for sameOutside(u, v) {
		for i := range partCount(u) {
			if a, b := part(u, i), part(v, i); !sameOutside(a, b) {
				return false
			} else if partCount(a) > 0 {
				pending = append(pending, pair{a, b})
			}
		}
		if len(pending) == 0 {
			return true
		}
		last := pending[len(pending)-1]
		u, v, pending = last.u, last.v, pending[:len(pending)-1]
	}
	return false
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

func sameOutside(u, v reflect.Value) bool {
	return u.Type() == v.Type() && outsideOf(u) == outsideOf(v) && (u.Kind() != reflect.Func || u.IsNil())
}

// hashIdentity agrees with identical.
func hashIdentity(seed maphash.Seed, x any) uint64 {
	budget := hashReach
	return hashParts(seed, reflect.ValueOf(x), &budget)
}

func hashParts(seed maphash.Seed, v reflect.Value, budget *int) uint64 {
	*budget--
	h := maphash.Comparable(seed, outsideOf(v))
	for i := 0; i < partCount(v) && *budget > 0; i++ {
		h = mix(seed, h, hashParts(seed, part(v, i), budget))
	}
	return h
}
