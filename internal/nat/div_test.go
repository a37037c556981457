package nat

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestDivMod(t *testing.T) {
	rand := testkit.NewRand(1)
	var s word.Scratch
	for range 2000 {
		y := rand.Trimmed(1 + rand.IntN(9))
		x := rand.Words(len(y) + rand.IntN(9))
		q, r := testkit.Rubbish(len(x)-len(y)+1), testkit.Rubbish(len(y))
		DivMod(&s, q, r, x, y)
		wantQ, wantR := new(big.Int).QuoRem(testkit.Big(x), testkit.Big(y), new(big.Int))
		if testkit.Big(q).Cmp(wantQ) != 0 || testkit.Big(r).Cmp(wantR) != 0 {
			t.Fatalf("%x / %x = %x, remainder %x", x, y, q, r)
		}
	}
}
