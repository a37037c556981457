package verify

import (
	"math/big"

	"github.com/numtower/numtower/bench/internal/reference"
	"github.com/numtower/numtower/limbs/bigfloat"
)

func functionOperations() []operation {
	return []operation{
		onFunction("Exp", anywhere, bigfloat.Exp, precision.exp),
		onFunction("Expm1", anywhere, bigfloat.Expm1, func(p precision, x *big.Float) *big.Float { return p.sub(p.exp(x), one) }),
		onFunction("Log", positive, bigfloat.Log, precision.log),
		onFunction("Log2", positive, bigfloat.Log2, logToBase(2)),
		onFunction("Log10", positive, bigfloat.Log10, logToBase(10)),
		onFunction("Log1p", aboveMinusOne, bigfloat.Log1p, func(p precision, x *big.Float) *big.Float { return p.log(p.add(one, x)) }),
		onFunction("Sin", anywhere, bigfloat.Sin, precision.sin),
		onFunction("Cos", anywhere, bigfloat.Cos, precision.cos),
		onFunction("Tan", anywhere, bigfloat.Tan, func(p precision, x *big.Float) *big.Float { return p.quo(p.sin(x), p.cos(x)) }),
		onFunction("Asin", withinOne, bigfloat.Asin, func(p precision, x *big.Float) *big.Float { return p.angle(x, p.leg(x)) }),
		onFunction("Acos", withinOne, bigfloat.Acos, func(p precision, x *big.Float) *big.Float { return p.angle(p.leg(x), x) }),
		onFunction("Atan", anywhere, bigfloat.Atan, precision.atan),
		onFunction("Sinh", anywhere, bigfloat.Sinh, precision.sinh),
		onFunction("Cosh", anywhere, bigfloat.Cosh, precision.cosh),
		onFunction("Tanh", anywhere, bigfloat.Tanh, func(p precision, x *big.Float) *big.Float { return p.quo(p.sinh(x), p.cosh(x)) }),
		onFunction("Asinh", anywhere, bigfloat.Asinh, func(p precision, x *big.Float) *big.Float {
			return p.log(p.add(x, p.sqrt(p.add(p.mul(x, x), one))))
		}),
		onFunction("Acosh", aboveOne, bigfloat.Acosh, func(p precision, x *big.Float) *big.Float {
			return p.log(p.add(x, p.sqrt(p.sub(p.mul(x, x), one))))
		}),
		onFunction("Atanh", withinOne, bigfloat.Atanh, func(p precision, x *big.Float) *big.Float {
			return p.quo(p.log(p.quo(p.add(one, x), p.sub(one, x))), two)
		}),
		onFunctionOfTwo("Atan2", anywhere, bigfloat.Atan2, precision.angle),
		onFunctionOfTwo("Pow", positive, bigfloat.Pow, func(p precision, x, y *big.Float) *big.Float { return p.exp(p.mul(y, p.log(x))) }),
		onFunction("Pi", anywhere, func(z, _ *big.Float) *big.Float { return bigfloat.Pi(z) },
			func(p precision, _ *big.Float) *big.Float { return p.pi() }),
	}
}

var one, two = big.NewFloat(1), big.NewFloat(2)

// A domain says whether a function takes x, and has a finite value there.
type domain func(x *big.Float) bool

func anywhere(*big.Float) bool        { return true }
func positive(x *big.Float) bool      { return x.Sign() > 0 }
func aboveOne(x *big.Float) bool      { return x.Cmp(one) > 0 }
func withinOne(x *big.Float) bool     { return x.MantExp(nil) <= 0 }
func aboveMinusOne(x *big.Float) bool { return positive(x) || withinOne(x) }

// The range of an argument's exponent.
const leastExponent, mostExponent = -64, 12

// argument returns a number of the domain that is not 0 or ±1.
func (d draw) argument(in domain) *big.Float {
	for {
		x := new(big.Float).SetInt(d.signed(d.nonzero()))
		x.SetMantExp(x, oneOf(d, 0, 1, 2, leastExponent+d.IntN(mostExponent-leastExponent))-x.MantExp(nil))
		if in(x) && new(big.Float).Abs(x).Cmp(one) != 0 {
			return x
		}
	}
}

func onFunction(name string, in domain, ours func(z, x *big.Float) *big.Float, oracle func(precision, *big.Float) *big.Float) operation {
	return onFunctionOfTwo(name, in, func(z, x, _ *big.Float) *big.Float { return ours(z, x) },
		func(p precision, x, _ *big.Float) *big.Float { return oracle(p, x) })
}

// onFunctionOfTwo trusts the oracle to half of its precision, which leaves room for all that its formulas cancel.
// It draws again until that decides the rounding, so exact results, such as log2(8), are left out.
func onFunctionOfTwo(name string, in domain, ours func(z, x, y *big.Float) *big.Float, oracle func(p precision, x, y *big.Float) *big.Float) operation {
	return operation{"bigfloat." + name, func(d draw) attempt {
		const mostBits = 1 << 12
		d = d.rarelyUpTo(mostBits)
		trusted := d.bits - 3*leastExponent
		for p := precision(2 * trusted); ; {
			x, y, want := d.argument(in), d.argument(anywhere), d.destination()
			value := oracle(p, x, y)
			doubt := new(big.Float).SetMantExp(value, -trusted)
			other := new(big.Float).Copy(want).Set(p.add(value, doubt))
			if compareFloats(want.Set(p.sub(value, doubt)), other) == nil {
				return floatAttempt(floats{x, y}, want, func(z *big.Float, x floats) *big.Float { return ours(z, x[0], x[1]) })
			}
		}
	}}
}

// A precision is the bits to which a formula's steps are taken.
type precision uint

func (p precision) zero() *big.Float               { return new(big.Float).SetPrec(uint(p)) }
func (p precision) add(x, y *big.Float) *big.Float { return p.zero().Add(x, y) }
func (p precision) sub(x, y *big.Float) *big.Float { return p.zero().Sub(x, y) }
func (p precision) mul(x, y *big.Float) *big.Float { return p.zero().Mul(x, y) }
func (p precision) quo(x, y *big.Float) *big.Float { return p.zero().Quo(x, y) }
func (p precision) sqrt(x *big.Float) *big.Float   { return reference.Sqrt(p.zero(), x) }
func (p precision) exp(x *big.Float) *big.Float    { return reference.Exp(x, uint(p)) }
func (p precision) log(x *big.Float) *big.Float    { return reference.Log(x, uint(p)) }
func (p precision) atan(x *big.Float) *big.Float   { return reference.Atan(x, uint(p)) }
func (p precision) pi() *big.Float                 { return p.mul(p.atan(one), big.NewFloat(4)) }

func (p precision) sin(x *big.Float) *big.Float {
	sin, _ := reference.SinCos(x, uint(p))
	return sin
}

func (p precision) cos(x *big.Float) *big.Float {
	_, cos := reference.SinCos(x, uint(p))
	return cos
}

func (p precision) sinh(x *big.Float) *big.Float {
	e := p.exp(x)
	return p.quo(p.sub(e, p.quo(one, e)), two)
}

func (p precision) cosh(x *big.Float) *big.Float {
	e := p.exp(x)
	return p.quo(p.add(e, p.quo(one, e)), two)
}

// leg returns √(1 - x²).
func (p precision) leg(x *big.Float) *big.Float { return p.sqrt(p.sub(one, p.mul(x, x))) }

// angle is the angle of the point (x, y), which is on neither axis.
func (p precision) angle(y, x *big.Float) *big.Float {
	angle := p.atan(p.quo(y, x))
	if x.Sign() > 0 {
		return angle
	}
	return p.add(angle, p.mul(p.pi(), big.NewFloat(float64(y.Sign()))))
}

func logToBase(base float64) func(precision, *big.Float) *big.Float {
	return func(p precision, x *big.Float) *big.Float { return p.quo(p.log(x), p.log(big.NewFloat(base))) }
}
