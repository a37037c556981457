package workload

import (
	"errors"
	"math/bits"
	"slices"
)

// Fibonacci gives F(n) for n ≥ 1, by two squares for each bit of n:
// F(2k-1) = F(k)² + F(k-1)², F(2k+1) = 4·F(k)² - F(k-1)² + 2·(-1)^k, and F(2k) is their difference.
func Fibonacci(m Integers, n int) Result {
	const current, previous, a, b, two = 0, 1, 2, 3, 4
	m.Set(current, 1)
	m.Set(previous, 0)
	for i := bits.Len(uint(n)) - 2; i >= 0; i-- {
		m.Mul(a, current, current)
		m.Mul(b, previous, previous)
		m.Add(previous, a, b)
		m.Lsh(current, a, 2)
		m.Sub(current, current, b)
		m.Set(two, 2-4*int64(n>>(i+1)&1))
		m.Add(current, current, two)
		if n>>i&1 == 1 {
			m.Sub(previous, current, previous)
		} else {
			m.Sub(current, current, previous)
		}
	}
	return hexResult(m, current)
}

// CheckFibonacci runs the plain recurrence modulo a prime.
func CheckFibonacci(n int, result string) error {
	a, b := uint64(0), uint64(1)
	for range n {
		a, b = b, (a+b)%prime
	}
	return checkResidue(result, a)
}

// Factorial gives n! for n ≥ 1, by a balanced tree of products.
func Factorial(m Integers, n int) Result {
	multiplyRange(m, 0, 1, int64(n)+1)
	return hexResult(m, 0)
}

// multiplyRange sets z to the product of [from, to), and uses the registers above z.
func multiplyRange(m Integers, z Register, from, to int64) {
	const leafFactors = 16
	if to-from <= leafFactors {
		m.Set(z, from)
		for k := from + 1; k < to; k++ {
			m.MulInt(z, z, k)
		}
		return
	}
	multiplyRange(m, z+1, from, (from+to)/2)
	multiplyRange(m, z+2, (from+to)/2, to)
	m.Mul(z, z+1, z+2)
}

// CheckFactorial multiplies the factors in turn modulo a prime.
func CheckFactorial(n int, result string) error {
	product := uint64(1)
	for k := range uint64(n) {
		product = mulMod(product, k+1)
	}
	return checkResidue(result, product)
}

// LucasLehmer gives the last of s → s² - 2 mod M, from s = 4 in p - 2 steps. It is 0 just if M = 2^p - 1 is prime.
func LucasLehmer(m Integers, p int) Result {
	const s, square, high, shifted, modulus, minusTwo = 0, 1, 2, 3, 4, 5
	m.Set(s, 1)
	m.Lsh(modulus, s, uint(p))
	m.Sub(modulus, modulus, s)
	m.Set(s, 2)
	m.Sub(minusTwo, modulus, s)
	m.Set(s, 4)
	for range p - 2 {
		m.Mul(square, s, s)
		m.Add(square, square, minusTwo)
		// As 2^p ≡ 1, the bits from p up fold onto the rest. Two folds keep s at most a few units over M.
		for range 2 {
			m.Rsh(high, square, uint(p))
			m.Lsh(shifted, high, uint(p))
			m.Sub(square, square, shifted)
			m.Add(square, square, high)
		}
		m.Swap(s, square)
	}
	m.Quo(high, s, modulus)
	m.Mul(shifted, high, modulus)
	m.Sub(s, s, shifted)
	return hexResult(m, s)
}

// mersenneExponents lists every p from 3 to MaxMersenneExponent for which 2^p - 1 is prime.
var mersenneExponents = []int{
	3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689, 9941, 11213, 19937,
	21701, 23209, 44497, 86243, 110503, 132049, 216091, 756839, 859433, 1257787, 1398269,
}

// MaxMersenneExponent is the largest p that CheckLucasLehmer knows.
const MaxMersenneExponent = 1 << 21

// CheckLucasLehmer holds the verdict against the known Mersenne primes.
func CheckLucasLehmer(p int, result string) error {
	if (result == "0") != slices.Contains(mersenneExponents, p) {
		return errors.New("it contradicts the list of Mersenne primes")
	}
	return nil
}
