package modular

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/numtower/numtower/internal/lanes"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// A Vector is residues of one modulus, kept in the form that the tier multiplies fastest.
//
// A destination may be the zero Vector or any other, and takes its operands' modulus and length. Operands that differ in
// either are a panic. Long vectors are shared between up to limbs.SetThreads goroutines. Several goroutines may read one
// Vector at once. As with a big.Int, a copy of the struct shares its memory.
type Vector struct {
	m        *Modulus
	residues lanes.Vector
}

// NewVector returns the residues of xs.
func (m *Modulus) NewVector(xs []*big.Int) *Vector {
	m.words()
	var s word.Scratch
	z := &Vector{m: m}
	z.residues.Resize(m.lanes, len(xs))
	for i, x := range xs {
		mark := s.Mark()
		z.residues.Load(&s, i, m.residue(&s, x))
		s.Release(mark)
	}
	z.residues.Loaded(&s)
	s.Free()
	return z
}

// MarshalText returns an error, so that no encoder stores a Vector as an empty struct. Store its values instead.
func (Vector) MarshalText() ([]byte, error) {
	return nil, errors.New("modular: a Vector can't be marshalled: store the values that Get gives")
}

// Len returns the number of residues.
func (v *Vector) Len() int { return v.residues.Len() }

// Get sets z to residue i and returns z.
func (v *Vector) Get(z *big.Int, i int) *big.Int {
	v.checkIndex("Get", i)
	var s word.Scratch
	out := view.InPlace(&s, z, len(v.m.m))
	v.residues.Get(&s, out, i)
	return view.Finish(&s, z, out, false)
}

// Set sets residue i to x mod m.
func (v *Vector) Set(i int, x *big.Int) {
	v.checkIndex("Set", i)
	var s word.Scratch
	v.residues.Set(&s, i, v.m.residue(&s, x))
	s.Free()
}

// Add sets each v[i] = x[i] + y[i] and returns v.
func (v *Vector) Add(x, y *Vector) *Vector {
	var s word.Scratch
	v.residues.Add(&s, x.like("Add", y), &y.residues)
	return v.finish(&s, x)
}

// Sub sets each v[i] = x[i] - y[i] and returns v.
func (v *Vector) Sub(x, y *Vector) *Vector {
	var s word.Scratch
	v.residues.Sub(&s, x.like("Sub", y), &y.residues)
	return v.finish(&s, x)
}

// Mul sets each v[i] = x[i]·y[i] and returns v.
func (v *Vector) Mul(x, y *Vector) *Vector {
	var s word.Scratch
	v.residues.Mul(&s, x.like("Mul", y), &y.residues)
	return v.finish(&s, x)
}

// Scale sets each v[i] = x[i]·k and returns v.
func (v *Vector) Scale(x *Vector, k *big.Int) *Vector {
	var s word.Scratch
	v.residues.Scale(&s, x.operand("Scale"), x.m.residue(&s, k))
	return v.finish(&s, x)
}

// Exp sets each v[i] = x[i]^e, where 0^0 is 1, and returns v. It panics if e is negative.
func (v *Vector) Exp(x *Vector, e *big.Int) *Vector {
	if view.IsNegative(e) {
		panic(fmt.Sprintf("modular.Vector.Exp: the exponent %s is negative", describe(e)))
	}
	var s word.Scratch
	v.residues.Exp(&s, x.operand("Exp"), lanes.Shared(&s, view.Magnitude(&s, e)))
	return v.finish(&s, x)
}

// ExpEach sets each v[i] = x[i]^es[i], where 0^0 is 1, and returns v. It panics if an exponent is negative.
func (v *Vector) ExpEach(x *Vector, es []*big.Int) *Vector {
	if len(es) != x.Len() {
		panic(fmt.Sprintf("modular.Vector.ExpEach: %d residues and %d exponents", x.Len(), len(es)))
	}
	for i, e := range es {
		if view.IsNegative(e) {
			panic(fmt.Sprintf("modular.Vector.ExpEach: the exponent %s at index %d is negative", describe(e), i))
		}
	}
	var s word.Scratch
	v.residues.Exp(&s, x.operand("ExpEach"), magnitudes(&s, es))
	return v.finish(&s, x)
}

// Inverse sets each v[i] to the inverse of x[i], for about three products each. If some x[i] has none, it leaves v unchanged
// and returns an error that names the first such index.
func (v *Vector) Inverse(x *Vector) error {
	var s word.Scratch
	if i := v.residues.Inverse(&s, x.operand("Inverse")); i >= 0 {
		s.Free()
		return fmt.Errorf("modular.Vector.Inverse: the residue at index %d has no inverse", i)
	}
	v.finish(&s, x)
	return nil
}

// Sum sets z to the sum of the residues, modulo m, and returns z.
func (v *Vector) Sum(z *big.Int) *big.Int {
	var s word.Scratch
	residues := v.operand("Sum")
	out := view.InPlace(&s, z, len(v.m.m))
	residues.Sum(&s, out)
	return view.Finish(&s, z, out, false)
}

// Dot sets z to the sum of every v[i]·y[i], modulo m, and returns z.
func (v *Vector) Dot(z *big.Int, y *Vector) *big.Int {
	var s word.Scratch
	residues := v.like("Dot", y)
	out := view.InPlace(&s, z, len(v.m.m))
	residues.Dot(&s, out, &y.residues)
	return view.Finish(&s, z, out, false)
}

// finish gives v the modulus of x, and frees s.
func (v *Vector) finish(s *word.Scratch, x *Vector) *Vector {
	v.m = x.m
	s.Free()
	return v
}

func (v *Vector) checkIndex(op string, i int) {
	if i < 0 || i >= v.Len() {
		panic(fmt.Sprintf("modular.Vector.%s: index %d is out of range for length %d", op, i, v.Len()))
	}
}

// operand returns v's residues, and panics if it has no modulus.
func (v *Vector) operand(op string) *lanes.Vector {
	if v.m == nil {
		panic(fmt.Sprintf("modular.Vector.%s: an operand is the zero Vector, which has no modulus", op))
	}
	return &v.residues
}

// like is operand, and also panics unless y has the same modulus and length.
func (v *Vector) like(op string, y *Vector) *lanes.Vector {
	if v.Len() != y.Len() {
		panic(fmt.Sprintf("modular.Vector.%s: the lengths differ: %d and %d", op, v.Len(), y.Len()))
	}
	v.operand(op)
	y.operand(op)
	if !v.m.lanes.Matches(y.m.lanes) {
		panic(fmt.Sprintf("modular.Vector.%s: the moduli differ: %s", op, contrast(v.m.value, y.m.value)))
	}
	return &v.residues
}
