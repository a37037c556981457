package tower

import (
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
)

func wide(x *big.Rat) *big.Float { return new(big.Float).SetPrec(1500).SetRat(x) }

func nearest(x *big.Float) float64 {
	exact, _ := x.Rat(nil)
	v, _ := exact.Float64()
	return v
}

func TestSqrtRoundsOnce(t *testing.T) {
	testkit.Cases(t, 10, func(t *rapid.T, r testkit.Rand) {
		x := FromBigRat(anyRat(r)).Abs()
		if r.IntN(2) == 0 { // the square of a tie, or next to one
			tie := Int(1<<53 | r.Int64N(1<<53) | 1)
			x = must(tie.Mul(tie).Shift(200)).Add(Int(r.Int64N(3) - 1))
		}
		x = x.Mul(must(Int(4).Pow(Int((r.Int64N(2400) - 1200) >> r.IntN(8)))))
		square := wide(ratOf(x))
		near(t, "the root", x.Sqrt().float(), nearest(square.Sqrt(square)), 0)
	})
}

func TestComplexSqrtAndAbs(t *testing.T) {
	testkit.Cases(t, 4, func(t *rapid.T, r testkit.Rand) {
		root := complex(math.Abs(anyFiniteFloat(r)), anyFiniteFloat(r))
		x := FromComplex128(root).exactValue().Mul(FromComplex128(root).exactValue()) // often beyond the range of floats
		if !x.IsComplex() || real(root) == 0 {
			return
		}
		near(t, "the real part", x.Sqrt().Re().float(), real(root), 3)
		near(t, "the imaginary part", x.Sqrt().Im().float(), imag(root), 3)
		square := wide(ratOf(norm(FromComplex128(root).exactValue())))
		size := nearest(square.Sqrt(square))
		near(t, "the exact number's size", FromComplex128(root).exactValue().Abs().float(), size, 0)
		near(t, "the float's size", FromComplex128(root).Abs().float(), size, 1)
	})
}

func TestExactPow(t *testing.T) {
	testkit.Cases(t, 3, func(t *rapid.T, r testkit.Rand) {
		x, n, want := FromBigRat(anyRat(r)), r.Int64N(12), Int(1)
		if r.IntN(2) == 0 {
			x = fromParts(x, FromBigRat(anyRat(r)))
		}
		for range n {
			want = want.Mul(x)
		}
		if !must(x.Pow(Int(n))).Eql(want) || !x.IsZero() && !must(x.Pow(Int(-n))).Mul(want).Eql(Int(1)) {
			t.Fatalf("%v^±%d is wrong", x, n)
		}
	})
}

// The exponent is a number of 64ths, so the oracle needs only products and square roots.
func TestFloatPowIsAccurate(t *testing.T) {
	testkit.Cases(t, 10, func(t *rapid.T, r testkit.Rand) {
		v := math.Abs(anyFiniteFloat(r))
		if r.IntN(2) == 0 {
			v = 1 + math.Ldexp(r.Float64()-0.5, -r.IntN(30))
		}
		if v == 0 || v == 1 {
			return
		}
		count := int64(64 * (2200*r.Float64() - 1100) / max(0x1p-40, math.Abs(math.Log2(v))))
		count &^= int64(r.IntN(2) * 63)
		base, want := new(big.Float).SetPrec(200).SetFloat64(v), new(big.Float).SetPrec(200).SetInt64(1)
		for range 6 {
			base.Sqrt(base)
		}
		if count < 0 {
			base.Quo(want, base)
		}
		for n := max(count, -count); n > 0; n >>= 1 {
			if n&1 == 1 {
				want.Mul(want, base)
			}
			base.Mul(base, base)
		}
		if y := must(Int(count).Div(Int(64))); y.Equal(Float(y.toFloat())) {
			near(t, "the power", must(Float(v).Pow(y)).float(), nearest(want), 1.5)
		}
	})
}

// The oracle takes 2^-roots of the power by square roots, and the rest by products.
func TestComplexPowKeepsItsAccuracy(t *testing.T) {
	testkit.Cases(t, 10, func(t *rapid.T, r testkit.Rand) {
		n, roots := 1+r.Int64N(2<<r.IntN(52)), r.IntN(2)*r.IntN(4)
		point := cmplx.Rect(math.Exp((r.Float64()-0.5)*min(20, 1000/float64(n))), (2*r.Float64()-1)*math.Pi)
		fresh := func() *big.Float { return new(big.Float).SetPrec(400) }
		a, b, re, im := fresh().SetFloat64(real(point)), fresh().SetFloat64(imag(point)), fresh().SetInt64(1), fresh()
		mul := func(a, b, c, d *big.Float) (re, im *big.Float) {
			return fresh().Sub(fresh().Mul(a, c), fresh().Mul(b, d)), fresh().Add(fresh().Mul(a, d), fresh().Mul(b, c))
		}
		for range roots {
			norm, _ := mul(a, b, a, fresh().Neg(b))
			a.Sqrt(a.SetMantExp(a.Add(a, norm.Sqrt(norm)), -1))
			b.SetMantExp(b.Quo(b, a), -1)
		}
		for k := n; k > 0; k >>= 1 {
			if k&1 == 1 {
				re, im = mul(re, im, a, b)
			}
			a, b = mul(a, b, a, b)
		}
		if r.IntN(2) == 0 {
			norm, _ := mul(re, im, re, fresh().Neg(im))
			n, re, im = -n, re.Quo(re, norm), im.Quo(im.Neg(im), norm)
		}
		x, y, want := FromComplex128(point), must(Int(n).Div(Int(1<<roots))), complex(nearest(re), nearest(im))
		if got := must(x.Pow(y)).Complex128(); !(cmplx.Abs(got-want) <= 32*0x1p-52*cmplx.Abs(want)) {
			t.Fatalf("%v to the power %v is %v, want %v", x, y, got, want)
		}
	})
	for _, c := range [][3]string{
		{"#C(1.0 1.0)", "100", "#C(-1125899906842624.0 0.0)"},
		{"#C(1.0 2.0)", "20", "#C(-9653287.0 -1476984.0)"},
		{"#C(0.0 2.0)", "2001", "#C(0.0 +inf.0)"},
		{"#C(1e-200 1.0)", "100", "#C(1.0 -1e-198)"},
		{"#C(4.0 -0.0)", "20.5", "#C(2199023255552.0 -0.0)"},
		{"#C(-4.0 -0.0)", "20.25", "#C(1099511627776.0 -1099511627776.0)"},
	} {
		if got := must(MustParse(c[0]).Pow(MustParse(c[1]))); got.Complex128() != MustParse(c[2]).Complex128() {
			t.Errorf("%s to the power %s is %v, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestExpUndoesLog(t *testing.T) {
	testkit.Cases(t, 10, func(t *rapid.T, r testkit.Rand) {
		x := fromParts(FromBigRat(anyRat(r)), FromBigRat(anyRat(r)))
		if r.IntN(2) == 0 {
			x = x.Mul(Float(1))
		}
		if x.IsZero() {
			return
		}
		log := must(x.Log())
		miss := must(log.Exp().Div(x)).Sub(Int(1)).Abs().float()
		if !(miss <= 0x1p-50*(1+log.Abs().float())) || math.Abs(log.Im().float()) > math.Pi {
			t.Fatalf("the logarithm of %v is %v", x, log)
		}
	})
}
