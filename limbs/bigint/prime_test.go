package bigint_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs/bigint"
)

func TestPrimesAndSymbolsOfEitherSign(t *testing.T) {
	for i := int64(-40); i < 70; i++ {
		x := big.NewInt(i)
		if bigint.ProbablyPrime(x, 1) != x.ProbablyPrime(1) {
			t.Errorf("ProbablyPrime(%d)", i)
		}
		for j := int64(-15); j < 16; j += 2 {
			if y := big.NewInt(j); bigint.Jacobi(x, y) != big.Jacobi(x, y) {
				t.Errorf("Jacobi(%d, %d)", i, j)
			}
		}
		if i < 2 && bigint.NextPrime(x, x).Int64() != 2 {
			t.Errorf("NextPrime(%d) = %v", i, x)
		}
	}
}

// A prime gives math/big's answer. A composite, on which math/big may never end, gives a true root or none.
func TestModSqrt(t *testing.T) {
	prime := big.NewInt(1<<61 - 1)
	moduli := []*big.Int{new(big.Int).Mul(prime, prime), new(big.Int).Mul(big.NewInt(1<<31-1), prime)}
	for p := range int64(testkit.Scale(300, 50)) {
		moduli = append(moduli, big.NewInt(2*p+1))
	}
	for _, p := range moduli {
		isPrime := p.ProbablyPrime(0)
		for i := int64(-20); i < 40; i++ {
			x, z := big.NewInt(i), big.NewInt(i)
			got := bigint.ModSqrt(z, z, p)
			switch square := new(big.Int).Mul(z, z); {
			case isPrime && got.String() != new(big.Int).ModSqrt(x, p).String(),
				got == nil && z.Cmp(x) != 0,
				got != nil && square.Mod(square.Sub(square, x), p).Sign() != 0:
				t.Fatalf("ModSqrt(%v, %v) = %v", x, p, got)
			}
		}
	}
}

func TestMisuseOfSymbolsAndRoots(t *testing.T) {
	z, two := new(big.Int), big.NewInt(2)
	for want, misuse := range map[string]func(){
		"negative n for ProbablyPrime":         func() { bigint.ProbablyPrime(two, -1) },
		"Jacobi symbol of an even denominator": func() { bigint.Jacobi(two, z) },
		"square root modulo an even number":    func() { bigint.ModSqrt(z, two, two) },
		"zeroth root":                          func() { bigint.Root(z, two, 0) },
		"even root of negative number":         func() { bigint.Root(z, big.NewInt(-8), 4) },
	} {
		func() {
			defer func() {
				if got := recover(); got != want {
					t.Errorf("got the panic %v, want %q", got, want)
				}
			}()
			misuse()
		}()
	}
}

// An operand from big.NewInt stays on the stack unless something lets it escape.
func TestPrimesAndRootsAllocateNothing(t *testing.T) {
	z, long := new(big.Int), bigint.NextPrime(new(big.Int), new(big.Int).Lsh(big.NewInt(1), 200))
	testkit.Allocs(t, "primes, symbols, roots and powers", 0, func() {
		x := big.NewInt(25)
		for _, p := range [...]*big.Int{big.NewInt(65537), long} {
			bigint.ProbablyPrime(p, 8)
			bigint.NextPrime(z, p)
			bigint.Jacobi(x, p)
			bigint.ModSqrt(z, x, p)
			bigint.Root(z, p, 3)
			bigint.Exp(z, x, p, p)
		}
	})
}

func ExampleProbablyPrime() {
	x := new(big.Int).Lsh(big.NewInt(1), 127)
	fmt.Println(bigint.ProbablyPrime(x.Sub(x, big.NewInt(1)), 20), bigint.ProbablyPrime(big.NewInt(561), 0))
	// Output: true false
}

func ExampleNextPrime() {
	x, _ := new(big.Int).SetString("100000000000000000000", 10)
	fmt.Println(bigint.NextPrime(x, x))
	// Output: 100000000000000000039
}

func ExampleJacobi() {
	fmt.Println(bigint.Jacobi(big.NewInt(1001), big.NewInt(9907)))
	// Output: -1
}

func ExampleModSqrt() {
	p := big.NewInt(7)
	fmt.Println(bigint.ModSqrt(new(big.Int), big.NewInt(2), p), bigint.ModSqrt(new(big.Int), big.NewInt(3), p))
	// Output: 4 <nil>
}

func ExampleRoot() {
	fmt.Println(bigint.Root(new(big.Int), big.NewInt(-1000), 3))
	fmt.Println(bigint.Root(new(big.Int), big.NewInt(-999), 3))
	// Output:
	// -10 true
	// -9 false
}
