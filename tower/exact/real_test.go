package exact_test

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/tower/exact"
)

func TestRealArithmetic(t *testing.T) {
	repeatedly(t, func(t *rapid.T) {
		x, a := drawReal(t)
		y, b := drawReal(t)
		wantReal(t, "Add", x.Add(y), new(big.Rat).Add(a, b))
		wantReal(t, "Sub", x.Sub(y), new(big.Rat).Sub(a, b))
		wantReal(t, "Mul", x.Mul(y), new(big.Rat).Mul(a, b))
		wantReal(t, "Neg of Abs", x.Abs().Neg(), new(big.Rat).Neg(new(big.Rat).Abs(a)))
		wantReal(t, "Truncate", x.Truncate(), rounded(a, 0, exact.Down))
		wantReal(t, "Floor", x.Floor(), rounded(a, 0, exact.Floor))
		wantReal(t, "Ceiling", x.Ceiling(), rounded(a, 0, exact.Ceiling))
		wantFloats(t, x, a)
		if x.Cmp(y) != a.Cmp(b) || x.Equal(y) != (a.Cmp(b) == 0) || x.Sign() != a.Sign() || x.IsInteger() != a.IsInt() {
			t.Fatalf("%v and %v compare as %d", x, y, x.Cmp(y))
		}
		scale, mode := drawScale(t), rapid.SampledFrom(modes).Draw(t, "mode")
		wantDecimal(t, "Round", must(x.Round(scale, mode)), rounded(a, scale, mode), scale)
		if places, ends := a.FloatPrec(); ends {
			wantDecimal(t, "Decimal", must(x.Decimal()), a, places)
		} else if d, err := x.Decimal(); err == nil {
			t.Fatalf("%v gives the decimal %v", x, d)
		}
		if b.Sign() != 0 {
			wantReal(t, "Div", must(x.Div(y)), new(big.Rat).Quo(a, b))
			wantReal(t, "Pow", must(y.Pow(-2)), new(big.Rat).Inv(new(big.Rat).Mul(b, b)))
		}
	})
}

func TestIntegersWiden(t *testing.T) {
	const top = "18446744073709551615"
	if r, d := exact.RealFromUint(math.MaxUint64), exact.DecimalFromUint(math.MaxUint64); r.String() != top || d.String() != top {
		t.Errorf("the largest uint64 gives %v and %v", r, d)
	}
	if v, ok := exact.RealFromInt(math.MinInt64).Int64(); !ok || v != math.MinInt64 {
		t.Errorf("the least int64 gives %d, %v", v, ok)
	}
	if v, ok := rat("7/2").Int64(); ok || v != 0 {
		t.Errorf("7/2 gives %d, %v", v, ok)
	}
}

func TestRoundingNames(t *testing.T) {
	for _, mode := range modes {
		for _, name := range []string{mode.String(), " " + strings.ToUpper(strings.ReplaceAll(mode.String(), "-", "_"))} {
			if got := must(exact.ParseRounding(name)); got != mode {
				t.Errorf("%q gives %v", name, got)
			}
		}
	}
	wantError(t, "nearest", errorOf(exact.ParseRounding("nearest")), exact.ErrSyntax, "half-even")
}
