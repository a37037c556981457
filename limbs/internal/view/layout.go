// Package view reads and writes math/big's values as the engine's words.
package view

import (
	"math/big"
	"reflect"
	"strings"
	"unsafe"

	"github.com/numtower/numtower/internal/float"
	"github.com/numtower/numtower/internal/word"
)

// Go doesn't promise the layouts of math/big's structs. This file alone knows them, and its views may be taken only
// while Direct holds. Every user has a way through the public methods too.

// Direct reports whether the structs below are laid out as math/big's. Tests clear it.
var Direct = sameLayout(reflect.TypeFor[big.Int](), reflect.TypeFor[Int]()) &&
	sameLayout(reflect.TypeFor[big.Rat](), reflect.TypeFor[Rat]()) &&
	(!Wide || sameLayout(reflect.TypeFor[big.Float](), reflect.TypeFor[float.Float]()) && sameForms())

// An Int is a big.Int. Abs is trimmed, and zero is not Neg.
type Int struct {
	Neg bool
	Abs []big.Word
}

// A WideInt is an Int whose digits are engine words.
type WideInt struct {
	Neg bool
	Abs []word.Word
}

// A Rat is a big.Rat, A/B. An empty B stands for 1, and its sign is ignored.
type Rat struct{ A, B Int }

// OfInt returns x's own fields.
func OfInt(x *big.Int) *Int { return (*Int)(unsafe.Pointer(x)) }

// OfWideInt is OfInt where Wide holds.
func OfWideInt(x *big.Int) *WideInt { return (*WideInt)(unsafe.Pointer(x)) }

// OfRat returns x's own fields.
func OfRat(x *big.Rat) *Rat { return (*Rat)(unsafe.Pointer(x)) }

// ofFloat returns x's own fields. It needs Wide too.
func ofFloat(x *big.Float) *float.Float { return (*float.Float)(unsafe.Pointer(x)) }

// sameForms reports whether the fields of a big.Float mean what the engine's do.
func sameForms() bool {
	var zero, inf, three big.Float
	f := ofFloat(three.SetInt64(3))
	return ofFloat(&zero).Form == float.Zero && ofFloat(inf.SetInf(false)).Form == float.Inf &&
		f.Form == float.Finite && f.Exp == 2 && len(f.Mant) == 1 && f.Mant[0] == 3<<62
}

// sameLayout reports whether two types have the same kinds at the same offsets, under the same names but for case.
func sameLayout(a, b reflect.Type) bool {
	switch {
	case a == reflect.TypeFor[big.Word]() && b == reflect.TypeFor[word.Word]():
		return Wide
	case a.Kind() != b.Kind() || a.Size() != b.Size():
		return false
	case a.Kind() == reflect.Slice:
		return sameLayout(a.Elem(), b.Elem())
	case a.Kind() != reflect.Struct:
		return true
	case a.NumField() != b.NumField():
		return false
	}
	for i := range a.NumField() {
		f, g := a.Field(i), b.Field(i)
		if !strings.EqualFold(f.Name, g.Name) || f.Offset != g.Offset || !sameLayout(f.Type, g.Type) {
			return false
		}
	}
	return true
}
