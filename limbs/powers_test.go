package limbs_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

func TestSqrt(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for range testkit.Scale(1000, 100) {
			x := anyMagnitude(r, 160>>r.IntN(6))
			checkLayouts(t, r, new(big.Int).Sqrt(x), func(z []uint32, in [][]uint32) []uint32 { return limbs.Sqrt(z, in[0]) }, x)
		}
	})
}

func TestSqrtBracketsItsOperand(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		x := rapid.SliceOf(rapid.Uint32()).Draw(t, "x")
		root := limbs.Sqrt(nil, x)
		next := limbs.Add(nil, root, []uint32{1})
		if limbs.Cmp(limbs.Mul(nil, root, root), x) > 0 || limbs.Cmp(limbs.Mul(nil, next, next), x) <= 0 {
			t.Fatalf("got %x", root)
		}
	})
}

func checkExpMod(t *testing.T, r testkit.Rand, x, e, m *big.Int) {
	t.Helper()
	checkLayouts(t, r, new(big.Int).Exp(x, e, m), func(z []uint32, in [][]uint32) []uint32 {
		z, err := limbs.ExpMod(z, in[0], in[1], in[2])
		if err != nil {
			t.Fatal(err)
		}
		return z
	}, x, e, m)
}

func TestExpMod(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for range testkit.Scale(500, 40) {
			x, e, m := anyMagnitude(r, 40>>r.IntN(5)), anyMagnitude(r, 4), anyMagnitude(r, 24>>r.IntN(4))
			if m.Sign() == 0 {
				continue
			}
			checkExpMod(t, r, x, e, m)
		}
	})
}

func TestExpModAddsExponents(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		magnitude := rapid.SliceOfN(rapid.Uint32(), 0, 30)
		x, e, f := magnitude.Draw(t, "x"), magnitude.Draw(t, "e"), magnitude.Draw(t, "f")
		m := limbs.Add(nil, magnitude.Draw(t, "m"), []uint32{1})
		a, _ := limbs.ExpMod(nil, x, e, m)
		b, _ := limbs.ExpMod(nil, x, f, m)
		_, want, _ := limbs.DivMod(nil, nil, limbs.Mul(nil, a, b), m)
		if got, err := limbs.ExpMod(nil, x, limbs.Add(nil, e, f), m); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %x, %v, want %x", got, err, want)
		}
	})
}

func TestExpModByZero(t *testing.T) {
	for _, m := range [][]uint32{nil, {0}, {0, 0, 0}} {
		z, err := limbs.ExpMod([]uint32{7}, []uint32{2}, nil, m)
		if !errors.Is(err, limbs.ErrDivisionByZero) || !slices.Equal(z, []uint32{7}) {
			t.Errorf("modulus %v gives %v, %v", m, z, err)
		}
	}
}

func randomLimbs(r testkit.Rand, bits int) []uint32 {
	x := testkit.OfBits(r, bits)
	return testkit.Limbs(x.SetBit(x, 0, 1))
}

func TestSqrtAndExpModDoNotAllocate(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for _, bits := range []int{30, 64, 96, 256, 480, 1024, testkit.Scale(14000, 2000)} {
			x, m, z := randomLimbs(r, 2*bits), randomLimbs(r, bits), make([]uint32, bits/32+2)
			testkit.Allocs(t, fmt.Sprint("Sqrt of ", 2*bits, " bits"), 0, func() { z = limbs.Sqrt(z, x) })
			for _, low := range []uint32{1, 4} {
				m[0] = low | 8
				testkit.Allocs(t, fmt.Sprint("ExpMod of ", bits, " bits"), 0, func() { z, _ = limbs.ExpMod(z, x, []uint32{17}, m) })
			}
		}
	})
}

func BenchmarkSqrt(b *testing.B) {
	for _, bits := range []int{32, 64, 128, 256, 512, 1024, 4096, 1 << 14, 1 << 16, 1 << 20} {
		r, xs := testkit.NewRand(1), make([][]uint32, 1+1<<18/bits)
		for i := range xs {
			xs[i] = randomLimbs(r, 2*bits)
		}
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			var z []uint32
			for i := 0; b.Loop(); i++ {
				if i == len(xs) {
					i = 0
				}
				z = limbs.Sqrt(z, xs[i])
			}
		})
	}
}

func BenchmarkExpMod(b *testing.B) {
	for _, bits := range []int{64, 128, 256, 512, 1024, 2048, 4096} {
		r := testkit.NewRand(1)
		x, e, m := randomLimbs(r, bits), randomLimbs(r, bits), randomLimbs(r, bits)
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			var z []uint32
			for b.Loop() {
				z, _ = limbs.ExpMod(z, x, e, m)
			}
		})
	}
}

func ExampleSqrt() {
	fmt.Println(limbs.Sqrt(nil, []uint32{99}), limbs.Sqrt(nil, []uint32{0, 0, 1}))
	// Output: [9] [0 1]
}

func ExampleExpMod() {
	fmt.Println(limbs.ExpMod(nil, []uint32{2}, []uint32{100}, []uint32{1000}))
	// Output: [376] <nil>
}
