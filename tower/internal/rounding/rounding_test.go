package rounding

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/internal/integer"
)

func TestModes(t *testing.T) {
	tenths := []int64{55, 25, 16, 11, 10, 4, -4, -10, -11, -16, -25, -55}
	for mode, wants := range map[Mode][]int64{
		HalfEven: {6, 2, 2, 1, 1, 0, 0, -1, -1, -2, -2, -6},
		HalfUp:   {6, 3, 2, 1, 1, 0, 0, -1, -1, -2, -3, -6},
		HalfDown: {5, 2, 2, 1, 1, 0, 0, -1, -1, -2, -2, -5},
		Up:       {6, 3, 2, 2, 1, 1, -1, -1, -2, -2, -3, -6},
		Down:     {5, 2, 1, 1, 1, 0, 0, -1, -1, -1, -2, -5},
		Ceiling:  {6, 3, 2, 2, 1, 1, 0, -1, -1, -1, -2, -5},
		Floor:    {5, 2, 1, 1, 1, 0, -1, -1, -2, -2, -3, -6},
	} {
		for i, want := range wants {
			for _, scale := range []integer.Int{integer.New(1), integer.New(-1), integer.Pow10(30), integer.Pow10(30).Neg()} {
				x, y := integer.New(tenths[i]).Mul(scale), integer.New(10).Mul(scale)
				if q, r := mode.QuoRem(x, y); q.Cmp(integer.New(want)) != 0 || q.Mul(y).Add(r).Cmp(x) != 0 {
					t.Errorf("mode %d: %v/%v = %v remainder %v, want %d", mode, x, y, q, r, want)
				}
			}
		}
	}
}

func TestWordsAgreeWithBignums(t *testing.T) {
	testkit.Cases(t, 50, func(t *rapid.T, r testkit.Rand) {
		mode, a, b := Mode(r.IntN(int(Floor)+1)), r.Integer(3), r.Nonzero(3)
		q, rem := mode.QuoRem(integer.FromBig(a), integer.FromBig(b))
		wideQ, wideRem := mode.QuoRem(integer.FromBig(new(big.Int).Lsh(a, 64)), integer.FromBig(new(big.Int).Lsh(b, 64)))
		if q.Cmp(wideQ) != 0 || rem.Lsh(64).Cmp(wideRem) != 0 {
			t.Fatalf("mode %d: %v/%v = %v remainder %v, but %v when scaled", mode, a, b, q, rem, wideQ)
		}
	})
}
