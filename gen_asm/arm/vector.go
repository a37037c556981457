package arm

import (
	"math"
	"slices"
)

// VectorBytes is the size of a NEON register.
const VectorBytes = 16

// A Vec is one or more NEON registers side by side. An operation on it is emitted once for each, which keeps independent
// work close together, and a source of one register serves them all. Registers are assigned when the function is whole.
type Vec []*virtual

// At returns one register of v.
func (v Vec) At(i int) Vec { return v[i : i+1 : i+1] }

// Vec returns n new registers.
func (f *Func) Vec(n int) Vec {
	v := make(Vec, n)
	for i := range v {
		v[i] = new(virtual)
	}
	return v
}

// Into emits an operation, and returns its destination.
func (f *Func) Into(z Vec, form Form, sources ...Vec) Vec {
	for i := range z {
		registers := []numbered{z[i]}
		for _, source := range sources {
			registers = append(registers, source[i%len(source)])
		}
		f.emit(form, registers...)
	}
	return z
}

// Apply emits an operation into new registers.
func (f *Func) Apply(form Form, sources ...Vec) Vec {
	widest := slices.MaxFunc(sources, func(a, b Vec) int { return len(a) - len(b) })
	return f.Into(f.Vec(len(widest)), form, sources...)
}

// Move copies x to z, and returns z.
func (f *Func) Move(z, x Vec) Vec { return f.Into(z, ORR, x, x) }

// Clear sets z to zero, and returns it.
func (f *Func) Clear(z Vec) Vec { return f.Into(z, zero) }

// Spread returns a register with the low bits of r in every lane.
func (f *Func) Spread(l Lanes, r Reg) Vec {
	v := f.Vec(1)
	f.emit(l.spread(), v[0], r)
	return v
}

// SetLane copies r to one of the two lanes of a register.
func (f *Func) SetLane(v Vec, lane int, r Reg) { f.emit(fromGeneral(lane), v[0], r) }

// Lane returns a new general register with word i of v.
func (f *Func) Lane(v Vec, i int) Reg {
	r := f.Reg()
	f.emit(toGeneral(i%2), r, v[i/2])
	return r
}

// Constant returns a register that holds two words, or one twice.
func (f *Func) Constant(words ...uint64) (v Vec) {
	f.Scope(func() {
		if v = f.Spread(Doubles, f.Copy(Imm(int64(words[0])))); len(words) > 1 {
			f.SetLane(v, 1, f.Copy(Imm(int64(words[1]))))
		}
	})
	return v
}

// Float returns a register with x in both lanes.
func (f *Func) Float(x float64) Vec { return f.Constant(math.Float64bits(x)) }

// LoadVec reads n new registers from an offset in bytes.
func (f *Func) LoadVec(pointer Reg, offset, n int) Vec {
	v := f.Vec(n)
	f.transfer(true, v, pointer, offset)
	return v
}

// StoreVec writes v at an offset in bytes.
func (f *Func) StoreVec(pointer Reg, offset int, v Vec) { f.transfer(false, v, pointer, offset) }

func (f *Func) transfer(load bool, v Vec, pointer Reg, offset int) {
	for len(v) > 0 {
		n := 1
		if both, ok := transferPair(load, offset); ok && len(v) > 1 {
			f.emit(both, v[0], v[1], pointer)
			n = 2
		} else {
			f.emit(transfer(load, offset), v[0], pointer)
		}
		v, offset = v[n:], offset+n*VectorBytes
	}
}
