package width

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
)

// rat returns the value of a finite x.
func rat(x scalar) *big.Rat {
	r := x.flatten()
	return new(big.Rat).SetFrac(r.num.Big(), r.den.Big())
}

// oracle returns x op y by math/big.
func oracle(op Op, x, y Value) (re, im *big.Rat) {
	a, b, c, d := rat(x.re), rat(x.im), rat(y.re), rat(y.im)
	mul := func(p, q *big.Rat) *big.Rat { return new(big.Rat).Mul(p, q) }
	switch op {
	case Add:
		return a.Add(a, c), b.Add(b, d)
	case Sub:
		return a.Sub(a, c), b.Sub(b, d)
	case Div:
		norm := new(big.Rat).Add(mul(c, c), mul(d, d))
		c.Quo(c, norm)
		d.Neg(d.Quo(d, norm))
	}
	return new(big.Rat).Sub(mul(a, c), mul(b, d)), new(big.Rat).Add(mul(a, d), mul(b, c))
}

func TestExactArithmeticNeverGivesAWrongValue(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		x, y := drawExact(t, drawExactType(t, 200)), drawExact(t, drawExactType(t, 200))
		for _, op := range allOps {
			if op == Div && y.Number().IsZero() {
				continue
			}
			re, im := oracle(op, x, y)
			want := must(tower.Complex(tower.FromBigRat(re), tower.FromBigRat(im)))
			for _, r := range []Rules{Safe, Published} {
				for _, m := range []Modifier{0, Hazardous, Canonical, CanReduce, NoPromote, NoPromote | CanReduce} {
					z, err := r.Apply(op, x, y, m)
					if m&NoPromote != 0 && errors.Is(err, ErrOverflow) {
						if _, err := New(must(r.Result(op, x.typ, y.typ, m)), want); m&CanReduce != 0 && err == nil {
							t.Fatalf("%v %v %v %v overflows, though it fits once reduced", x, op, y, m)
						}
						continue
					}
					if err != nil || !z.Number().Eql(want) || m&Canonical != 0 && z.String() != z.reduce().String() {
						t.Fatalf("%v: %v %v %v %v = %v, %v; want %v", r, x, op, y, m, z, err, want)
					}
				}
			}
		}
	})
}

func TestIntegersWrapModuloTheirWidth(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		f := rapid.SampledFrom(exactFamilies[:3]).Draw(t, "family")
		of := must(runtimeType(f, 1<<rapid.IntRange(0, 8).Draw(t, "log")))
		x, y := drawExact(t, of), drawExact(t, of)
		lo, _, _ := bounds(of)
		wrapped := func(r *big.Rat) *big.Int {
			n := new(big.Int).Sub(r.Num(), lo)
			return n.Add(n.Mod(n, new(big.Int).Lsh(big.NewInt(1), uint(of.part))), lo)
		}
		for _, op := range allOps[:3] {
			re, im := oracle(op, x, y)
			z := must(Safe.Apply(op, x, y, NoPromote|Hazardous))
			if z.re.num.Big().Cmp(wrapped(re)) != 0 || z.im.num.Big().Cmp(wrapped(im)) != 0 {
				t.Fatalf("%s %v %v wraps to %v", show(x), op, y, z)
			}
		}
	})
}

func TestModifiers(t *testing.T) {
	const wrap = NoPromote | Hazardous
	for _, c := range []struct {
		x    string
		op   Op
		y    string
		m    Modifier
		want string
	}{
		{"uint8 200", Add, "uint8 55", NoPromote, "uint8 255"},
		{"uint8 200", Add, "uint8 56", NoPromote, "!overflow"},
		{"uint8 200", Add, "uint8 56", Hazardous, "Vuint9 256"},
		{"uint8 3", Sub, "uint8 5", NoPromote, "!overflow"},
		{"uint8 3", Sub, "uint8 5", wrap, "uint8 254"},
		{"int256 -0x10000000000000003", Mul, "cint16 1+2i", wrap, "Vcint16 #C(-3 -6)"},
		{"uint128 0x10000000000000103", Sub, "int8 5", wrap, "Vint8 -2"},
		{"int8 -127", Sub, "int8 1", NoPromote, "Vint8 -128"},
		{"int8 -128", Sub, "int8 1", NoPromote, "!overflow"},
		{"int8 -128", Div, "int8 -1", NoPromote, "!overflow"},
		{"int8 6", Div, "int8 -4", 0, "Vrational18 -6/4"},
		{"int8 6", Div, "int8 -4", Canonical, "Vrational18 -3/2"},
		{"int8 6", Div, "int8 -4", CanReduce, "Vrational18 -6/4"},
		{"int8 0", Div, "int8 -4", Canonical, "Vrational18 0"},
		{"int8 6", Div, "cint16 0", wrap, "!zero"},
		{"rational16 1/16", Add, "rational16 1/16", NoPromote, "!overflow"},
		{"rational16 1/16", Add, "rational16 1/16", NoPromote | CanReduce, "Vrational16 1/8"},
		{"rational16 1/16", Add, "rational16 1/16", wrap | CanReduce, "Vrational16 1/8"},
		{"rational16 1/16", Add, "rational16 1/16", wrap, "!zero"},
		{"rational16 100/13", Mul, "rational16 2/21", wrap, "Vrational16 -56/17"},
		{"rational16 5/13", Mul, "rational16 2/27", wrap | Canonical, "Vrational16 2/19"},
		{"crat32 #C(1 1/16)", Mul, "rational16 1/16", wrap, "!zero"},
		{"crat32 #C(1/2 1/3)", Mul, "rational16 2/5", 0, "Vcrat64 #C(2/10 2/15)"},
	} {
		z, err := Safe.Apply(c.op, val(c.x), val(c.y), c.m)
		wantOutcome(t, fmt.Sprint(c), show(z), err, c.want)
	}
}

func TestPublishedCarriesWhatExceedsItsType(t *testing.T) {
	z := must(Published.Apply(Add, val("rational16 1/251"), val("rational16 1/241"), 0))
	wantOutcome(t, "the sum", show(z), nil, "Vrational18 492/60491")
	z = must(Published.Apply(Add, z, val("rational16 1/2"), 0))
	for to, want := range map[string]string{"rational16": "!type", "rational32": "!overflow", "rational64": "61475/120982"} {
		stored, err := z.Assign(typ(to), NoPromote|Hazardous)
		wantOutcome(t, to, stored.String(), err, want)
	}
	_, err := Safe.Apply(Mul, z, val("uint1 1"), 0)
	wantOutcome(t, "a carried operand under Safe", "", err, "!overflow")

	huge := z
	huge.re.den = huge.re.den.Lsh(maxCarriedBits)
	_, err = Published.Apply(Add, huge, z, 0)
	wantOutcome(t, "endless growth", "", err, "!large")
	_, err = Published.Run("inert rational32768 a = 1 ÷ 0x" + strings.Repeat("F", 4096) + "; inert float64 x = a" + strings.Repeat("+a", 64) + ";")
	wantOutcome(t, "65 of the widest denominators", "", err, "!large")
}

func TestAssign(t *testing.T) {
	for _, c := range []struct {
		from, to string
		m        Modifier
		want     string
	}{
		{"uint8 1", "uint4", Hazardous, "!type"},
		{"uint8 1", "Vuint9", 0, "!type"},
		{"uint8 1", "guint", 0, "!type"},
		{"uint8 200", "crat64", 0, "#C(200 0)"},
		{"uint16 2049", "float16", 0, "2048.0"},
		{"rational16 1/3", "complex64", 0, "#C(0.33333334 0.0)"},
		{"cint16 1", "float64", 0, "!type"},
		{"float16 1", "rational64", Hazardous, "!type"},
		{"float64 0.1", "float16", 0, "0.1"},
		{"float64 1e300", "float32", 0, "+inf.0"},
		{"float32 0.1", "float64", 0, "!fidelity"},
		{"float32 0.1", "float64", Hazardous, "0.10000000149011612"},
		{"float32 -0.0", "complex64", 0, "#C(-0.0 0.0)"},
		{"float32 1", "complex128", 0, "!fidelity"},
		{"complex64 1", "float32", Hazardous, "!type"},
		{"float64 0.5", "float256", Hazardous, "0.5"},
	} {
		z, err := val(c.from).Assign(typ(c.to), c.m)
		wantOutcome(t, fmt.Sprint(c), z.String(), err, c.want)
	}
}

func TestExactAssignmentIsInclusion(t *testing.T) {
	for pair := range 25 {
		for part := int32(6); part <= 9; part++ {
			from, to := Type{exactFamilies[pair/5], true, part}, Type{exactFamilies[pair%5], false, 8}
			lo, hi, den := bounds(from)
			holds := true
			for _, v := range valuesFrom(from, []*big.Int{lo, hi}, []*big.Int{big.NewInt(1), den}) {
				_, err := New(to, v.Number())
				holds = holds && err == nil
			}
			if err := from.CheckAssign(to, 0); (err == nil) != holds {
				t.Errorf("%v into %v: %v", from, to, err)
			}
		}
	}
}

func TestCompare(t *testing.T) {
	ascending := [][]string{
		{"float16 -inf", "float256 -inf"}, {"float256 -1e70000"}, {"int8 -1", "float128 -1"},
		{"float32 -0.0", "uint1 0", "float256 0"}, {"rational16 1/10"}, {"float64 0.1"}, {"float32 0.1"},
		{"rational16 1/2", "float128 0.5"}, {"float64 9007199254740992"}, {"uint64 9007199254740993"},
		{"float256 1e400"}, {"float64 inf"},
	}
	for i, xs := range ascending {
		for j, ys := range ascending {
			x, y := val(xs[0]), val(ys[len(ys)-1])
			if c, ordered := x.Cmp(y); !ordered || c != max(-1, min(i-j, 1)) || x.Equal(y) != (i == j) {
				t.Errorf("%s against %s: %d, %v", show(x), show(y), c, ordered)
			}
		}
	}
	one, nan, z := val("uint1 1"), val("float128 nan"), val("cint16 1")
	for _, x := range []Value{nan, z} {
		if _, ordered := x.Cmp(one); ordered {
			t.Errorf("%s is ordered", show(x))
		}
	}
	if nan.Equal(val("float128 nan")) || !nan.IsNaN() || z.IsNaN() || !z.Equal(one) || val("cint16 1+2i").Equal(one) {
		t.Error("Equal or IsNaN is wrong for NaN or a complex")
	}
}

func TestNew(t *testing.T) {
	for _, c := range [][3]string{
		{"uint8", "255", "255"}, {"uint8", "256", "!overflow"}, {"uint8", "-1", "!overflow"}, {"uint8", "2.0", "2"},
		{"uint8", "-0.0", "0"}, {"int8", "-128", "-128"}, {"int8", "128", "!overflow"}, {"int8", "1/2", "!overflow"},
		{"int8", "nan", "!overflow"}, {"int8", "#C(1 1)", "!overflow"}, {"cint16", "#C(1 1/2)", "!overflow"},
		{"rational16", "-2.5", "-5/2"}, {"rational16", "1/255", "1/255"}, {"rational16", "1/256", "!overflow"},
		{"crat32", "#C(1/2 128)", "!overflow"}, {"float32", "#C(1.0 0.0)", "1.0"}, {"float32", "#C(1 1)", "!overflow"},
		{"float16", "65519", "65500.0"}, {"float16", "65520", "+inf.0"}, {"float128", "-0.0", "-0.0"},
	} {
		v, err := New(typ(c[0]), tower.MustParse(c[1]))
		wantOutcome(t, fmt.Sprint(c), v.String(), err, c[2])
	}
}

func TestSmallValuesDoNotAllocate(t *testing.T) {
	for _, c := range [][2]string{
		{"uint8 200", "int16 -3"}, {"int64 -3037000499", "int64 3037000499"}, {"Vuint63 4611686018427387903", "uint16384 2"},
		{"cint32 1+2i", "rational16 3/4"}, {"float16 0.1", "float16 3"}, {"float32 0.1", "float32 3"}, {"float64 0.1", "float64 3"},
	} {
		x, y, wide := val(c[0]), val(c[1]), typ("complex32")
		testkit.Allocs(t, fmt.Sprint(c), 0, func() {
			for _, op := range allOps {
				must(Safe.Apply(op, x, y, 0)).Equal(x)
			}
			must(New(y.typ, y.Number())).Cmp(x)
			must(x.Assign(wide, 0))
		})
	}
	x := val("uint32 4000000000")
	testkit.Allocs(t, "wrapping", 0, func() { must(must(Safe.Apply(Mul, x, x, NoPromote|Hazardous)).Assign(x.typ, 0)) })
}

func BenchmarkApply(b *testing.B) {
	for _, s := range []string{
		"int32 12345", "int1024 1e300", "rational64 355/113", "crat64 #C(1/3 2/7)",
		"float16 0.1", "float64 0.1", "float128 0.1", "float256 0.1", "complex128 #C(0.1 0.7)",
	} {
		x := val(s)
		for i, name := range []string{"add", "sub", "mul", "div"} {
			b.Run(x.typ.String()+"/"+name, func(b *testing.B) {
				for b.Loop() {
					must(Safe.Apply(Op(i), x, x, 0))
				}
			})
		}
	}
}
