package bigint

import (
	"math/big"

	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/prime"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// ProbablyPrime reports whether x passes the Baillie-PSW test, and n more Miller-Rabin rounds with pseudorandom bases. Every
// prime does. Below 2^64 the answer is exact, and no composite is known to pass. It panics if n is negative.
//
// The bases depend on x alone, so the rounds add nothing against a number that an adversary has made to pass them.
func ProbablyPrime(x *big.Int, n int) bool {
	switch {
	case n < 0:
		panic("negative n for ProbablyPrime")
	case view.IsNegative(x):
		return false
	case view.FitsWord(x):
		return prime.IsWord(view.LowWord(x))
	}
	var s word.Scratch
	defer s.Free()
	return prime.Probably(&s, view.Magnitude(&s, x), n)
}

// NextPrime sets z to the least value above x that passes [ProbablyPrime] with no more rounds, and returns z.
func NextPrime(z, x *big.Int) *big.Int {
	if view.IsNegative(x) {
		return view.SetWord(z, 2, false)
	}
	var s word.Scratch
	defer s.Free()
	start := view.Magnitude(&s, x)
	out := s.Take(len(start) + 1)
	prime.Next(&s, out, start)
	return view.Set(z, out, false)
}

// Jacobi returns Jacobi's symbol (x/y): 1, -1 or 0. It panics if y is even.
func Jacobi(x, y *big.Int) int {
	if view.LowWord(y)%2 == 0 {
		panic("Jacobi symbol of an even denominator")
	}
	var s word.Scratch
	symbol := gcd.Jacobi(&s, view.Magnitude(&s, x), view.Magnitude(&s, y), view.IsNegative(x))
	if s.Free(); view.IsNegative(x) && view.IsNegative(y) {
		return -symbol
	}
	return symbol
}

// ModSqrt sets z to a square root of x modulo the odd prime p, the one that math/big gives, and returns z. If there is
// none, it leaves z unchanged and returns nil. It panics if p is even, and ignores p's sign.
//
// If p is composite, where math/big may never return, the result is a true root or nil, and nil doesn't mean that there is
// no root.
func ModSqrt(z, x, p *big.Int) *big.Int {
	if view.LowWord(p)%2 == 0 {
		panic("square root modulo an even number")
	}
	var s word.Scratch
	defer s.Free()
	a, modulus := view.Magnitude(&s, x), view.Magnitude(&s, p)
	out := s.Take(len(modulus))
	switch symbol := gcd.Jacobi(&s, a, modulus, view.IsNegative(x)); {
	case symbol == 0 || view.IsUnit(p):
		if power.Scale(&s, out, a, modulus, 0); len(word.Trim(out)) > 0 {
			return nil
		}
	case symbol < 0 || !prime.Sqrt(&s, out, a, modulus, view.IsNegative(x)):
		return nil
	}
	return view.Set(z, out, false)
}
