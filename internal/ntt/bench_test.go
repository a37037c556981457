package ntt

import (
	"fmt"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func BenchmarkMul(b *testing.B) {
	defer SetThreads(SetThreads(1))
	for _, bits := range []int{16384, 32768, 65536, 300000, 1 << 20, 1150000, 1 << 22, 1 << 24} {
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			var s word.Scratch
			r, n := testkit.NewRand(1), bits/word.Bits
			x, y, z := r.Shaped(testkit.Uniform, n), r.Shaped(testkit.Uniform, n), make(words, 2*n)
			ProductPlan(n, n, 1).Mul(&s, z, x, y)
			for b.Loop() {
				ProductPlan(n, n, 1).Mul(&s, z, x, y)
			}
		})
	}
}
