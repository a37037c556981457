package nat

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func checkExpMod(t *testing.T, s *word.Scratch, x, e, m []Word) {
	t.Helper()
	z := testkit.Rubbish(len(m))
	want := new(big.Int).Exp(testkit.Big(x), testkit.Big(e), testkit.Big(m))
	if ExpMod(s, z, x, e, m); testkit.Big(z).Cmp(want) != 0 {
		t.Fatalf("%x^%x mod %x = %x, want %x", x, e, m, z, want)
	}
}

func TestExpMod(t *testing.T) {
	eachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for range testkit.Scale(200, 30) {
			m := r.Trimmed(1 + r.IntN(40>>r.IntN(4)))
			checkExpMod(t, &s, r.Words(r.IntN(2*len(m)+2)), r.Trimmed(r.IntN(3)), m)
		}
	})
}
