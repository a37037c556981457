package limbs_test

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

func ExampleSetThreads() {
	// A server that already keeps every core busy has each operation stay on its caller's goroutine.
	previous := limbs.SetThreads(1)
	fmt.Println(limbs.Mul(nil, []uint32{6}, []uint32{7}))
	fmt.Println(limbs.SetThreads(previous))
	// Output:
	// [42]
	// 1
}

func operandPair(xBits, yBits int) (x, y []uint32) {
	r := testkit.NewRand(1)
	return uniformLimbs(r, xBits/32), uniformLimbs(r, yBits/32)
}

func readMetric(name string) metrics.Value {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value
}

func TestSetThreads(t *testing.T) {
	first := limbs.SetThreads(-5)
	defer limbs.SetThreads(first)
	if first != runtime.GOMAXPROCS(0) {
		t.Errorf("the limit starts at %d, not GOMAXPROCS", first)
	}
	if got := limbs.SetThreads(3); got != 1 {
		t.Errorf("a limit of -5 counts as %d, want 1", got)
	}
}

func TestOnlyHugeProductsStartGoroutines(t *testing.T) {
	if testing.Short() {
		t.Skip("millions of bits")
	}
	defer limbs.SetThreads(limbs.SetThreads(1))
	runtime.GC() // so that the collector has its own goroutines already
	multiply := func(threads int, x, y []uint32) (z []uint32, started bool) {
		limbs.SetThreads(threads)
		before := readMetric("/sched/goroutines-created:goroutines").Uint64()
		z = limbs.Mul(nil, x, y)
		return z, readMetric("/sched/goroutines-created:goroutines").Uint64() > before
	}
	for _, c := range []struct {
		xBits, yBits int
		shared       bool
	}{{1 << 10, 1 << 10, false}, {1 << 20, 1 << 20, false}, {1 << 22, 1 << 22, true}, {1 << 23, 1 << 17, true}} {
		x, y := operandPair(c.xBits, c.yBits)
		alone, startedAlone := multiply(1, x, y)
		for _, threads := range []int{3, 1 << 30} {
			if z, started := multiply(threads, x, y); startedAlone || started != c.shared || !slices.Equal(z, alone) {
				t.Errorf("%+v on %d threads: started %v, and on one %v; equal %v", c, threads, started, startedAlone, slices.Equal(z, alone))
			}
		}
	}
}
