package root

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// checkSqrt checks the root of root² + rest, held in at least n words.
func checkSqrt(t *testing.T, s *word.Scratch, root, rest *big.Int, n int) {
	t.Helper()
	value := new(big.Int).Mul(root, root)
	x := testkit.FromBig(value.Add(value, rest))
	x = append(x, make([]Word, max(0, n-len(x)))...)
	z := testkit.Rubbish((len(x) + 1) / 2)
	if Sqrt(s, z, x); testkit.Big(z).Cmp(root) != 0 {
		t.Fatalf("Sqrt(%.999x) = %.999x", value, testkit.Big(z))
	}
	if testkit.Big(x).Cmp(value) != 0 {
		t.Fatalf("the operand %.999x changed", value)
	}
}

// checkSqrtEdges checks the least, the greatest and some other numbers that have the given root.
func checkSqrtEdges(t *testing.T, r testkit.Rand, s *word.Scratch, root []Word) {
	t.Helper()
	z := testkit.Big(root)
	most := new(big.Int).Lsh(z, 1)
	other := testkit.Big(r.Words(r.IntN(len(root) + 2)))
	other.Mod(other, new(big.Int).Add(most, big.NewInt(1)))
	for _, rest := range []*big.Int{new(big.Int), most, other, new(big.Int).Sub(most, other)} {
		checkSqrt(t, s, z, rest, r.IntN(2*len(root)+4))
	}
}

func TestSqrt(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for range testkit.Scale(300, 40) {
			checkSqrtEdges(t, r, &s, r.Trimmed(r.IntN(80>>r.IntN(5))))
		}
	})
}

func TestSqrtWord(t *testing.T) {
	r := testkit.NewRand(1)
	for range testkit.Scale(100000, 5000) {
		root := max(1, r.Word()>>32>>(r.IntN(2)*r.IntN(32)))
		for x, want := range map[Word]Word{root*root - 1: root - 1, root * root: root, root * (root + 2): root} {
			if got := SqrtWord(x); got != want {
				t.Fatalf("SqrtWord(%d) = %d", x, got)
			}
		}
	}
}

func TestSqrtOfFewWords(t *testing.T) {
	r := testkit.NewRand(2)
	var s word.Scratch
	for range testkit.Scale(20000, 1000) {
		checkSqrtEdges(t, r, &s, r.Trimmed(1+r.IntN(5)))
		x := testkit.Big(r.Words(r.IntN(12)))
		root := new(big.Int).Sqrt(x)
		checkSqrt(t, &s, root, x.Sub(x, new(big.Int).Mul(root, root)), 0)
	}
}

// Awkward words put the columns in doubt, so the error of their estimate is checked on uniform ones, and nearly full ones.
func TestSqrtByColumns(t *testing.T) {
	r := testkit.NewRand(4)
	var s word.Scratch
	for range testkit.Scale(2000, 100) {
		n := fewestColumns + r.IntN(1+(mostColumns-fewestColumns)>>r.IntN(6))
		root := r.Shaped(testkit.Uniform, n)
		full := r.IntN(2) == 0
		if full {
			for i := range root {
				root[i] |= ^Word(1<<20 - 1)
			}
		}
		root[n-1] = root[n-1]>>r.IntN(64) | 1
		checkSqrtEdges(t, r, &s, root)

		x, got := testkit.Big(root), make([]Word, n+1)
		x.Add(x.Mul(x, x), testkit.Big(r.Words(n-1)))
		fraction, shift, ok := sqrtByColumns(got[1:], testkit.FromBig(x))
		got[0] = fraction
		want := new(big.Int).Sqrt(x.Lsh(x, 2*(shift+word.Bits)))
		if off := want.Sub(want, testkit.Big(got)); ok && off.CmpAbs(big.NewInt(int64(n+32))) > 0 {
			t.Fatalf("the estimate of %x is low by %v", root, off)
		} else if !ok && !full && root[n-1]>>32 != 0 { // or else the last digit has few bits, which may all be 0
			t.Fatalf("no estimate of %x", root)
		}
	}
}

func TestSqrtOfManyWords(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(3)
		var s word.Scratch
		for _, shape := range testkit.Shapes {
			checkSqrtEdges(t, r, &s, word.Trim(r.Shaped(shape, testkit.Scale(2000, 150)+r.IntN(testkit.Scale(3000, 50)))))
		}
	})
}

// An estimate that is too far out gives a wrong root only once in 2^50 tries, so its error is checked directly.
func TestSqrtEstimates(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for range testkit.Scale(150, 20) {
			n := threshold.SqrtNewton.Least + r.IntN(40)
			a := r.Words(2 * n)
			a[2*n-1] = max(a[2*n-1], 1<<62)
			padded := append([]Word{0, 0}, a...)
			want := new(big.Int).Sqrt(testkit.Big(padded))
			byDivision, byNewton := testkit.Rubbish(n+1), testkit.Rubbish(n+1)
			estimateSqrt(&s, byDivision, a)
			estimateSqrtNewton(&s, byNewton, padded)
			s.Free()
			if off := new(big.Int).Sub(want, testkit.Big(byDivision)); off.CmpAbs(big.NewInt(nat.QuotientSlack+8)) > 0 {
				t.Fatalf("division's estimate of the root of %x is low by %v", padded, off)
			}
			if off := new(big.Int).Sub(want, testkit.Big(byNewton)); off.Sign() < 0 || off.Cmp(big.NewInt(4)) >= 0 {
				t.Fatalf("Newton's estimate of the root of %x is low by %v", padded, off)
			}
		}
	})
}
