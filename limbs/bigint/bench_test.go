package bigint_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs/bigint"
)

// operands is one case of a benchmark. long is about twice the length of x and y; y is odd and x may be negative.
type operands struct {
	x, y, long, positive *big.Int
	decimal, hex         string
	n                    int64
}

func drawOperands(r testkit.Rand, bits int) *operands {
	draw := func(bits int) *big.Int { return testkit.OfBits(r, bits) }
	o := &operands{x: draw(bits), y: draw(bits), long: draw(2 * bits), positive: draw(bits), n: int64(bits/4 + r.IntN(4))}
	if o.y.SetBit(o.y, 0, 1); r.IntN(4) == 0 {
		o.x.Neg(o.x)
		o.long.Neg(o.long)
	}
	o.decimal, o.hex = o.x.String(), fmt.Sprintf("%#x", o.x)
	return o
}

// fresh keeps a new destination on the heap.
var fresh *big.Int

// BenchmarkAgainstBig reports each function's time as a multiple of math/big's, which should never pass 1.1.
func BenchmarkAgainstBig(b *testing.B) {
	z, u, v, buf, exponent := new(big.Int), new(big.Int), new(big.Int), make([]byte, 0, 1<<12), big.NewInt(65537)
	zero, one, two, five, twoWords := new(big.Int), big.NewInt(1), big.NewInt(2), big.NewInt(5), testkit.OfBits(testkit.NewRand(2), 100)
	type step func(*operands)
	for _, c := range []struct {
		name        string
		ours, rival step
	}{
		{"Add", func(o *operands) { bigint.Add(z, o.x, o.y) }, func(o *operands) { z.Add(o.x, o.y) }},
		{"AddSmall", func(o *operands) { bigint.Add(z, o.x, five) }, func(o *operands) { z.Add(o.x, five) }},
		{"AddUneven", func(o *operands) { bigint.Add(z, o.long, o.y) }, func(o *operands) { z.Add(o.long, o.y) }},
		{"AddZero", func(o *operands) { bigint.Add(z, o.x, zero) }, func(o *operands) { z.Add(o.x, zero) }},
		{"Sub", func(o *operands) { bigint.Sub(z, o.x, o.y) }, func(o *operands) { z.Sub(o.x, o.y) }},
		{"Mul", func(o *operands) { bigint.Mul(z, o.x, o.y) }, func(o *operands) { z.Mul(o.x, o.y) }},
		{"MulSmall", func(o *operands) { bigint.Mul(z, o.x, five) }, func(o *operands) { z.Mul(o.x, five) }},
		{"MulZero", func(o *operands) { bigint.Mul(z, o.x, zero) }, func(o *operands) { z.Mul(o.x, zero) }},
		{"MulLiteral", func(o *operands) { bigint.Mul(z, o.x, big.NewInt(o.n)) }, func(o *operands) { z.Mul(o.x, big.NewInt(o.n)) }},
		{"MulTwoWords", func(o *operands) { bigint.Mul(z, o.long, twoWords) }, func(o *operands) { z.Mul(o.long, twoWords) }},
		{"MulInPlace", func(o *operands) { bigint.Mul(z, z.Set(o.x), o.y) }, func(o *operands) { z.Mul(z.Set(o.x), o.y) }},
		{"AddFresh", func(o *operands) { fresh = bigint.Add(new(big.Int), o.x, o.y) }, func(o *operands) { fresh = new(big.Int).Add(o.x, o.y) }},
		{"MulFresh", func(o *operands) { fresh = bigint.Mul(new(big.Int), o.x, o.y) }, func(o *operands) { fresh = new(big.Int).Mul(o.x, o.y) }},
		{"QuoFresh", func(o *operands) { fresh = bigint.Quo(new(big.Int), o.x, five) }, func(o *operands) { fresh = new(big.Int).Quo(o.x, five) }},
		{"Square", func(o *operands) { bigint.Mul(z, o.x, o.x) }, func(o *operands) { z.Mul(o.x, o.x) }},
		{"Quo", func(o *operands) { bigint.Quo(z, o.long, o.y) }, func(o *operands) { z.Quo(o.long, o.y) }},
		{"QuoSmall", func(o *operands) { bigint.Quo(z, o.x, five) }, func(o *operands) { z.Quo(o.x, five) }},
		{"QuoLiteral", func(o *operands) { bigint.Quo(z, o.x, big.NewInt(o.n)) }, func(o *operands) { z.Quo(o.x, big.NewInt(o.n)) }},
		{"QuoOne", func(o *operands) { bigint.Quo(z, o.x, one) }, func(o *operands) { z.Quo(o.x, one) }},
		{"Rem", func(o *operands) { bigint.Rem(z, o.long, o.y) }, func(o *operands) { z.Rem(o.long, o.y) }},
		{"QuoRem", func(o *operands) { bigint.QuoRem(z, o.long, o.y, u) }, func(o *operands) { z.QuoRem(o.long, o.y, u) }},
		{"QuoRemEven", func(o *operands) { bigint.QuoRem(z, o.x, o.y, u) }, func(o *operands) { z.QuoRem(o.x, o.y, u) }},
		{"QuoRemSmaller", func(o *operands) { bigint.QuoRem(z, o.x, o.long, u) }, func(o *operands) { z.QuoRem(o.x, o.long, u) }},
		{"Div", func(o *operands) { bigint.Div(z, o.long, o.y) }, func(o *operands) { z.Div(o.long, o.y) }},
		{"Mod", func(o *operands) { bigint.Mod(z, o.long, o.y) }, func(o *operands) { z.Mod(o.long, o.y) }},
		{"DivMod", func(o *operands) { bigint.DivMod(z, o.long, o.y, u) }, func(o *operands) { z.DivMod(o.long, o.y, u) }},
		{"GCD", func(o *operands) { bigint.GCD(z, nil, nil, o.x, o.y) }, func(o *operands) { z.GCD(nil, nil, o.x, o.y) }},
		{"GCDZero", func(o *operands) { bigint.GCD(z, nil, nil, o.x, zero) }, func(o *operands) { z.GCD(nil, nil, o.x, zero) }},
		{"Cofactors", func(o *operands) { bigint.GCD(z, u, v, o.x, o.y) }, func(o *operands) { z.GCD(u, v, o.x, o.y) }},
		{"ModInverse", func(o *operands) { bigint.ModInverse(z, o.x, o.y) }, func(o *operands) { z.ModInverse(o.x, o.y) }},
		{"SmallInverse", func(o *operands) { bigint.ModInverse(z, five, o.y) }, func(o *operands) { z.ModInverse(five, o.y) }},
		{"Exp", func(o *operands) { bigint.Exp(z, o.x, five, nil) }, func(o *operands) { z.Exp(o.x, five, nil) }},
		{"ExpMod", func(o *operands) { bigint.Exp(z, o.x, exponent, o.y) }, func(o *operands) { z.Exp(o.x, exponent, o.y) }},
		{"SquareMod", func(o *operands) { bigint.Exp(z, o.x, two, o.y) }, func(o *operands) { z.Exp(o.x, two, o.y) }},
		{"ExpModOne", func(o *operands) { bigint.Exp(z, o.x, one, o.long) }, func(o *operands) { z.Exp(o.x, one, o.long) }},
		{"ExpModShort", func(o *operands) { bigint.Exp(z, five, five, o.long) }, func(o *operands) { z.Exp(five, five, o.long) }},
		{"Sqrt", func(o *operands) { bigint.Sqrt(z, o.positive) }, func(o *operands) { z.Sqrt(o.positive) }},
		{"MulRange", func(o *operands) { bigint.MulRange(z, 1, o.n) }, func(o *operands) { z.MulRange(1, o.n) }},
		{"Binomial", func(o *operands) { bigint.Binomial(z, 2*o.n, o.n) }, func(o *operands) { z.Binomial(2*o.n, o.n) }},
		{"Text", func(o *operands) { bigint.Text(o.x, 10) }, func(o *operands) { o.x.Text(10) }},
		{"TextOctal", func(o *operands) { bigint.Text(o.x, 8) }, func(o *operands) { o.x.Text(8) }},
		{"TextHex", func(o *operands) { bigint.Text(o.x, 16) }, func(o *operands) { o.x.Text(16) }},
		{"Append", func(o *operands) { bigint.Append(o.x, buf, 10) }, func(o *operands) { o.x.Append(buf, 10) }},
		{"SetString", func(o *operands) { bigint.SetString(z, o.decimal, 10) }, func(o *operands) { z.SetString(o.decimal, 10) }},
		{"SetHex", func(o *operands) { bigint.SetString(z, o.hex, 0) }, func(o *operands) { z.SetString(o.hex, 0) }},
	} {
		for _, bits := range []int{4, 30, 64, 128, 256, 512, 768, 896, 1100, 4096} {
			b.Run(fmt.Sprintf("%s/bits=%d", c.name, bits), func(b *testing.B) {
				r, cases := testkit.NewRand(1), make([]*operands, 8)
				for i := range cases {
					cases[i] = drawOperands(r, bits)
				}
				testkit.Against(b, "big", cases, c.ours, c.rival)
			})
		}
	}
}
