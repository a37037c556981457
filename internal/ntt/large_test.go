package ntt

import (
	"flag"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/ntt/residue"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

var long = flag.Bool("long", false, "also test products up to the size limit, which takes minutes and 17 GB")

func ones(n int) words { return slices.Repeat(words{word.Max}, n) }

// checkOnesSquared fails unless z is (B^n - 1)² = B^2n - 2·B^n + 1.
func checkOnesSquared(t *testing.T, z words) {
	t.Helper()
	n := len(z) / 2
	other := func(want word.Word) func(word.Word) bool { return func(w word.Word) bool { return w != want } }
	if z[0] != 1 || slices.ContainsFunc(z[1:n], other(0)) || z[n] != word.Max-1 || slices.ContainsFunc(z[n+1:], other(word.Max)) {
		t.Fatalf("the square of %d words of ones is wrong", n)
	}
}

// checkResidues fails unless z ≡ x·y modulo two random primes.
func checkResidues(t *testing.T, r testkit.Rand, z, x, y words) {
	t.Helper()
	for range 2 {
		p := word.Word(r.Uint64() | 1<<63)
		for !new(big.Int).SetUint64(uint64(p)).ProbablyPrime(0) {
			p--
		}
		mod := func(x words) (rest word.Word) {
			for _, w := range slices.Backward(x) {
				_, rest = word.Div(rest, w, p)
			}
			return rest
		}
		if mod(z) != residue.Mul(mod(x), mod(y), p) {
			t.Fatalf("the product of %d words by %d is wrong modulo %d", len(x), len(y), p)
		}
	}
}

// longestWide returns the longest operand that has wide coefficients.
func longestWide(products int) int { return int(mostTerms(wideBytes)) / products * wideBytes / 8 }

// All ones make every term of every coefficient as large as can be.
func TestLongestWideCoefficients(t *testing.T) {
	if testing.Short() {
		t.Skip("millions of bits")
	}
	var s word.Scratch
	testkit.EachTier(t, func(t *testing.T) {
		for i, width := range []int{wideBytes, narrowBytes} {
			n := longestWide(1) + 48*i // just far enough to overflow
			x, z, p := ones(n), testkit.Rubbish(2*n), ProductPlan(n, n, 1)
			if p.width != width {
				t.Fatalf("%d words have coefficients of %d bytes", n, p.width)
			}
			p.Mul(&s, z, x, x)
			checkOnesSquared(t, z)

			n = longestWide(2) + 48*i
			x, z = x[:n], z[:2*n+1]
			ProductPlan(n, n, 2).SumProducts(&s, []Sum{{Z: z, A: x, B: x, C: x, D: x}})
			asm.Rsh(z, z, 1)
			checkOnesSquared(t, z[:2*n])
		}
	})
}

func TestKeptTransformRefusesTooManyTerms(t *testing.T) {
	n := longestWide(1) + 48
	kept := Transform{Plan: shortest(coefficients(2*n, wideBytes), wideBytes), form: ActiveForm(), points: word.NewRegion(nil, 0)}
	if !kept.Suits(longestWide(1), n) || kept.Suits(n, n) {
		t.Error("wide coefficients must suit exactly the operands that they hold")
	}
}

// From 2^14 leaves on, twiddles are computed on the way.
func TestLargeProducts(t *testing.T) {
	if testing.Short() {
		t.Skip("millions of bits")
	}
	sizes := []int{100_000}
	if *long {
		sizes = []int{1 << 18, 1_000_003, 3 << 20, 1 << 24}
	}
	testkit.EachTier(t, func(t *testing.T) {
		var s word.Scratch
		r := testkit.NewRand(1)
		for _, n := range sizes {
			x, y, z := r.Shaped(testkit.Uniform, n+n/3), r.Shaped(testkit.Uniform, n-n/3), testkit.Rubbish(2*n)
			ProductPlan(len(x), len(y), 1).Mul(&s, z, x, y)
			checkResidues(t, r, z, x, y)
		}
	})
}

func TestSizeLimit(t *testing.T) {
	if !*long {
		t.Skip("needs -long")
	}
	x, z := make(words, limitWords/2), make(words, limitWords)
	var s word.Scratch
	testkit.EachTier(t, func(t *testing.T) {
		r, p := testkit.NewRand(2), ProductPlan(len(x), len(x), 1)
		for i := range x {
			x[i] = word.Max
		}
		p.Mul(&s, z, x, x)
		checkOnesSquared(t, z)
		for i := range x {
			x[i] = word.Word(r.Uint64())
		}
		p.Mul(&s, z, x, x)
		checkResidues(t, r, z, x, x)
	})
}

// The callers race to build and grow the tables, and share one kept transform.
func TestConcurrentCallers(t *testing.T) {
	r := testkit.NewRand(3)
	y := r.Shaped(testkit.Uniform, 200)
	kept := ProductPlan(200, 200, 1).Transform(nil, y)
	cache[ActiveForm()].Store(nil)
	xs, fresh, reused := make([]words, 6), make([]words, 6), make([]words, 6)
	var callers sync.WaitGroup
	for i := range xs {
		xs[i], fresh[i], reused[i] = r.Shaped(testkit.Uniform, 200<<i), make(words, 200<<i+200), make(words, 400)
		callers.Go(func() {
			var s word.Scratch
			ProductPlan(len(xs[i]), len(y), 1).Mul(&s, fresh[i], xs[i], y)
			kept.Mul(&s, reused[i], xs[i][:200])
			s.Free()
		})
	}
	callers.Wait()
	for i, x := range xs {
		checkResidues(t, r, fresh[i], x, y)
		checkResidues(t, r, reused[i], x[:200], y)
	}
}
