package bigrat

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
)

func BenchmarkArithmetic(b *testing.B) {
	r := testkit.NewRand(1)
	for _, words := range []int{1, 4, 64, 1024} {
		term := func() *big.Int { return testkit.Big(r.Shaped(testkit.Uniform, words)) }
		xs := make([]*big.Rat, max(2, 256/words))
		for i := range xs {
			xs[i] = SetFrac(new(big.Rat), term(), term())
		}
		for i, name := range []string{"add", "sub", "mul", "quo"} {
			for j, side := range []string{"bigrat", "big"} {
				b.Run(fmt.Sprintf("%s/bits=%d/%s", name, 64*words, side), func(b *testing.B) {
					z := new(big.Rat)
					for k := 0; b.Loop(); k++ {
						operations[i][j](z, xs[k%len(xs)], xs[(k+1)%len(xs)])
					}
				})
			}
		}
	}
}
