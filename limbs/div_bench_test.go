package limbs_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

// benchmarkDivision times DivMod against math/big, and a Divisor against DivMod, on many dividends and one divisor.
func benchmarkDivision(b *testing.B, xBits, yBits int) {
	b.Run(fmt.Sprintf("%d÷%d", xBits, yBits), func(b *testing.B) {
		rand := testkit.NewRand(1)
		cases := make([]*pair, min(256, max(1, 1<<18/xBits)))
		for i := range cases {
			x := testkit.OfBits(rand, xBits)
			cases[i] = &pair{x: testkit.Limbs(x), bigX: x}
		}
		bigY, bigQ, bigR := testkit.OfBits(rand, yBits), new(big.Int), new(big.Int)
		y := testkit.Limbs(bigY)
		d := mustDivisor(b, y)
		var q, r []uint32
		divMod := func(p *pair) { q, r, _ = limbs.DivMod(q, r, p.x, y) }
		b.Run("DivMod", func(b *testing.B) {
			testkit.Against(b, "big", cases, divMod, func(p *pair) { bigQ.QuoRem(p.bigX, bigY, bigR) })
		})
		b.Run("Divisor", func(b *testing.B) {
			testkit.Against(b, "DivMod", cases, func(p *pair) { q, r = d.DivMod(q, r, p.x) }, divMod)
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
