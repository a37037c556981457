package nat

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

func checkMul(t *testing.T, x, y []Word) {
	t.Helper()
	var s word.Scratch
	defer s.Free()
	z, xBefore, yBefore := testkit.Rubbish(len(x)+len(y)), slices.Clone(x), slices.Clone(y)
	Mul(&s, z, x, y)
	if want := new(big.Int).Mul(testkit.Big(xBefore), testkit.Big(yBefore)); testkit.Big(z).Cmp(want) != 0 {
		t.Fatalf("wrong product of %d and %d words\n%x\n%x", len(x), len(y), testkit.Big(x), testkit.Big(y))
	}
	if !slices.Equal(x, xBefore) || !slices.Equal(y, yBefore) {
		t.Fatalf("a product of %d and %d words changed an operand", len(x), len(y))
	}
}

func checkMulAndSqr(t *testing.T, r testkit.Rand, n, m int) {
	t.Helper()
	x, ones := r.Words(n), r.Shaped(testkit.AllOnes, n)
	checkMul(t, x, r.Words(m))
	checkMul(t, x, x)
	checkMul(t, r.Shaped(testkit.AllOnes, m), ones)
}

func TestMulOfEverySmallShape(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for n := range testkit.Scale(24, 12) {
			for m := range n + 1 {
				checkMulAndSqr(t, r, n, m)
			}
		}
		for range testkit.Scale(30, 4) {
			checkMulAndSqr(t, r, r.IntN(150), r.IntN(150))
		}
	})
}

func TestMulAroundEveryHandOver(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r, edges := testkit.NewRand(1), []int{smallWords, word.Short48, word.Long48, oneStepWords, twoStepsWords, longestSlice}
		for _, each := range []*threshold.Threshold{
			threshold.MulRadix48, threshold.SqrRadix48, threshold.MulRadix52, threshold.SqrRadix52,
			threshold.MulKaratsuba, threshold.SqrKaratsuba, threshold.MulToom3, threshold.SqrToom3,
		} {
			if n := each.Current(); n != threshold.Never {
				edges = append(edges, n)
			}
		}
		for _, edge := range edges {
			for n := edge - 1; n <= edge+1; n++ {
				for _, m := range []int{1, 7, 20, word.Short48, n / 3, half(n), half(n) + 1, 2 * third(n), 2*third(n) + 1, n, 2*n - 1, 2 * n, 3*n + 1} {
					if n*m < testkit.Scale(1<<22, 1<<15) {
						checkMulAndSqr(t, r, n, m)
					}
				}
			}
		}
	})
}

// Halves of all ones and all zeros make the differences as large as the halves, and so the columns their largest.
func TestMulRadix52AtItsLargestColumns(t *testing.T) {
	r := testkit.NewRand(2)
	blocks := func(n int) []Word {
		digits := new(big.Int)
		for range 2*n/65 + 1 {
			if digits.Lsh(digits, word.DigitBits*tileDigits); r.IntN(3) > 0 {
				digits.Add(digits, new(big.Int).Lsh(big.NewInt(1), word.DigitBits*tileDigits)).Sub(digits, big.NewInt(1+r.Int64N(2)))
			}
		}
		return append(testkit.FromBig(digits), make([]Word, n)...)[:n]
	}
	testkit.EachTier(t, func(t *testing.T) {
		defer threshold.MulRadix52.Force(1)()
		defer threshold.SqrRadix52.Force(1)()
		for range testkit.Scale(200, 5) {
			x := blocks(twoStepsWords)
			checkMul(t, x, x)
			checkMul(t, x, blocks(twoStepsWords))
			checkMul(t, x, r.Words(1+r.IntN(twoStepsWords)))
			checkMul(t, blocks(r.IntN(400)), blocks(r.IntN(oneStepWords+1)))
		}
	})
}

// columnBound follows mulDigits on operands of n and m digits, and bounds a column in units of 2^52.
func columnBound(n, m int) int {
	n, m = max(n, m), min(n, m)
	h, slice := half(n/word.VectorDigits)*word.VectorDigits, max(m, tileDigits)
	switch {
	case n <= tileDigits:
		return 2 * m
	case m > h:
		return 4 * max(columnBound(h, h), columnBound(n-h, m-h))
	}
	return 2 * max(columnBound(slice, m), columnBound(n%slice, m))
}

// No operand is known to reach the bound, so products alone would not show a length that breaks it.
func TestEveryRadix52ProductKeepsItsColumnsInRange(t *testing.T) {
	for long := 1; long <= longestSlice+1; long++ {
		for short := 1; short <= long && fitsRadix52(long, short); short++ {
			if bound := columnBound(digitsFor(long), digitsFor(short)); bound >= 1<<11 {
				t.Fatalf("%d by %d words may make a column of %d·2^52", long, short, bound)
			}
		}
	}
}

func TestLowAndHighProducts(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		defer s.Free()
		for range testkit.Scale(60, 10) {
			x, y := r.Words(r.IntN(100)), r.Words(r.IntN(100))
			part := func(most int) int { return r.IntN(most + 1) }
			if r.IntN(2) == 0 { // about half of a balanced product
				y = r.Words(len(x) + r.IntN(4))
				part = func(most int) int { return min(most, len(x)+r.IntN(3)) }
			}
			product, n := new(big.Int).Mul(testkit.Big(x), testkit.Big(y)), len(x)+len(y)
			words := append(testkit.FromBig(product), make([]Word, n+3)...)

			low := testkit.Rubbish(part(n + 2))
			if MulLow(&s, low, x, y); !slices.Equal(low, words[:len(low)]) {
				t.Fatalf("wrong low %d words of %x·%x", len(low), x, y)
			}
			high := testkit.Rubbish(part(n))
			MulHigh(&s, high, x, y)
			short := new(big.Int).Sub(testkit.Big(words[n-len(high):n]), testkit.Big(high))
			if short.Sign() < 0 || short.BitLen() > 1 {
				t.Fatalf("the high %d words of %x·%x are short by %v", len(high), x, y, short)
			}
		}
	})
}

func BenchmarkMul(b *testing.B) {
	r := testkit.NewRand(1)
	for _, n := range []int{4, 8, 16, 32, 64, 128, 256, 1024} {
		x, y, z := r.Shaped(testkit.Uniform, n), r.Shaped(testkit.Uniform, n), make([]Word, 2*n)
		for op, y := range map[string][]Word{"mul": y, "sqr": x} {
			b.Run(fmt.Sprintf("op=%s/words=%d", op, n), func(b *testing.B) {
				var s word.Scratch
				for b.Loop() {
					Mul(&s, z, x, y)
				}
			})
		}
	}
}
