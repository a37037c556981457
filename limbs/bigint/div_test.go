package bigint_test

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/bigint"
)

// The top words give q, and a divisor with all ones below them makes that too large unless their remainder is q or more.
func TestQuotientsThatTheTopWordsBarelySettle(t *testing.T) {
	const top = 1000
	y := testkit.Big([]word.Word{word.Max, word.Max, top})
	for q := word.Word(1); q < 5; q++ {
		for rest := range q + 2 {
			x := testkit.Big([]word.Word{0, 0, q*top + rest})
			wantQuo, wantRem := new(big.Int).QuoRem(x, y, new(big.Int))
			if quo, rem := bigint.QuoRem(new(big.Int), x, y, new(big.Int)); quo.Cmp(wantQuo) != 0 || rem.Cmp(wantRem) != 0 {
				t.Errorf("%#x / %#x = %v rest %#x, want %v rest %#x", x, y, quo, rem, wantQuo, wantRem)
			}
		}
	}
}
