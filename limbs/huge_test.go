package limbs_test

import (
	"flag"
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/numtower/numtower/limbs"
)

var huge = flag.Bool("huge", false, "test memory with operands of 2^28 bits")

func liveBytes() int64 {
	runtime.GC()
	runtime.GC() // the second empties the pools
	return int64(readMetric("/gc/heap/live:bytes").Uint64())
}

// Everything that the product allocates, and the operands, count as if they were all live at once.
func TestHugeProductMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("millions of bits")
	}
	const tableBytes = 2 << 20
	bits := 1 << 24
	if *huge {
		bits = 1 << 28
	}
	resultBytes := int64(bits / 4)
	x, y := operandPair(bits, bits)
	live, allocated := liveBytes(), readMetric("/gc/heap/allocs:bytes").Uint64()
	limbs.Mul(nil, x, y)
	peak := resultBytes + int64(readMetric("/gc/heap/allocs:bytes").Uint64()-allocated)
	kept := liveBytes() - live
	runtime.KeepAlive(x)
	runtime.KeepAlive(y)
	t.Logf("the peak is %.1f times the result, and %d bytes stay", float64(peak)/float64(resultBytes), kept)
	if peak > 12*resultBytes || kept > tableBytes {
		t.Error("want a peak within 12 times the result, and nothing kept but the tables")
	}
}

// BenchmarkCollectionDuringHugeProduct collects garbage over and over during a product of 2^28-bit operands, and reports
// the longest that a collection waited for the program to stop, rounded up to the runtime's histogram.
func BenchmarkCollectionDuringHugeProduct(b *testing.B) {
	const waits = "/sched/pauses/stopping/gc:seconds"
	x, y := operandPair(1<<28, 1<<28)
	before, collections := readMetric(waits).Float64Histogram(), 0
	for b.Loop() {
		done := make(chan []uint32, 1)
		go func() { done <- limbs.Mul(nil, x, y) }()
		for ; len(done) == 0; collections++ {
			runtime.GC()
		}
	}
	after, longest := readMetric(waits).Float64Histogram(), 0.0
	for i, count := range after.Counts {
		if count > before.Counts[i] {
			longest = after.Buckets[i+1]
		}
	}
	b.ReportMetric(1000*longest, "longest-wait-ms")
	b.ReportMetric(float64(collections), "collections")
}

// timeRatio returns the median of the time of f over that of g. They take turns, so a slow spell of the machine hits both.
func timeRatio(rounds int, f, g func()) float64 {
	ratios := make([]float64, rounds)
	for i := range ratios {
		start := time.Now()
		f()
		middle := time.Now()
		g()
		ratios[i] = float64(middle.Sub(start)) / float64(time.Since(middle))
	}
	slices.Sort(ratios)
	return ratios[rounds/2]
}

// BenchmarkMulThreads reports how much faster two goroutines are than one.
func BenchmarkMulThreads(b *testing.B) {
	defer limbs.SetThreads(limbs.SetThreads(1))
	for _, bits := range []int{1 << 21, 1 << 22, 1 << 24, 1 << 26} {
		b.Run(fmt.Sprintf("bits=%d", bits), func(b *testing.B) {
			x, y := operandPair(bits, bits)
			z := limbs.Mul(nil, x, y)
			on := func(threads int) func() {
				return func() {
					limbs.SetThreads(threads)
					limbs.Mul(z, x, y)
				}
			}
			for b.Loop() {
				b.ReportMetric(timeRatio(15, on(1), on(2)), "speed-up")
			}
		})
	}
}

// BenchmarkMulSteps reports the most that 10% more bits costs, over sizes 3.2% apart.
func BenchmarkMulSteps(b *testing.B) {
	defer limbs.SetThreads(limbs.SetThreads(1))
	for _, span := range [][2]int{{100_000, 1 << 20}, {1 << 20, 1 << 23}, {1 << 23, 1 << 25}} {
		b.Run(fmt.Sprintf("bits=%d-%d", span[0], span[1]), func(b *testing.B) {
			x, y := operandPair(span[1]/8*9, span[1]/8*9)
			z, worst, worstBits := make([]uint32, span[1]/8), 0.0, 0
			mul := func(bits int) func() { return func() { limbs.Mul(z, x[:bits/32], y[:bits/32]) } }
			for b.Loop() {
				for bits := span[0]; bits < span[1]; bits += bits / 31 {
					step := func(rounds int) float64 { return timeRatio(rounds, mul(bits+bits/10), mul(bits)) }
					if step(3) <= worst {
						continue
					}
					if ratio := step(21); ratio > worst {
						worst, worstBits = ratio, bits
					}
				}
			}
			b.ReportMetric(worst, "worst-ratio")
			b.ReportMetric(float64(worstBits), "at-bits")
		})
	}
}
