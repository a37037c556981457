package power

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func checkExpMod(t *testing.T, s *word.Scratch, x, e, m []Word) {
	t.Helper()
	z := testkit.Rubbish(len(m))
	want := new(big.Int).Exp(testkit.Big(x), testkit.Big(e), testkit.Big(m))
	if ExpMod(s, z, x, e, m); testkit.Big(z).Cmp(want) != 0 {
		t.Fatalf("%x^%x mod %x = %x, want %x", x, e, m, z, want)
	}
}

// drawModulus returns n words that are odd, even or a power of two.
func drawModulus(r testkit.Rand, n int) []Word {
	m := r.Trimmed(n)
	switch r.IntN(6) {
	case 0:
		clear(m[:r.IntN(n)])
	case 1:
		clear(m)
		m[n-1] = 1 << r.IntN(word.Bits)
	case 2:
	default:
		m[0] |= 1
	}
	return m
}

func TestExpMod(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for range testkit.Scale(200, 25) {
			m := drawModulus(r, 1+r.IntN(32>>r.IntN(4)))
			checkExpMod(t, &s, r.Words(r.IntN(2*len(m)+2)), r.Trimmed(r.IntN(3)), m)
		}
	})
}

func TestExpModOfSmallNumbers(t *testing.T) {
	var s word.Scratch
	for m := Word(1); m < 34; m++ {
		for x := range 2 * m {
			for _, e := range [][]Word{nil, {0}, {1}, {2}, {3}, {4}, {21}, {64}, {0, 1}} {
				checkExpMod(t, &s, []Word{x}, e, []Word{m})
			}
		}
	}
}

// The powers of a small base are not reduced until they near the modulus.
func TestExpModOfSmallBases(t *testing.T) {
	r := testkit.NewRand(4)
	var s word.Scratch
	for range testkit.Scale(3000, 200) {
		x, m := []Word{r.Word() >> r.IntN(word.Bits)}, drawModulus(r, 2+r.IntN(20))
		e := nat.BitLen(m)/max(1, nat.BitLen(x))<<r.IntN(3) + r.IntN(3) - 1
		checkExpMod(t, &s, x, []Word{Word(e)}, m)
	}
}

// A power that is a multiple of m may come out of Montgomery's form as m or 2m.
func TestExpModThatVanishes(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for range testkit.Scale(40, 8) {
			x := drawModulus(r, 1+r.IntN(10))
			m := testkit.FromBig(new(big.Int).Exp(testkit.Big(x), big.NewInt(2), nil))
			checkExpMod(t, &s, x, []Word{2 + Word(r.IntN(300))}, m)
		}
	})
}

// The power of an even base dies out only once e reaches the modulus's count of twos.
func TestExpModNearTheCountOfTwos(t *testing.T) {
	var s word.Scratch
	for _, twos := range []int{63, 64, 65, 127, 128, 129, 192} {
		for e := twos - 2; e <= twos+1; e++ {
			m := testkit.FromBig(new(big.Int).Lsh(big.NewInt(5), uint(twos)))
			checkExpMod(t, &s, []Word{6, 1}, []Word{Word(e)}, m)
		}
	}
}

func TestExpModWithLongExponents(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		var s word.Scratch
		for _, shape := range testkit.Shapes {
			for _, n := range []int{4, 11, 30, testkit.Scale(100, 31)} {
				m := drawModulus(r, 1+r.IntN(9))
				checkExpMod(t, &s, r.Words(len(m)), r.Shaped(shape, n), m)
			}
		}
	})
}

// The moduli fill their digits to the last bit that each length of kernel allows, and go one past it.
func TestExpModAtEveryKernelLength(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(2)
		var s word.Scratch
		for digits := word.VectorDigits; digits <= word.MontgomeryDigits; digits += word.VectorDigits * testkit.Scale(1, 9) {
			for spare := range 5 {
				m := new(big.Int).Lsh(big.NewInt(1), uint(digits*word.DigitBits-spare))
				m.Sub(m, big.NewInt(1+2*r.Int64N(1<<40)))
				checkExpMod(t, &s, r.Shaped(testkit.Uniform, digits), []Word{1<<11 | r.Word()>>53}, testkit.FromBig(m))
			}
		}
	})
}

func TestExpModOfManyWords(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(3)
		var s word.Scratch
		for range testkit.Scale(4, 1) {
			m := drawModulus(r, testkit.Scale(1500, 300)-r.IntN(100))
			checkExpMod(t, &s, r.Words(len(m)), []Word{77}, m)
		}
	})
}
