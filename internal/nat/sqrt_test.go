package nat

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// checkSqrt checks both functions on root² + rest, held in at least n words.
func checkSqrt(t *testing.T, s *word.Scratch, root, rest *big.Int, n int) {
	t.Helper()
	value := new(big.Int).Mul(root, root)
	x := testkit.FromBig(value.Add(value, rest))
	x = append(x, make([]Word, max(0, n-len(x)))...)
	z := testkit.Rubbish((len(x) + 1) / 2)
	if Sqrt(s, z, x); testkit.Big(z).Cmp(root) != 0 {
		t.Fatalf("Sqrt(%.999x) = %.999x", value, testkit.Big(z))
	}
	z, r := testkit.Rubbish(len(z)), testkit.Rubbish(len(z)+1)
	if SqrtRem(s, z, r, x); testkit.Big(z).Cmp(root) != 0 || testkit.Big(r).Cmp(rest) != 0 {
		t.Fatalf("SqrtRem(%.999x) = %.999x, %.999x", value, testkit.Big(z), testkit.Big(r))
	}
	if testkit.Big(x).Cmp(value) != 0 {
		t.Fatalf("the operand %.999x changed", value)
	}
}

// checkSqrtEdges checks the least, the greatest and some other numbers that have the given root.
func checkSqrtEdges(t *testing.T, r testkit.Rand, s *word.Scratch, root []Word) {
	t.Helper()
	z := testkit.Big(root)
	most := new(big.Int).Lsh(z, 1)
	other := testkit.Big(r.Words(r.IntN(len(root) + 2)))
	other.Mod(other, new(big.Int).Add(most, big.NewInt(1)))
	for _, rest := range []*big.Int{new(big.Int), most, other, new(big.Int).Sub(most, other)} {
		checkSqrt(t, s, z, rest, r.IntN(2*len(root)+4))
	}
}

func TestSqrt(t *testing.T) {
	eachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for range testkit.Scale(300, 40) {
			checkSqrtEdges(t, r, &s, r.Trimmed(r.IntN(80>>r.IntN(5))))
		}
	})
}
