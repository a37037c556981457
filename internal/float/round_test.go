package float

import (
	"reflect"
	"testing"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// The arithmetic and text are held against math/big in limbs/bigfloat.

func TestRoundNearDecidesOnlyWhatBothEndsAgreeOn(t *testing.T) {
	r, decided := testkit.NewRand(1), 0
	const cases = 5000
	for range cases {
		m := []Word{0, 0, 0, 1<<40 | Word(r.Uint64())>>2}
		for i := range 3 {
			m[i] = []Word{0, word.Max, Word(r.Uint64())}[r.IntN(3)] ^ 1<<r.IntN(200)
		}
		slack, negative := uint(r.IntN(130)), r.IntN(2) == 0
		blank := Float{Prec: uint32(1 + r.IntN(230)), Mode: Mode(r.IntN(6))}
		z := blank
		if !z.RoundNear(m, 0, negative, slack) {
			if !reflect.DeepEqual(z, blank) {
				t.Fatalf("an undecided rounding left %+v", z)
			}
			continue
		}
		decided++
		doubt, low, high := make([]Word, len(m)), make([]Word, len(m)), make([]Word, len(m))
		doubt[slack/word.Bits] = 1 << (slack % word.Bits)
		nat.Sub(low, m, doubt)
		nat.Add(high, m, doubt)
		nat.SubWord(high, high, 1)
		for _, end := range [][]Word{low, high} {
			want := blank
			if want.Round(end, 0, negative, true); !reflect.DeepEqual(z, want) {
				t.Fatalf("%x within 2^%d rounds to %+v, but %x to %+v", m, slack, z, end, want)
			}
		}
	}
	if decided < cases/4 {
		t.Errorf("only %d of %d cases were decided", decided, cases)
	}
}
