package limbs_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/limbs"
)

type division func(q, r, x, y []uint32) (quo, rem []uint32, err error)

func byDivisor(q, r, x, y []uint32) (quo, rem []uint32, err error) {
	d, err := limbs.NewDivisor(y)
	if err != nil {
		return q, r, err
	}
	quo, rem = d.DivMod(q, r, x)
	return quo, rem, nil
}

var divisions = map[string]division{"DivMod": limbs.DivMod, "Divisor": byDivisor}

func anyDivision(r testkit.Rand, longest int) (x, y *big.Int) {
	for y = new(big.Int); y.Sign() == 0; {
		y = anyMagnitude(r, 1+r.IntN(longest))
	}
	if r.IntN(3) == 0 {
		return anyMagnitude(r, longest), y
	}
	return testkit.Big(r.Dividend(testkit.FromBig(y), r.IntN(longest/2))), y
}

// checkDivision divides both ways, with each result in every layout.
func checkDivision(t *testing.T, r testkit.Rand, x, y *big.Int) {
	t.Helper()
	wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int))
	for name, divide := range divisions {
		check := func(q, r, x, y []uint32) (quo, rem []uint32) {
			quo, rem, err := divide(q, r, x, y)
			if err != nil || !slices.Equal(quo, testkit.Limbs(wantQ)) || !slices.Equal(rem, testkit.Limbs(wantR)) {
				t.Fatalf("%s gave %x, %x, %v; want %x, %x", name, quo, rem, err, wantQ, wantR)
			}
			return quo, rem
		}
		roomy := func() []uint32 { return make([]uint32, 0, 400) }
		checkLayouts(t, r, wantQ, func(z []uint32, in [][]uint32) []uint32 {
			quo, _ := check(z, roomy(), in[0], in[1])
			return quo
		}, x, y)
		checkLayouts(t, r, wantR, func(z []uint32, in [][]uint32) []uint32 {
			_, rem := check(roomy(), z, in[0], in[1])
			return rem
		}, x, y)

		for choice := range 9 {
			before := append(append(roomy(), 7, 7), testkit.Limbs(x)...)
			in := [][]uint32{before[2:], append(roomy(), testkit.Limbs(y)...), before}
			check(in[choice/3], in[choice%3], in[0], in[1])
		}
	}
}

func TestDivisionInEveryLayout(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for i := range testkit.Scale(900, 90) {
			x, y := anyDivision(r, []int{4, 24, 200}[i%3])
			checkDivision(t, r, x, y)
		}
	})
}

func TestDivisionOfAnOperandByItself(t *testing.T) {
	for n := 1; n < 140; n++ {
		x := slices.Repeat([]uint32{0x89ABCDEF}, n)
		if q, r, err := limbs.DivMod(x, nil, x, x); err != nil || !slices.Equal(q, []uint32{1}) || !slices.Equal(r, []uint32{0}) {
			t.Fatalf("%d limbs: got %x, %x, %v", n, q, r, err)
		}
	}
}

func TestDivisionOfALongSmallerDividend(t *testing.T) {
	x := uniformLimbs(testkit.NewRand(5), 40_000)
	want, y := slices.Clone(x), append(slices.Clone(x), 1)
	if q, r, err := limbs.DivMod(x, nil, x, y); err != nil || !slices.Equal(q, []uint32{0}) || !slices.Equal(r, want) {
		t.Errorf("got the quotient %x, %d limbs of remainder and %v", q, len(r), err)
	}
}

func TestDivisionByZero(t *testing.T) {
	for name, divide := range divisions {
		for _, zero := range [][]uint32{nil, {0}, {0, 0, 0}} {
			q, r, err := divide([]uint32{5}, []uint32{6}, []uint32{1}, zero)
			if !errors.Is(err, limbs.ErrDivisionByZero) || !slices.Equal(q, []uint32{5}) || !slices.Equal(r, []uint32{6}) {
				t.Errorf("%s by %v gave %v, %v, %v", name, zero, q, r, err)
			}
		}
	}
}

func TestZeroDivisorPanics(t *testing.T) {
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, limbs.ErrDivisionByZero) {
			t.Errorf("got the panic %v", err)
		}
	}()
	new(limbs.Divisor).DivMod(nil, nil, []uint32{1})
}

func uniformLimbs(r testkit.Rand, n int) []uint32 {
	x := make([]uint32, n)
	for i := range x {
		x[i] = r.Uint32()
	}
	x[n-1] |= 1
	return x
}

func mustDivisor(t testing.TB, y []uint32) *limbs.Divisor {
	t.Helper()
	d, err := limbs.NewDivisor(y)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestDivisionDoesNotAllocate(t *testing.T) {
	rand := testkit.NewRand(2)
	shapes := [][2]int{{1, 2}, {2, 1}, {9, 2}, {90, 1}, {16, 8}, {15, 7}, {63, 31}, {256, 128}, {801, 400}, {9000, 4500}}
	for _, shape := range shapes[:len(shapes)-testkit.Scale(0, 1)] {
		x, y := uniformLimbs(rand, shape[0]), uniformLimbs(rand, shape[1])
		d, own := mustDivisor(t, y), slices.Clone(x)
		var q, r []uint32
		testkit.Allocs(t, fmt.Sprint("DivMod ", shape), 0, func() { q, r, _ = limbs.DivMod(q, r, x, y) })
		testkit.Allocs(t, fmt.Sprint("Divisor ", shape), 0, func() { q, r = d.DivMod(q, r, x) })
		testkit.Allocs(t, fmt.Sprint("DivMod in place ", shape), 0, func() {
			copy(own, x)
			_, r, _ = limbs.DivMod(own, r, own, y)
		})
	}
}

func TestDivisorIsSharedAndKeepsItsOwnCopy(t *testing.T) {
	rand := testkit.NewRand(3)
	for _, n := range []int{8, 100, testkit.Scale(5000, 900)} {
		x, y := uniformLimbs(rand, 2*n), uniformLimbs(rand, n)
		d := mustDivisor(t, y)
		wantQ, wantR := new(big.Int).QuoRem(testkit.BigOfLimbs(x), testkit.BigOfLimbs(y), new(big.Int))
		clear(y)
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				if q, r := d.DivMod(nil, nil, x); !slices.Equal(q, testkit.Limbs(wantQ)) || !slices.Equal(r, testkit.Limbs(wantR)) {
					t.Errorf("wrong result for %d limbs", n)
				}
			})
		}
		group.Wait()
	}
}

// FuzzDivMod divides a·y + b by y, which reaches the edges more often than a free dividend would. Each bit of forced
// sets one threshold to its least.
func FuzzDivMod(f *testing.F) {
	r := testkit.NewRand(4)
	for i := range 40 {
		a, y := anyDivision(r, 4+3*i)
		b := []*big.Int{new(big.Int), new(big.Int).Sub(y, big.NewInt(1)), anyMagnitude(r, 40)}[i%3]
		f.Add(a.Bytes(), y.Bytes(), b.Bytes(), r.Uint64()*uint64(i%2))
	}
	f.Fuzz(func(t *testing.T, aBytes, yBytes, bBytes []byte, forced uint64) {
		x, y := new(big.Int).SetBytes(aBytes), new(big.Int).SetBytes(yBytes)
		if y.Sign() == 0 {
			t.Skip()
		}
		x.Mul(x, y).Add(x, new(big.Int).SetBytes(bBytes))
		wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int))
		for _, tier := range asm.Supported() {
			testkit.OnTier(tier, func() {
				for i, threshold := range threshold.All {
					if forced>>(i%64)&1 == 1 {
						defer threshold.Force(0)()
					}
				}
				for name, divide := range divisions {
					q, r, err := divide(make([]uint32, len(aBytes)), make([]uint32, len(yBytes)), testkit.Limbs(x), testkit.Limbs(y))
					if err != nil || !slices.Equal(q, testkit.Limbs(wantQ)) || !slices.Equal(r, testkit.Limbs(wantR)) {
						t.Fatalf("%s on %v: %#x / %#x = %x, %x, %v", name, tier, x, y, q, r, err)
					}
				}
			})
		}
	})
}

func ExampleDivMod() {
	x := []uint32{7, 1} // 2^32 + 7
	q, r, err := limbs.DivMod(nil, nil, x, []uint32{10})
	fmt.Println(q, r, err)

	_, _, err = limbs.DivMod(q, r, x, []uint32{0})
	fmt.Println(err)
	// Output:
	// [429496730] [3] <nil>
	// limbs.DivMod: division by zero
}

func ExampleDivisor() {
	billion, err := limbs.NewDivisor([]uint32{1_000_000_000})
	if err != nil {
		panic(err)
	}
	x := []uint32{0, 0, 1} // 2^64
	var group []uint32
	for limbs.BitLen(x) > 0 {
		x, group = billion.DivMod(x, group, x)
		fmt.Println(group[0])
	}
	// Output:
	// 709551616
	// 446744073
	// 18
}
