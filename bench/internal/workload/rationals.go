package workload

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// HarmonicRegisters is how many registers Harmonic needs.
const HarmonicRegisters = 2

// Harmonic gives 1/1 + 1/2 + … + 1/terms, added one at a time.
func Harmonic(m Rationals, terms int) Result {
	const sum, term = 0, 1
	m.SetRatio(sum, 0, 1)
	for k := range int64(terms) {
		m.SetRatio(term, 1, k+1)
		m.Add(sum, sum, term)
	}
	return hexResult(m, sum)
}

// CheckHarmonic adds the terms modulo a prime, as a fraction that is never reduced.
func CheckHarmonic(terms int, result string) error {
	p, q := uint64(0), uint64(1)
	for k := range uint64(terms) {
		p, q = (mulMod(p, k+1)+q)%prime, mulMod(q, k+1)
	}
	num, den, _ := strings.Cut(result, "/")
	d, ok := new(big.Int).SetString(den, 16)
	if !ok {
		d = big.NewInt(1)
	}
	n, ok := new(big.Int).SetString(num, 16)
	if !ok || mulMod(residue(n), q) != mulMod(residue(d), p) {
		return errors.New("it differs from the sum modulo 2^61 - 1")
	}
	return nil
}

// HilbertRegisters returns how many registers Hilbert needs.
func HilbertRegisters(n int) int { return n*(n+1) + 1 }

// Hilbert solves H·x = (1, …, 1) by Gauss–Jordan elimination, where H[i][j] = 1/(i+j+1) has n rows.
func Hilbert(m Rationals, n int) Result {
	at := func(i, j int) Register { return i*(n+1) + j }
	product := at(n, 0)
	for i := range n {
		for j := range n {
			m.SetRatio(at(i, j), 1, int64(i+j+1))
		}
		m.SetRatio(at(i, n), 1, 1)
	}
	for k := range n {
		for j := k + 1; j <= n; j++ {
			m.Quo(at(k, j), at(k, j), at(k, k))
			for i := range n {
				if i != k {
					m.Mul(product, at(i, k), at(k, j))
					m.Sub(at(i, j), at(i, j), product)
				}
			}
		}
	}
	m.Flush()
	return func() string {
		x := make([]string, n)
		for i := range x {
			x[i] = m.Text(at(i, n), 16)
		}
		return strings.Join(x, " ")
	}
}

// CheckHilbert uses the closed form x[i] = (-1)^(n+i)·i·C(n+i-1, i-1)·C(n, i), for i from 1 to n.
func CheckHilbert(n int, result string) error {
	x := strings.Fields(result)
	if len(x) != n {
		return fmt.Errorf("it has %d unknowns, not %d", len(x), n)
	}
	for at, got := range x {
		i, rows := int64(at+1), int64(n)
		want := big.NewInt(i - 2*i*((rows+i)%2))
		want.Mul(want, new(big.Int).Binomial(rows+i-1, i-1)).Mul(want, new(big.Int).Binomial(rows, i))
		if got != want.Text(16) {
			return fmt.Errorf("unknown %d differs from the closed form", i)
		}
	}
	return nil
}
