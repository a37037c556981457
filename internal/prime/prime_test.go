package prime

import (
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/lanes"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func number(text string) *big.Int {
	x, ok := new(big.Int).SetString(text, 0)
	if !ok {
		panic(text)
	}
	return x
}

func plus(x *big.Int, k int64) *big.Int { return new(big.Int).Add(x, big.NewInt(k)) }

func powerOfTwo(n uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), n) }

func nextPrime(x *big.Int) *big.Int {
	z := plus(x, 1)
	for !z.ProbablyPrime(0) {
		z = plus(z, 1)
	}
	return z
}

// bothTests runs the two halves of the test in a Ring, with no trial division before them.
func bothTests(s *word.Scratch, m []Word) (strong, lucas bool) {
	defer s.Release(s.Mark())
	var r power.Ring
	r.Init(s, s, m)
	return isStrong(s, &r, m, []Word{2}), isLucas(s, &r, m)
}

// Each half lets through just its own pseudoprimes: OEIS A001262 and A217719.
func TestPseudoprimesOfEachHalf(t *testing.T) {
	strongLiars := []Word{2047, 3277, 4033, 4681, 8321, 15841, 29341, 42799, 49141, 52633, 65281, 74665, 80581, 85489, 88357, 90751}
	lucasLiars := []Word{989, 3239, 5777, 10877, 27971, 29681, 30739, 31631, 39059, 72389, 73919, 75077}
	limit := testkit.Scale(100_000, 6000)
	primes := power.OddPrimes(uint32(limit))
	var s word.Scratch
	for m := Word(101); m < Word(limit); m += 2 {
		_, prime := slices.BinarySearch(primes, uint32(m))
		wantStrong, wantLucas := prime || slices.Contains(strongLiars, m), prime || slices.Contains(lucasLiars, m)
		if strong, lucas := bothTests(&s, []Word{m}); strong != wantStrong || lucas != wantLucas {
			t.Fatalf("%d: strong is %v and Lucas %v", m, strong, lucas)
		}
		strong, lucas := testWord(m)
		if lucas != wantLucas || strong != (wantStrong && lucasParameter(&s, []Word{m}) != 0) || IsWord(m) != prime {
			t.Fatalf("the word %d: strong is %v and Lucas %v", m, strong, lucas)
		}
	}
}

// carmichael returns the first Carmichael number (6k+1)(12k+1)(18k+1) with k above 2^bits.
func carmichael(bits uint) *big.Int {
	for k := int64(1) << bits; ; k++ {
		if a, b, c := 6*k+1, 12*k+1, 18*k+1; IsWord(Word(a)) && IsWord(Word(b)) && IsWord(Word(c)) {
			z := big.NewInt(a)
			return z.Mul(z.Mul(z, big.NewInt(b)), big.NewInt(c))
		}
	}
}

func TestHardComposites(t *testing.T) {
	// All of these pass the strong test to base 2.
	liars := []*big.Int{
		number("1194649"), number("12327121"), // the squares of Wieferich's primes
		number("3215031751"), number("3825123056546413051"), number("318665857834031151167461"), number("3317044064679887385961981"),
		plus(powerOfTwo(67), -1), plus(powerOfTwo(257), -1), plus(powerOfTwo(64), 1), plus(powerOfTwo(512), 1),
	}
	prime := plus(powerOfTwo(89), -1)
	square := new(big.Int).Mul(prime, prime)
	testkit.EachTier(t, func(t *testing.T) {
		var s word.Scratch
		for i, x := range append(liars, square, carmichael(16), carmichael(30), carmichael(55)) {
			m := testkit.FromBig(x)
			if strong, lucas := bothTests(&s, m); i < len(liars) && !strong || lucas || Probably(&s, m, 0) {
				t.Errorf("%v: strong is %v and Lucas %v", x, strong, lucas)
			}
		}
	})
}

// 3317044064679887385961981 passes the strong test to every prime base below 43, and not to 43.
func TestStrongLanes(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		var s word.Scratch
		m, bases := testkit.FromBig(number("3317044064679887385961981")), []Word{2, 0, 43, 0, 3, 0, 5, 0, 41, 0, 43, 0, 37, 0, 7, 0}
		if passes := strongLanes(&s, slices.Repeat(m, lanes.Width), bases, len(m)); passes != 0b11011101 {
			t.Errorf("the lanes that pass are %08b", passes)
		}
		bases = slices.Concat(bases, bases[4:], bases[:4], bases[8:], bases[:8])
		if passes := strongLanes(&s, m, bases, len(m)); passes != 0b11011101_01110111_11011101 {
			t.Errorf("the lanes of one modulus that pass are %024b", passes)
		}
	})
}

func TestNextAndProbably(t *testing.T) {
	r := testkit.NewRand(1)
	starts := []*big.Int{
		big.NewInt(0), big.NewInt(1), big.NewInt(2), big.NewInt(3), plus(powerOfTwo(64), -60), plus(powerOfTwo(64), -59),
		plus(powerOfTwo(64), -1), plus(powerOfTwo(128), -159), plus(powerOfTwo(128), -2), plus(powerOfTwo(102), -20),
		number("18361375334787046697"), number("20733746510561442863"), // before gaps of 1550 and 1676
	}
	for range testkit.Scale(24, 2) {
		starts = append(starts, testkit.Big(r.Trimmed(1+r.IntN(8>>r.IntN(3)))))
	}
	var primes []*big.Int
	for _, x := range starts {
		primes = append(primes, nextPrime(x))
	}
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for i, start := range starts {
			if r.IntN(testkit.Scale(2, 6)) != 0 {
				continue
			}
			x := testkit.FromBig(start)
			z := testkit.Rubbish(len(x) + 1)
			if Next(&s, z, x); testkit.Big(z).Cmp(primes[i]) != 0 || !Probably(&s, word.Trim(z), r.IntN(12)) {
				t.Fatalf("after %v comes %v, want %v", start, testkit.Big(z), primes[i])
			}
			if got := Probably(&s, x, 1); got != start.ProbablyPrime(0) {
				t.Fatalf("%v is prime: %v", start, got)
			}
		}
	})
}

func TestSqrt(t *testing.T) {
	r := testkit.NewRand(2)
	primes := []*big.Int{
		big.NewInt(3), big.NewInt(5), big.NewInt(17), big.NewInt(65537), number("0xffffffff00000001"),
		plus(powerOfTwo(255), -19), plus(powerOfTwo(521), -1), number("0xffffffffffffffffffffffffffffffff000000000000000000000001"),
	}
	for range testkit.Scale(12, 1) {
		primes = append(primes, nextPrime(plus(testkit.Big(r.Trimmed(1+r.IntN(7))), 2)))
	}
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for _, p := range primes {
			x, z := r.Integer(9), testkit.Rubbish(len(testkit.FromBig(p)))
			if big.Jacobi(x, p) != 1 {
				continue
			}
			if !Sqrt(&s, z, testkit.FromBig(x), testkit.FromBig(p), x.Sign() < 0) || testkit.Big(z).Cmp(new(big.Int).ModSqrt(x, p)) != 0 {
				t.Fatalf("the root of %v mod %v is not %v", x, p, testkit.Big(z))
			}
		}
	})
}
