package asm_test

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestBarrettMul(t *testing.T) {
	r, twins, one := testkit.NewRand(1), testkit.NewTwins(t, 4, 2*word.BarrettWords+2), big.NewInt(1)
	for range testkit.Scale(5000, 300) {
		n := 2 + r.IntN(word.BarrettWords-1)
		m, x, y, into := testkit.Big(r.Trimmed(n)), r.Words(n), r.Words(n), r.IntN(3)
		prepared, v := make(words, 2*n+2), new(big.Int).Lsh(one, uint(2*n+1)*word.Bits)
		copy(prepared, testkit.FromBig(new(big.Int).Sub(new(big.Int).Lsh(one, uint(n)*word.Bits), m)))
		copy(prepared[n:], testkit.FromBig(v.Div(v.Sub(v, one), m)))
		twins.Compare("BarrettMul", func(v []words) words {
			return words{asm.BarrettMul(v[into], v[1], v[2], v[3])}
		}, testkit.Rubbish(n), x, y, prepared)

		exact := new(big.Int).Mul(testkit.Big(x), testkit.Big(y))
		exact.Div(exact.Lsh(exact, word.Bits), m)
		if short := word.Word(exact.Uint64()) - asm.BarrettMul(x, x, y, prepared); short >= 32 {
			t.Fatalf("the fraction modulo %#x is %d too small", m, short)
		}
	}
}
