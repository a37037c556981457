package suite

import (
	"math/big"

	"github.com/numtower/numtower/limbs/modular"
)

// addResidues offers what package modular does. Preparing the modulus and the vectors is no part of the work.
func addResidues(l Library) {
	l.Ops["mod-mul"] = func(in Input) (Runner, error) { return OnInts(Must(modular.New(in.Modulus)).Mul)(in) }
	l.Ops["vector-mul"] = onVector(func(z, x, y *modular.Vector, _ *big.Int) { z.Mul(x, y) })
	l.Ops["vector-exp"] = onVector(func(z, x, _ *modular.Vector, e *big.Int) { z.Exp(x, e) })
	l.Ops["vector-inverse"] = onVector(func(z, x, _ *modular.Vector, _ *big.Int) { check(z.Inverse(x)) })
	l.Ops["multiexp"] = func(in Input) (Runner, error) {
		m, z := Must(modular.New(in.Modulus)), new(big.Int)
		return Runner{Run: in.Each(func(int) { m.MultiExp(z, in.Numbers[0], in.Numbers[1]) }), Result: func() string { return Hex(z) }}, nil
	}
}

// onVector runs f on both columns as vectors, and on the second's first entry as an exponent.
func onVector(f func(z, x, y *modular.Vector, e *big.Int)) Prepare {
	return func(in Input) (Runner, error) {
		m := Must(modular.New(in.Modulus))
		z, x, y := new(modular.Vector), m.NewVector(in.Numbers[0]), m.NewVector(in.Numbers[1])
		return Runner{
			Run: in.Each(func(int) { f(z, x, y, in.Numbers[1][0]) }),
			Result: func() string {
				zs := newInts(z.Len())
				for i := range zs {
					z.Get(zs[i], i)
				}
				return Hex(zs...)
			},
		}, nil
	}
}

func newInts(count int) []*big.Int {
	return Convert(make([]int64, count), big.NewInt)
}

// addBigResidues offers the same as loops on math/big.
func addBigResidues(l Library) {
	l.Ops["mod-mul"] = func(in Input) (Runner, error) { return OnInts((&bigRing{m: in.Modulus}).mul)(in) }
	l.Ops["vector-mul"] = onRing(vectorLength, func(r *bigRing, zs, xs, ys []*big.Int) {
		for i, z := range zs {
			r.mul(z, xs[i], ys[i])
		}
	})
	l.Ops["vector-exp"] = onRing(vectorLength, func(r *bigRing, zs, xs, es []*big.Int) {
		for i, z := range zs {
			z.Exp(xs[i], es[0], r.m)
		}
	})
	l.Ops["vector-inverse"] = onRing(vectorLength, (*bigRing).invertAll)
	l.Ops["multiexp"] = onRing(1, func(r *bigRing, zs, xs, es []*big.Int) {
		z := zs[0].SetInt64(1)
		for i, x := range xs {
			r.mul(z, z, r.spare.Exp(x, es[i], r.m))
		}
	})
}

// A bigRing is a modulus, and the temporaries that spare math/big its allocations.
type bigRing struct {
	m                        *big.Int
	product, quotient, spare big.Int
}

func (r *bigRing) mul(z, x, y *big.Int) *big.Int {
	r.quotient.QuoRem(r.product.Mul(x, y), r.m, z)
	return z
}

// invertAll takes one inverse, of the product of all, and three products for each.
func (r *bigRing) invertAll(zs, xs, _ []*big.Int) {
	zs[0].Set(xs[0])
	for i := 1; i < len(zs); i++ {
		r.mul(zs[i], zs[i-1], xs[i])
	}
	inverse := r.spare.ModInverse(zs[len(zs)-1], r.m)
	for i := len(zs) - 1; i > 0; i-- {
		r.mul(zs[i], inverse, zs[i-1])
		r.mul(inverse, inverse, xs[i])
	}
	zs[0].Set(inverse)
}

// onRing runs f on both columns, with that many destinations.
func onRing(results int, f func(r *bigRing, zs, xs, ys []*big.Int)) Prepare {
	return func(in Input) (Runner, error) {
		r, zs := &bigRing{m: in.Modulus}, newInts(results)
		return Runner{Run: in.Each(func(int) { f(r, zs, in.Numbers[0], in.Numbers[1]) }), Result: func() string { return Hex(zs...) }}, nil
	}
}
