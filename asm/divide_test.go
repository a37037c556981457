package asm_test

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestDivWord(t *testing.T) {
	r, twins := testkit.NewRand(1), testkit.NewTwins(t, 2, longestOperand)
	eachLength(func(n int) {
		d := r.Trimmed(1)
		x, above, v := r.Dividend(d, n)[1:], r.Word()%d[0], word.Reciprocal(d[0]<<word.LeadingZeros(d[0]))
		twins.Compare("DivWord", func(o []words) words { return words{asm.DivWord(o[0], o[1], above, d[0], v)} }, testkit.Rubbish(n), x)
		twins.Compare("DivWord in place", func(o []words) words { return words{asm.DivWord(o[0], o[0], above, d[0], v)} }, x)
	})
}

func TestDivBasecase(t *testing.T) {
	r, twins := testkit.NewRand(2), testkit.NewTwins(t, 4, longestOperand+word.MaxBasecaseDivisor)
	check := func(n, extra int) {
		y := r.Trimmed(n)
		y[n-1] |= word.Word(r.IntN(2)) << 63
		x := r.Dividend(y, extra)
		v1, v0 := word.Reciprocal2(y)
		divide := func(q, r, x, y words) words { return words{asm.DivBasecase(q, r, x, y, v1, v0)} }

		q, rem := testkit.Rubbish(extra), testkit.Rubbish(n)
		twins.Compare("DivBasecase", func(o []words) words { return divide(o[0], o[1], o[2], o[3]) }, q, rem, x, y)
		twins.Compare("DivBasecase, quotient only", func(o []words) words { return divide(o[0][:extra], nil, o[0], o[1]) }, x, y)
		twins.Compare("DivBasecase in place", func(o []words) words { return divide(o[0][n:], o[0][:n], o[0], o[1]) }, x, y)

		quo := append(q, divide(q, rem, x, y)...) //nolint:gocritic // q is the low part of quo
		wantQ, wantR := new(big.Int).QuoRem(testkit.Big(x), testkit.Big(y), new(big.Int))
		if testkit.Big(quo).Cmp(wantQ) != 0 || testkit.Big(rem).Cmp(wantR) != 0 {
			t.Fatalf("%x / %x = %x, remainder %x", x, y, quo, rem)
		}
	}
	for n := 2; n <= word.MaxBasecaseDivisor; n++ {
		for range testkit.Scale(4000, 260) / n {
			check(n, r.IntN(6))
		}
	}
	eachLength(func(extra int) { check(2+r.IntN(20), extra) })
}
