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
func (x *Vector) Len() int { return x.residues.Len() }

// Get sets z to residue i and returns z.
func (x *Vector) Get(z *big.Int, i int) *big.Int {
	x.checkIndex("Get", i)
	var s word.Scratch
	out := view.InPlace(&s, z, len(x.m.m))
	x.residues.Get(&s, out, i)
	return view.Finish(&s, z, out, false)
}

// Set sets residue i to x mod m.
func (z *Vector) Set(i int, x *big.Int) {
	z.checkIndex("Set", i)
	var s word.Scratch
	z.residues.Set(&s, i, z.m.residue(&s, x))
	s.Free()
}

// Add sets each z[i] = x[i] + y[i] and returns z.
func (z *Vector) Add(x, y *Vector) *Vector {
	var s word.Scratch
	z.residues.Add(&s, x.like("Add", y), &y.residues)
	return z.finish(&s, x)
}

// Sub sets each z[i] = x[i] - y[i] and returns z.
func (z *Vector) Sub(x, y *Vector) *Vector {
	var s word.Scratch
	z.residues.Sub(&s, x.like("Sub", y), &y.residues)
	return z.finish(&s, x)
}

// Mul sets each z[i] = x[i]·y[i] and returns z.
func (z *Vector) Mul(x, y *Vector) *Vector {
	var s word.Scratch
	z.residues.Mul(&s, x.like("Mul", y), &y.residues)
	return z.finish(&s, x)
}

// Scale sets each z[i] = x[i]·k and returns z.
func (z *Vector) Scale(x *Vector, k *big.Int) *Vector {
	var s word.Scratch
	z.residues.Scale(&s, x.operand("Scale"), x.m.residue(&s, k))
	return z.finish(&s, x)
}

// Exp sets each z[i] = x[i]^e, where 0^0 is 1, and returns z. It panics if e is negative.
func (z *Vector) Exp(x *Vector, e *big.Int) *Vector {
	if view.IsNegative(e) {
		panic(fmt.Sprintf("modular.Vector.Exp: the exponent %s is negative", describe(e)))
	}
	var s word.Scratch
	z.residues.Exp(&s, x.operand("Exp"), lanes.Shared(&s, view.Magnitude(&s, e)))
	return z.finish(&s, x)
}

// ExpEach sets each z[i] = x[i]^es[i], where 0^0 is 1, and returns z. It panics if an exponent is negative.
func (z *Vector) ExpEach(x *Vector, es []*big.Int) *Vector {
	if len(es) != x.Len() {
		panic(fmt.Sprintf("modular.Vector.ExpEach: %d residues and %d exponents", x.Len(), len(es)))
	}
	for i, e := range es {
		if view.IsNegative(e) {
			panic(fmt.Sprintf("modular.Vector.ExpEach: the exponent %s at index %d is negative", describe(e), i))
		}
	}
	var s word.Scratch
	z.residues.Exp(&s, x.operand("ExpEach"), magnitudes(&s, es))
	return z.finish(&s, x)
}

// Inverse sets each z[i] to the inverse of x[i], for about three products each. If some x[i] has none, it leaves z unchanged
// and returns an error that names the first such index.
func (z *Vector) Inverse(x *Vector) error {
	var s word.Scratch
	if i := z.residues.Inverse(&s, x.operand("Inverse")); i >= 0 {
		s.Free()
		return fmt.Errorf("modular.Vector.Inverse: the residue at index %d has no inverse", i)
	}
	z.finish(&s, x)
	return nil
}

// Sum sets z to the sum of the residues, modulo m, and returns z.
func (x *Vector) Sum(z *big.Int) *big.Int {
	var s word.Scratch
	residues := x.operand("Sum")
	out := view.InPlace(&s, z, len(x.m.m))
	residues.Sum(&s, out)
	return view.Finish(&s, z, out, false)
}

// Dot sets z to the sum of every x[i]·y[i], modulo m, and returns z.
func (x *Vector) Dot(z *big.Int, y *Vector) *big.Int {
	var s word.Scratch
	residues := x.like("Dot", y)
	out := view.InPlace(&s, z, len(x.m.m))
	residues.Dot(&s, out, &y.residues)
	return view.Finish(&s, z, out, false)
}

// finish gives z the modulus of x, and frees s.
func (z *Vector) finish(s *word.Scratch, x *Vector) *Vector {
	z.m = x.m
	s.Free()
	return z
}

func (x *Vector) checkIndex(op string, i int) {
	if i < 0 || i >= x.Len() {
		panic(fmt.Sprintf("modular.Vector.%s: index %d is out of range for length %d", op, i, x.Len()))
	}
}

// operand returns x's residues, and panics if it has no modulus.
func (x *Vector) operand(op string) *lanes.Vector {
	if x.m == nil {
		panic(fmt.Sprintf("modular.Vector.%s: an operand is the zero Vector, which has no modulus", op))
	}
	return &x.residues
}

// like is operand, and also panics unless y has the same modulus and length.
func (x *Vector) like(op string, y *Vector) *lanes.Vector {
	if x.Len() != y.Len() {
		panic(fmt.Sprintf("modular.Vector.%s: the lengths differ: %d and %d", op, x.Len(), y.Len()))
	}
	x.operand(op)
	y.operand(op)
	if !x.m.lanes.Matches(y.m.lanes) {
		panic(fmt.Sprintf("modular.Vector.%s: the moduli differ: %s and %s", op, describe(x.m.value), describe(y.m.value)))
	}
	return &x.residues
}
