package root

import (
	"math"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func checkNth(t *testing.T, s *word.Scratch, x *big.Int, n uint64, want *big.Int, wantExact bool) {
	t.Helper()
	words := testkit.FromBig(x)
	z := testkit.Rubbish(NthWords(words, n))
	if exact := Nth(s, z, words, n); testkit.Big(z).Cmp(want) != 0 || exact != wantExact {
		t.Fatalf("root %d of %#x is %x, %v; want %#x, %v", n, x, z, exact, want, wantExact)
	}
}

// Each operand is a power, or at one end of the gap between two.
func TestNth(t *testing.T) {
	r, one := testkit.NewRand(1), big.NewInt(1)
	var s word.Scratch
	for range testkit.Scale(4000, 200) {
		n := 2 + r.IntN(1000>>r.IntN(10))
		root := testkit.Big(r.Trimmed(1 + r.IntN(1+60/n)))
		root.Add(root.Rsh(root, r.UintN(2)*r.UintN(64)), big.NewInt(2))
		x := new(big.Int).Exp(root, big.NewInt(int64(n)), nil)
		checkNth(t, &s, x, uint64(n), root, true)
		checkNth(t, &s, new(big.Int).Add(x, one), uint64(n), root, false)
		checkNth(t, &s, x.Sub(x, one), uint64(n), root.Sub(root, one), false)
	}
}

func TestNthAtTheEnds(t *testing.T) {
	var s word.Scratch
	long := new(big.Int).Lsh(big.NewInt(1), 200)
	checkNth(t, &s, long, 1, long, true)
	for _, n := range []uint64{201, 1 << 32, math.MaxUint64} {
		checkNth(t, &s, big.NewInt(0), n, big.NewInt(0), true)
		checkNth(t, &s, big.NewInt(1), n, big.NewInt(1), true)
		checkNth(t, &s, long, n, big.NewInt(1), false)
	}
}
