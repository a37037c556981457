package verify

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/limbs/bigrat"
)

func bigratOperations() []operation {
	return []operation{
		onRats("Add", (*big.Rat).Add, bigrat.Add),
		onRats("Sub", (*big.Rat).Sub, bigrat.Sub),
		onRats("Mul", (*big.Rat).Mul, bigrat.Mul),
		onRats("Quo", (*big.Rat).Quo, bigrat.Quo),
		{"bigrat.Cmp", func(d draw) attempt {
			xs := d.fractions()
			want := xs[0].Cmp(xs[1])
			return func(draw) error { return compareValues(bigrat.Cmp(xs[0], xs[1]), want) }
		}},
		{"bigrat.SetFrac", func(d draw) attempt {
			xs := withSigns(invertible)(d.upTo(mostFractionBits))
			return ratAttempt(nil, new(big.Rat).SetFrac(xs[0], xs[1]), func(z *big.Rat, _ []*big.Rat) *big.Rat {
				return bigrat.SetFrac(z, xs[0], xs[1])
			})
		}},
		{"bigrat.SetString", func(d draw) attempt {
			text := oneOf(d, d.fraction().String(), d.decimal())
			want, _ := new(big.Rat).SetString(text)
			return ratAttempt(nil, want, func(z *big.Rat, _ []*big.Rat) *big.Rat {
				got, _ := bigrat.SetString(z, text)
				return got
			})
		}},
		onRatText("String", (*big.Rat).String, bigrat.String),
		onRatText("RatString", (*big.Rat).RatString, bigrat.RatString),
		{"bigrat.FloatString", func(d draw) attempt {
			x, places := d.fraction(), d.IntN(min(d.bits, mostFractionBits))
			want := x.FloatString(places)
			return func(draw) error { return compareText(bigrat.FloatString(x, places), want) }
		}},
		{"bigrat.Float64", func(d draw) attempt {
			x := d.fraction()
			want, wantExact := x.Float64()
			return func(draw) error {
				got, exact := bigrat.Float64(x)
				return cmp.Or(compareValues(math.Float64bits(got), math.Float64bits(want)), compareValues(exact, wantExact))
			}
		}},
	}
}

// mostFractionBits allows for math/big's quadratic GCD.
const mostFractionBits = 1 << 17

func (d draw) fraction() *big.Rat {
	d = d.upTo(mostFractionBits)
	return new(big.Rat).SetFrac(d.signed(d.other()), d.nonzero())
}

// fractions returns two, of which the second is not zero. They often have factors to cancel, in a sum or a product.
func (d draw) fractions() []*big.Rat {
	x, y := d.fraction(), d.fraction()
	switch d.IntN(6) {
	case 0:
		y.Set(x)
	case 1:
		y.Sub(y, x)
	case 2:
		y.Mul(y, x)
	case 3:
		y.Mul(y, new(big.Rat).SetInt(x.Denom()))
	}
	if y.Sign() == 0 {
		y.SetInt64(1)
	}
	return []*big.Rat{x, y}
}

// decimal returns the text of a number with a point and an exponent.
func (d draw) decimal() string {
	digits := d.upTo(mostFractionBits).long().String()
	point := d.IntN(len(digits) + 1)
	return fmt.Sprintf("%s%s.%se%d", oneOf(d, "", "-", "+"), digits[:point], digits[point:], (d.IntN(2001)-1000)>>d.IntN(11))
}

func onRats(name string, oracle, ours func(z, x, y *big.Rat) *big.Rat) operation {
	return operation{"bigrat." + name, func(d draw) attempt {
		xs := d.fractions()
		if d.IntN(8) == 0 {
			xs = xs[1:] // one operand, twice
		}
		return ratAttempt(xs, oracle(new(big.Rat), xs[0], xs[len(xs)-1]), func(z *big.Rat, x []*big.Rat) *big.Rat {
			return ours(z, x[0], x[len(x)-1])
		})
	}}
}

func onRatText(name string, oracle, ours func(*big.Rat) string) operation {
	return operation{"bigrat." + name, func(d draw) attempt {
		x := d.fraction()
		want := oracle(x)
		return func(draw) error { return compareText(ours(x), want) }
	}}
}

var errNotDestination = errors.New("the result is not its destination")

// ratAttempt calls ours with a destination that is new, used or an input. Other inputs must not change.
func ratAttempt(xs []*big.Rat, want *big.Rat, ours func(z *big.Rat, x []*big.Rat) *big.Rat) attempt {
	compareTerms := func(got, want *big.Rat) error {
		return cmp.Or(compare("the numerator", got.Num(), want.Num()), compare("the denominator", got.Denom(), want.Denom()))
	}
	return func(d draw) error {
		inputs := suite.Convert(xs, func(x *big.Rat) *big.Rat { return new(big.Rat).Set(x) })
		z := oneOf(d, slices.Concat(inputs, []*big.Rat{new(big.Rat), d.upTo(1000).fraction()})...)
		if ours(z, inputs) != z {
			return errNotDestination
		}
		for i, x := range inputs {
			if x != z && compareTerms(x, xs[i]) != nil {
				return errInputChanged
			}
		}
		return compareTerms(z, want)
	}
}
