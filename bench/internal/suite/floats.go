package suite

import (
	"maps"
	"math/big"

	"github.com/numtower/numtower/bench/internal/reference"
	"github.com/numtower/numtower/limbs/bigfloat"
)

// floatFuncs is a library's side of the groups Float and Functions.
type floatFuncs struct {
	ops       map[string]Prepare
	append    func(x *big.Float, buf []byte, format byte, places int) []byte
	setString func(z *big.Float, text string) (*big.Float, bool)
}

var ourFloats = floatFuncs{map[string]Prepare{
	"float-add":  onFloats(bigfloat.Add),
	"float-mul":  onFloats(bigfloat.Mul),
	"float-quo":  onFloats(bigfloat.Quo),
	"float-sqrt": onFloat(bigfloat.Sqrt),
	"float-exp":  onFloat(bigfloat.Exp),
	"float-log":  onFloat(bigfloat.Log),
	"float-sin":  onFloat(bigfloat.Sin),
	"float-atan": onFloat(bigfloat.Atan),
	"float-pow":  onFloats(bigfloat.Pow),
}, bigfloat.Append, bigfloat.SetString}

// math/big has no functions, so package reference stands in for them.
var bigFloats = floatFuncs{map[string]Prepare{
	"float-add":  onFloats((*big.Float).Add),
	"float-mul":  onFloats((*big.Float).Mul),
	"float-quo":  onFloats((*big.Float).Quo),
	"float-sqrt": bigFloatSqrt,
	"float-exp":  bySeries(reference.Exp),
	"float-log":  bySeries(reference.Log),
	"float-atan": bySeries(reference.Atan),
	"float-sin": bySeries(func(x *big.Float, bits uint) *big.Float {
		sin, _ := reference.SinCos(x, bits)
		return sin
	}),
	"float-pow": onFloats(func(z, x, y *big.Float) *big.Float {
		log := reference.Log(x, z.Prec()+guardBits)
		return z.Set(reference.Exp(log.Mul(log, y), z.Prec()+guardBits))
	}),
}, (*big.Float).Append, (*big.Float).SetString}

// guardBits make it all but certain that a series rounds as the true value does.
const guardBits = 64

func bySeries(f func(x *big.Float, bits uint) *big.Float) Prepare {
	return onFloat(func(z, x *big.Float) *big.Float { return z.Set(f(x, z.Prec()+guardBits)) })
}

// bigFloatSqrt times math/big's root, whose last bits may be wrong, and gives the right one to check the others by.
func bigFloatSqrt(in Input) (Runner, error) {
	xs, z, latest := in.Floats(0), in.NewFloat(), 0
	return Runner{
		Run: in.Each(func(i int) {
			latest = i
			z.Sqrt(xs[i])
		}),
		Result: func() string { return FloatHex(reference.Sqrt(z, xs[latest])) },
	}, nil
}

func (f floatFuncs) addTo(l Library) {
	maps.Copy(l.Ops, f.ops)
	l.Ops["float-format"] = func(in Input) (Runner, error) {
		xs, places := in.Floats(0), in.Places()
		var text []byte
		return Runner{
			Run:    in.Each(func(i int) { text = f.append(xs[i], text[:0], 'f', places) }),
			Result: func() string { return string(text) },
		}, nil
	}
	l.Ops["float-parse"] = func(in Input) (Runner, error) {
		z := in.NewFloat()
		return Runner{Run: in.Each(func(i int) { f.setString(z, in.Texts[0][i]) }), Result: func() string { return FloatHex(z) }}, nil
	}
}

// FloatHex is the shared form of a float.
func FloatHex(x *big.Float) string { return x.Text('p', 0) }

// onFloats is [OnInts] for floats.
func onFloats(f func(z, x, y *big.Float) *big.Float) Prepare {
	return func(in Input) (Runner, error) {
		xs, ys, mask, z := in.Floats(0), in.Floats(len(in.Numbers)-1), in.Mask(), in.NewFloat()
		return Runner{
			Run: func(from, to int) {
				for i := from; i < to; i++ {
					f(z, xs[i&mask], ys[i&mask])
				}
			},
			Result: func() string { return FloatHex(z) },
		}, nil
	}
}

func onFloat(f func(z, x *big.Float) *big.Float) Prepare {
	return onFloats(func(z, x, _ *big.Float) *big.Float { return f(z, x) })
}
