package word_test

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestDivByReciprocal(t *testing.T) {
	r := testkit.NewRand(1)
	for range testkit.Scale(200_000, 10_000) {
		d := r.Word() | 1<<63
		hi, lo := min(r.Word(), d-1), r.Word()
		wantQ, wantR := word.Div(hi, lo, d)
		if q, rem := word.DivByReciprocal(hi, lo, d, word.Reciprocal(d)); q != wantQ || rem != wantR {
			t.Fatalf("(%x, %x)/%x = %x, remainder %x", hi, lo, d, q, rem)
		}
	}
}

func TestReciprocal2IsJustBelow(t *testing.T) {
	r := testkit.NewRand(2)
	for range testkit.Scale(50_000, 2000) {
		y := r.Trimmed(2 + r.IntN(3))
		v1, v0 := word.Reciprocal2(y)
		exact := new(big.Int).Lsh(big.NewInt(1), uint(2*word.Bits+testkit.Big(y).BitLen()))
		exact.Quo(exact, testkit.Big(y))
		gap := exact.Sub(exact, testkit.Big([]word.Word{v0, v1, 1}))
		above := new(big.Int).Lsh(testkit.Big(y), 2*word.Bits)
		above.Rsh(above, uint(testkit.Big(y).BitLen())).Add(above, big.NewInt(1))
		overshoots := above.Mul(above, testkit.Big([]word.Word{v0, v1, 1})).Cmp(testkit.Big([]word.Word{4: 1})) > 0
		if overshoots || gap.Cmp(big.NewInt(16)) >= 0 {
			t.Fatalf("the reciprocal of %x is (%x, %x), too small by %v", y, v1, v0, gap)
		}
	}
}
