package tower

import (
	"errors"
	"math"
	"math/cmplx"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
)

// elementary has each function with package cmplx's, which is a rival for speed and has the same cuts.
var elementary = []struct {
	name  string
	f     func(Number) Number
	rival func(complex128) complex128
}{
	{"sin", Number.Sin, cmplx.Sin}, {"cos", Number.Cos, cmplx.Cos}, {"tan", Number.Tan, cmplx.Tan},
	{"sinh", Number.Sinh, cmplx.Sinh}, {"cosh", Number.Cosh, cmplx.Cosh}, {"tanh", Number.Tanh, cmplx.Tanh},
	{"asin", Number.Asin, cmplx.Asin}, {"acos", Number.Acos, cmplx.Acos},
	{"asinh", Number.Asinh, cmplx.Asinh}, {"acosh", Number.Acosh, cmplx.Acosh},
	{"atan", func(x Number) Number { return must(x.Atan()) }, cmplx.Atan},
	{"atanh", func(x Number) Number { return must(x.Atanh()) }, cmplx.Atanh},
	{"exp", Number.Exp, cmplx.Exp}, {"log", func(x Number) Number { return must(x.Log()) }, cmplx.Log},
}

// A float and the rational that it equals take separate paths, of which the second is rounded once.
func TestFloatsAgreeWithRationals(t *testing.T) {
	testkit.Cases(t, 5, func(t *rapid.T, r testkit.Rand) {
		part := func() float64 {
			sign := float64(1 - 2*r.IntN(2))
			switch r.IntN(5) {
			case 0:
				return sign * math.Ldexp(1+r.Float64(), r.IntN(2097)-1074)
			case 1:
				return sign * (1 + math.Ldexp(r.Float64()-0.5, -r.IntN(50)))
			case 2:
				return sign * math.Pi / 2 * float64(1+r.Int64N(1<<r.IntN(50)))
			case 3:
				return sign * (705 + 10*r.Float64())
			}
			return sign * math.Ldexp(1+r.Float64(), r.IntN(36)-30)
		}
		x := Float(part())
		if r.IntN(2) == 0 {
			x = FromComplex128(complex(part(), part()))
		}
		if isExactUnit(x.exactValue()) {
			return
		}
		for _, e := range elementary {
			got, want := e.f(x), e.f(x.exactValue())
			if got.Kind() != want.Kind() {
				t.Fatalf("%s %v is %v, want %v", e.name, x, got, want)
			}
			ulps := 2.0
			if x.IsComplex() {
				ulps = 6
			}
			near(t, "the real part of "+e.name+" "+x.String(), got.Re().float(), want.Re().float(), ulps)
			near(t, "the imaginary part of "+e.name+" "+x.String(), got.Im().float(), want.Im().float(), ulps)
		}
	})
}

// Every exponent reads another window of the bits of 2/π.
func TestAngleReductionAtEveryExponent(t *testing.T) {
	for e := -1; e < 1024; e++ {
		x := Float(math.Ldexp(math.Phi, e))
		near(t, "the sine of "+x.String(), x.Sin().float(), x.exactValue().Sin().float(), 2)
	}
}

func TestCutsFollowTheDefinitions(t *testing.T) {
	one, two, i := Int(1), Int(2), MustParse("i")
	log := func(x Number) Number { return must(x.Log()) }
	asin := func(x Number) Number { return div(log(i.Mul(x).Add(one.Sub(x.Mul(x)).Sqrt())), i) }
	atanh := func(x Number) Number { return div(log(one.Add(x)).Sub(log(one.Sub(x))), two) }
	definitions := map[string]func(Number) Number{
		"asin": asin, "atanh": atanh,
		"acos":  func(x Number) Number { return Float(math.Pi / 2).Sub(asin(x)) },
		"atan":  func(x Number) Number { return div(atanh(i.Mul(x)), i) },
		"asinh": func(x Number) Number { return log(x.Add(one.Add(x.Mul(x)).Sqrt())) },
		"acosh": func(x Number) Number {
			return two.Mul(log(div(x.Add(one), two).Sqrt().Add(div(x.Sub(one), two).Sqrt())))
		},
	}
	for _, e := range elementary {
		define := definitions[e.name]
		for _, text := range []string{"2", "-2", "1/2", "-1/2", "2i", "-2i", "1/2i", "-1/2i", "2+i", "-2+i", "2-i", "-2-i"} {
			if x := MustParse(text); define != nil && !(e.f(x).Sub(define(x)).Abs().float() < 1e-14) {
				t.Errorf("%s %v is %v, want %v", e.name, x, e.f(x), define(x))
			}
		}
	}
}

func TestSignedZerosChooseTheSide(t *testing.T) {
	for _, e := range elementary {
		for _, v := range []float64{2, -2, 0.5, -0.5} {
			for _, step := range []float64{1e-30, -1e-30} {
				zero := math.Copysign(0, step)
				for on, beside := range map[complex128]complex128{complex(v, zero): complex(v, step), complex(zero, v): complex(step, v)} {
					got, want := e.f(FromComplex128(on)).Complex128(), e.f(FromComplex128(beside)).Complex128()
					if !(cmplx.Abs(got-want) < 1e-14) || math.Signbit(real(got)) != math.Signbit(real(want)) ||
						math.Signbit(imag(got)) != math.Signbit(imag(want)) {
						t.Errorf("%s %v is %v, and beside it %v", e.name, on, got, want)
					}
				}
			}
		}
	}
}

func TestAngleLimit(t *testing.T) {
	huge := must(Int(1).Shift(1 << 25))
	if got := fromParts(Int(1), huge).Exp(); !got.IsNaN() {
		t.Errorf("Exp gave %v", got)
	}
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, ErrTooLarge) {
			t.Errorf("Sin's panic is %v", err)
		}
	}()
	huge.Sin()
}

var complexSink complex128

func BenchmarkElementary(b *testing.B) {
	for _, e := range elementary {
		for kind, text := range map[string]string{"float": "0.9", "ratio": "9/10", "complex": "0.9+1.3i"} {
			x := MustParse(text)
			if e.name == "acosh" {
				x = x.Add(Int(1))
			}
			b.Run(e.name+"/"+kind, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					sink = e.f(x)
				}
			})
		}
		b.Run(e.name+"/cmplx", func(b *testing.B) {
			for b.Loop() {
				complexSink = e.rival(0.9 + 1.3i)
			}
		})
	}
}

func BenchmarkPow(b *testing.B) {
	for kind, texts := range map[string][2]string{"float": {"1.05", "0.3"}, "mixed": {"1.05", "1/12"}, "ratio": {"21/20", "1/12"}} {
		x, y := MustParse(texts[0]), MustParse(texts[1])
		b.Run(kind, func(b *testing.B) {
			for b.Loop() {
				sink, _ = x.Pow(y)
			}
		})
	}
}
