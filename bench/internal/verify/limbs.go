package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/internal/testkit/operand"
	"github.com/numtower/numtower/limbs"
)

type (
	magnitudes = [][]uint32
	integers   = []*big.Int
)

func limbsOperations() []operation {
	return []operation{
		onLimbs("Add", draw.pair, binary((*big.Int).Add), func(z, x magnitudes) magnitudes {
			return magnitudes{limbs.Add(z[0], x[0], x[1])}
		}),
		onLimbs("Sub", draw.pair, func(x integers) integers {
			return integers{new(big.Int).Abs(new(big.Int).Sub(x[0], x[1])), big.NewInt(int64(max(0, x[1].Cmp(x[0]))))}
		}, func(z, x magnitudes) magnitudes {
			diff, negative := limbs.Sub(z[0], x[0], x[1])
			if negative {
				return magnitudes{diff, {1}}
			}
			return magnitudes{diff, {0}}
		}),
		onLimbs("Mul", draw.pair, binary((*big.Int).Mul), func(z, x magnitudes) magnitudes {
			return magnitudes{limbs.Mul(z[0], x[0], x[1])}
		}),
		onLimbs("Mul of a slice by itself", single, func(x integers) integers { return integers{new(big.Int).Mul(x[0], x[0])} },
			func(z, x magnitudes) magnitudes { return magnitudes{limbs.Mul(z[0], x[0], x[0])} }),
		onLimbs("DivMod", draw.division, quoRem, func(z, x magnitudes) magnitudes {
			q, r, err := limbs.DivMod(z[0], z[1], x[0], x[1])
			return suite.Must(magnitudes{q, r}, err)
		}),
		onLimbs("Divisor.DivMod", draw.division, quoRem, func(z, x magnitudes) magnitudes {
			q, r := suite.Must(limbs.NewDivisor(x[1])).DivMod(z[0], z[1], x[0])
			return magnitudes{q, r}
		}),
		onLimbs("GCD", draw.sharingFactor, func(x integers) integers { return integers{new(big.Int).GCD(nil, nil, x[0], x[1])} },
			func(z, x magnitudes) magnitudes { return magnitudes{limbs.GCD(z[0], x[0], x[1])} }),
		onLimbs("Cmp", draw.pair, func(x integers) integers { return integers{big.NewInt(int64(x[0].Cmp(x[1]) + 1))} },
			func(_, x magnitudes) magnitudes { return magnitudes{{uint32(limbs.Cmp(x[0], x[1]) + 1)}} }),
		onLimbs("BitLen", single, func(x integers) integers { return integers{big.NewInt(int64(x[0].BitLen()))} },
			func(_, x magnitudes) magnitudes { return magnitudes{{uint32(limbs.BitLen(x[0]))}} }),
		onShift("Lsh", (*big.Int).Lsh, func(z, x []uint32, n uint) []uint32 { return suite.Must(limbs.Lsh(z, x, n)) }),
		onShift("Rsh", (*big.Int).Rsh, limbs.Rsh),
		onLimbs("Sqrt", draw.radicand, squareRoot, func(z, x magnitudes) magnitudes { return magnitudes{limbs.Sqrt(z[0], x[0])} }),
		onLimbs("ExpMod", draw.power, func(x integers) integers { return integers{new(big.Int).Exp(x[0], x[1], x[2])} },
			func(z, x magnitudes) magnitudes { return magnitudes{suite.Must(limbs.ExpMod(z[0], x[0], x[1], x[2]))} }),
		{"limbs.AppendText", func(d draw) attempt {
			x, base := d.numeral()
			want := "=" + x.Text(base)
			return func(d draw) error {
				return compareText(string(suite.Must(limbs.AppendText(d.buffer("="), d.layOut(x), base))), want)
			}
		}},
		{"limbs.Parse", func(d draw) attempt {
			x, base := d.numeral()
			text := d.respell(x.Text(base), base)
			return limbsAttempt(nil, integers{x}, func(z, _ magnitudes) magnitudes {
				return magnitudes{suite.Must(limbs.Parse(z[0], text, base))}
			})
		}},
	}
}

func single(d draw) integers { return integers{d.long()} }

func binary(f func(z, x, y *big.Int) *big.Int) func(integers) integers {
	return func(x integers) integers { return integers{f(new(big.Int), x[0], x[1])} }
}

func quoRem(x integers) integers {
	q, r := new(big.Int).QuoRem(x[0], x[1], new(big.Int))
	return integers{q, r}
}

func squareRoot(x integers) integers { return integers{new(big.Int).Sqrt(x[0])} }

// buffer returns a prefix, with or without room after it.
func (d draw) buffer(prefix string) []byte {
	return append(make([]byte, 0, d.IntN(d.bits+1)), prefix...)
}

// respell may add leading zeros to digits, and change their case where that doesn't matter.
func (d draw) respell(digits string, base int) string {
	if base <= 36 && d.IntN(2) == 0 {
		digits = strings.ToUpper(digits)
	}
	return strings.Repeat("0", d.IntN(2)*d.IntN(40)) + digits
}

func onLimbs(name string, operands func(draw) integers, oracle func(integers) integers, ours func(z, x magnitudes) magnitudes) operation {
	return operation{"limbs." + name, func(d draw) attempt {
		xs := operands(d)
		return limbsAttempt(xs, oracle(xs), ours)
	}}
}

func onShift(name string, oracle func(z, x *big.Int, n uint) *big.Int, ours func(z, x []uint32, n uint) []uint32) operation {
	return operation{"limbs." + name, func(d draw) attempt {
		x, n := d.long(), uint(d.IntN(d.bits+70)&^[...]int{0, 0, 31, 63}[d.IntN(4)])
		return limbsAttempt(integers{x}, integers{oracle(new(big.Int), x, n)}, func(z, x magnitudes) magnitudes {
			return magnitudes{ours(z[0], x[0], n)}
		})
	}}
}

const rubbish = 0xBADC0FFE

// layOut returns x's limbs at either alignment, with some leading zeros, and rubbish in any spare capacity.
func (d draw) layOut(x *big.Int) []uint32 {
	value := append(operand.Limbs(x), make([]uint32, d.IntN(2)*d.IntN(4))...)
	if x.Sign() == 0 && d.IntN(2) == 0 {
		value = nil
	}
	return append(d.room(len(value) + d.IntN(2)*d.IntN(len(value)+4))[:0], value...)
}

func (d draw) room(n int) []uint32 {
	offset := d.IntN(2)
	return slices.Repeat([]uint32{rubbish}, offset+n)[offset : offset+n : offset+n]
}

// limbsAttempt calls ours with destinations that are nil, tight, roomy or an input. Other inputs must not change.
func limbsAttempt(xs, want integers, ours func(z, x magnitudes) magnitudes) attempt {
	return func(d draw) error {
		inputs := suite.Convert(xs, d.layOut)
		kept, order := suite.Convert(inputs, slices.Clone), d.Perm(len(inputs))
		overwritten, zs := make([]bool, len(inputs)), make(magnitudes, len(want))
		for i := range zs {
			need := (want[i].BitLen() + 31) / 32
			switch kind := d.IntN(4); {
			case kind == 0 && i < len(order):
				zs[i], overwritten[order[i]] = inputs[order[i]], true
			case kind == 1:
				zs[i] = d.room(max(0, need+d.IntN(3)-1))
			case kind == 2:
				zs[i] = d.room(2*need + d.bits/16 + 8)
			}
		}
		for i, got := range ours(zs, inputs) {
			if len(got) == 0 || len(got) > 1 && got[len(got)-1] == 0 {
				return fmt.Errorf("result %d is empty or has a leading zero limb", i+1)
			} else if err := compare(fmt.Sprint("result ", i+1), operand.BigOfLimbs(got), want[i]); err != nil {
				return err
			}
		}
		for i := range inputs {
			if !overwritten[i] && !slices.Equal(inputs[i], kept[i]) {
				return errInputChanged
			}
		}
		return nil
	}
}

var errInputChanged = errors.New("an input has changed")
