package reference

import (
	"math"
	"math/big"
	"testing"
)

func TestFunctionsAgreeWithMathAndKeepTheirErrorBound(t *testing.T) {
	sin := func(x *big.Float, bits uint) *big.Float { z, _ := SinCos(x, bits); return z }
	cos := func(x *big.Float, bits uint) *big.Float { _, z := SinCos(x, bits); return z }
	for name, f := range map[string]struct {
		ours func(*big.Float, uint) *big.Float
		math func(float64) float64
	}{"exp": {Exp, math.Exp}, "log": {Log, math.Log}, "sin": {sin, math.Sin}, "cos": {cos, math.Cos}, "atan": {Atan, math.Atan}} {
		for _, x := range []float64{1e-30, 0.3, 1, 1.75, 500} {
			const bits = 200
			got, closer := f.ours(big.NewFloat(x), bits), f.ours(big.NewFloat(x), 2*bits)
			if z, _ := got.Float64(); math.Abs(z-f.math(x)) > 1e-14*max(1, math.Abs(z)) {
				t.Errorf("%s(%v) is %v, want %v", name, x, z, f.math(x))
			}
			miss := new(big.Float).Sub(closer, got)
			if name == "exp" {
				miss.Quo(miss, closer)
			}
			if miss.Sign() != 0 && miss.MantExp(nil) > -bits {
				t.Errorf("%s(%v) is out by %.3g", name, x, miss)
			}
		}
	}
}

func TestSqrtRoundsAsMathDoes(t *testing.T) {
	for _, x := range []float64{0, 1e-301, 0.5, 2, 3, 49, 1 + 0x1p-52, 1e300} {
		z := Sqrt(new(big.Float).SetPrec(53), big.NewFloat(x))
		if got, _ := z.Float64(); got != math.Sqrt(x) || (z.Acc() == big.Exact) != (x == 0 || x == 49) {
			t.Errorf("the root of %v is %v, %v", x, got, z.Acc())
		}
	}
}
