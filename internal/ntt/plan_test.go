package ntt

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/ntt/residue"
	"github.com/numtower/numtower/internal/testkit"
)

// limitWords is the longest result that the engine allows on any target that can hold it.
const limitWords = 1 << (24 + 4*(^uint(0)>>63))

func TestPrimes(t *testing.T) {
	for lane := range lanes {
		p := residue.Prime(lane)
		if !big.NewInt(int64(p)).ProbablyPrime(0) || lane > 0 && p >= residue.Prime(lane-1) {
			t.Errorf("%d is not a new prime", p)
		}
		if shortfall := 1<<residue.PrimeBits - p; shortfall >= 1<<33 {
			t.Errorf("%d is %d short of 2^50, more than the kernels allow", p, shortfall)
		}
		if residue.Pow(primitiveRoot(p), 1<<(residue.RootLog-1), p) != p-1 {
			t.Errorf("the root modulo %d has the wrong order", p)
		}
	}
}

// This is the proof above mostTerms, in exact arithmetic: the largest coefficient over M, and the most by which
// Σ y/2^50 strays from Σ y/p, come to less than ½.
func TestCoefficientBound(t *testing.T) {
	modulus, stray := big.NewInt(1), new(big.Rat)
	for lane := range lanes {
		p := int64(residue.Prime(lane))
		modulus.Mul(modulus, big.NewInt(p))
		stray.Add(stray, big.NewRat(2*(1<<residue.PrimeBits-p), 1<<residue.PrimeBits))
	}
	for _, width := range []int{narrowBytes, wideBytes} {
		largest := new(big.Int).Lsh(big.NewInt(mostTerms(width)), uint(16*width))
		if total := new(big.Rat).SetFrac(largest, modulus); total.Add(total, stray).Cmp(big.NewRat(1, 2)) >= 0 {
			t.Errorf("%d terms of %d bytes may not be exact", mostTerms(width), width)
		}
	}
	if longest := int64(11) << mostLayers; 2*longest > mostTerms(narrowBytes) {
		t.Errorf("narrow coefficients don't hold a sum of two products of %d points", longest)
	}
}

func TestPlansAreExactAndTight(t *testing.T) {
	length := func(t *rapid.T, name string) int {
		return 1 + rapid.IntRange(0, limitWords/2-1).Draw(t, name)>>rapid.IntRange(0, 24).Draw(t, name+" shift")
	}
	testkit.Check(t, func(t *rapid.T) {
		m, n, products := length(t, "m"), length(t, "n"), rapid.IntRange(1, 2).Draw(t, "products")
		m, n = max(m, n), min(m, n)
		p := ProductPlan(m, n, products)
		if p.Words() < m+n || p.Words() > max(192, (m+n)+(m+n)/6) || !holds(p.width, n, products) {
			t.Fatalf("ProductPlan is %+v", p)
		}
		if p = WrapPlan(m); p.Words() < m || WrapPlan(p.Words()) != p || !holds(p.width, p.Words(), 2) {
			t.Fatalf("WrapPlan is %+v", p)
		}
		if p = PiecesPlan(m, n); p.Words() < 2*n || !holds(p.width, n, 1) {
			t.Fatalf("PiecesPlan is %+v", p)
		}
	})
}

func TestTablesAreBounded(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		all := tablesFor(testkit.Scale(mostLayers, fineLog+2))
		bytes := 8 * (len(all.fine[forward]) + len(all.fine[inverse]) + len(all.coarse[forward]) + len(all.coarse[inverse]))
		if bytes > 2<<20 {
			t.Errorf("the twiddles take %d bytes", bytes)
		}
	})
}
