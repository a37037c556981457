package exact_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/exact"
)

// The results go here, so that the work is not optimised away.
var (
	text    string
	results [1024]exact.Decimal
)

func BenchmarkAmounts(b *testing.B) {
	for _, shape := range [][2]int{{5, 2}, {9, 9}, {6, 18}, {20, 18}, {30, 18}} {
		b.Run(fmt.Sprintf("%d.%d", shape[0], shape[1]), func(b *testing.B) { benchmarkAmounts(b, shape[0], shape[1]) })
	}
}

// benchmarkAmounts times amounts of either sign, with that many digits before and after the point.
func benchmarkAmounts(b *testing.B, whole, scale int) {
	const n = len(results)
	var texts [n]string
	var xs [n]exact.Decimal
	r := testkit.NewRand(1)
	for i := range n {
		digits := fmt.Sprintf("%d%018d%018d%018d", 1+r.IntN(9), r.Int64N(1e18), r.Int64N(1e18), r.Int64N(1e18))
		texts[i] = "-"[:r.IntN(2)] + digits[:whole] + "." + digits[whole:whole+scale]
		xs[i] = dec(texts[i])
	}
	b.Run("Add", func(b *testing.B) {
		for i := range b.N {
			results[i%n] = xs[i%n].Add(xs[(i+1)%n])
		}
	})
	b.Run("Mul", func(b *testing.B) {
		for i := range b.N {
			results[i%n] = xs[i%n].Mul(xs[(i+1)%n])
		}
	})
	b.Run("Round", func(b *testing.B) {
		for i := range b.N {
			results[i%n], _ = xs[i%n].Round(1, exact.HalfEven)
		}
	})
	b.Run("AddTenth", func(b *testing.B) {
		tenth := dec("0.1")
		for i := range b.N {
			results[i%n] = xs[i%n].Add(tenth)
		}
	})
	b.Run("MulRound", func(b *testing.B) {
		for i := range b.N {
			results[i%n], _ = xs[i%n].Mul(xs[(i+1)%n]).Round(scale, exact.HalfEven)
		}
	})
	b.Run("DivRound", func(b *testing.B) {
		for i := range b.N {
			results[i%n], _ = xs[i%n].DivRound(xs[(i+1)%n], scale, exact.HalfEven)
		}
	})
	b.Run("Parse", func(b *testing.B) {
		for i := range b.N {
			results[i%n], _ = exact.ParseDecimal(texts[i%n])
		}
	})
	b.Run("String", func(b *testing.B) {
		for i := range b.N {
			text = xs[i%n].String()
		}
	})
}

func BenchmarkLong(b *testing.B) {
	for _, digits := range []int{10_000, 100_000, 1_000_000} {
		long := strings.Repeat("7", digits)
		b.Run(fmt.Sprint("Parse/", digits), func(b *testing.B) {
			for b.Loop() {
				dec(long)
			}
		})
		b.Run(fmt.Sprint("AppendKey/", digits), func(b *testing.B) {
			x := must(dec("7").Pow(digits * 100 / 85))
			for b.Loop() {
				x.AppendKey(nil)
			}
		})
	}
}

func BenchmarkFunctions(b *testing.B) {
	x, y := dec("1.0525"), dec("7.3")
	power := func(scale int, mode exact.Rounding) (exact.Decimal, error) { return x.PowRound(y, scale, mode) }
	for name, f := range map[string]func(int, exact.Rounding) (exact.Decimal, error){"Sqrt": y.Sqrt, "Exp": y.Exp, "Log": y.Log, "PowRound": power} {
		for _, scale := range []int{18, 1000} {
			b.Run(fmt.Sprint(name, "/", scale), func(b *testing.B) {
				for b.Loop() {
					results[0] = must(f(scale, exact.HalfEven))
				}
			})
		}
	}
}
