package nat

import (
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestTextMatchesBig(t *testing.T) {
	r := testkit.NewRand(1)
	var s word.Scratch
	for base := MinBase; base <= MaxBase; base++ {
		x := r.Words(r.IntN(9))
		want := testkit.Big(x).Text(base)
		z := testkit.Rubbish(ParseLen(len(want), base))
		if got := string(AppendText(&s, nil, x, base)); got != want || Parse(&s, z, want, base) != -1 || Cmp(z, x) != 0 {
			t.Fatalf("base %d: %x gives %s and reads back as %x", base, x, got, z)
		}
	}
}
