package limbs_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

// benchmarkDivision times DivMod, a Divisor and math/big on many dividends and one divisor, of the given bits.
func benchmarkDivision(b *testing.B, xBits, yBits int) {
	b.Run(fmt.Sprintf("%d÷%d", xBits, yBits), func(b *testing.B) {
		rand := testkit.NewRand(1)
		draw := func(bits int) []uint32 {
			x := uniformLimbs(rand, (bits+31)/32)
			x[len(x)-1] = (x[len(x)-1] | 1<<31) >> (32*len(x) - bits)
			return x
		}
		const most = 256
		var xs [most][]uint32
		var bigXs [most]*big.Int
		for i := range xs {
			if distinct := max(1, 1<<18/xBits); i < distinct {
				xs[i] = draw(xBits)
				bigXs[i] = testkit.BigOfLimbs(xs[i])
			} else {
				xs[i], bigXs[i] = xs[i-distinct], bigXs[i-distinct]
			}
		}
		y := draw(yBits)
		d, bigY, bigQ, bigR := mustDivisor(b, y), testkit.BigOfLimbs(y), new(big.Int), new(big.Int)
		var q, r []uint32
		b.Run("DivMod", func(b *testing.B) {
			for i := range uint(b.N) {
				q, r, _ = limbs.DivMod(q, r, xs[i%most], y)
			}
		})
		b.Run("Divisor", func(b *testing.B) {
			for i := range uint(b.N) {
				q, r = d.DivMod(q, r, xs[i%most])
			}
		})
		b.Run("big", func(b *testing.B) {
			for i := range uint(b.N) {
				bigQ.QuoRem(bigXs[i%most], bigY, bigR)
			}
		})
	})
}

// BenchmarkDivisor shows what a Divisor saves on repeated use.
func BenchmarkDivisor(b *testing.B) {
	for _, bits := range []int{256, 1024, 2048, 4096, 16384, 65536, 1 << 18, 1 << 20} {
		benchmarkDivision(b, 2*bits, bits)
	}
}

// BenchmarkDivModShapes covers the small, odd and lopsided shapes, where overheads decide.
func BenchmarkDivModShapes(b *testing.B) {
	for _, bits := range [][2]int{
		{20, 60}, {30, 10}, {64, 30}, {64, 64}, {90, 30}, {128, 64}, {128, 128}, {150, 90}, {256, 64}, {256, 250}, {480, 220},
		{500, 1000}, {800, 30}, {800, 790}, {1000, 64}, {1000, 100}, {2000, 970}, {4000, 3990}, {4000, 3800}, {20000, 19990},
		{20000, 19800}, {20000, 64}, {20000, 128}, {20000, 1000},
	} {
		benchmarkDivision(b, bits[0], bits[1])
	}
}
