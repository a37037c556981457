package suite

import (
	"math/big"

	"github.com/numtower/numtower/bench/internal/reference"
	"github.com/numtower/numtower/limbs/bigint"
)

// primeFuncs is a library's side of the group Primes.
type primeFuncs struct {
	probablyPrime func(x *big.Int, rounds int) bool
	nextPrime     func(z, x *big.Int) *big.Int
	jacobi        func(x, y *big.Int) int
}

var (
	bigPrimes = primeFuncs{(*big.Int).ProbablyPrime, reference.NextPrime, big.Jacobi}
	ourPrimes = primeFuncs{bigint.ProbablyPrime, bigint.NextPrime, bigint.Jacobi}
)

func (f primeFuncs) addTo(l Library) {
	l.Ops["prime"] = onBatch(func(z, x *big.Int) *big.Int {
		if f.probablyPrime(x, 0) {
			return z.SetInt64(1)
		}
		return z.SetInt64(0)
	})
	l.Ops["next-prime"] = onBatch(f.nextPrime)
	l.Ops["jacobi"] = OnInts(func(z, x, y *big.Int) *big.Int { return z.SetInt64(int64(f.jacobi(x, y))) })
}

// onBatch runs f on every entry of a column, as one operation.
func onBatch(f func(z, x *big.Int) *big.Int) Prepare {
	return func(in Input) (Runner, error) {
		zs := newInts(len(in.Numbers[0]))
		return Runner{
			Run: in.Each(func(int) {
				for i, x := range in.Numbers[0] {
					f(zs[i], x)
				}
			}),
			Result: func() string { return Hex(zs...) },
		}, nil
	}
}
