package asm_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

const laneCount = word.VectorDigits

// inLanes lays out values of n digits as blocks.
func inLanes(values []*big.Int, n int) words {
	z := make(words, len(values)*n)
	for i, v := range values {
		for j, digit := range paddedDigits(v, n)[:n] {
			z[(i/laneCount*n+j)*laneCount+i%laneCount] = digit
		}
	}
	return z
}

// lanesModuli draws a modulus for each lane. The first is the largest that n digits allow.
func lanesModuli(r testkit.Rand, n int) (moduli []*big.Int, table words) {
	limit := new(big.Int).Lsh(big.NewInt(1), uint(word.DigitBits*n-2))
	for lane := range laneCount {
		m := testkit.Big(r.Words(n))
		if lane == 0 {
			m.SetInt64(-1)
		}
		m.SetBit(m.Mod(m, limit), 0, 1)
		moduli, table = append(moduli, m), append(table, -word.Inverse(testkit.FromBig(m)[0])&(1<<word.DigitBits-1))
	}
	for digits := inLanes(moduli, n); len(digits) > 0; digits = digits[laneCount:] {
		table = append(table, digits[:laneCount]...)
		for _, digit := range digits[:laneCount] {
			table = append(table, word.Word(math.Float64bits(float64(digit))))
		}
	}
	return moduli, table
}

// The operands reach 2·M - 1 under the largest M, where the columns and the results are nearest their bounds.
func TestLanes(t *testing.T) {
	r, twins := testkit.NewRand(1), testkit.NewTwins(t, 5, (2*word.LanesDigits+word.LanesStrip)*laneCount)
	lengths := []int{word.LanesDigits}
	for n := range testkit.Scale(12*32, 22) {
		lengths = append(lengths, 1+n%32)
	}
	for _, n := range lengths {
		moduli, table := lanesModuli(r, n)
		draw := func(blocks int) (values []*big.Int) {
			for i := range blocks * laneCount {
				v := testkit.Big(r.Words(r.IntN(2) * n))
				if r.IntN(2) == 0 || n == word.LanesDigits {
					v.Not(v)
				}
				values = append(values, v.Mod(v, new(big.Int).Lsh(moduli[i%laneCount], 1)))
			}
			return values
		}
		blocks, into := 1+r.IntN(2), r.IntN(3)
		xs, ys := draw(blocks), draw(blocks)
		if into != 2 && r.IntN(2) == 0 {
			ys = ys[:laneCount]
		}
		x, y, z, scratch := inLanes(xs, n), inLanes(ys, n), testkit.Rubbish(len(xs)*n), testkit.Rubbish((2*n+word.LanesStrip)*laneCount)
		compare := func(name string, call func(v []words)) {
			twins.Compare(name, func(v []words) words { call(v); clear(v[4]); return nil }, z, x, y, table, scratch)
		}
		compare("LanesMul", func(v []words) { asm.LanesMul(v[into], v[1], v[2], v[3], v[4], n) })
		compare("LanesSqr", func(v []words) { asm.LanesSqr(v[into%2], v[1], v[3], v[4], n) })
		if 2 <= n && n <= word.LanesStrip {
			compare("LanesMulLow", func(v []words) { asm.LanesMulLow(v[into], v[1], v[2], v[3], v[4], n) })
		}
		compare("LanesAdd", func(v []words) { asm.LanesAdd(v[into], v[1], v[2], v[3], n) })
		compare("LanesSub", func(v []words) { asm.LanesSub(v[into], v[1], v[2], v[3], n) })

		asm.LanesMul(z, x, y, table, scratch, n)
		for lane, m := range moduli {
			digits := make(words, n)
			for j := range digits {
				digits[j] = z[j*laneCount+lane]
			}
			got := valueOfDigits(digits)
			checkMontgomery(t, got, word.DigitBits*n, new(big.Int).Mul(xs[lane], ys[lane]), m)
			if got.Cmp(new(big.Int).Lsh(m, 1)) >= 0 {
				t.Fatalf("%x is not below 2·%x", got, m)
			}
		}
	}
}
