package asm_test

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestSplitShifted52(t *testing.T) {
	r, twins := testkit.NewRand(1), testkit.NewTwins(t, 2, 2*longestOperand)
	eachLength(func(n int) {
		shift, flip := []uint{0, 415, r.UintN(416), r.UintN(416)}[r.IntN(4)], word.Max*word.Word(r.IntN(2))
		twins.Compare("SplitShifted52", func(v []words) words {
			asm.SplitShifted52(v[0], v[1], shift, flip)
			return nil
		}, testkit.Rubbish(8*(1+r.IntN(n/6+4))), r.Words(n+1))
	})
}

func TestDivVectors52(t *testing.T) {
	r, twins := testkit.NewRand(2), testkit.NewTwins(t, 4, 1600)
	digitsOf := func(x *big.Int, n int, flip word.Word) words {
		d := make(words, n)
		asm.SplitShifted52(d, append(testkit.FromBig(x), 0), 0, flip)
		return d
	}
	valueOf := func(columns words) *big.Int {
		sum := new(big.Int)
		for i := len(columns) - 1; i >= 0; i-- {
			sum.Lsh(sum, word.DigitBits).Add(sum, testkit.Big(columns[i:i+1]))
		}
		return sum
	}
	power := func(digits int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(word.DigitBits*digits)) }

	check := func(k, n int) {
		d := testkit.Big(r.Trimmed(n))
		d.Rsh(d, uint(d.BitLen()-(word.DigitBits*n-16)))
		x := testkit.Big(r.Dividend(testkit.FromBig(d), r.IntN(2)+k*word.DigitBits/word.Bits))
		if k > 8 && r.IntN(4) == 0 {
			// The least remainder that a vector can leave: a quotient of 1, and just enough over to be estimated so.
			x.Mul(x.Add(d, x.Rsh(d, 428+r.UintN(7))), power(k-8))
		}
		x.Mod(x, new(big.Int).Mul(d, power(k)))
		reciprocal := new(big.Int).Quo(power(n+8), d)
		reciprocal.Sub(reciprocal, big.NewInt(1+r.Int64N(2)))
		e, v := append(make(words, 8), digitsOf(d, n, word.Max)...), digitsOf(reciprocal, 16, 0)
		q, u, lowest := testkit.Rubbish(k), digitsOf(x, k+n, 0), r.IntN(2)*(n-8)
		twins.Compare("DivVectors52", func(o []words) words {
			asm.DivVectors52(o[0], o[1], o[2], o[3], lowest)
			return nil
		}, q, u, e, v)

		asm.DivVectors52(q, u, e, v, lowest)
		rem := new(big.Int).Mul(valueOf(q), d)
		rem.Sub(x, rem)
		near := rem.Sign() >= 0 && rem.Cmp(new(big.Int).Add(d, new(big.Int).Rsh(d, 13))) < 0
		if !near || lowest == 0 && new(big.Int).Mod(valueOf(u[:n]), power(n)).Cmp(rem) != 0 {
			t.Fatalf("%#x / %#x from column %d gave %x and %x", x, d, lowest, q, u[:n])
		}
	}
	for range testkit.Scale(1000, 60) {
		check(8*(1+r.IntN(8)), 8*(1+r.IntN(1+r.IntN(16))))
	}
	for range testkit.Scale(3, 0) {
		check(800, 800)
	}
}

func TestDivSmall52(t *testing.T) {
	r, twins := testkit.NewRand(3), testkit.NewTwins(t, 4, 88)
	for range testkit.Scale(1200, 100) {
		digits := 8 * (2 + r.IntN(4))
		room := digits * word.DigitBits / word.Bits
		y := r.Trimmed(2 + r.IntN(room-1))
		x := r.Dividend(y, r.IntN(room-1))
		z := new(big.Int).Lsh(big.NewInt(1), uint(word.DigitBits*(digits+1)+word.Bits*(len(y)-2)))
		prepared := make(words, 2*digits+8)
		asm.Split52(prepared[:digits], testkit.FromBig(z.Quo(z, testkit.Big(y))))
		asm.SplitShifted52(prepared[digits+8:], y, 0, word.Max)

		k := len(x) - len(y) + 1
		twins.Compare("DivSmall52", func(o []words) words { return words{asm.DivSmall52(o[0], o[1], o[2], o[3])} },
			testkit.Rubbish(k), testkit.Rubbish(len(y)), x, prepared)
		twins.Compare("DivSmall52 in place", func(o []words) words { return words{asm.DivSmall52(o[0][:k], o[1], o[0], o[2])} },
			x, testkit.Rubbish(len(y)), prepared)
	}
}
