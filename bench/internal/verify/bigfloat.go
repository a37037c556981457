package verify

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/numtower/numtower/bench/internal/reference"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/limbs/bigfloat"
)

type floats = []*big.Float

// The most bits of a float: in arithmetic, and in text, where math/big is quadratic.
const mostFloatBits, mostFloatTextBits = 1 << 20, 1 << 14

func bigfloatOperations() []operation {
	return []operation{
		onFloats("Add", (*big.Float).Add, bigfloat.Add),
		onFloats("Sub", (*big.Float).Sub, bigfloat.Sub),
		onFloats("Mul", (*big.Float).Mul, bigfloat.Mul),
		onFloats("Quo", (*big.Float).Quo, bigfloat.Quo),
		{"bigfloat.Sqrt", func(d draw) attempt {
			d = d.upTo(mostFloatBits)
			x := d.scaled(d.radicand()[0])
			return floatAttempt(floats{x}, reference.Sqrt(d.destination(), x), func(z *big.Float, x floats) *big.Float {
				return bigfloat.Sqrt(z, x[0])
			})
		}},
		{"bigfloat.SetRat", func(d draw) attempt {
			x := d.fraction()
			return floatAttempt(nil, d.destination().SetRat(x), func(z *big.Float, _ floats) *big.Float { return bigfloat.SetRat(z, x) })
		}},
		{"bigfloat.SetString", func(d draw) attempt {
			text := d.decimal()
			exact, _ := new(big.Rat).SetString(text) // since big.Float's own method rounds twice
			want := d.destination().SetRat(exact)
			if exact.Sign() == 0 && text[0] == '-' {
				want.Neg(want)
			}
			return floatAttempt(nil, want, func(z *big.Float, _ floats) *big.Float {
				got, _ := bigfloat.SetString(z, text)
				return got
			})
		}},
		onFloatText("Text", func(_ draw, x *big.Float, format byte, digits int) string { return bigfloat.Text(x, format, digits) }),
		onFloatText("Append", func(d draw, x *big.Float, format byte, digits int) string {
			return string(bigfloat.Append(x, d.buffer("="), format, digits)[1:])
		}),
		{"bigfloat.Formatter", func(d draw) attempt {
			x, format := d.upTo(mostFloatTextBits).float(), d.format("beEfFgGxv")
			want := fmt.Sprintf(format, x)
			return func(draw) error { return compareText(fmt.Sprintf(format, bigfloat.Formatter(x)), want) }
		}},
	}
}

// scaled returns x times a power of two, mostly near 1, with a precision that holds it.
func (d draw) scaled(x *big.Int) *big.Float {
	z := new(big.Float).SetPrec(uint(max(1, x.BitLen()) + d.IntN(2)*d.IntN(70))).SetInt(x)
	return z.SetMantExp(z, (d.IntN(4001)-2000)>>d.IntN(12)-x.BitLen())
}

func (d draw) float() *big.Float { return d.scaled(d.signed(d.other())) }

// destination returns a zero with any mode, and a precision that is mostly the trial's size.
func (d draw) destination() *big.Float {
	prec := oneOf(d, d.bits, d.bits, 1+d.IntN(d.bits), 1+d.IntN(130))
	return new(big.Float).SetPrec(uint(prec)).SetMode(big.RoundingMode(d.IntN(int(big.ToPositiveInf) + 1)))
}

func onFloats(name string, oracle, ours func(z, x, y *big.Float) *big.Float) operation {
	return operation{"bigfloat." + name, func(d draw) attempt {
		d = d.upTo(mostFloatBits)
		xs := suite.Convert(withSigns(oneOf(d, draw.pair, draw.division))(d), d.scaled)
		if xs[1].Sign() == 0 {
			xs[1].SetInt64(1)
		}
		if d.IntN(4) == 0 {
			xs[0].SetMantExp(xs[0], xs[1].MantExp(nil)-xs[0].MantExp(nil)) // so that leading bits can cancel
		} else if d.IntN(6) == 0 {
			xs = xs[1:] // one operand, twice
		}
		return floatAttempt(xs, oracle(d.destination(), xs[0], xs[len(xs)-1]), func(z *big.Float, x floats) *big.Float {
			return ours(z, x[0], x[len(x)-1])
		})
	}}
}

func onFloatText(name string, ours func(d draw, x *big.Float, format byte, digits int) string) operation {
	return operation{"bigfloat." + name, func(d draw) attempt {
		d = d.upTo(mostFloatTextBits)
		x, format, digits := d.float(), oneOf(d, []byte("eEfgGxpb")...), oneOf(d, -1, d.IntN(20), d.IntN(d.bits))
		want := x.Text(format, digits)
		return func(d draw) error { return compareText(ours(d, x, format, digits), want) }
	}}
}

// floatAttempt calls ours with a destination of want's precision and mode, which is new, used, or an input that
// this precision holds. Other inputs must not change.
func floatAttempt(xs floats, want *big.Float, ours func(z *big.Float, x floats) *big.Float) attempt {
	return func(d draw) error {
		inputs := suite.Convert(xs, func(x *big.Float) *big.Float { return new(big.Float).Copy(x) })
		roomy := slices.DeleteFunc(slices.Clone(inputs), func(x *big.Float) bool { return x.MinPrec() > want.Prec() })
		z := oneOf(d, append(roomy, new(big.Float), d.float())...).SetPrec(want.Prec()).SetMode(want.Mode())
		if ours(z, inputs) != z {
			return errNotDestination
		}
		for i, x := range inputs {
			if x != z && x.Cmp(xs[i]) != 0 {
				return errInputChanged
			}
		}
		return compareFloats(z, want)
	}
}

func compareFloats(got, want *big.Float) error {
	state := func(x *big.Float) string { return fmt.Sprintf("%d bits, %v, %v", x.Prec(), x.Mode(), x.Acc()) }
	return cmp.Or(compareText(got.Text('p', 0), want.Text('p', 0)), compareValues(state(got), state(want)))
}
