package asm_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// oddModulus returns an odd number of at most the given length, and -1 over it mod B.
func oddModulus(r testkit.Rand, n int) (m words, inverse word.Word) {
	m = r.Words(n)
	m[0] |= 1
	return m, -word.Word(new(big.Int).ModInverse(testkit.Big(m[:1]), testkit.Big(words{0, 1})).Uint64())
}

// checkMontgomery checks that z·2^shift ≡ product mod m.
func checkMontgomery(t *testing.T, z *big.Int, shift int, product, m *big.Int) {
	t.Helper()
	d := new(big.Int).Lsh(z, uint(shift))
	if d.Sub(d, product).Mod(d, m).Sign() != 0 {
		t.Fatalf("%x/2^%d mod %x is not %x", product, shift, m, z)
	}
}

func TestMontgomeryMulAndSqr(t *testing.T) {
	r, twins := testkit.NewRand(1), testkit.NewTwins(t, 5, 2*word.MontgomeryWords())
	for range testkit.Scale(5000, 500) {
		n, count := 2+r.IntN(word.MontgomeryWords()-1), 1+r.IntN(3)
		m, inverse := oddModulus(r, n)
		x, y, z, scratch := r.Words(n), r.Words(n), testkit.Rubbish(n), testkit.Rubbish(2*n)
		for into := range 3 {
			twins.Compare("MontgomeryMul", func(v []words) words {
				asm.MontgomeryMul(v[into], v[1], v[2], v[3], v[4], inverse)
				clear(v[4])
				return nil
			}, z, x, y, m, scratch)
		}
		twins.Compare("MontgomerySqr", func(v []words) words {
			asm.MontgomerySqr(v[0], v[1], v[2], inverse, count)
			clear(v[2])
			return nil
		}, x, m, scratch)
		asm.MontgomeryMul(z, x, y, m, scratch, inverse)
		checkMontgomery(t, testkit.Big(z), word.Bits*n, new(big.Int).Mul(testkit.Big(x), testkit.Big(y)), testkit.Big(m))
	}
}

func TestMontgomeryReduce(t *testing.T) {
	const longest = 256
	r, twins := testkit.NewRand(2), testkit.NewTwins(t, 2, 2*longest)
	eachLength(func(n int) {
		if n > longest {
			return
		}
		m, inverse := oddModulus(r, n+1)
		twins.Compare("MontgomeryReduce", func(v []words) words {
			carry := asm.MontgomeryReduce(v[0], v[1], inverse)
			clear(v[0][:n])
			return words{carry}
		}, r.Words(2*n), m[:n])
	})
}

// paddedDigits returns x in n digits of radix 2^52, padded to whole vectors.
func paddedDigits(x *big.Int, n int) words {
	z, rest, digit, radix := make(words, (n+7)&^7), new(big.Int).Set(x), new(big.Int), big.NewInt(1<<word.DigitBits)
	for i := range n {
		rest.QuoRem(rest, radix, digit)
		z[i] = word.Word(digit.Uint64())
	}
	return z
}

func valueOfDigits(x words) *big.Int {
	z := new(big.Int)
	for _, digit := range slices.Backward(x) {
		z.Lsh(z, word.DigitBits).Add(z, new(big.Int).SetUint64(uint64(digit)))
	}
	return z
}

func TestMontgomery52(t *testing.T) {
	r, twins := testkit.NewRand(3), testkit.NewTwins(t, 4, 3*word.MontgomeryDigits)
	for range testkit.Scale(6, 1) {
		for n := word.MontgomeryLeastDigits; n <= word.MontgomeryDigits; n += testkit.Scale(1, 7) {
			odd, inverse := oddModulus(r, n)
			m := testkit.Big(odd)
			m.Mod(m, new(big.Int).Lsh(big.NewInt(1), uint(word.DigitBits*n-4)))
			limit := new(big.Int).Mul(m, big.NewInt(4))
			draw := func() *big.Int {
				v := testkit.Big(r.Words(r.IntN(n)))
				if r.IntN(2) == 0 {
					v.Not(v)
				}
				return v.Mod(v, limit)
			}
			a, b := draw(), draw()
			x, y, z := paddedDigits(a, n), paddedDigits(b, n), testkit.Rubbish((n+7)&^7)
			table := paddedDigits(m, n)
			for lag := uint(1); lag <= 2; lag++ {
				fold := new(big.Int).Lsh(big.NewInt(1), lag*word.DigitBits)
				table = append(table, paddedDigits(fold.ModInverse(fold, m), n)...)
			}
			into := r.IntN(3)
			twins.Compare("MontgomeryMul52", func(v []words) words {
				asm.MontgomeryMul52(v[into], v[1], v[2], v[3], inverse, n)
				return nil
			}, z, x, y, table)
			if n <= word.MontgomerySquareDigits {
				twins.Compare("MontgomerySqr52", func(v []words) words {
					asm.MontgomerySqr52(v[into%2], v[1], v[2], inverse, n)
					return nil
				}, z, x, table)
			}
			asm.MontgomeryMul52(z, x, y, table, inverse, n)
			checkMontgomery(t, valueOfDigits(z), word.DigitBits*n, a.Mul(a, b), m)
			if valueOfDigits(z).Cmp(limit) >= 0 {
				t.Fatalf("%x is not below 4·%x", z, m)
			}
		}
	}
}

func TestMontgomeryBuckets(t *testing.T) {
	r, twins := testkit.NewRand(4), testkit.NewTwins(t, 1, 14)
	for range testkit.Scale(3000, 300) {
		state, e, count := r.Words(14), r.Word(), 1+r.IntN(32>>r.IntN(6))
		state[0] |= 1
		clear(state[2:4])
		copy(state[2:], testkit.FromBig(new(big.Int).ModInverse(testkit.Big(state[:2]), testkit.Big(words{0, 0, 1}))))
		twins.Compare("MontgomeryBuckets", func(v []words) words {
			asm.MontgomeryBuckets((*[14]word.Word)(v[0]), e, count)
			return nil
		}, state)
	}
}
