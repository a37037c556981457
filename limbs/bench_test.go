package limbs_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

// A pair is two operands in both forms.
type pair struct {
	x, y       []uint32
	bigX, bigY *big.Int
	text       string
}

func drawPairs(xBits, yBits int) (pairs []*pair) {
	r := testkit.NewRand(1)
	for range 8 {
		x, y := testkit.OfBits(r, xBits), testkit.OfBits(r, yBits)
		pairs = append(pairs, &pair{testkit.Limbs(x), testkit.Limbs(y), x, y, x.String()})
	}
	return pairs
}

// BenchmarkAgainstBig reports each operation's time as a multiple of math/big's, on short operands of equal and unequal
// lengths, with odd and even numbers of limbs.
func BenchmarkAgainstBig(b *testing.B) {
	var z, r []uint32
	var text []byte
	bigZ, bigR, three := new(big.Int), new(big.Int), big.NewInt(3)
	sizes := []int{20, 64, 90, 256, 280, 1024, 1050, 4096, 4120}
	for _, op := range []struct {
		name        string
		binary      bool
		ours, rival func(*pair)
	}{
		{"Add", true, func(p *pair) { z = limbs.Add(z, p.x, p.y) }, func(p *pair) { bigZ.Add(p.bigX, p.bigY) }},
		{"Sub", true, func(p *pair) { z, _ = limbs.Sub(z, p.x, p.y) }, func(p *pair) { bigZ.Sub(p.bigX, p.bigY) }},
		{"Mul", true, func(p *pair) { z = limbs.Mul(z, p.x, p.y) }, func(p *pair) { bigZ.Mul(p.bigX, p.bigY) }},
		{"DivMod", true, func(p *pair) { z, r, _ = limbs.DivMod(z, r, p.x, p.y) }, func(p *pair) { bigZ.QuoRem(p.bigX, p.bigY, bigR) }},
		{"GCD", true, func(p *pair) { z = limbs.GCD(z, p.x, p.y) }, func(p *pair) { bigZ.GCD(nil, nil, p.bigX, p.bigY) }},
		{"CubeMod", true, func(p *pair) { z, _ = limbs.ExpMod(z, p.y, []uint32{3}, p.x) }, func(p *pair) { bigZ.Exp(p.bigY, three, p.bigX) }},
		{"Square", false, func(p *pair) { z = limbs.Mul(z, p.x, p.x) }, func(p *pair) { bigZ.Mul(p.bigX, p.bigX) }},
		{"Lsh", false, func(p *pair) { z, _ = limbs.Lsh(z, p.x, 77) }, func(p *pair) { bigZ.Lsh(p.bigX, 77) }},
		{"LshWord", false, func(p *pair) { z, _ = limbs.Lsh(z, p.x, 64) }, func(p *pair) { bigZ.Lsh(p.bigX, 64) }},
		{"Rsh", false, func(p *pair) { z = limbs.Rsh(z, p.x, 7) }, func(p *pair) { bigZ.Rsh(p.bigX, 7) }},
		{"AddZero", false, func(p *pair) { z = limbs.Add(z, p.x, p.y) }, func(p *pair) { bigZ.Add(p.bigX, p.bigY) }},
		{"Sqrt", false, func(p *pair) { z = limbs.Sqrt(z, p.x) }, func(p *pair) { bigZ.Sqrt(p.bigX) }},
		{"Text", false, func(p *pair) { text, _ = limbs.AppendText(text[:0], p.x, 10) }, func(p *pair) { text = p.bigX.Append(text[:0], 10) }},
		{"Parse", false, func(p *pair) { z, _ = limbs.Parse(z, p.text, 10) }, func(p *pair) { bigZ.SetString(p.text, 10) }},
	} {
		for i, xBits := range sizes {
			partners := []int{0}
			if op.binary {
				partners = sizes[:i+1]
			}
			for _, yBits := range partners {
				b.Run(fmt.Sprintf("%s/bits=%d,%d", op.name, xBits, yBits), func(b *testing.B) {
					testkit.Against(b, "big", drawPairs(xBits, yBits), op.ours, op.rival)
				})
			}
		}
	}
}
