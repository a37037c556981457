package reference

import "math/big"

// NextPrime sets z to the least prime above x, by testing each odd number in turn, and returns z.
func NextPrime(z, x *big.Int) *big.Int {
	two := big.NewInt(2)
	if x.Cmp(two) < 0 {
		return z.Set(two)
	}
	z.Add(x, big.NewInt(1+int64(x.Bit(0))))
	for !z.ProbablyPrime(0) {
		z.Add(z, two)
	}
	return z
}
