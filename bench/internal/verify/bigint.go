package verify

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/limbs/bigint"
)

// A method is a function of bigint or its counterpart in math/big, with its destinations and its inputs in slices.
type method func(z, x integers) integers

func bigintOperations() []operation {
	pair, division, sharingFactor := withSigns(draw.pair), withSigns(draw.division), withSigns(draw.sharingFactor)
	return []operation{
		onBigint("Add", pair, oneOfTwo, (*big.Int).Add, bigint.Add),
		onBigint("Sub", pair, oneOfTwo, (*big.Int).Sub, bigint.Sub),
		onBigint("Mul", pair, oneOfTwo, (*big.Int).Mul, bigint.Mul),
		onBigint("Mul of a number by itself", withSigns(single), oneOfTwo, (*big.Int).Mul, bigint.Mul),
		onBigint("Quo", division, oneOfTwo, (*big.Int).Quo, bigint.Quo),
		onBigint("Rem", division, oneOfTwo, (*big.Int).Rem, bigint.Rem),
		onBigint("Div", division, oneOfTwo, (*big.Int).Div, bigint.Div),
		onBigint("Mod", division, oneOfTwo, (*big.Int).Mod, bigint.Mod),
		onBigint("QuoRem", division, twoOfTwo, (*big.Int).QuoRem, bigint.QuoRem),
		onBigint("DivMod", division, twoOfTwo, (*big.Int).DivMod, bigint.DivMod),
		onBigint("GCD", sharingFactor, plainGCD, (*big.Int).GCD, bigint.GCD),
		onBigint("GCD with cofactors", withSigns(invertible), extendedGCD, (*big.Int).GCD, bigint.GCD),
		onBigint("ModInverse", withSigns(invertible), oneOfTwo, (*big.Int).ModInverse, bigint.ModInverse),
		onBigint("Exp", withSigns(modularPower), oneOfThree, exp, bigint.Exp),
		onBigint("Exp with no modulus", withSigns(plainPower), oneOfThree, (*big.Int).Exp, bigint.Exp),
		onBigint("Sqrt", draw.radicand, oneOfOne, (*big.Int).Sqrt, bigint.Sqrt),
		onBigint("MulRange", factorRange, oneOfInt64s, (*big.Int).MulRange, bigint.MulRange),
		onBigint("Binomial", choice, oneOfInt64s, binomial, bigint.Binomial),
		onText("Text", func(_ draw, x *big.Int, base int) string { return bigint.Text(x, base) }),
		onText("Append", func(d draw, x *big.Int, base int) string { return string(bigint.Append(x, d.buffer("="), base)[1:]) }),
		{"bigint.Formatter", func(d draw) attempt {
			x, format := d.signed(d.long()), d.format("bdoOxXsv")
			want := fmt.Sprintf(format, x)
			return func(draw) error { return compareText(fmt.Sprintf(format, bigint.Formatter(x)), want) }
		}},
		{"bigint.SetString", func(d draw) attempt {
			x, base := d.numeral()
			text := d.respell(x.Text(base), base)
			if prefix := map[int]string{2: "0b", 8: "0o_", 16: "0X"}[base]; prefix != "" && d.IntN(2) == 0 {
				text, base = prefix+text, 0
			}
			if d.signed(x).Sign() < 0 {
				text = "-" + text
			}
			return bigintAttempt(nil, integers{x}, func(z, _ integers) integers {
				got, _ := bigint.SetString(z[0], text, base)
				return integers{got}
			})
		}},
	}
}

// onBigint takes two functions of one type, and the adapter for that type.
func onBigint[F any](name string, operands func(draw) integers, adapt func(F) method, oracle, ours F) operation {
	return operation{"bigint." + name, func(d draw) attempt {
		xs := operands(d)
		want := adapt(oracle)(integers{new(big.Int), new(big.Int), new(big.Int)}, xs)
		for _, x := range want {
			if x != nil && x.BitLen() == 0 {
				x.SetInt64(0) // math/big's GCD can give a cofactor of minus zero, which its Cmp puts below zero
			}
		}
		return bigintAttempt(xs, want, adapt(ours))
	}}
}

func oneOfOne(f func(z, x *big.Int) *big.Int) method {
	return func(z, x integers) integers { return integers{f(z[0], x[0])} }
}

func oneOfTwo(f func(z, x, y *big.Int) *big.Int) method {
	return func(z, x integers) integers { return integers{f(z[0], x[0], x[len(x)-1])} }
}

func oneOfThree(f func(z, x, y, m *big.Int) *big.Int) method {
	return func(z, x integers) integers { return integers{f(z[0], x[0], x[1], x[2])} }
}

func oneOfInt64s(f func(z *big.Int, a, b int64) *big.Int) method {
	return func(z, x integers) integers { return integers{f(z[0], x[0].Int64(), x[1].Int64())} }
}

func twoOfTwo(f func(z, x, y, r *big.Int) (*big.Int, *big.Int)) method {
	return func(z, x integers) integers {
		q, r := f(z[0], x[0], x[1], z[1])
		return integers{q, r}
	}
}

func plainGCD(f func(z, x, y, a, b *big.Int) *big.Int) method {
	return func(z, x integers) integers { return integers{f(z[0], nil, nil, x[0], x[1])} }
}

func extendedGCD(f func(z, x, y, a, b *big.Int) *big.Int) method {
	return func(z, x integers) integers { return integers{f(z[0], z[1], z[2], x[0], x[1]), z[1], z[2]} }
}

func withSigns(operands func(draw) integers) func(draw) integers {
	return func(d draw) integers { return suite.Convert(operands(d), d.signed) }
}

// invertible returns a number and a modulus that is not zero. They are coprime more often than not.
func invertible(d draw) integers {
	const mostBits = 1 << 20
	xs := d.upTo(mostBits).sharingFactor()
	xs[1].Add(xs[1], big.NewInt(int64(max(d.IntN(2), 1-xs[1].Sign()))))
	return xs
}

// modularPower is shorter than other powers, since a negative exponent makes math/big invert.
func modularPower(d draw) integers { return d.upTo(1 << 20).power() }

// exp reduces the base first, which avoids math/big's wrong sign for a negative base and exponent.
func exp(z, x, y, m *big.Int) *big.Int {
	modulus := new(big.Int).Abs(m)
	return z.Exp(new(big.Int).Mod(x, modulus), y, modulus)
}

func plainPower(d draw) integers {
	x := d.other()
	return integers{x, big.NewInt(int64(d.IntN(d.bits/(x.BitLen()+1) + 3))), new(big.Int)}
}

// factorRange returns the ends of a range whose product has about the trial's size, or is 0 or 1.
func factorRange(d draw) integers {
	a := d.Int64N(1<<62) >> d.IntN(63)
	count := int64(d.IntN(d.bits/max(16, bits.Len64(uint64(a))) + 2))
	a *= 1 - 2*d.Int64N(2)
	return integers{big.NewInt(a), big.NewInt(a + count - 1)}
}

// choice returns n ≥ 0 and k ≥ 0, for a binomial coefficient of at most the trial's size.
func choice(d draw) integers {
	n := d.Int64N(int64(d.bits)/16 + 2)
	k := d.Int64N(n + 2)
	if d.IntN(2) == 0 {
		n = d.Int64() >> d.IntN(63)
		if k = d.Int64N(int64(d.bits)/64 + 2); k <= n && d.IntN(2) == 0 {
			k = n - k
		}
	}
	return integers{big.NewInt(n), big.NewInt(k)}
}

// binomial divides two products, since math/big's own is quadratic.
func binomial(z *big.Int, n, k int64) *big.Int {
	if k > n {
		return z.SetInt64(0)
	} else if k = min(k, n-k); k == 0 {
		return z.SetInt64(1)
	}
	return z.Quo(z.MulRange(n-k+1, n), new(big.Int).MulRange(1, k))
}

func onText(name string, ours func(d draw, x *big.Int, base int) string) operation {
	return operation{"bigint." + name, func(d draw) attempt {
		x, base := d.numeral()
		want := d.signed(x).Text(base)
		return func(d draw) error { return compareText(ours(d, x, base), want) }
	}}
}

// bigintAttempt calls ours with destinations that are new, used or an input. Other inputs must not change.
func bigintAttempt(xs, want integers, ours method) attempt {
	return func(d draw) error {
		inputs := suite.Convert(xs, func(x *big.Int) *big.Int { return new(big.Int).Set(x) })
		order, zs := d.Perm(len(inputs)), make(integers, len(want))
		for i := range zs {
			switch kind := d.IntN(3); {
			case kind == 0 && i < len(order):
				zs[i] = inputs[order[i]]
			case kind == 1:
				zs[i] = d.signed(d.ofBits(d.IntN(3*d.bits + 1)))
			default:
				zs[i] = new(big.Int)
			}
		}
		for i, got := range ours(zs, inputs) {
			if err := compare(fmt.Sprint("result ", i+1), got, want[i]); err != nil {
				return err
			} else if got != nil && got != zs[i] {
				return fmt.Errorf("result %d is not its destination", i+1)
			}
		}
		for i, x := range inputs {
			if !slices.Contains(zs, x) && x.Cmp(xs[i]) != 0 {
				return errInputChanged
			}
		}
		return nil
	}
}
