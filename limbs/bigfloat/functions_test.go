package bigfloat_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
	"github.com/numtower/numtower/limbs/bigfloat"
	"github.com/numtower/numtower/limbs/internal/view"
)

type function struct {
	name string
	ours func(z, x, y *big.Float) *big.Float
	math func(x, y float64) float64
}

func unary(name string, ours func(z, x *big.Float) *big.Float, theirs func(float64) float64) function {
	return function{name, func(z, x, _ *big.Float) *big.Float { return ours(z, x) }, func(x, _ float64) float64 { return theirs(x) }}
}

var functions = []function{
	unary("Exp", bigfloat.Exp, math.Exp), unary("Expm1", bigfloat.Expm1, math.Expm1),
	unary("Log", bigfloat.Log, math.Log), unary("Log1p", bigfloat.Log1p, math.Log1p),
	unary("Log2", bigfloat.Log2, math.Log2), unary("Log10", bigfloat.Log10, math.Log10),
	unary("Sin", bigfloat.Sin, math.Sin), unary("Cos", bigfloat.Cos, math.Cos), unary("Tan", bigfloat.Tan, math.Tan),
	unary("Asin", bigfloat.Asin, math.Asin), unary("Acos", bigfloat.Acos, math.Acos), unary("Atan", bigfloat.Atan, math.Atan),
	unary("Sinh", bigfloat.Sinh, math.Sinh), unary("Cosh", bigfloat.Cosh, math.Cosh), unary("Tanh", bigfloat.Tanh, math.Tanh),
	unary("Asinh", bigfloat.Asinh, math.Asinh), unary("Acosh", bigfloat.Acosh, math.Acosh), unary("Atanh", bigfloat.Atanh, math.Atanh),
	{"Pow", bigfloat.Pow, math.Pow}, {"Atan2", bigfloat.Atan2, math.Atan2},
}

func named(name string) function {
	for _, f := range functions {
		if f.name == name {
			return f
		}
	}
	panic(name)
}

func withPrec(prec uint, mode big.RoundingMode) *big.Float {
	return new(big.Float).SetPrec(prec).SetMode(mode)
}

// literal reads a number exactly, from hexadecimal or a whole decimal.
func literal(text string) *big.Float {
	x, _ := bigfloat.SetString(withPrec(uint(4*len(text)+1), big.ToNearestEven), text)
	return x
}

func panicOf(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}

func TestSpecialAndPlainValuesAreThoseOfPackageMath(t *testing.T) {
	var values []float64
	for _, v := range []float64{0, 0.375, 0.5, 1, 2, 2.5, 3, 8, math.Inf(1)} {
		values = append(values, v, -v)
	}
	for _, f := range functions {
		for _, x := range values {
			for _, y := range values {
				z, want := big.NewFloat(7), f.math(x, y)
				err := panicOf(func() { f.ours(z, big.NewFloat(x), big.NewFloat(y)) })
				got, _ := z.Float64()
				switch limit := want == 0 || math.IsInf(want, 0); {
				case math.IsNaN(want) && errors.As(err, new(big.ErrNaN)) && strings.Contains(err.Error(), f.name+"(") && got == 7:
				case err == nil && limit && math.Float64bits(got) == math.Float64bits(want) && z.Acc() == big.Exact:
				case err == nil && !limit && math.Abs(got/want-1) < 1e-14:
				default:
					t.Errorf("%s(%v, %v) = %v (%v), with the panic %v; want %v", f.name, x, y, got, z.Acc(), err, want)
				}
			}
		}
	}
}

// An oracle computes in math/big alone, from the plain series, at its precision.
type oracle uint

func (o oracle) new() *big.Float                { return withPrec(uint(o), big.ToNearestEven) }
func (o oracle) add(x, y *big.Float) *big.Float { return o.new().Add(x, y) }
func (o oracle) quo(x, y *big.Float) *big.Float { return o.new().Quo(x, y) }

// series sums ±x^k/k! over every step-th k from the first.
func (o oracle) series(x *big.Float, first, step int, alternate bool) *big.Float {
	sum, term := o.new(), o.new().SetInt64(1)
	for k := 0; k < 20 || term.Sign() != 0 && term.MantExp(nil) > -int(o); k++ {
		if k >= first && (k-first)%step == 0 {
			if sum.Add(sum, term); alternate {
				term.Neg(term)
			}
		}
		term.Quo(term.Mul(term, x), big.NewFloat(float64(k+1)))
	}
	return sum
}

func (o oracle) of(name string, x *big.Float) *big.Float {
	switch name {
	case "Exp":
		return o.series(x, 0, 1, false)
	case "Expm1":
		return o.series(x, 1, 1, false)
	case "Sin", "Sinh":
		return o.series(x, 1, 2, name == "Sin")
	case "Cos", "Cosh":
		return o.series(x, 0, 2, name == "Cos")
	default:
		return o.quo(o.of("Sin"+name[3:], x), o.of("Cos"+name[3:], x))
	}
}

func (r floatSource) ordinary() *big.Float {
	x := r.finite(1)
	return x.SetMantExp(x, 2-r.IntN(1+r.IntN(12)))
}

func TestFunctionsRoundTheirSeriesOnce(t *testing.T) {
	eachWay(t, 16, func(t *testing.T, r floatSource) {
		name, x := oneOf(r, "Exp", "Expm1", "Sin", "Cos", "Tan", "Sinh", "Cosh", "Tanh"), r.ordinary()
		z := withPrec(uint(min(r.bits(), testkit.Scale(1500, 700))), big.RoundingMode(r.IntN(6)))
		if r.IntN(2) == 0 {
			x = z.Set(x)
		}
		want := stateOf(withPrec(z.Prec(), z.Mode()).Set(oracle(z.Prec()+200).of(name, x)))
		if before, got := stateOf(x), stateOf(named(name).ours(z, x, nil)); got != want {
			t.Fatalf("%s(%s) = %s, want %s", name, before, got, want)
		}
	})
}

// The two directed roundings are neighbours, and the oracle takes them to either side of the operand.
func TestInversesAreBracketed(t *testing.T) {
	inverses := [][2]string{
		{"Log", "Exp"}, {"Log1p", "Expm1"}, {"Asin", "Sin"}, {"Acos", "Cos"}, {"Atan", "Tan"}, {"Asinh", "Sinh"}, {"Acosh", "Cosh"}, {"Atanh", "Tanh"},
	}
	eachWay(t, 8, func(t *testing.T, r floatSource) {
		pair, prec := oneOf(r, inverses...), uint(30+min(r.bits(), testkit.Scale(1200, 600)))
		o := oracle(prec + 200)
		x := withPrec(prec+40, big.ToNearestEven).Set(o.of(pair[1], r.ordinary().SetPrec(20)))
		x.SetPrec(uint(max(40, r.IntN(int(prec)))))
		low, high := withPrec(prec, big.ToNegativeInf), withPrec(prec, big.ToPositiveInf)
		named(pair[0]).ours(low, x, nil)
		named(pair[0]).ours(high, x, nil)
		next := withPrec(prec, big.ToPositiveInf).Add(low, literal("0x1p-9999"))
		if low.Acc() != big.Below || high.Acc() != big.Above || next.Cmp(high) != 0 || o.of(pair[1], low).Cmp(x) != x.Cmp(o.of(pair[1], high)) {
			t.Fatalf("%s(%s) lies between %s and %s", pair[0], stateOf(x), stateOf(low), stateOf(high))
		}
	})
}

// The inverse of a boundary, to three times the precision, has a result so near it that only the direction of that
// rounding tells the side.
func TestResultsNextToABoundary(t *testing.T) {
	pairs := [][2]string{{"Exp", "Log"}, {"Log", "Exp"}, {"Sin", "Asin"}, {"Atan", "Tan"}, {"Tanh", "Atanh"}, {"Asinh", "Sinh"}, {"Log1p", "Expm1"}}
	eachWay(t, 16, func(t *testing.T, r floatSource) {
		pair, prec := oneOf(r, pairs...), uint(min(r.bits(), 700))
		boundary := new(big.Float).SetInt(r.whole(int(prec) + 1))
		boundary.MantExp(boundary)
		x := named(pair[1]).ours(withPrec(3*prec+100, oneOf(r, big.ToNegativeInf, big.ToPositiveInf)), boundary, nil)
		z := withPrec(prec, big.RoundingMode(r.IntN(6)))
		want := stateOf(withPrec(prec, z.Mode()).Add(boundary, new(big.Float).SetMantExp(big.NewFloat(float64(x.Acc())), -9999)))
		if got := stateOf(named(pair[0]).ours(z, x, nil)); got != want {
			t.Fatalf("%s(%s) = %s, want %s", pair[0], stateOf(x), got, want)
		}
	})
}

func TestPowersOfPerfectPowersRoundAsProductsDo(t *testing.T) {
	eachWay(t, 40, func(t *testing.T, r floatSource) {
		root, q, p := r.whole(1+r.IntN(70)), int64(1)<<r.IntN(5), r.Int64N(25)-8
		x := new(big.Float).SetInt(new(big.Int).Exp(root, big.NewInt(q), nil))
		exact := new(big.Rat).SetInt(new(big.Int).Exp(root, big.NewInt(max(p, -p)), nil))
		z := withPrec(uint(max(1, exact.Num().BitLen()-3+r.IntN(5))), big.RoundingMode(r.IntN(6)))
		if p < 0 {
			exact.Inv(exact)
		}
		want := stateOf(withPrec(z.Prec(), z.Mode()).SetRat(exact))
		if got := stateOf(bigfloat.Pow(z, x, big.NewFloat(float64(p)/float64(q)))); got != want {
			t.Fatalf("%v^(%d/%d) = %s, want %s", x, p, q, got, want)
		}
	})
}

func TestEdgesOfTheRange(t *testing.T) {
	const tiny, huge = "0x1p-2000000000", "0x1p2000000000"
	for _, c := range []struct {
		name, x, y string
		mode       big.RoundingMode
		want       string // at 8 bits
		acc        big.Accuracy
	}{
		{"Exp", tiny, "", big.AwayFromZero, "0x1.02p0", big.Above},
		{"Exp", "-" + tiny, "", big.ToZero, "0x.ffp0", big.Below},
		{"Cos", tiny, "", big.ToNearestEven, "1", big.Above},
		{"Sin", tiny, "", big.ToZero, "0x.ffp-2000000000", big.Below},
		{"Sin", "0x1.01p-2000000000", "", big.ToNearestAway, tiny, big.Below},
		{"Tan", "0x1.01p-2000000000", "", big.ToNearestEven, "0x1.02p-2000000000", big.Above},
		{"Log1p", "-" + tiny, "", big.ToNearestEven, "-" + tiny, big.Above},
		{"Acos", tiny, "", big.ToZero, "0x1.92p0", big.Below},
		{"Tanh", huge, "", big.ToZero, "0x.ffp0", big.Below},
		{"Expm1", "-" + huge, "", big.ToNearestEven, "-1", big.Below},
		{"Asinh", huge, "", big.ToZero, "0x1.4ap30", big.Below},
		{"Log2", tiny, "", big.ToZero, "-0x1.dcp30", big.Above},
		{"Log10", "1" + strings.Repeat("0", 257), "", big.ToNearestAway, "258", big.Above},
		{"Sin", "1" + strings.Repeat("0", 22), "", big.ToZero, "-0x.dap0", big.Above},
		{"Exp", "1488522235", "", big.ToZero, "0x.cep2147483647", big.Below},
		{"Exp", "1488522236", "", big.ToZero, "Inf", big.Above},
		{"Exp", "-" + huge, "", big.AwayFromZero, "0", big.Below},
		{"Sinh", "-" + huge, "", big.ToZero, "-Inf", big.Below},
		{"Pow", "3", "-" + tiny, big.ToZero, "0x.ffp0", big.Below},
		{"Pow", "-3", huge, big.ToZero, "Inf", big.Above},
		{"Pow", "-0x.8p0", "0x100000000000000001p0", big.ToZero, "-0", big.Above},
		{"Pow", "2", "2147483646", big.ToZero, "0x1p2147483646", big.Exact},
		{"Pow", "2", "2147483647", big.ToZero, "Inf", big.Above},
		{"Pow", tiny, "-0x1p-10", big.ToZero, "0x1p1953125", big.Exact},
		{"Atan2", "0x3p-2000000000", "3", big.ToZero, "0x.ffp-2000000000", big.Below},
		{"Atan2", "-" + tiny, huge, big.ToZero, "-0", big.Above},
		{"Atan2", "-" + tiny, "-" + huge, big.ToZero, "-0x3.24p0", big.Above},
	} {
		z, want := named(c.name).ours(withPrec(8, c.mode), literal(c.x), literal(c.y)), literal(c.want)
		if z.Cmp(want) != 0 || z.Signbit() != want.Signbit() || z.Acc() != c.acc {
			t.Errorf("%s(%.30s, %s) = %s, want %s, %v", c.name, c.x, c.y, stateOf(z), c.want, c.acc)
		}
	}
}

func TestAValueJustBelowTheRangeMayRoundIntoIt(t *testing.T) {
	eachWay(t, 16, func(t *testing.T, r floatSource) {
		sign, prec := oneOf(r, 1, -1), uint(r.bits())
		least := new(big.Float).SetMantExp(big.NewFloat(float64(sign)/2), big.MinExp)
		up := withPrec(prec, oneOf(r, big.ToNearestEven, big.ToNearestAway, big.AwayFromZero))
		want := fmt.Sprint(least.Text('p', 0), " ", prec, " ", up.Mode(), " ", big.Accuracy(sign))
		down := bigfloat.Sin(withPrec(prec, big.ToZero), least)
		if stateOf(bigfloat.Sin(up, least)) != want || down.Sign() != 0 || down.Acc() != big.Accuracy(-sign) {
			t.Fatalf("the sine of the least float is %s, and toward zero %s", stateOf(up), stateOf(down))
		}
	})
}

func TestConstantsAgreeWithOneAnother(t *testing.T) {
	prec := uint(testkit.Scale(60000, 5000))
	o, two := oracle(prec+64), big.NewFloat(2)
	pi := bigfloat.Pi(withPrec(prec, big.ToZero))
	machin := o.add(bigfloat.Atan2(o.new(), big.NewFloat(1), two), bigfloat.Atan2(o.new(), big.NewFloat(1), big.NewFloat(3)))
	if got := withPrec(prec, big.ToZero).Set(machin.SetMantExp(machin, 2)); got.Cmp(pi) != 0 || bigfloat.Sin(withPrec(64, 0), pi).MantExp(nil) > 2-int(prec) {
		t.Errorf("π is not 4·(atan 1/2 + atan 1/3), or its sine is not next to 0")
	}
	for base, log := range map[float64]func(z, x *big.Float) *big.Float{2: bigfloat.Log2, 10: bigfloat.Log10} {
		x := big.NewFloat(7)
		if got := bigfloat.Pow(withPrec(prec, big.ToNearestEven), big.NewFloat(base), log(o.new(), x)); got.Cmp(x) != 0 {
			t.Errorf("%v to the logarithm of 7 is %.20g", base, got)
		}
	}
}

func TestPrecisionOfTheResult(t *testing.T) {
	x, y := withPrec(70, big.ToZero).SetInt64(3), withPrec(90, big.ToZero).SetFloat64(0.5)
	got := fmt.Sprint(bigfloat.Exp(new(big.Float), x).Prec(), bigfloat.Pow(new(big.Float), x, y).Prec(), bigfloat.Pi(new(big.Float)).Prec(),
		bigfloat.Cos(new(big.Float), new(big.Float)).Prec(), bigfloat.Log(new(big.Float), x).Mode())
	if want := "70 90 64 64 ToNearestEven"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	want := stateOf(bigfloat.Atan2(withPrec(90, big.ToZero), x, y))
	if got := stateOf(bigfloat.Atan2(y, x, y)); got != want {
		t.Errorf("into its second operand, Atan2 gives %s, want %s", got, want)
	}
}

func TestLimitsAndMessages(t *testing.T) {
	vast := withPrec(big.MaxPrec, big.ToNearestEven)
	for want, call := range map[string]func(){
		"bigfloat.Sin(0x1p+1073741824): too large: the angle would exceed the limit of 2^25 bits": func() { bigfloat.Sin(new(big.Float), literal("0x1p1073741824")) },
		"bigfloat.Pi(): too large: the precision would exceed":                                    func() { bigfloat.Pi(vast) },
		"bigfloat.Pow(3, 1e+09): too large: the precision would exceed":                           func() { bigfloat.Pow(vast, big.NewFloat(3), big.NewFloat(1e9)) },
		"bigfloat.Pow(3, -5e+08): too large: the precision would exceed":                          func() { bigfloat.Pow(vast, big.NewFloat(3), big.NewFloat(-5e8)) },
		"bigfloat.Atan2(0x1p-2147483600, 3): too large: the precision would exceed":               func() { bigfloat.Atan2(vast, literal("0x1p-2147483600"), big.NewFloat(3)) },
		"bigfloat.Log(-0.1): outside the domain":                                                  func() { bigfloat.Log(vast, big.NewFloat(-0.1)) },
		"bigfloat.Asin(about 0x1p+00): outside the domain":                                        func() { bigfloat.Asin(vast, literal("0x1."+strings.Repeat("0", 999)+"1")) },
	} {
		if err := panicOf(call); err == nil || !strings.HasPrefix(err.Error(), want) || errors.Is(err, limbs.ErrTooLarge) == errors.As(err, new(big.ErrNaN)) {
			t.Errorf("the panic is %v, want %s", err, want)
		}
	}
	if bigfloat.Pow(vast, big.NewFloat(81), big.NewFloat(0.75)).Cmp(big.NewFloat(27)) != 0 || !bigfloat.Exp(vast, big.NewFloat(2e9)).IsInf() {
		t.Error("an exact result or an overflow needs no limit on the precision")
	}
	if !bigfloat.Pow(vast, literal("0x3p100"), big.NewFloat(5e8)).IsInf() {
		t.Error("a whole power above the range is finite")
	}
	if z := bigfloat.Atan2(vast, literal("-0x1p-2000000000"), literal("0x3p2000000000")); z.Sign() != 0 || z.Acc() != big.Above {
		t.Errorf("an angle below the range is %s", stateOf(z))
	}
}

func TestFunctionsDoNotAllocate(t *testing.T) {
	if !view.Wide {
		t.Skip("mantissas are copied")
	}
	for _, f := range functions {
		for _, prec := range []uint{53, 1000} {
			z, x := withPrec(prec, 0), big.NewFloat(0.7)
			if f.name == "Acosh" {
				x.SetInt64(3)
			}
			testkit.Allocs(t, f.name, 0, func() { f.ours(z, x, x) })
		}
	}
}

func BenchmarkFunctions(b *testing.B) {
	r := testkit.NewRand(1)
	for _, f := range functions {
		for _, bits := range []int{53, 128, 256, 1024, 4096, 65536} {
			var values [16]big.Float
			for i := range values {
				x := values[i].SetPrec(uint(bits)).SetInt(testkit.OfBits(r, bits))
				if x.MantExp(x); f.name == "Acosh" {
					x.SetMantExp(x, 1)
				}
			}
			b.Run(fmt.Sprint(f.name, "/", bits), func(b *testing.B) {
				z := new(big.Float)
				for i := 0; b.Loop(); i++ {
					f.ours(z, &values[i%16], &values[(i+1)%16])
				}
			})
		}
	}
}
