package limbs_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

func ExampleGCD() {
	x := []uint32{0, 12} // 12·2^32
	fmt.Println(limbs.GCD(nil, x, []uint32{18}))
	fmt.Println(limbs.GCD(nil, x, nil))
	// Output:
	// [6]
	// [0 12]
}

func TestGCDWithEveryAliasing(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		// laid returns v at either alignment, often with leading zeros, and empty for some zeros.
		laid := func(v *big.Int) []uint32 {
			offset := r.IntN(2)
			x := slices.Concat(make([]uint32, offset), testkit.Limbs(v), make([]uint32, r.IntN(4)))[offset:]
			return x[:len(x)-r.IntN(2)*(1-v.Sign())]
		}
		for range testkit.Scale(1500, 100) {
			factor := testkit.Big(r.Trimmed(1 + r.IntN(2)*r.IntN(4)))
			a, b := testkit.Big(r.Words(r.IntN(1+r.IntN(9)))), testkit.Big(r.Words(r.IntN(1+r.IntN(9))))
			want := testkit.Limbs(new(big.Int).GCD(nil, nil, a.Mul(a, factor), b.Mul(b, factor)))
			check := func(how string, got, want []uint32) {
				if !slices.Equal(got, want) {
					t.Fatalf("GCD(%x, %x) %s = %x, want %x", a, b, how, got, want)
				}
			}
			x, y, exact := laid(a), laid(b), slices.Repeat([]uint32{0xBAD}, len(want))
			check("into nil", limbs.GCD(nil, x, y), want)
			limbs.GCD(exact[:0], x, y)
			check("into a destination that just fits", exact, want)
			if testkit.BigOfLimbs(x).Cmp(a) != 0 || testkit.BigOfLimbs(y).Cmp(b) != 0 {
				t.Fatalf("GCD(%x, %x) changed an operand", a, b)
			}
			check("into x", limbs.GCD(x, x, y), want)
			check("into y", limbs.GCD(y, laid(a), y), want)
			x = laid(a)
			check("of x with itself, into x", limbs.GCD(x, x, x), testkit.Limbs(a))
		}
	})
}

func TestGCDDoesNotAllocate(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(2)
		for _, n := range []int{1, 2, 3, 16, 200, testkit.Scale(1000, 4)} {
			x, y := testkit.Limbs(testkit.Big(r.Shaped(testkit.Uniform, n))), testkit.Limbs(testkit.Big(r.Shaped(testkit.Uniform, n)))
			z := make([]uint32, len(x))
			testkit.Allocs(t, fmt.Sprintf("GCD of %d words", n), 0, func() { limbs.GCD(z, x[1:], y) })
		}
	})
}
