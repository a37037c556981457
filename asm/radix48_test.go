package asm_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// trimLimbs views x as limbs, and drops the first or not, so that odd lengths meet the guard pages too.
func trimLimbs(x words, skip int) []word.Limb { return word.AsLimbs(x)[skip:] }

func TestProductsInRadix48(t *testing.T) {
	r, twins := testkit.NewRand(8), testkit.NewTwins(t, 3, word.Long48+word.Short48)
	check := func(x, y words) {
		i, j := r.IntN(min(2, len(x)-word.Least48+1)), r.IntN(min(2, len(y)-word.Least48+1))
		n := len(x) + len(y)
		twins.Compare("Mul48", func(v []words) words {
			asm.Mul48(trimLimbs(v[0], i+j), trimLimbs(v[1], i), trimLimbs(v[2], j), 0)
			return nil
		}, testkit.Rubbish(n), x, y)

		first, odd := r.IntN((n-1)/word.Group48+1), r.IntN(2)
		twins.Compare("Mul48 in part", func(v []words) words {
			asm.Mul48(trimLimbs(v[0], odd), word.AsLimbs(v[1]), word.AsLimbs(v[2]), first)
			return nil
		}, testkit.Rubbish(1+r.IntN(n-first*word.Group48)), x, y)

		twins.Compare("Sqr48 in place", func(v []words) words {
			asm.Sqr48(trimLimbs(v[0], 2*j), trimLimbs(v[0][len(y):], j))
			return nil
		}, append(testkit.Rubbish(len(y)), y...))
	}
	for _, shape := range testkit.Shapes[testkit.Scale(0, 1):testkit.Scale(len(testkit.Shapes), 2)] {
		for m := word.Least48; m <= word.Short48; m++ {
			for _, n := range []int{m, word.Least48 + r.IntN(60), word.Long48 - r.IntN(4)}[:testkit.Scale(3, 2)] {
				check(r.Shaped(shape, n), r.Shaped(shape, m))
				check(r.Words(n), r.Words(m))
			}
		}
	}
}

// repeatDigit returns the longest short operand that has the digits, in turn, throughout.
func repeatDigit(digits ...int64) words {
	x := new(big.Int)
	for i := range word.Short48 * word.Bits / 48 {
		x.Lsh(x, 48).Add(x, big.NewInt(digits[i%len(digits)]))
	}
	return append(testkit.FromBig(x), make(words, word.Short48)...)[:word.Short48]
}

// Products that are odd multiples of 2^47 are ties. They round to even, so all the same way, and take the low sums to
// either end of their range. The largest digits do that for the high sums.
func TestRadix48SumsAtTheEndsOfTheirRange(t *testing.T) {
	const half, largest = 1 << 47, 1<<48 - 1
	twins, digits := testkit.NewTwins(t, 3, 2*word.Short48), []int64{1, 3, 1 << 23, 3 << 23, 1 << 24, half - 1, half, half + 1, largest}
	for _, a := range digits {
		compareSquares(twins, func(z, x words) { asm.Sqr48(word.AsLimbs(z), word.AsLimbs(x)) }, repeatDigit(a))
		for _, b := range digits {
			compareProducts(twins, func(z, x, y words) { asm.Mul48(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y), 0) },
				repeatDigit(a), repeatDigit(b))
		}
	}
}

// arm64 multiplies differences of a group's digits. These groups take each difference to both ends of its range.
func TestRadix48DifferencesAtTheEndsOfTheirRange(t *testing.T) {
	twins := testkit.NewTwins(t, 3, 2*word.Short48)
	operand := func(pattern int) words {
		digit := func(i int) int64 { return int64(pattern>>i&1) * (1<<48 - 1) }
		return repeatDigit(digit(0), digit(1), digit(2), digit(3))
	}
	for a := range 16 {
		compareSquares(twins, func(z, x words) { asm.Sqr48(word.AsLimbs(z), word.AsLimbs(x)) }, operand(a))
		for b := range a + 1 {
			compareProducts(twins, func(z, x, y words) { asm.Mul48(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y), 0) },
				operand(a), operand(b))
		}
	}
}

// doubles48 returns the low digits of x, in whole vectors, as asm.DivBlock48 takes them.
func doubles48(x *big.Int, vectors int) (digits words) {
	for i := range 4 * vectors {
		digit := new(big.Int).Rsh(x, uint(48*i))
		digits = append(digits, word.Word(math.Float64bits(float64(digit.And(digit, big.NewInt(1<<48-1)).Int64()))))
	}
	return digits
}

func TestDivBlock48(t *testing.T) {
	r, twins := testkit.NewRand(9), testkit.NewTwins(t, 5, 2*word.Long48)
	power := func(words int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(words*word.Bits)) }
	for range testkit.Scale(1500, 60) {
		g, y := 2+r.IntN(word.Short48/word.Group48-1), r.Trimmed(2+r.IntN([]int{20, 60, word.Long48 - 1}[r.IntN(3)]))
		n, k := len(y), 4+r.IntN(3*g-4)
		x, divisor := r.Dividend(y, k-1), testkit.Big(y)

		// The reciprocal is as far below as it may be.
		reciprocal := power(n + 3*g - 1)
		reciprocal.Sub(reciprocal, big.NewInt(1)).Quo(reciprocal, divisor)
		if r.IntN(2) == 0 && new(big.Int).Mod(power(n+3*g-1), divisor).Sign() != 0 {
			reciprocal.Sub(reciprocal, big.NewInt(1))
		}
		v, e := doubles48(reciprocal, g), doubles48(new(big.Int).Neg(divisor), (n+2)/3)

		q, rem := testkit.Rubbish(k), testkit.Rubbish(n)
		twins.Compare("DivBlock48", func(o []words) words { return words{asm.DivBlock48(o[0], o[1], o[2], o[3], o[4])} }, q, rem, x, v, e)
		twins.Compare("DivBlock48 in place", func(o []words) words { return words{asm.DivBlock48(o[0][n:], o[0][:n], o[0][:len(x)], o[1], o[2])} },
			append(slices.Clone(x), 0), v, e)

		estimate := testkit.Big(append(words{asm.DivBlock48(q, rem, x, v, e)}, q...))
		short := new(big.Int).Mul(testkit.Big(x), power(1))
		short.Quo(short, divisor).Sub(short, estimate)
		want := new(big.Int).Mul(testkit.Big(q), divisor)
		want.Sub(testkit.Big(x), want).Mod(want, power(n))
		if short.Sign() < 0 || short.Cmp(big.NewInt(31)) >= 0 || testkit.Big(rem).Cmp(want) != 0 {
			t.Fatalf("%x / %x gave %#x, which is %v short, and the remainder %x", x, y, estimate, short, rem)
		}
	}
}
