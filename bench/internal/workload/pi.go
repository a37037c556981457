package workload

import (
	"fmt"
	"math/bits"
	"strings"
)

// The Chudnovskys' series is 426880·√10005/π = Σ (a + bk)·Π p(j)/q(j), over k ≥ 0 and 1 ≤ j ≤ k, where
// p(j) = -(6j-5)(2j-1)(6j-1) and q(j) = c·j³.
const (
	chudnovskyA = 13591409
	chudnovskyB = 545140134
	chudnovskyC = 640320 * 640320 * 640320 / 24

	digitsPerTerm = 14.18
	guardDigits   = 20
)

// IntegerRegisters is enough for any workload on Integers: three for each level of a recursion.
const IntegerRegisters = 3 * 40

// Pi gives 3 and that many more digits of π. The conversion to decimal is part of the work.
func Pi(m Integers, digits int) Result {
	const q, t, root, spare = 1, 2, 3, 4
	places := digits + guardDigits
	sumTerms(m, 0, 1, int64(float64(places)/digitsPerTerm)+3, false)
	m.MulInt(spare, q, chudnovskyA)
	m.Add(t, t, spare)

	// Only the leading bits of Q and T matter to their quotient.
	if excess := m.BitLen(q) - (places/3+1)*10 - 64; excess > 0 {
		m.Rsh(q, q, uint(excess))
		m.Rsh(t, t, uint(excess))
	}

	powerOfFive(m, root, spare, 2*uint(places))
	m.MulInt(root, root, 10005)
	m.Lsh(spare, root, 2*uint(places))
	m.Sqrt(root, spare)

	m.MulInt(q, q, 426880)
	m.Mul(spare, root, q)
	m.Quo(root, spare, t)
	text := m.Text(root, 10)
	return func() string { return text[:min(len(text), 1+digits)] }
}

// sumTerms is binary splitting over the terms in [from, to). It sets three registers, starting at p, to P = Π p(j),
// Q = Π q(j) and T, the sum of the terms times Q, and uses those above them. The last range of all needs no P.
func sumTerms(m Integers, p Register, from, to int64, needP bool) {
	q, t := p+1, p+2
	if k := from; to == k+1 {
		m.Set(p, (6*k-5)*(2*k-1))
		m.MulInt(p, p, 1-6*k)
		m.Set(q, k*k)
		m.MulInt(q, q, k)
		m.MulInt(q, q, chudnovskyC)
		m.MulInt(t, p, chudnovskyA+chudnovskyB*k)
		return
	}
	p2, q2, t2, product := p+3, p+4, p+5, p+6
	sumTerms(m, p, from, (from+to)/2, true)
	sumTerms(m, p2, (from+to)/2, to, needP)
	m.Mul(product, t, q2)
	m.Mul(t, p, t2)
	m.Add(t, t, product)
	m.Mul(product, q, q2)
	m.Swap(q, product)
	if needP {
		m.Mul(product, p, p2)
		m.Swap(p, product)
	}
}

func powerOfFive(m Integers, z, spare Register, e uint) {
	m.Set(z, 1)
	for i := bits.Len(e) - 1; i >= 0; i-- {
		m.Mul(spare, z, z)
		if m.Swap(z, spare); e>>i&1 == 1 {
			m.MulInt(z, z, 5)
		}
	}
}

// piLandmarks gives the ten digits that end at some decimal places.
var piLandmarks = map[int]string{
	10: "1415926535", 50: "6939937510", 100: "3421170679", 1000: "2164201989",
	10_000: "5256375678", 100_000: "5493624646", 1_000_000: "5779458151",
}

// CheckPi checks the length, and the known digits at every landmark within it.
func CheckPi(digits int, result string) error {
	if len(result) != 1+digits || result[0] != '3' {
		return fmt.Errorf("it is not 3 and %d more digits", digits)
	}
	for place, want := range piLandmarks {
		if place <= digits && !strings.HasSuffix(result[:1+place], want) {
			return fmt.Errorf("the digits up to place %d are not %s", place, want)
		}
	}
	return nil
}
