package verify

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/numtower/numtower/bench/internal/reference"
	"github.com/numtower/numtower/limbs/bigint"
)

func primeOperations() []operation {
	return []operation{
		{"bigint.ProbablyPrime", func(d draw) attempt {
			x, rounds := d.candidate(), d.IntN(2)*d.IntN(20)
			want := x.ProbablyPrime(rounds)
			return func(draw) error { return compareValues(bigint.ProbablyPrime(x, rounds), want) }
		}},
		onBigint("NextPrime", func(d draw) integers { return integers{d.candidate()} }, oneOfOne, reference.NextPrime, bigint.NextPrime),
		{"bigint.Jacobi", func(d draw) attempt {
			const mostBits = 1 << 16
			xs := withSigns(draw.sharingFactor)(d.upTo(mostBits))
			want := big.Jacobi(xs[0], xs[1].SetBit(xs[1], 0, 1))
			return func(draw) error { return compareValues(bigint.Jacobi(xs[0], xs[1]), want) }
		}},
		onBigint("ModSqrt", func(d draw) integers {
			p := d.rarelyUpTo(mostPrimeBits).long()
			return integers{d.signed(d.other()), reference.NextPrime(p, p.Add(p, big.NewInt(2)))}
		}, oneOfTwo, (*big.Int).ModSqrt, bigint.ModSqrt),
		{"bigint.Root", nthRoot},
	}
}

// mostPrimeBits keeps math/big's search for a prime short.
const mostPrimeBits = 800

// candidate returns a prime, a product of two, a prime's square, or any number.
func (d draw) candidate() *big.Int {
	d = d.rarelyUpTo(mostPrimeBits)
	if kind := d.IntN(4); kind == 0 {
		return d.signed(d.long())
	} else if kind == 1 {
		return reference.NextPrime(new(big.Int), d.long())
	}
	p := reference.NextPrime(new(big.Int), d.ofBits(d.bits/2))
	return p.Mul(p, oneOf(d, p, reference.NextPrime(new(big.Int), p)))
}

// nthRoot starts from the root r, as math/big takes none, and draws a number from r^n to (r + 1)^n - 1.
func nthRoot(d draw) attempt {
	const mostBits = 1 << 20
	d = d.upTo(mostBits)
	n, one := big.NewInt(1+d.Int64N(int64(oneOf(d, 3, 10, d.bits)))), big.NewInt(1)
	root := d.ofBits(d.bits/int(n.Int64()) + 1)
	x, gap := new(big.Int).Exp(root, n, nil), new(big.Int).Add(root, one)
	gap.Sub(gap.Exp(gap, n, nil), x)
	excess := oneOf(d, new(big.Int), new(big.Int).Sub(gap, one), new(big.Int).Mod(d.other(), gap))
	if x.Add(x, excess); n.Bit(0) == 1 && d.IntN(2) == 0 {
		x.Neg(x)
		root.Neg(root)
	}
	return func(d draw) error {
		var wrongFlag error
		err := bigintAttempt(integers{x}, integers{root}, func(z, x integers) integers {
			got, exact := bigint.Root(z[0], x[0], uint(n.Int64()))
			wrongFlag = compareValues(exact, excess.Sign() == 0)
			return integers{got}
		})(d)
		return errors.Join(err, wrongFlag)
	}
}

func compareValues[T comparable](got, want T) error {
	if got != want {
		return fmt.Errorf("it gives %v, and math/big %v", got, want)
	}
	return nil
}
