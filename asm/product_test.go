package asm_test

import (
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
)

func compareProducts(twins testkit.Twins, mul func(z, x, y words), x, y words) {
	twins.Compare("product", func(v []words) words { mul(v[0], v[1], v[2]); return nil }, testkit.Rubbish(len(x)+len(y)), x, y)
}

func compareSquares(twins testkit.Twins, sqr func(z, x words), x words) {
	twins.Compare("square", func(v []words) words { sqr(v[0], v[1]); return nil }, testkit.Rubbish(2*len(x)), x)
}

// checkProducts tries every shape up to dense words, and some partners for each length from there to longest.
func checkProducts(t *testing.T, mul func(z, x, y words), sqr func(z, x words), dense, longest int) {
	r, twins := testkit.NewRand(4), testkit.NewTwins(t, 3, 2*longest)
	for _, shape := range testkit.Shapes[testkit.Scale(0, 1):testkit.Scale(len(testkit.Shapes), 2)] {
		for n := 1; n <= longest; n++ {
			compareSquares(twins, sqr, r.Shaped(shape, n))
			compareSquares(twins, sqr, r.Words(n))
			for m := 1; m <= n; m++ {
				if n <= dense || m == n || r.IntN(n) < 2 {
					compareProducts(twins, mul, r.Shaped(shape, n), r.Shaped(shape, m))
					compareProducts(twins, mul, r.Words(n), r.Words(m))
				}
			}
		}
	}
}

func TestBasecaseProducts(t *testing.T) { checkProducts(t, asm.MulBasecase, asm.SqrBasecase, 26, 100) }
