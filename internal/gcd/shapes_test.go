package gcd

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// gcdShapes draws operands of about so many bits: random ones, and those that trouble one algorithm or another.
var gcdShapes = []struct {
	name string
	draw func(r testkit.Rand, bits int) (x, y *big.Int)
}{
	{"random", func(r testkit.Rand, bits int) (x, y *big.Int) { return oddOfBits(r, bits), oddOfBits(r, bits) }},
	{"even", func(r testkit.Rand, bits int) (x, y *big.Int) {
		y = oddOfBits(r, bits)
		return oddOfBits(r, bits), y.SetBit(y, 0, 0)
	}},
	{"fibonacci", func(r testkit.Rand, bits int) (x, y *big.Int) {
		return fibonacciPair(bits*144/100 - r.IntN(8))
	}},
	{"nearly-equal", func(r testkit.Rand, bits int) (x, y *big.Int) {
		x, y = oddOfBits(r, bits), oddOfBits(r, max(1, bits-70-r.IntN(bits/4)))
		return x, y.Sub(x, y)
	}},
	{"near-multiple", func(r testkit.Rand, bits int) (x, y *big.Int) {
		y = oddOfBits(r, max(8, bits-r.IntN(2)*r.IntN(36)))
		y.Sub(y, big.NewInt(r.Int64N(2)))
		x = new(big.Int).Mul(y, oddOfBits(r, max(1, bits-y.BitLen())))
		return x.Add(x, big.NewInt(r.Int64N(13)-6)), y
	}},
	{"word-and-long", func(r testkit.Rand, bits int) (x, y *big.Int) {
		return oddOfBits(r, 1+r.IntN(min(bits, word.Bits))), oddOfBits(r, bits)
	}},
	{"common-factor", func(r testkit.Rand, bits int) (x, y *big.Int) {
		g := oddOfBits(r, bits*3/4)
		x, y = oddOfBits(r, bits/4), oddOfBits(r, bits/4)
		return x.Mul(x, g), y.Mul(y, g)
	}},
	{"unequal", func(r testkit.Rand, bits int) (x, y *big.Int) {
		return oddOfBits(r, bits), oddOfBits(r, 1+r.IntN(bits/2))
	}},
	{"trailing-zeros", func(r testkit.Rand, bits int) (x, y *big.Int) {
		xZeros, yZeros := r.IntN(bits/2), r.IntN(bits/2)
		x, y = oddOfBits(r, bits-xZeros), oddOfBits(r, bits-yZeros)
		return x.Lsh(x, uint(xZeros)), y.Lsh(y, uint(yZeros))
	}},
	{"powers-of-two", func(r testkit.Rand, bits int) (x, y *big.Int) {
		return besidePowerOfTwo(r, bits-1), besidePowerOfTwo(r, bits-1-r.IntN(bits/2))
	}},
	{"power-and-random", func(r testkit.Rand, bits int) (x, y *big.Int) {
		return oddOfBits(r, bits), besidePowerOfTwo(r, bits-1)
	}},
}

func oddOfBits(r testkit.Rand, bits int) *big.Int {
	x := testkit.OfBits(r, bits)
	return x.SetBit(x, 0, 1)
}

func besidePowerOfTwo(r testkit.Rand, exponent int) *big.Int {
	x := new(big.Int).SetBit(new(big.Int), exponent, 1)
	return x.Add(x, big.NewInt(2*r.Int64N(2)-1))
}

// fibonacciPair returns F(n+1) and F(n).
func fibonacciPair(n int) (next, f *big.Int) {
	if n == 0 {
		return big.NewInt(1), new(big.Int)
	}
	b, a := fibonacciPair(n / 2)
	f = new(big.Int).Lsh(b, 1)
	f.Mul(f.Sub(f, a), a)
	next = b.Add(b.Mul(b, b), a.Mul(a, a))
	if n%2 == 1 {
		return f.Add(f, next), next
	}
	return next, f
}

// BenchmarkGCD times each shape beside math/big. No shape should take twice as long as the random one.
func BenchmarkGCD(b *testing.B) {
	for _, bits := range []int{32, 64, 128, 192, 256, 512, 1024, 4096, 16384, 65536, 1 << 20} {
		for _, shape := range gcdShapes {
			b.Run(fmt.Sprintf("%d/%s", bits, shape.name), func(b *testing.B) { benchmarkGCDShape(b, bits, shape.draw) })
		}
	}
}

func benchmarkGCDShape(b *testing.B, bits int, draw func(r testkit.Rand, bits int) (x, y *big.Int)) {
	type operands struct {
		x, y       []Word
		bigX, bigY *big.Int
	}
	r, cases := testkit.NewRand(1), make([]operands, max(2, min(2048, 1<<19/bits))) // too many for a branch predictor
	for i := range cases {
		x, y := draw(r, bits)
		cases[i] = operands{testkit.FromBig(x), testkit.FromBig(y), x, y}
	}
	var s word.Scratch
	var bigG, bigU big.Int
	g, u := make([]Word, bits/word.Bits+1), make([]Word, bits/word.Bits+1)
	for _, op := range []struct {
		name string
		run  func(c *operands)
	}{
		{"gcd", func(c *operands) { Of(&s, g, c.x, c.y) }},
		{"big-gcd", func(c *operands) { bigG.GCD(nil, nil, c.bigX, c.bigY) }},
		{"extended", func(c *operands) { Extended(&s, g, u, c.x, c.y) }},
		{"big-extended", func(c *operands) { bigG.GCD(&bigU, nil, c.bigX, c.bigY) }},
		{"inverse", func(c *operands) { ModInverse(&s, u[:len(c.y)], c.x, c.y) }},
		{"big-inverse", func(c *operands) { bigU.ModInverse(c.bigX, c.bigY) }},
	} {
		b.Run(op.name, func(b *testing.B) {
			for i := range b.N {
				op.run(&cases[i&(len(cases)-1)])
				s.Free()
			}
		})
	}
}
