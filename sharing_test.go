package numtower_test

import (
	"io"
	"math/big"
	"runtime"
	"runtime/pprof"
	"slices"
	"sync"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
	"github.com/numtower/numtower/limbs/bigint"
	"github.com/numtower/numtower/tower"
)

// sharedChecks returns checks that all use the same operands of n words, the same Divisor and the engine's caches.
func sharedChecks(t *testing.T, r testkit.Rand, n int) map[string]func() bool {
	x, y := testkit.Big(r.Shaped(testkit.Uniform, 2*n)), testkit.Big(r.Shaped(testkit.Uniform, n))
	product, root, gcd := new(big.Int).Mul(x, y), new(big.Int).Sqrt(x), new(big.Int).GCD(nil, nil, x, y)
	quo, rem := new(big.Int).QuoRem(x, y, new(big.Int))
	exponent := big.NewInt(1<<12 + 1)
	power, decimal, septimal := new(big.Int).Exp(x, exponent, y), x.String(), x.Text(7)

	xLimbs := testkit.Limbs(x)
	divisor, err := limbs.NewDivisor(testkit.Limbs(y))
	if err != nil {
		t.Fatal(err)
	}
	a, b, ratio := tower.FromBigInt(x), tower.FromBigInt(y), tower.FromBigRat(new(big.Rat).SetFrac(x, y))
	return map[string]func() bool{
		"Divisor": func() bool {
			q, r := divisor.DivMod(nil, nil, xLimbs)
			return slices.Equal(q, testkit.Limbs(quo)) && slices.Equal(r, testkit.Limbs(rem))
		},
		"product": func() bool { return a.Mul(b).Eql(tower.FromBigInt(product)) },
		"ratio":   func() bool { return ratio.Add(b).Sub(b).Mul(b).Eql(a) },
		"text":    func() bool { return a.String() == decimal && bigint.Text(x, 7) == septimal },
		"parse":   func() bool { return tower.MustParse(decimal).Eql(a) },
		"root":    func() bool { return bigint.Sqrt(new(big.Int), x).Cmp(root) == 0 },
		"GCD":     func() bool { return bigint.GCD(new(big.Int), nil, nil, x, y).Cmp(gcd) == 0 },
		"power":   func() bool { return bigint.Exp(new(big.Int), x, exponent, y).Cmp(power) == 0 },
	}
}

// The collector moves stacks and empties the caches, and the profiler interrupts the kernels and unwinds through them.
func TestGoroutinesShareEverythingUnderTheCollectorAndTheProfiler(t *testing.T) {
	if runtime.GOARCH == "wasm" {
		t.Skip("wasm has one thread and no profiler")
	}
	if pprof.StartCPUProfile(io.Discard) == nil { // it fails if go test is profiling already
		defer pprof.StopCPUProfile()
	}
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for _, n := range []int{3, 40, testkit.Scale(2500, 450)} {
			checks := sharedChecks(t, r, n)
			var group sync.WaitGroup
			for range testkit.Scale(8, 4) {
				group.Go(func() {
					for name, check := range checks { // each goroutine takes its own order
						if !check() {
							t.Errorf("%s is wrong at %d words", name, n)
						}
						runtime.GC()
					}
				})
			}
			group.Wait()
		}
	})
}
