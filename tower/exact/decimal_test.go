package exact_test

import (
	"fmt"
	"hash/maphash"
	"math"
	"math/big"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
)

func TestDecimalArithmetic(t *testing.T) {
	repeatedly(t, func(t *rapid.T) {
		x, a := drawDecimal(t)
		y, b := drawDecimal(t)
		larger := max(x.Scale(), y.Scale())
		wantDecimal(t, "Add", x.Add(y), new(big.Rat).Add(a, b), larger)
		wantDecimal(t, "Sub", x.Sub(y), new(big.Rat).Sub(a, b), larger)
		wantDecimal(t, "Mul", x.Mul(y), new(big.Rat).Mul(a, b), x.Scale()+y.Scale())
		wantDecimal(t, "Neg", x.Neg(), new(big.Rat).Neg(a), x.Scale())
		wantDecimal(t, "Abs", x.Abs(), new(big.Rat).Abs(a), x.Scale())
		wantDecimal(t, "Pow", must(x.Pow(3)), new(big.Rat).Mul(a, new(big.Rat).Mul(a, a)), 3*x.Scale())
		wantDecimal(t, "Shift", must(x.Shift(y.Scale())), new(big.Rat).Mul(a, pow10(y.Scale())), x.Scale()-y.Scale())
		if x.Cmp(y) != a.Cmp(b) || x.Equal(y) != (a.Cmp(b) == 0) || x.Sign() != a.Sign() {
			t.Fatalf("%v and %v compare as %d", x, y, x.Cmp(y))
		}
		if b.Sign() == 0 {
			return
		}
		q := new(big.Rat).Quo(a, b)
		wantReal(t, "Div", must(x.Div(y)), q)
		whole := rounded(q, 0, exact.Down)
		wantDecimal(t, "Rem", must(x.Rem(y)), whole.Sub(a, whole.Mul(whole, b)), larger)
		scale, mode := drawScale(t), rapid.SampledFrom(modes).Draw(t, "mode")
		wantDecimal(t, "DivRound", must(x.DivRound(y, scale, mode)), rounded(q, scale, mode), scale)
	})
}

func TestWordEdges(t *testing.T) {
	edges := []int64{0, 1, 2, 10, 1 << 31, 1<<32 - 1, 1 << 32, 3037000499, 3037000500, 1 << 62, math.MaxInt64, math.MinInt64}
	for _, v := range edges[1:] {
		edges = append(edges, -v)
	}
	for _, u := range edges {
		for _, v := range edges {
			x, y, a, b := exact.DecimalFromInt(u), exact.DecimalFromInt(v), big.NewRat(u, 1), big.NewRat(v, 1)
			wantDecimal(t, "Add", x.Add(y), new(big.Rat).Add(a, b), 0)
			wantDecimal(t, "Sub", x.Sub(y), new(big.Rat).Sub(a, b), 0)
			wantDecimal(t, "Mul", x.Mul(y), new(big.Rat).Mul(a, b), 0)
			if v != 0 {
				wantDecimal(t, "DivRound", must(x.DivRound(y, 0, exact.Up)), rounded(a.Quo(a, b), 0, exact.Up), 0)
			}
		}
	}
	// This quotient is the largest int64 until it rounds up.
	got := must(dec("8301034833169298227").DivRound(dec("0.9"), 0, exact.Up))
	if got.String() != "9223372036854775808" {
		t.Errorf("got %v, want 2^63", got)
	}
}

func TestDecimalRound(t *testing.T) {
	repeatedly(t, func(t *rapid.T) {
		x, a := drawDecimal(t)
		scale := x.Scale() - rapid.IntRange(-20, 45).Draw(t, "dropped")
		for _, mode := range modes {
			wantDecimal(t, "Round "+mode.String(), must(x.Round(scale, mode)), rounded(a, scale, mode), scale)
		}
		whole := min(x.Scale(), 0)
		wantDecimal(t, "Truncate", x.Truncate(), rounded(a, 0, exact.Down), whole)
		wantDecimal(t, "Floor", x.Floor(), rounded(a, 0, exact.Floor), whole)
		wantDecimal(t, "Ceiling", x.Ceiling(), rounded(a, 0, exact.Ceiling), whole)
	})
}

func TestDecimalConversions(t *testing.T) {
	seed := maphash.MakeSeed()
	repeatedly(t, func(t *rapid.T) {
		x, a := drawDecimal(t)
		places, _ := a.FloatPrec()
		wantReal(t, "Real", x.Real(), a)
		wantDecimal(t, "Trim", x.Trim(), a, min(places, x.Scale()))
		wantDecimal(t, "DecimalFromNumber", must(exact.DecimalFromNumber(x.Number())), a, places)
		if got, want := x.Coefficient().String(), new(big.Rat).Mul(a, pow10(x.Scale())).RatString(); got != want {
			t.Fatalf("the coefficient of %v is %s, want %s", x, got, want)
		}
		v, ok := x.Int64()
		if x.IsInteger() != a.IsInt() || ok != (a.IsInt() && a.Num().IsInt64()) || ok && v != a.Num().Int64() {
			t.Fatalf("%v gives Int64 %d, %v and IsInteger %v", x, v, ok, x.IsInteger())
		}
		wantFloats(t, x, a)
		padded, number := must(x.Round(x.Scale()+rapid.IntRange(0, 40).Draw(t, "zeros"), exact.Down)), tower.FromBigRat(a)
		for _, y := range []keyed{x, padded, x.Real()} {
			if y.Key() != number.Key() || y.Hash(seed) != number.Hash(seed) || !x.Equal(padded) {
				t.Fatalf("%v differs from the equal Number", y)
			}
		}
	})
}

type keyed interface {
	Key() tower.Key
	Hash(maphash.Seed) uint64
}

type floating interface {
	Float64() (float64, bool)
	Float32() (float32, bool)
}

func wantFloats(t failer, x, want floating) {
	t.Helper()
	if got, want := fmt.Sprint(x.Float64()), fmt.Sprint(want.Float64()); got != want {
		t.Fatalf("Float64 of %v = %s, want %s", x, got, want)
	}
	v, same := want.Float32()
	same = same && (v != 0 || fmt.Sprint(want) == "0/1") // math/big calls some underflows exact
	if got, want := fmt.Sprint(x.Float32()), fmt.Sprint(v, same); got != want {
		t.Fatalf("Float32 of %v = %s, want %s", x, got, want)
	}
}

func TestFromFloat(t *testing.T) {
	for v, want := range map[float64]string{0.1: "0.1", 100: "100", math.Copysign(0, -1): "0", -2.5e-7: "-0.00000025", 1e23: "1" + fmt.Sprintf("%023d", 0)} {
		if got := must(exact.DecimalFromFloat(v)); !identical(got, dec(want)) {
			t.Errorf("DecimalFromFloat(%v) = %v, want %s", v, got, want)
		}
	}
	if got := must(exact.DecimalFromFloat32(0.1)); got.String() != "0.1" {
		t.Errorf("DecimalFromFloat32(0.1) = %v", got)
	}
	repeatedly(t, func(t *rapid.T) {
		v := rapid.Float64().Draw(t, "v")
		wantReal(t, "RealFromFloat", must(exact.RealFromFloat(v)), new(big.Rat).SetFloat64(v))
		if back, _ := must(exact.DecimalFromFloat(v)).Float64(); back != v {
			t.Fatalf("%v reads back as %v", v, back)
		}
	})
}

func TestRefusals(t *testing.T) {
	one, zero, over := dec("1"), dec("0.00"), exact.MaxScale+1
	for want, errs := range map[error][]error{
		exact.ErrDivisionByZero: {
			errorOf(one.Div(zero)), errorOf(one.Rem(zero)), errorOf(one.DivRound(zero, 2, exact.Up)),
			errorOf(rat("1").Div(rat("0"))), errorOf(rat("0").Pow(-1)),
		},
		exact.ErrTooLarge: {
			errorOf(exact.NewDecimal(1, over)), errorOf(exact.NewDecimal(1, -over)), errorOf(exact.NewDecimal(1, math.MinInt)),
			errorOf(one.Round(over, exact.Up)), errorOf(one.DivRound(one, math.MaxInt, exact.Up)), errorOf(rat("1/3").Round(-over, exact.Up)),
			errorOf(one.Shift(over)), errorOf(one.Shift(math.MinInt)), errorOf(dec("1.05").Pow(exact.MaxScale/2 + 1)),
			errorOf(dec("1000000000000").Pow(math.MaxInt)), errorOf(rat("1/1000000000000").Pow(math.MinInt)),
		},
		exact.ErrDomain: {
			errorOf(one.Pow(-1)), errorOf(one.Round(2, exact.Floor+1)), errorOf(exact.DecimalFromFloat(math.NaN())),
			errorOf(exact.RealFromFloat(math.Inf(1))), errorOf(exact.RealFromNumber(tower.Float(1))),
			errorOf(exact.DecimalFromNumber(tower.MustParse("#C(1 2)"))),
		},
		exact.ErrInexact: {errorOf(rat("1/3").Decimal()), errorOf(exact.DecimalFromNumber(tower.MustParse("7/30")))},
	} {
		for i, err := range errs {
			wantError(t, fmt.Sprint("case ", i), err, want, "exact.")
		}
	}
}

func TestProductPastMaxScale(t *testing.T) {
	tiny := exact.MustNewDecimal(3, exact.MaxScale)
	product := tiny.Mul(tiny)
	if got := must(product.Round(2, exact.Up)); got.String() != "0.01" {
		t.Errorf("the product rounds up to %v", got)
	}
	var a exact.Accumulator
	a.AddDecimal(product)
	for _, err := range []error{
		errorOf(product.MarshalText()), errorOf(product.MarshalJSON()), errorOf(product.MarshalBinary()),
		errorOf(product.Value()), errorOf(a.MarshalBinary()),
	} {
		wantError(t, "storing the product", err, exact.ErrTooLarge, "scale 2000000")
	}
	defer func() {
		err, _ := recover().(error)
		wantError(t, "squaring without end", err, exact.ErrTooLarge, "Mul")
	}()
	for range 8 {
		product = product.Mul(product)
	}
}

// Expanding 10^1000000 would allocate. Key stands in for Hash, since hash/maphash allocates under the purego tag.
func TestHugeExponentsStayFolded(t *testing.T) {
	huge, tiny, one := dec("7e1000000"), dec("-7e-1000000"), dec("1.0")
	buf := make([]byte, 0, 32)
	testkit.Allocs(t, "a huge exponent", 0, func() {
		large, _ := huge.Float64()
		small, _ := tiny.Float64()
		_, fits := huge.Int64()
		if huge.Cmp(one) != 1 || tiny.Abs().Cmp(one) != -1 || tiny.Cmp(huge.Neg()) != 1 || !math.IsInf(large, 1) || small != 0 ||
			fits || tiny.IsInteger() || huge.Key() == tiny.Key() || len(huge.AppendKey(buf)) != 11 ||
			!identical(must(tiny.Round(2, exact.Floor)), exact.MustNewDecimal(-1, 2)) {
			t.Fatal("wrong result")
		}
	})
}

func TestOperatorsDoNotCompile(t *testing.T) {
	for _, typ := range []reflect.Type{reflect.TypeFor[exact.Decimal](), reflect.TypeFor[exact.Real]()} {
		if typ.Comparable() {
			t.Errorf("== compiles on %v", typ)
		}
	}
}
