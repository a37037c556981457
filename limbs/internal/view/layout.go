// Package view reads and writes math/big's values as the engine's words.
package view

import (
	"math/big"
	"reflect"
	"strings"
	"unsafe"
)

// Go doesn't promise the layouts of math/big's structs. This file alone knows them, and its views may be taken only
// while Direct holds. Every user has a way through the public methods too.

// Direct reports whether the structs below are laid out as math/big's. Tests clear it.
var Direct = sameLayout(reflect.TypeFor[big.Int](), reflect.TypeFor[Int]()) &&
	sameLayout(reflect.TypeFor[big.Rat](), reflect.TypeFor[Rat]()) &&
	sameLayout(reflect.TypeFor[big.Float](), reflect.TypeFor[Float]())

// An Int is a big.Int. Abs is trimmed, and zero is not Neg.
type Int struct {
	Neg bool
	Abs []big.Word
}

// A Rat is a big.Rat, A/B. An empty B stands for 1, and its sign is ignored.
type Rat struct{ A, B Int }

// A Float is a big.Float. A finite one is ±0.Mant·2^Exp, with the top bit of Mant set.
type Float struct {
	Prec uint32
	Mode big.RoundingMode
	Acc  big.Accuracy
	Form uint8
	Neg  bool
	Mant []big.Word
	Exp  int32
}

// OfInt returns x's own fields.
func OfInt(x *big.Int) *Int { return (*Int)(unsafe.Pointer(x)) }

// OfRat returns x's own fields.
func OfRat(x *big.Rat) *Rat { return (*Rat)(unsafe.Pointer(x)) }

// OfFloat returns x's own fields.
func OfFloat(x *big.Float) *Float { return (*Float)(unsafe.Pointer(x)) }

// sameLayout reports whether two types have the same kinds at the same offsets, under the same names but for case.
func sameLayout(a, b reflect.Type) bool {
	switch {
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
