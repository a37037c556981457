package wasmgc

import (
	"fmt"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/wasmgc/internal/wasm"
)

// Engines refuse an array.new_fixed with more operands than this.
const mostConstantLimbs = 10_000

// Constant returns instructions that push x, in the binary format. They need only the layout's types, and are a
// constant expression, so they may also initialise a global.
//
// An integer or a term of more than 320,000 bits is [tower.ErrTooLarge], since engines refuse the instruction that
// would hold it: pass its text to from_string instead.
func (l Layout) Constant(x tower.Number) ([]byte, error) {
	groups, err := l.groups()
	if err != nil {
		return nil, refusal("Constant", err)
	}
	code, err := constant(x)
	if err != nil {
		return nil, err
	}
	return (&wasm.Module{Groups: groups}).Encode(code), nil
}

func constant(x tower.Number) (wasm.Instr, error) {
	switch x.Kind() {
	case tower.KindFixnum:
		v, _ := x.Int64()
		return wasm.Op("ref.i31").Of(wasm.Const(int32(v))), nil
	case tower.KindFloat:
		v, _ := x.Float64()
		return wasm.Op("struct.new", floatType).Of(wasm.Op("f64.const", wasm.Float(v))), nil
	case tower.KindRatio:
		num, _ := x.Num()
		den, _ := x.Den()
		return constantPair(ratioType, num, den)
	case tower.KindComplex:
		return constantPair(complexType, x.Re(), x.Im())
	}
	negative, limbs, _ := x.Limbs()
	if len(limbs) > mostConstantLimbs {
		return wasm.Instr{}, fmt.Errorf("wasmgc.Constant: %w: an integer has %d limbs, and engines allow %d in a constant",
			tower.ErrTooLarge, len(limbs), mostConstantLimbs)
	}
	sign := wasm.Const(0)
	if negative {
		sign = wasm.Const(1)
	}
	return wasm.Op("struct.new", bignumType).Of(sign, constantLimbs(limbs)), nil
}

func constantPair(t wasm.TypeName, x, y tower.Number) (wasm.Instr, error) {
	first, err := constant(x)
	if err != nil {
		return first, err
	}
	second, err := constant(y)
	return wasm.Op("struct.new", t).Of(first, second), err
}

func constantLimbs(limbs []uint32) wasm.Instr {
	elements := make([]wasm.Instr, len(limbs))
	for i, limb := range limbs {
		elements[i] = wasm.Const(int32(limb))
	}
	return wasm.Op("array.new_fixed", limbsType, wasm.Count(len(limbs))).Of(elements...)
}
