package suite

import (
	"math/big"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit/operand"
	"github.com/numtower/numtower/limbs"
	"github.com/numtower/numtower/limbs/bigint"
)

// Numtower returns numtower on a supported tier. The engine's operations go through package limbs, and the integer
// workloads through package bigint.
func Numtower(tier asm.Tier) Library {
	l := Library{Name: tier.String(), tier: &tier, Ops: map[string]Prepare{
		"add":          onLimbs(limbs.Add),
		"mul":          onLimbs(limbs.Mul),
		"sqr":          onLimbs(limbs.Mul),
		"mul-lopsided": onLimbs(limbs.Mul),
		"divmod":       limbsDivMod,
		"gcd":          onLimbs(limbs.GCD),
		"sqrt":         onLimbs(func(z, x, _ []uint32) []uint32 { return limbs.Sqrt(z, x) }),
		"expmod":       limbsExpMod,
		"format":       limbsFormat,
		"parse":        limbsParse,
	}}
	l.AddIntegerWorkloads(IntFuncs{bigint.Add, bigint.Sub, bigint.Mul, bigint.Quo, bigint.Sqrt, bigint.Text}.Machine)
	ourShort.addTo(l)
	ourFractions.addTo(l)
	ourFloats.addTo(l)
	ourPrimes.addTo(l)
	addResidues(l)
	addTower(l)
	addVars(l)
	return l
}

func limbColumns(in Input) [][][]uint32 {
	return Convert(in.Numbers, func(column []*big.Int) [][]uint32 { return Convert(column, operand.Limbs) })
}

func limbsHex(xs ...[]uint32) string { return Hex(Convert(xs, operand.BigOfLimbs)...) }

// onLimbs is [OnInts] for package limbs.
func onLimbs(f func(z, x, y []uint32) []uint32) Prepare {
	return func(in Input) (Runner, error) {
		columns := limbColumns(in)
		xs, ys, mask := columns[0], columns[len(columns)-1], in.Mask()
		var z []uint32
		return Runner{
			Run: func(from, to int) {
				for i := from; i < to; i++ {
					z = f(z, xs[i&mask], ys[i&mask])
				}
			},
			Result: func() string { return limbsHex(z) },
		}, nil
	}
}

func limbsDivMod(in Input) (Runner, error) {
	columns := limbColumns(in)
	xs, ys, mask := columns[0], columns[1], in.Mask()
	var q, r []uint32
	return Runner{
		Run: func(from, to int) {
			for i := from; i < to; i++ {
				q, r, _ = limbs.DivMod(q, r, xs[i&mask], ys[i&mask])
			}
		},
		Result: func() string { return limbsHex(q, r) },
	}, nil
}

func limbsExpMod(in Input) (Runner, error) {
	columns := limbColumns(in)
	var z []uint32
	return Runner{
		Run:    in.Each(func(i int) { z = Must(limbs.ExpMod(z, columns[0][i], columns[1][i], columns[2][i])) }),
		Result: func() string { return limbsHex(z) },
	}, nil
}

func limbsFormat(in Input) (Runner, error) {
	xs := limbColumns(in)[0]
	var text []byte
	return Runner{
		Run:    in.Each(func(i int) { text = Must(limbs.AppendText(text[:0], xs[i], 10)) }),
		Result: func() string { return string(text) },
	}, nil
}

func limbsParse(in Input) (Runner, error) {
	var z []uint32
	return Runner{
		Run:    in.Each(func(i int) { z = Must(limbs.Parse(z, in.Texts[0][i], 10)) }),
		Result: func() string { return limbsHex(z) },
	}, nil
}
