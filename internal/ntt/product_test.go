package ntt

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

type words = []word.Word

// eachPlan runs test on every tier, with every degree and width up to some layers, alone and on three goroutines.
func eachPlan(t *testing.T, layers int, test func(t *testing.T, r testkit.Rand, p Plan)) {
	t.Helper()
	defer func(parallel, tile int) { parallelPoints, tilePoints = parallel, tile }(parallelPoints, tilePoints)
	defer SetThreads(Threads())
	parallelPoints = 1
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for p := shortest(1, 0); p.layers <= layers; p = shortest(p.points()+1, 0) {
			for _, p.width = range []int{narrowBytes, wideBytes} {
				SetThreads(1 + 2*r.IntN(2))
				tilePoints = 32 << r.IntN(p.layers)
				test(t, r, p)
			}
		}
	})
}

func product(x, y words) *big.Int { return new(big.Int).Mul(testkit.Big(x), testkit.Big(y)) }

// check compares z with a value, modulo B^len(z), or that less one if the plan wraps.
func check(t *testing.T, what string, p Plan, z words, want *big.Int) {
	t.Helper()
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(word.Bits*len(z)))
	if p.wraps {
		modulus.Sub(modulus, big.NewInt(1))
	}
	if difference := new(big.Int).Sub(want, testkit.Big(z)); difference.Mod(difference, modulus).Sign() != 0 {
		t.Fatalf("%s into %d words is wrong under %+v on %d threads", what, len(z), p, Threads())
	}
}

func TestMul(t *testing.T) {
	var s word.Scratch
	eachPlan(t, testkit.Scale(9, 6), func(t *testing.T, r testkit.Rand, p Plan) {
		for _, shape := range testkit.Shapes[:testkit.Scale(3, 2)] {
			n := p.Words()
			for _, m := range []int{n / 2, 1 + r.IntN(n-1)>>r.IntN(8)} {
				x, y, z := r.Shaped(shape, m), r.Shaped(shape, n-m), testkit.Rubbish(n)
				p.Mul(&s, z, x, y)
				check(t, fmt.Sprintf("%d by %d words", m, n-m), p, z, product(x, y))
			}
			x := r.Shaped(shape, n/2-r.IntN(8))
			z := testkit.Rubbish(2 * len(x))
			p.Mul(&s, z, x, x)
			check(t, "a square", p, z, product(x, x))
		}
	})
}

func TestWrappedMul(t *testing.T) {
	var s word.Scratch
	eachPlan(t, testkit.Scale(6, 3), func(t *testing.T, r testkit.Rand, p Plan) {
		p.wraps = true
		for _, shape := range testkit.Shapes {
			x, y, z := r.Shaped(shape, p.Words()), r.Shaped(shape, p.Words()-r.IntN(2)*r.IntN(p.Words())), testkit.Rubbish(p.Words())
			p.Mul(&s, z, x, y)
			check(t, "a wrapped product", p, z, product(x, y))
		}
	})
}

func TestKeptTransform(t *testing.T) {
	var s word.Scratch
	eachPlan(t, testkit.Scale(7, 3), func(t *testing.T, r testkit.Rand, p Plan) {
		y := r.Words(1 + r.IntN(p.Words()/2))
		for _, kept := range []Transform{p.Transform(&s, y), p.Transform(nil, y)} {
			before := slices.Clone(kept.points.Words())
			x := r.Words(p.Words() - len(y))
			z := testkit.Rubbish(p.Words())
			kept.Mul(&s, z, x)
			check(t, "a product by a kept transform", p, z, product(x, y))
			if !kept.Usable() || !slices.Equal(before, kept.points.Words()) {
				t.Fatal("a product spoiled the kept transform")
			}
		}
		s.Free()
	})
}

func TestSumProducts(t *testing.T) {
	var s word.Scratch
	eachPlan(t, testkit.Scale(6, 3), func(t *testing.T, r testkit.Rand, p Plan) {
		for _, p.wraps = range []bool{false, true} {
			longest, sums := p.Words()/2, make([]Sum, 1+r.IntN(MostSums))
			if p.wraps {
				longest = p.Words()
			}
			var pool [6]words
			for i := range pool {
				pool[i] = r.Words(longest - r.IntN(2)*r.IntN(longest))
			}
			draw := func() words { return pool[r.IntN(len(pool))] }
			for i := range sums {
				n := p.Words()
				if !p.wraps {
					n += 8 - r.IntN(16) - r.IntN(2)*r.IntN(n/2)
				}
				sums[i] = Sum{testkit.Rubbish(n), draw(), draw(), draw(), draw(), r.IntN(2) == 0}
			}
			p.SumProducts(&s, sums)
			for _, sum := range sums {
				want := product(sum.C, sum.D)
				if sum.Subtract {
					want.Neg(want)
				}
				check(t, "a sum of products", p, sum.Z, want.Add(want, product(sum.A, sum.B)))
			}
		}
	})
}
