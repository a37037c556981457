package limbs_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs"
)

// eachOperandPair draws pairs on every tier: tiny, small and middling, often of one length or nearly equal.
func eachOperandPair(t *testing.T, test func(t *testing.T, r testkit.Rand, x, y *big.Int)) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for i := range testkit.Scale(600, 45) {
			longest := []int{5, 70, 300}[i%3]
			x, y := anyMagnitude(r, longest), anyMagnitude(r, longest)
			switch r.IntN(4) {
			case 0:
				y = testkit.Big(r.Trimmed((x.BitLen() + 63) / 64))
			case 1:
				y.Xor(x, anyMagnitude(r, 2))
			}
			test(t, r, x, y)
		}
	})
}

func checkAddAndSub(t *testing.T, r testkit.Rand, x, y *big.Int) {
	checkLayouts(t, r, new(big.Int).Add(x, y), func(z []uint32, in [][]uint32) []uint32 { return limbs.Add(z, in[0], in[1]) }, x, y)
	checkLayouts(t, r, new(big.Int).Lsh(x, 1), func(z []uint32, in [][]uint32) []uint32 { return limbs.Add(z, in[0], in[0]) }, x)
	want := new(big.Int).Sub(x, y)
	checkLayouts(t, r, want.Abs(want), func(z []uint32, in [][]uint32) []uint32 {
		if order := limbs.Cmp(in[0], in[1]); order != x.Cmp(y) || limbs.BitLen(in[0]) != x.BitLen() {
			t.Fatalf("Cmp(%x, %x) = %d, and the first has BitLen %d", x, y, order, limbs.BitLen(in[0]))
		}
		diff, negative := limbs.Sub(z, in[0], in[1])
		if negative != (x.Cmp(y) < 0) {
			t.Fatalf("%x - %x has the wrong sign", x, y)
		}
		return diff
	}, x, y)
}

func checkShifts(t *testing.T, r testkit.Rand, x, _ *big.Int) {
	n := r.UintN(200) &^ (31 * r.UintN(2))
	checkLayouts(t, r, new(big.Int).Lsh(x, n), func(z []uint32, in [][]uint32) []uint32 {
		z, err := limbs.Lsh(z, in[0], n)
		if err != nil {
			t.Fatal(err)
		}
		return z
	}, x)
	checkLayouts(t, r, new(big.Int).Rsh(x, n), func(z []uint32, in [][]uint32) []uint32 { return limbs.Rsh(z, in[0], n) }, x)
}

func TestAddSubAndCmp(t *testing.T) { eachOperandPair(t, checkAddAndSub) }

func TestShifts(t *testing.T) { eachOperandPair(t, checkShifts) }

func checkMul(t *testing.T, r testkit.Rand, x, y *big.Int) {
	checkLayouts(t, r, new(big.Int).Mul(x, y), func(z []uint32, in [][]uint32) []uint32 { return limbs.Mul(z, in[0], in[1]) }, x, y)
	checkLayouts(t, r, new(big.Int).Mul(x, x), func(z []uint32, in [][]uint32) []uint32 { return limbs.Mul(z, in[0], in[0]) }, x)
}

func TestMul(t *testing.T) { eachOperandPair(t, checkMul) }

// Each short length has code of its own, against its like and against a word.
func TestEveryShortLength(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(2)
		draw := func(n int) *big.Int {
			x := testkit.Big(r.Words(n))
			return x.SetBit(x.Rsh(x, uint(32*n)), 32*n-1-r.IntN(32), 1)
		}
		for range testkit.Scale(4, 1) {
			for n := 1; n <= 36; n++ {
				for _, other := range []int{1, 2, n} {
					checkMul(t, r, draw(n), draw(other))
					checkAddAndSub(t, r, draw(n), draw(other))
				}
			}
		}
	})
}

func TestCarriesCrossTheBlocksOfLongOperands(t *testing.T) {
	r, n := testkit.NewRand(2), testkit.Scale(2, 1)*word.Block+3
	ones, other := testkit.Big(r.Shaped(testkit.AllOnes, n)), testkit.Big(r.Shaped(testkit.Uniform, n))
	checkAddAndSub(t, r, ones, other)
	if !testing.Short() {
		power := new(big.Int).Lsh(big.NewInt(1), uint(ones.BitLen()))
		checkAddAndSub(t, r, power, ones)
		checkAddAndSub(t, r, ones, big.NewInt(1))
		checkShifts(t, r, other, nil)
		checkShifts(t, r, ones, nil)
	}
}

func TestShiftPastTheLimit(t *testing.T) {
	z := []uint32{7}
	if got, err := limbs.Lsh(z, []uint32{1}, math.MaxUint); !errors.Is(err, limbs.ErrTooLarge) || !slices.Equal(got, []uint32{7}) {
		t.Errorf("Lsh(1, MaxUint) = %v, %v; want the destination unchanged and ErrTooLarge", got, err)
	}
	if got, err := limbs.Lsh(nil, nil, math.MaxUint); err != nil || !slices.Equal(got, []uint32{0}) {
		t.Errorf("Lsh(0, MaxUint) = %v, %v; want 0", got, err)
	}
	if got := limbs.Rsh(nil, z, math.MaxUint); !slices.Equal(got, []uint32{0}) {
		t.Errorf("Rsh(7, MaxUint) = %v, want 0", got)
	}
}

func TestLinearOperationsAndProductsDoNotAllocate(t *testing.T) {
	r := testkit.NewRand(3)
	for _, n := range []int{1, 8, 47, 64, 129, 1000} {
		x, y, z := testkit.Limbs(testkit.Big(r.Trimmed(n)))[:n], testkit.Limbs(testkit.Big(r.Trimmed(n)))[:n], make([]uint32, 2*n+8)
		testkit.Allocs(t, "arithmetic with a roomy destination", 0, func() {
			z = limbs.Mul(z, x, []uint32{10})
			z = limbs.Mul(z, x, y)
			z, _ = limbs.Sub(z, z, x)
			z = limbs.Rsh(z, z, uint(32*n+5))
			z = limbs.Mul(z, z, z)
			z = limbs.Add(z, z, y)
			z, _ = limbs.Lsh(z, z, 40)
		})
	}
}
