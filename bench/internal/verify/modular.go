package verify

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/limbs/modular"
)

// residues are the operands of a trial of package modular. xs and ys may be negative or unreduced.
type residues struct {
	m          *big.Int
	xs, ys, es integers // of one length, from 1
}

// vectors are residues, prepared under the tier and the thresholds of one attempt. z may be x or y.
type vectors struct {
	residues
	modulus *modular.Modulus
	z, x, y *modular.Vector
}

func modularOperations() []operation {
	first := func(z, x, _ *big.Int) *big.Int { return z.Set(x) }
	return []operation{
		onModulus("Mod", func(r residues) integers { return r.each(first, r.ys) },
			func(m *modular.Modulus, z, x, _, _ *big.Int) *big.Int { return m.Mod(z, x) }),
		onModulus("Mul", residues.products, func(m *modular.Modulus, z, x, y, _ *big.Int) *big.Int { return m.Mul(z, x, y) }),
		onModulus("Exp", residues.powers, func(m *modular.Modulus, z, x, _, e *big.Int) *big.Int { return m.Exp(z, x, e) }),
		onVectors("Modulus.MultiExp", func(r residues) integers { return r.fold((*big.Int).Mul, r.powers()) },
			func(v vectors) integers { return integers{v.modulus.MultiExp(new(big.Int), v.xs, v.es)} }),
		onVectors("Vector.Set", func(r residues) integers { return r.each(first, r.ys) }, func(v vectors) integers {
			for i, x := range v.xs {
				v.y.Set(i, x)
			}
			return values(v.y)
		}),
		onVectors("Vector.Add", func(r residues) integers { return r.each((*big.Int).Add, r.ys) },
			func(v vectors) integers { return values(v.z.Add(v.x, v.y)) }),
		onVectors("Vector.Sub", func(r residues) integers { return r.each((*big.Int).Sub, r.ys) },
			func(v vectors) integers { return values(v.z.Sub(v.x, v.y)) }),
		onVectors("Vector.Mul", residues.products, func(v vectors) integers { return values(v.z.Mul(v.x, v.y)) }),
		onVectors("Vector.Scale", func(r residues) integers { return r.each((*big.Int).Mul, r.ys[:1]) },
			func(v vectors) integers { return values(v.z.Scale(v.x, v.ys[0])) }),
		onVectors("Vector.Exp", func(r residues) integers { return r.each(r.exp, r.es[:1]) },
			func(v vectors) integers { return values(v.z.Exp(v.x, v.es[0])) }),
		onVectors("Vector.ExpEach", residues.powers, func(v vectors) integers { return values(v.z.ExpEach(v.x, v.es)) }),
		onVectors("Vector.Sum", func(r residues) integers { return r.fold((*big.Int).Add, r.xs) },
			func(v vectors) integers { return integers{v.x.Sum(new(big.Int))} }),
		onVectors("Vector.Dot", func(r residues) integers { return r.fold((*big.Int).Add, r.products()) },
			func(v vectors) integers { return integers{v.x.Dot(new(big.Int), v.y)} }),
		onVectors("Vector.Inverse", residues.inverses, func(v vectors) integers {
			if v.z.Inverse(v.x) != nil {
				return nil
			}
			return values(v.z)
		}),
	}
}

// residues draws a modulus that is mostly odd. The longer it is, the shorter the exponents. In half of the draws every
// x has an inverse.
func (d draw) residues() residues {
	const mostBits, mostLength, wordProducts = 1 << 14, 40, 1 << 16
	d = d.upTo(mostBits)
	r, invertible := residues{m: d.nonzero()}, d.IntN(2) == 0
	if d.IntN(4) > 0 {
		r.m.SetBit(r.m, 0, 1)
	}
	words := r.m.BitLen()/64 + 1
	element := func() *big.Int { return oneOf(d, d.signed(d.other()), new(big.Int).Sub(r.m, big.NewInt(d.Int64N(3)))) }
	for range 1 + d.IntN(mostLength) {
		x := element()
		for invertible && new(big.Int).GCD(nil, nil, x, r.m).BitLen() > 1 {
			x.Add(x, big.NewInt(1))
		}
		r.xs, r.ys = append(r.xs, x), append(r.ys, element())
		r.es = append(r.es, d.ofBits(d.IntN(min(d.bits, wordProducts/words/words)+4)))
	}
	return r
}

// each returns f(x, y) mod m for each x. The ys repeat if they are fewer.
func (r residues) each(f func(z, x, y *big.Int) *big.Int, ys integers) integers {
	zs := make(integers, len(r.xs))
	for i, x := range r.xs {
		zs[i] = new(big.Int).Mod(f(new(big.Int), x, ys[i%len(ys)]), r.m)
	}
	return zs
}

// fold combines xs into one residue.
func (r residues) fold(f func(z, x, y *big.Int) *big.Int, xs integers) integers {
	z := new(big.Int).Mod(xs[0], r.m)
	for _, x := range xs[1:] {
		z.Mod(f(z, z, x), r.m)
	}
	return integers{z}
}

func (r residues) exp(z, x, e *big.Int) *big.Int { return exp(z, x, e, r.m) }
func (r residues) products() integers            { return r.each((*big.Int).Mul, r.ys) }
func (r residues) powers() integers              { return r.each(r.exp, r.es) }

// inverses returns nothing unless every x has one.
func (r residues) inverses() integers {
	zs := suite.Convert(r.xs, func(x *big.Int) *big.Int { return new(big.Int).ModInverse(x, r.m) })
	if slices.Contains(zs, nil) {
		return nil
	}
	return zs
}

func values(x *modular.Vector) integers {
	zs := make(integers, x.Len())
	for i := range zs {
		zs[i] = x.Get(new(big.Int), i)
	}
	return zs
}

// onModulus verifies an operation on single values, the first of each kind that is drawn.
func onModulus(name string, oracle func(residues) integers, ours func(m *modular.Modulus, z, x, y, e *big.Int) *big.Int) operation {
	return operation{"modular.Modulus." + name, func(d draw) attempt {
		r := d.residues()
		r.xs = r.xs[:1]
		return bigintAttempt(integers{r.xs[0], r.ys[0], r.es[0]}, oracle(r), func(z, x integers) integers {
			return integers{ours(suite.Must(modular.New(r.m)), z[0], x[0], x[1], x[2])}
		})
	}}
}

func onVectors(name string, oracle func(residues) integers, ours func(vectors) integers) operation {
	return operation{"modular." + name, func(d draw) attempt {
		r := d.residues()
		want := oracle(r)
		return func(d draw) error {
			m := suite.Must(modular.New(r.m))
			x, y := m.NewVector(r.xs), m.NewVector(r.ys)
			before, z := values(x), oneOf(d, x, y, new(modular.Vector), m.NewVector(r.es[:d.IntN(len(r.es))]))
			got := ours(vectors{r, m, z, x, y})
			if len(got) != len(want) {
				return fmt.Errorf("it gives %d results, and math/big %d", len(got), len(want))
			} else if z != x && suite.Hex(values(x)...) != suite.Hex(before...) {
				return errInputChanged
			}
			for i := range got {
				if err := compare(fmt.Sprint("result ", i+1), got[i], want[i]); err != nil {
					return err
				}
			}
			return nil
		}
	}}
}
