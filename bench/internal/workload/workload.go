// Package workload holds whole computations, each written once against a small interface so that every library runs
// the same algorithm, and each with a check of its result that uses none of that algorithm.
//
// The interfaces are register machines. That lets a library reuse its destinations, and lets one in C queue its
// instructions and run thousands in one call.
package workload

import (
	"fmt"
	"math/big"
	"math/bits"
)

// A Register names one of a machine's numbers, counting from 0.
type Register = int

// A Machine is what integers and rationals share. A destination z may be an operand.
type Machine interface {
	Add(z, x, y Register)
	Sub(z, x, y Register)
	Mul(z, x, y Register)
	Quo(z, x, y Register)             // integers truncate
	Text(x Register, base int) string // a rational is "p/q", or "p" if q is 1
	Flush()                           // finishes any queued work
	Free()
}

// Integers is a machine of signed integers.
type Integers interface {
	Machine
	Set(z Register, v int64)
	MulInt(z, x Register, v int64)
	AddFirst(z Register, count int) // adds that many registers, from 0, to z
	Sqrt(z, x Register)
	Lsh(z, x Register, n uint)
	Rsh(z, x Register, n uint)
	Swap(x, y Register)
	BitLen(x Register) int
}

// Rationals is a machine of fractions in lowest terms.
type Rationals interface {
	Machine
	SetRatio(z Register, p, q int64)
}

// A Result gives a workload's answer as text. Calling it is no part of the work.
type Result func() string

// hexResult leaves the conversion of x until it is asked for.
func hexResult(m Machine, x Register) Result {
	m.Flush()
	return func() string { return m.Text(x, 16) }
}

// prime is the modulus of the checks.
const prime = 1<<61 - 1

func mulMod(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return bits.Rem64(hi, lo, prime)
}

func residue(x *big.Int) uint64 { return new(big.Int).Mod(x, big.NewInt(prime)).Uint64() }

// checkResidue checks a hexadecimal result modulo the prime.
func checkResidue(result string, want uint64) error {
	x, ok := new(big.Int).SetString(result, 16)
	if !ok || residue(x) != want {
		return fmt.Errorf("it is not %d modulo 2^61 - 1", want)
	}
	return nil
}
