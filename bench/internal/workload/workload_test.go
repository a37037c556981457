package workload_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/bench/internal/workload"
	"github.com/numtower/numtower/internal/testkit"
)

func resultOf(name string, size int) string {
	c := suite.Case{Op: suite.Find(name), Size: size}
	r := suite.Must(suite.Big().Ops[name](c.Input()))
	r.Run(0, 2) // the second starts from used registers
	return r.Result()
}

func TestKnownAnswers(t *testing.T) {
	for _, c := range []struct {
		op   string
		size int
		want string
	}{
		{"pi", 30, "3141592653589793238462643383279"},
		{"fibonacci", 1, "1"},
		{"fibonacci", 90, big.NewInt(2880067194370816120).Text(16)},
		{"factorial", 20, big.NewInt(2432902008176640000).Text(16)},
		{"lucas-lehmer", 7, "0"},
		{"lucas-lehmer", 11, big.NewInt(1736).Text(16)},
		{"harmonic", 4, "19/c"},
		{"hilbert", 3, "3 -18 1e"},
	} {
		if got := resultOf(c.op, c.size); got != c.want {
			t.Errorf("%s of %d is %s, want %s", c.op, c.size, got, c.want)
		}
	}
}

func TestChecksPassRightResultsOnly(t *testing.T) {
	for name, sizes := range map[string][]int{
		"pi": {10, 50, 100, 1000, testkit.Scale(10_000, 1000)}, "fibonacci": {1, 2, 3, 64, 1000}, "factorial": {1, 17, 500},
		"lucas-lehmer": {3, 5, 127, 521}, "harmonic": {1, 2, 300}, "hilbert": {1, 2, 9}, "ledger": {1, 70_000},
	} {
		for _, size := range sizes {
			check, result := suite.Find(name).Check, resultOf(name, size)
			if err := check(size, result); err != nil {
				t.Errorf("%s of %d: %v", name, size, err)
			}
			last := len(result) - 1
			for _, wrong := range []string{result[:last] + string(result[last]^1), result + "1", ""} {
				if check(size, wrong) == nil {
					t.Errorf("%s of %d passes with a damaged end", name, size)
				}
			}
		}
	}
}

func TestLucasLehmerFindsJustTheMersennePrimes(t *testing.T) {
	for p := 3; p < 130; p++ {
		m := new(big.Int).Lsh(big.NewInt(1), uint(p))
		result, prime := resultOf("lucas-lehmer", p), m.Sub(m, big.NewInt(1)).ProbablyPrime(0)
		if result == "0" != prime || workload.CheckLucasLehmer(p, result) != nil {
			t.Errorf("p = %d gives %s, and primality is %t", p, result, prime)
		}
	}
}

// Too few guard digits or terms would spoil a length that is followed by zeros, or by the six nines at place 762.
func TestShorterPiIsAPrefix(t *testing.T) {
	long := resultOf("pi", 1000)
	for digits := 590; digits < 780; digits++ {
		if got := resultOf("pi", digits); !strings.HasPrefix(long, got) || len(got) != digits+1 {
			t.Errorf("%d digits end in %s", digits, got[len(got)-10:])
		}
	}
}
