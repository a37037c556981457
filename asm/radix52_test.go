package asm_test

import (
	"slices"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestSmallProductsInRadix52(t *testing.T) {
	for skips := range 4 {
		i, j := skips&1, skips>>1
		checkProducts(t, func(z, x, y words) {
			z52, x52, y52 := trimLimbs(z, i+j), trimLimbs(x, i), trimLimbs(y, j)
			if len(x52) < len(y52) {
				x52, y52 = y52, x52
			}
			asm.MulSmall52(z52, x52, y52)
		}, func(z, x words) { asm.SqrSmall52(trimLimbs(z, 2*i), trimLimbs(x, i)) }, testkit.Scale(12, 3), 32)
	}
}

func randomDigits52(r testkit.Rand, vectors int) words {
	d := r.Words(8 * vectors)
	for i := range d {
		d[i] >>= 12
	}
	return d
}

func TestSplitAndJoin52(t *testing.T) {
	r, twins := testkit.NewRand(5), testkit.NewTwins(t, 2, 2*longestOperand)
	eachLength(func(n int) {
		x, vectors := r.Words(n), (2*n+12)/13
		twins.Compare("Split52", func(v []words) words { asm.Split52(v[0], v[1]); return nil }, testkit.Rubbish(8*r.IntN(vectors+3)), x)

		digits, back := make(words, 8*vectors), testkit.Rubbish(n)
		asm.Split52(digits, x)
		if asm.Join52(back, digits); !slices.Equal(back, x) {
			t.Fatalf("%x came back as %x", x, back)
		}

		// Small changes to digits of all ones or zeros make carries and borrows that ripple.
		columns := randomDigits52(r, vectors)
		for range min(n, 3) {
			const largest = 1<<63 - 1<<12 - 1<<word.DigitBits
			columns[r.IntN(len(columns))] = words{1 << word.DigitBits, word.Max, largest, word.Max - largest, r.Word() >> 2}[r.IntN(5)]
		}
		twins.Compare("Join52", func(v []words) words { asm.Join52(v[0], v[1]); return nil }, testkit.Rubbish(n), columns)
	})
}

func TestTiles52(t *testing.T) {
	r, twins := testkit.NewRand(6), testkit.NewTwins(t, 3, 80)
	for range testkit.Scale(20, 2) {
		for n := 1; n <= 5; n++ {
			compareSquares(twins, asm.SqrTile52, randomDigits52(r, n))
			for m := 1; m <= n; m++ {
				compareProducts(twins, asm.MulTile52, randomDigits52(r, n), randomDigits52(r, m))
			}
		}
	}
}

func TestKaratsubaSteps52(t *testing.T) {
	r, twins := testkit.NewRand(7), testkit.NewTwins(t, 3, 400)
	for range testkit.Scale(10, 1) {
		for n := range 13 {
			for m := range n + 1 {
				twins.Compare("Sub52", func(v []words) words { asm.Sub52(v[0], v[1], v[2]); return nil },
					testkit.Rubbish(8*n), randomDigits52(r, n), randomDigits52(r, m))
				twins.Compare("AddColumns52", func(v []words) words { asm.AddColumns52(v[0], v[1]); return nil }, r.Words(8*n), r.Words(8*m))
				minus := word.Word(r.IntN(2))
				twins.Compare("AddMiddle52", func(v []words) words { asm.AddMiddle52(v[0], v[1], minus); return nil },
					r.Words(8*(3*n+m)), r.Words(16*n))
			}
		}
	}
}
