package view

import (
	"math/big"
	"reflect"
	"testing"
)

func TestLayoutsAreThoseOfThisGo(t *testing.T) {
	if !Direct {
		t.Error("math/big's structs have changed, so every operation takes its slower path")
	}
}

func TestOtherLayoutsAreRefused(t *testing.T) {
	for _, other := range []reflect.Type{
		reflect.TypeOf(struct {
			Abs []big.Word
			Neg bool
		}{}),
		reflect.TypeOf(struct {
			Neg bool
			Abs []uint16
		}{}),
		reflect.TypeOf(struct {
			Small bool
			Abs   []big.Word
		}{}),
		reflect.TypeFor[Rat](),
	} {
		if sameLayout(reflect.TypeFor[big.Int](), other) {
			t.Errorf("%v passes for a big.Int", other)
		}
	}
}
