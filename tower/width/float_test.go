package width

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/integer"
)

// The oracle does not round. It compares an exact result with the midpoints on either side of the rounded one.

func unrounded() *big.Float            { return new(big.Float).SetPrec(1 << 24) }
func plus(x, y *big.Float) *big.Float  { return unrounded().Add(x, y) }
func minus(x, y *big.Float) *big.Float { return unrounded().Sub(x, y) }
func times(x, y *big.Float) *big.Float { return unrounded().Mul(x, y) }

// valueOfBits decodes a positive float, taking infinity as the next power of two.
func valueOfBits(t Type, bits *big.Int) *big.Float {
	exponentBits := map[int32]int{16: 5, 32: 8, 64: 11, 128: 15, 256: 19}[t.part]
	fractionBits := int(t.part) - 1 - exponentBits
	field, mantissa := new(big.Int).DivMod(bits, new(big.Int).Lsh(big.NewInt(1), uint(fractionBits)), new(big.Int))
	mantissa.SetBit(mantissa, fractionBits, uint(field.Sign()))
	x := unrounded().SetInt(mantissa)
	return x.SetMantExp(x, max(int(field.Int64()), 1)-(1<<(exponentBits-1)-1)-fractionBits)
}

// bitsOf returns the encoding of |x|.
func bitsOf(t Type, x scalar) *big.Int {
	bits := new(big.Int).SetBytes(t.appendScalar(nil, x))
	return bits.SetBit(bits, int(t.part)-1, 0)
}

func bigFloat(t Type, x scalar) *big.Float {
	f := valueOfBits(t, bitsOf(t, x))
	if x.signbit() {
		f.Neg(f)
	}
	return f
}

// isNearest reports whether |z| is the magnitude that compare locates, rounded to nearest even in t.
func isNearest(t Type, z scalar, compare func(midpoint *big.Float) int) bool {
	bits := bitsOf(t, z)
	inside := func(step int) bool {
		neighbour := valueOfBits(t, new(big.Int).Add(bits, big.NewInt(int64(step))))
		c := compare(times(plus(valueOfBits(t, bits), neighbour), big.NewFloat(0.5)))
		return c == -step || c == 0 && bits.Bit(0) == 0
	}
	return !z.isNaN() && (z.isZero() || inside(-1)) && (z.isInf() || inside(1))
}

func isNearestQuotient(t Type, z scalar, num, den *big.Float) bool {
	size, divisor := unrounded().Abs(num), unrounded().Abs(den)
	return (num.Sign() == 0 || z.signbit() == (num.Sign() != den.Sign())) &&
		isNearest(t, z, func(m *big.Float) int { return size.Cmp(times(m, divisor)) })
}

// overOne writes a finite value as (a + b·i)/d.
func overOne(v Value) (a, b, d *big.Float) {
	if v.typ.is(inexact) {
		return bigFloat(v.typ, v.re), bigFloat(v.typ, v.im), big.NewFloat(1)
	}
	p, q, r := v.operand().overOneDenominator()
	return unrounded().SetInt(p.Big()), unrounded().SetInt(q.Big()), unrounded().SetInt(r.Big())
}

func isFinite(v Value) bool { return v.re.isFinite() && v.im.isFinite() }

func checkRounding(t failer, x, y Value) {
	t.Helper()
	if !isFinite(x) || !isFinite(y) {
		return
	}
	a, b, p := overOne(x)
	c, d, q := overOne(y)
	for op, exact := range [...][3]*big.Float{
		Add: {plus(times(a, q), times(c, p)), plus(times(b, q), times(d, p)), times(p, q)},
		Sub: {minus(times(a, q), times(c, p)), minus(times(b, q), times(d, p)), times(p, q)},
		Mul: {minus(times(a, c), times(b, d)), plus(times(a, d), times(b, c)), times(p, q)},
		Div: {times(plus(times(a, c), times(b, d)), q), times(minus(times(b, c), times(a, d)), q), times(plus(times(c, c), times(d, d)), p)},
	} {
		z := must(Safe.Apply(Op(op), x, y, 0))
		if exact[2].Sign() != 0 && (!isNearestQuotient(z.typ, z.re, exact[0], exact[2]) || !isNearestQuotient(z.typ, z.im, exact[1], exact[2])) {
			t.Errorf("%s %v %s = %s is not the nearest", show(x), Op(op), show(y), show(z))
		}
	}
}

func checkRoot(t failer, x Value) {
	t.Helper()
	if !isFinite(x) || x.typ.family == floatFamily && x.re.signbit() {
		return
	}
	z := must(x.Sqrt())
	a, b, _ := overOne(x)
	norm := plus(times(a, a), times(b, b))
	root := func(a *big.Float) func(*big.Float) int { // √((√norm + a)/2) against m is √norm against 2m² - a
		return func(m *big.Float) int {
			bound := minus(times(plus(m, m), m), a)
			if bound.Sign() < 0 {
				return 1
			}
			return norm.Cmp(times(bound, bound))
		}
	}
	if !isNearest(z.typ, z.re, root(a)) || !isNearest(z.typ, z.im, root(unrounded().Neg(a))) ||
		z.re.signbit() || z.im.signbit() != x.im.signbit() {
		t.Errorf("the root of %s is not %v", show(x), z)
	}
}

func TestFloatArithmeticRoundsOnce(t *testing.T) {
	for _, part := range floatParts {
		for _, f := range []family{floatFamily, complexFamily} {
			of := Type{family: f, part: part}
			if testing.Short() && part > 64 && of != typ("float128") {
				continue
			}
			t.Run(of.String(), func(t *testing.T) {
				testkit.Check(t, func(t *rapid.T) {
					for range testkit.Scale(max(1, 256/of.Bits()), 1) {
						x := drawInexact(t, of)
						checkRounding(t, x, drawInexact(t, of))
						checkRoot(t, x)
					}
				})
			})
		}
	}
}

func TestMixedArithmeticRoundsOnce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		x := drawInexact(t, Type{
			family: rapid.SampledFrom([]family{floatFamily, complexFamily}).Draw(t, "family"),
			part:   rapid.SampledFrom(floatParts[:4]).Draw(t, "part"),
		})
		y := drawStored(t)
		checkRounding(t, x, y)
		checkRounding(t, y, x)
	})
}

func everyFloat16(yield func(Value) bool) {
	for bits := 0; bits < 1<<16; bits += testkit.Scale(1, 257) {
		if !yield(must(FromBytes(typ("float16"), []byte{byte(bits >> 8), byte(bits)}))) {
			return
		}
	}
}

func TestEveryFloat16Root(t *testing.T) {
	for x := range everyFloat16 {
		checkRoot(t, x)
	}
}

func TestRootJustAboveATieRoundsUp(t *testing.T) {
	half := typ("float16")
	for isWhole, want := range map[bool]string{true: "2048.0", false: "2050.0"} {
		root := half.round(stickyRoot(integer.New(2049*2049), isWhole, 0))
		wantOutcome(t, fmt.Sprint("whole: ", isWhole), half.text(root), nil, want)
	}
}

// Small squares make roots that are exact, or that a far smaller part nudges off a rounding boundary.
func TestComplexRootsOfSquaresAtEveryGap(t *testing.T) {
	of := typ("complex64")
	for exp := -149; exp <= 120; exp += testkit.Scale(1, 29) {
		for _, square := range []float64{1, 2, -4, 9, 0x1p40, -0x1p100, 0x1p126} {
			for _, odd := range []float64{1, -3, 5, 1<<24 - 1} {
				other := native(math.Ldexp(odd, exp))
				checkRoot(t, of.rounded(native(square), other))
				checkRoot(t, of.rounded(other, native(square)))
			}
		}
	}
}

func TestSpecialValuesMatchTheHardware(t *testing.T) {
	specials := []float64{0, math.Copysign(0, -1), 4, -4, math.Inf(1), math.Inf(-1), math.NaN()}
	for _, part := range floatParts {
		of := Type{family: floatFamily, part: part}
		from := func(f float64) Value { return must(New(of, tower.Float(f))) }
		for _, a := range specials {
			wantOutcome(t, fmt.Sprint(of, " √", a), must(from(a).Sqrt()).String(), nil, from(math.Sqrt(a)).String())
			for _, b := range specials {
				wider := must(New(typ("float256"), tower.Float(b)))
				for op, want := range []float64{a + b, a - b, a * b, a / b} {
					for _, y := range []Value{from(b), wider} {
						z, err := Safe.Apply(Op(op), from(a), y, NoPromote)
						wantOutcome(t, fmt.Sprint(of, a, Op(op), b), z.String(), err, from(want).String())
					}
				}
			}
		}
	}
}

func TestComplexSpecialValuesMatchGo(t *testing.T) {
	specials := []float64{0, math.Copysign(0, -1), 2, -2, math.Inf(1), math.Inf(-1), math.NaN()}
	var all []complex128
	for i := range 49 {
		all = append(all, complex(specials[i/7], specials[i%7]))
	}
	of := typ("complex256")
	from := func(z complex128) Value { return of.rounded(native(real(z)), native(imag(z))) }
	for _, a := range all {
		for _, b := range all {
			for op, want := range []complex128{a + b, a - b, a * b, a / b} {
				got := must(Safe.Apply(Op(op), from(a), from(b), 0))
				// Go divides by another formula, which can give a zero the other sign.
				if got.String() != from(want).String() && (Op(op) != Div || !got.Equal(from(want)) || cmplx.IsInf(want)) {
					t.Errorf("%v %v %v = %v, want %v", a, Op(op), b, got, want)
				}
			}
		}
	}
}

func TestFloatCases(t *testing.T) {
	for _, c := range []struct {
		x       string
		op      Op
		y, want string
	}{
		{"float16 2048", Add, "rational64 1000001/1000000", "float16 2050.0"}, // the operand alone would round to a tie
		{"float16 2048", Add, "float64 1.0000000000000002", "float16 2050.0"},
		{"float16 0.0001", Mul, "uint32 100000000", "float16 10000.0"},
		{"float32 1", Div, "uint8 0", "float32 +inf.0"},
		{"uint8 0", Mul, "float32 -1", "float32 -0.0"},
		{"float32 -0.0", Sub, "uint8 0", "float32 -0.0"},
		{"float32 3.4028235e38", Add, "float32 1e31", "float32 3.4028235e+38"},
		{"float32 3.4028235e38", Add, "float32 1.1e31", "float32 +inf.0"},
		{"float256 1e78000", Sub, "float256 1e-78000", "float256 1e+78000"},
		{"complex64 #C(inf -0.0)", Mul, "uint8 2", "complex64 #C(+inf.0 -0.0)"},
		{"float32 1", Add, "complex64 #C(1 -0.0)", "complex64 #C(2.0 -0.0)"},
		{"complex128 #C(1e308 1e308)", Div, "complex128 #C(1e308 1e308)", "complex128 #C(1.0 0.0)"},
	} {
		z, err := Safe.Apply(c.op, val(c.x), val(c.y), 0)
		wantOutcome(t, fmt.Sprint(c), show(z), err, c.want)
	}
	for x, want := range map[string]string{
		"complex64 #C(3 4)": "#C(2.0 1.0)", "complex512 #C(-3 -4)": "#C(1.0 -2.0)", "complex256 #C(-4 -0.0)": "#C(0.0 -2.0)",
		"complex32 #C(-0.0 0)": "#C(0.0 0.0)", "complex32 #C(0 2)": "#C(1.0 1.0)", "complex64 #C(nan inf)": "#C(+inf.0 +inf.0)",
		"complex64 #C(-inf -1)": "#C(0.0 -inf.0)", "complex64 #C(inf -1)": "#C(+inf.0 -0.0)", "complex64 #C(inf nan)": "#C(+inf.0 nan)",
		"complex64 #C(nan 0)": "#C(nan nan)", "complex64 #C(1 nan)": "#C(nan nan)", "complex512 #C(1 2e-70000)": "#C(1.0 1e-70000)",
		"float128 -1": "nan", "uint8 4": "!type",
	} {
		z, err := val(x).Sqrt()
		wantOutcome(t, "√"+x, z.String(), err, want)
	}
}
