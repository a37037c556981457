package numtower_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

var (
	coldOperation = flag.String("cold-operation", "", "for BenchmarkTenfold: run this operation once, and print its cost")
	coldDigits    = flag.Int("cold-digits", 0, "the decimal digits of -cold-operation's operands")
)

func TestMain(m *testing.M) {
	if flag.Parse(); *coldOperation != "" {
		fmt.Println(coldCost(*coldOperation, *coldDigits))
		return
	}
	m.Run()
}

// coldCost returns the time of one operation on one thread and all that it allocates, tables and caches included.
func coldCost(name string, digits int) (seconds, bytes float64) {
	r, words := testkit.NewRand(1), int(float64(digits)*math.Log2(10)/64)
	draw := func(n int) []uint32 { return testkit.Limbs(testkit.Big(r.Shaped(testkit.Uniform, n))) }
	x, y, long, text := draw(words), draw(words), draw(2*words), strings.Repeat("3141592653", digits/10)
	operation := map[string]func(){
		"parse":  func() { _, _ = limbs.Parse(nil, text, 10) },
		"format": func() { _, _ = limbs.AppendText(nil, x, 10) },
		"mul":    func() { limbs.Mul(nil, x, y) },
		"divmod": func() { _, _, _ = limbs.DivMod(nil, nil, long, y) },
		"gcd":    func() { limbs.GCD(nil, x, y) },
	}[name]
	limbs.SetThreads(1)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	operation()
	seconds = time.Since(start).Seconds()
	runtime.ReadMemStats(&after)
	return seconds, float64(after.TotalAlloc - before.TotalAlloc)
}

// BenchmarkTenfold reports what ten million digits cost as a multiple of one million, each in a new process.
// That should stay within 25 for time and 12 for memory.
func BenchmarkTenfold(b *testing.B) {
	for _, name := range []string{"parse", "format", "mul", "divmod", "gcd"} {
		b.Run(name, func(b *testing.B) {
			best, bytes := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{}
			for b.Loop() {
				for i, digits := range []string{"1000000", "10000000"} {
					output, err := exec.CommandContext(b.Context(), os.Args[0], "-cold-operation", name, "-cold-digits", digits).Output()
					var seconds float64
					if err == nil {
						_, err = fmt.Sscan(string(output), &seconds, &bytes[i])
					}
					if err != nil {
						b.Fatal(err)
					}
					best[i] = min(best[i], seconds)
				}
			}
			b.ReportMetric(1e9*best[1], "ns/op")
			b.ReportMetric(bytes[1]/1e6, "MB")
			b.ReportMetric(best[1]/best[0], "×time")
			b.ReportMetric(bytes[1]/bytes[0], "×memory")
		})
	}
}
