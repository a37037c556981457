package bigint

import (
	"math/big"

	roots "github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// Root sets z to the n-th root of x, rounded towards zero, and returns z and whether that is exact.
// It panics if n is 0, or if x is negative and n is even.
func Root(z, x *big.Int, n uint) (root *big.Int, exact bool) {
	negative := view.IsNegative(x)
	switch {
	case n == 0:
		panic("zeroth root")
	case negative && n%2 == 0:
		panic("even root of negative number")
	}
	var s word.Scratch
	defer s.Free()
	a := view.Magnitude(&s, x)
	out := s.Take(roots.NthWords(a, uint64(n)))
	exact = roots.Nth(&s, out, a, uint64(n))
	return view.Set(z, out, negative), exact
}
