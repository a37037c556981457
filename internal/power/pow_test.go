package power

import (
	"math"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// checkSized checks a size bound against the wanted value, and then what compute puts in that many bits.
func checkSized(t *testing.T, want *big.Int, bound, slack uint64, compute func(z []Word)) bool {
	t.Helper()
	if length := uint64(want.BitLen()); bound < length || bound > length+slack {
		t.Errorf("the bound is %d for a result of %d bits", bound, length)
		return false
	}
	z := testkit.Rubbish(nat.WordsFor(bound))
	compute(z)
	return testkit.Big(z).Cmp(want) == 0
}

func TestPow(t *testing.T) {
	r := testkit.NewRand(1)
	var s word.Scratch
	for range testkit.Scale(3000, 300) {
		x, e := r.Words(r.IntN(5)), r.Uint64N(70)
		if r.IntN(2) == 0 {
			x, e = []Word{r.Word() >> r.IntN(64)}, r.Uint64N(2000>>r.IntN(10))
		}
		want := new(big.Int).Exp(testkit.Big(x), new(big.Int).SetUint64(e), nil)
		if !checkSized(t, want, Bits(x, e), 1, func(z []Word) { Pow(&s, z, x, e) }) {
			t.Fatalf("%x^%d is wrong", x, e)
		}
	}
}

func TestSizeBoundsAtTheLimit(t *testing.T) {
	for _, c := range []struct {
		name string
		bits uint64
		fits bool
	}{
		{"1^max", Bits([]Word{1}, math.MaxUint64), true},
		{"0^max", Bits(nil, math.MaxUint64), true},
		{"2^(limit-1)", Bits([]Word{2}, nat.MaxBits-1), true},
		{"2^limit", Bits([]Word{2}, nat.MaxBits), false},
		{"3^(0.6309·limit)", Bits([]Word{3}, nat.MaxBits*6309/10000), true},
		{"3^(0.6310·limit)", Bits([]Word{3}, nat.MaxBits*6310/10000), false},
		{"B^(2^58)", Bits([]Word{0, 1}, 1<<58), false},
		{"max!", MulRangeBits(1, math.MaxUint64), false},
		{"(max 2)", BinomialBits(math.MaxUint64, 2), true},
		{"(max max/2)", BinomialBits(math.MaxUint64, math.MaxUint64/2), false},
		{"(limit limit/2)", BinomialBits(nat.MaxBits, nat.MaxBits/2), true},
		{"(limit+64 limit/2)", BinomialBits(nat.MaxBits+64, nat.MaxBits/2), false},
	} {
		if fits := c.bits <= nat.MaxBits; fits != c.fits {
			t.Errorf("%s is given %d bits", c.name, c.bits)
		}
	}
}

func TestMulRangeAndBinomial(t *testing.T) {
	r := testkit.NewRand(2)
	var s word.Scratch
	for range testkit.Scale(1500, 150) {
		n := max(1, uint64(r.Word())>>(r.IntN(2)*r.IntN(64)))
		if r.IntN(2) == 0 {
			n = 1 + r.Uint64N(3000>>r.IntN(8))
		}
		k := 1 + r.Uint64N(min(n, 1000>>r.IntN(8)))
		want := big.NewInt(1)
		for i := range k {
			want.Mul(want, new(big.Int).SetUint64(n-i))
		}
		if !checkSized(t, want, MulRangeBits(n-k+1, n), 3, func(z []Word) { MulRange(&s, z, n-k+1, n) }) {
			t.Fatalf("the product of %d to %d is wrong", n-k+1, n)
		}
		want.Quo(want, new(big.Int).MulRange(1, int64(k)))
		for _, k := range []uint64{k, n - k} {
			if !checkSized(t, want, BinomialBits(n, k), 3, func(z []Word) { Binomial(&s, z, n, k) }) {
				t.Fatalf("(%d %d) is wrong", n, k)
			}
		}
	}
}

// Past word.Block terms, Binomial takes them in parts.
func TestLongBinomials(t *testing.T) {
	var s word.Scratch
	for _, c := range [][2]uint64{{9, 0}, {70001, word.Block + 1}, {1 << 19, 4*word.Block + 5}}[:testkit.Scale(3, 1)] {
		n, k := c[0], c[1]
		z := testkit.Rubbish(nat.WordsFor(BinomialBits(n, k)))
		Binomial(&s, z, n, k)
		const prime = 1<<31 - 1
		above, below := uint64(1), uint64(nat.ModWord(z, prime))
		for i := range k {
			above, below = above*(n-i)%prime, below*(i+1)%prime
		}
		if above != below {
			t.Errorf("(%d %d) is wrong", n, k)
		}
	}
}
