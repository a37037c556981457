package nat

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/ntt"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

func bigProduct(x, y []Word) *big.Int { return new(big.Int).Mul(testkit.Big(x), testkit.Big(y)) }

// checkResidue fails unless z is want mod B^len(z) - less.
func checkResidue(t *testing.T, what string, z []Word, want *big.Int, less int64) {
	t.Helper()
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(word.Bits*len(z)))
	if want.Mod(want, modulus.Sub(modulus, big.NewInt(less))).Cmp(testkit.Big(z)) != 0 {
		t.Fatalf("%s into %d words is wrong", what, len(z))
	}
}

// anyLength returns a length of up to n, often a much shorter one.
func anyLength(r testkit.Rand, n int) int { return r.IntN(n+1) >> (r.IntN(2) * r.IntN(6)) }

func TestMulTransformOfEveryShape(t *testing.T) {
	var s word.Scratch
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for range testkit.Scale(150, 15) {
			x, y := r.Words(1+anyLength(r, 3000)), r.Words(1+anyLength(r, 300))
			z := testkit.Rubbish(len(x) + len(y))
			mulTransform(&s, z, y, x)
			checkResidue(t, "mulTransform", z, bigProduct(x, y), 0)
		}
	})
}

// Just past each length, the product wraps, and its missing words come from a second one.
func TestMulTransformAroundEachLength(t *testing.T) {
	var s word.Scratch
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(5)
		for n := ntt.WrapPlan(1400).Words(); n < testkit.Scale(6200, 3100); n = ntt.WrapPlan(n + 1).Words() {
			for _, total := range []int{n - 1, n, n + 1, n + 2 + r.IntN(n/20)}[testkit.Scale(0, 3):] {
				for _, shape := range testkit.Shapes[testkit.Scale(0, 2):3] {
					x := r.Shaped(shape, total/2+r.IntN(2)*r.IntN(total/4))
					y, z := r.Shaped(shape, total-len(x)), testkit.Rubbish(total)
					if len(x) == len(y) && r.IntN(2) == 0 {
						y = x
					}
					mulTransform(&s, z, x, y)
					checkResidue(t, "mulTransform", z, bigProduct(x, y), 0)
				}
			}
		}
	})
}

// A product that is a multiple of B^n - 1 may wrap to either form of zero.
func TestMulUnwrappingAMultipleOfTheModulus(t *testing.T) {
	var s word.Scratch
	r, plan := testkit.NewRand(6), ntt.WrapPlan(100)
	for _, shape := range testkit.Shapes {
		x, y := r.Shaped(testkit.AllOnes, plan.Words()), r.Shaped(shape, 1+r.IntN(plan.Words()))
		if shape == testkit.Uniform {
			clear(y)
		}
		z := testkit.Rubbish(len(x) + len(y))
		mulUnwrapping(&s, z, x, y, plan)
		checkResidue(t, "mulUnwrapping", z, bigProduct(x, y), 0)
	}
}

func TestMulAroundTheTransformThresholds(t *testing.T) {
	var s word.Scratch
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(2)
		for _, threshold := range []*threshold.Threshold{threshold.MulTransform, threshold.SqrTransform} {
			for _, shape := range testkit.Shapes[:testkit.Scale(3, 1)] {
				for n := threshold.Words[asm.Active()] - 1; n <= threshold.Words[asm.Active()]; n++ {
					x := r.Shaped(shape, n)
					for _, y := range [][]Word{x, r.Shaped(shape, n), r.Shaped(shape, testkit.Scale(9, 2)*n)} {
						z := testkit.Rubbish(len(x) + len(y))
						Mul(&s, z, x, y)
						checkResidue(t, "Mul", z, bigProduct(x, y), 0)
					}
				}
			}
		}
	})
}

func TestMulWrap(t *testing.T) {
	var s word.Scratch
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(40, 6) {
			least := 1 + anyLength(r, 500)
			n := WrapLen(least)
			if n < least || WrapLen(n) != n {
				t.Fatalf("WrapLen(%d) = %d, and WrapLen of that is %d", least, n, WrapLen(n))
			}
			n += r.IntN(4) / 3
			x, y, z := r.Words(anyLength(r, 3*n)), r.Words(anyLength(r, 2*n)), testkit.Rubbish(n)
			if r.IntN(4) == 0 {
				y = x
			}
			MulWrap(&s, z, x, y)
			checkResidue(t, "MulWrap", z, bigProduct(x, y), 1)
		}
	})
}

func TestFactor(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for range testkit.Scale(12, 2) {
			y, n, home := r.Words(anyLength(r, 400)), WrapLen(1+anyLength(r, 400)), []*word.Scratch{nil, &s}[r.IntN(2)]
			for _, f := range []Factor{NewFactor(home, y, n), NewWrapFactor(home, y, n)} {
				for _, x := range [][]Word{r.Words(n), r.Words(anyLength(r, 3*n))} {
					z := testkit.Rubbish(len(x) + len(y))
					f.Mul(&s, z, x)
					checkResidue(t, "Factor.Mul", z, bigProduct(x, y), 0)
					z = testkit.Rubbish(n + r.IntN(4)/3)
					f.MulWrap(&s, z, x)
					checkResidue(t, "Factor.MulWrap", z, bigProduct(x, y), 1)
				}
			}
			s.Free()
		}
	})
}

func TestFactorOutlivesItsTier(t *testing.T) {
	var s word.Scratch
	r, n := testkit.NewRand(3), WrapLen(2000)
	x, y := r.Shaped(testkit.Uniform, n), r.Shaped(testkit.Uniform, n)
	whole, wrapping := NewFactor(nil, y, n), NewWrapFactor(nil, y, n)
	testkit.EachTier(t, func(t *testing.T) {
		z := testkit.Rubbish(2 * n)
		whole.Mul(&s, z, x)
		checkResidue(t, "Factor.Mul", z, bigProduct(x, y), 0)
		wrapping.MulWrap(&s, z[:n], x)
		checkResidue(t, "Factor.MulWrap", z[:n], bigProduct(x, y), 1)
	})
}

func TestSumProducts(t *testing.T) {
	var s word.Scratch
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(16, 3) {
			n := 1 + anyLength(r, 300)
			var pool [5][]Word
			for k := range pool {
				pool[k] = r.Words(n/4 + anyLength(r, n+n/2))
			}
			draw := func() []Word { return pool[r.IntN(len(pool))] }
			sums := make([]ProductSum, r.IntN(7))
			for k := range sums {
				z := testkit.Rubbish(anyLength(r, 4*n))
				sums[k] = ProductSum{Z: z, A: draw(), B: draw(), C: draw(), D: draw(), Subtract: r.IntN(2) == 0}
			}
			SumProducts(&s, sums...)
			for _, sum := range sums {
				want := bigProduct(sum.C, sum.D)
				if sum.Subtract {
					want.Neg(want)
				}
				checkResidue(t, "a sum of products", sum.Z, want.Add(want, bigProduct(sum.A, sum.B)), 0)
			}
		}
	})
}

func TestTransformsDoNotAllocate(t *testing.T) {
	r, n := testkit.NewRand(4), WrapLen(2000)
	x, y, z := r.Words(n), r.Words(n), make([]Word, 2*n)
	testkit.Allocs(t, "a round of products", 0, func() {
		var s word.Scratch
		mulTransform(&s, z, x, y)
		MulWrap(&s, z[:n], x, y)
		f := NewFactor(&s, y, n)
		f.Mul(&s, z, x)
		SumProducts(&s, ProductSum{Z: z, A: x, B: y, C: x, D: x})
		s.Free()
	})
}
