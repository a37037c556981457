package gcd

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func checkJacobi(t *testing.T, s *word.Scratch, x, y *big.Int) {
	t.Helper()
	if got, want := Jacobi(s, testkit.FromBig(x), testkit.FromBig(y), x.Sign() < 0), big.Jacobi(x, y); got != want {
		t.Fatalf("(%#x / %#x) = %d, want %d", x, y, got, want)
	}
}

func TestJacobi(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for range testkit.Scale(300, 25) {
			n := 1 + r.IntN(40>>r.IntN(4))
			x, y := testkit.Big(r.Words(r.IntN(n+3))), testkit.Big(r.Words(n))
			switch y.SetBit(y, 0, 1); r.IntN(5) {
			case 0: // so near a multiple that the leading words guess the order wrongly
				x.Add(x.Rsh(x, uint(32*n)), new(big.Int).Mul(y, big.NewInt(r.Int64N(9)-4)))
			case 1:
				factor := testkit.Big(r.Words(1 + r.IntN(n)))
				factor.SetBit(factor, 0, 1)
				x.Mul(x, factor)
				y.Mul(y, factor)
			case 2:
				x.Neg(x)
			}
			checkJacobi(t, &s, x, y)
		}
	})
}

func TestJacobiOfSmallNumbers(t *testing.T) {
	var s word.Scratch
	for y := int64(1); y < 80; y += 2 {
		for x := -y; x < 2*y; x++ {
			checkJacobi(t, &s, big.NewInt(x), big.NewInt(y))
		}
	}
}
