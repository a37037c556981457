package tower

import (
	"math"
	"math/big"

	"github.com/numtower/numtower/internal/testkit"
)

// tester is what *testing.T and *rapid.T share.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must(x Number, err error) Number {
	if err != nil {
		panic(err)
	}
	return x
}

func anyRat(r testkit.Rand) *big.Rat {
	if r.IntN(3) == 0 {
		return new(big.Rat).SetInt(r.Integer(5))
	}
	return new(big.Rat).SetFrac(r.Integer(5), r.Nonzero(5))
}

func anyFiniteFloat(r testkit.Rand) float64 {
	switch r.IntN(4) {
	case 0:
		return []float64{0, math.Copysign(0, -1), 5e-324, 0x1p-1022, math.MaxFloat64, -math.MaxFloat64, 0.1, 1e21, 1e-4}[r.IntN(9)]
	case 1:
		return math.Ldexp(2*r.Float64()-1, r.IntN(2098)-1074)
	}
	v, _ := anyRat(r).Float64()
	return v
}

func anyReal(r testkit.Rand) Number {
	switch r.IntN(10) {
	case 0:
		return Float([]float64{math.NaN(), math.Inf(1), math.Inf(-1)}[r.IntN(3)])
	case 1, 2, 3:
		return Float(anyFiniteFloat(r))
	}
	return FromBigRat(anyRat(r))
}

func anyNumber(r testkit.Rand) Number {
	if r.IntN(4) == 0 {
		return fromParts(anyReal(r), anyReal(r))
	}
	return anyReal(r)
}

// ratOf returns the exact value of a finite real.
func ratOf(x Number) *big.Rat {
	if x.IsFloat() {
		return new(big.Rat).SetFloat64(x.float())
	}
	z, _ := x.BigRat()
	return z
}

// sameRat checks the value, the kind and the representation.
func sameRat(t tester, what string, got Number, want *big.Rat) {
	t.Helper()
	fits := func(v *big.Int, bits uint) bool { return v.IsInt64() && v.Int64()<<(64-bits)>>(64-bits) == v.Int64() }
	kind := KindRatio
	if want.IsInt() {
		if kind = KindBignum; fits(want.Num(), 31) {
			kind = KindFixnum
		}
	}
	if got.String() != want.RatString() || got.Kind() != kind ||
		got.cell().IsInt64() != (want.IsInt() && want.Num().IsInt64()) ||
		got.cell().IsSmallRatio() != (kind == KindRatio && fits(want.Num(), 32) && fits(want.Denom(), 32)) {
		t.Fatalf("%s is the %v %v, want the %v %v", what, got.Kind(), got, kind, want.RatString())
	}
}

// near checks that got is within a number of units in the last place of want.
func near(t tester, what string, got, want, ulps float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= ulps*max(math.Abs(want)*0x1p-52, 5e-324) && !math.IsInf(want, 0)) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}
