package width

import (
	"fmt"
	"math/big"
	"math/cmplx"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/internal/integer"
)

func TestPublishedTable(t *testing.T) {
	table := [][]string{ // family, promoted width, width under nopromote
		{"uint b max", "int a M", "cint a M", "rational a M", "crat a M"},
		{"int b max", "cint b M", "rational b M", "crat b M"},
		{"cint b max", "crat b max", "crat b max"},
		{"rational b max", "crat b max"},
		{"crat b max"},
	}
	for i, row := range table {
		for j, entry := range row {
			fields := strings.Fields(entry)
			for pair := range int32(81) {
				n, m := 2+pair/9, 2+pair%9
				widths := map[string]int32{"a": max(n, m-1) + 2, "b": max(n, m) + 1, "max": max(n, m), "M": m}
				x, y := Type{exactFamilies[i], true, n}, Type{exactFamilies[i+j], true, m}
				promoted := Type{typ("g" + fields[0]).family, true, widths[fields[1]]}
				kept := Type{promoted.family, true, widths[fields[2]]}
				if kept.family == uintFamily {
					kept = must(kept.Runtime())
				}
				for _, order := range [][2]Type{{x, y}, {y, x}} {
					result := func(r Rules, m Modifier) Type { return must(r.Result(Add, order[0], order[1], m)) }
					if result(Published, 0) != promoted || result(Published, NoPromote) != kept || result(Safe, NoPromote) != kept {
						t.Fatalf("%v: got %v and %v, want %v and %v", order, result(Published, 0), result(Published, NoPromote), promoted, kept)
					}
					if safe := result(Safe, 0); safe.part < promoted.part || (safe == promoted) == safe.is(fractional) {
						t.Fatalf("%v: Safe gives %v beside the table's %v", order, safe, promoted)
					}
				}
			}
		}
	}
}

func TestResult(t *testing.T) {
	for _, c := range []struct {
		left  string
		op    Op
		right string
		m     Modifier
		want  string
	}{
		{"uint8", Sub, "uint8", 0, "Vint9"},
		{"uint8", Sub, "uint4", NoPromote, "uint8"},
		{"uint8", Mul, "int8", 0, "Vint16"},
		{"uint1", Mul, "int8", 0, "Vint8"},
		{"uint8", Div, "uint8", 0, "Vrational18"},
		{"int8", Div, "uint16", 0, "Vrational32"},
		{"uint1", Div, "uint1", NoPromote, "Vrational4"},
		{"cint16", Mul, "cint16", 0, "Vcint34"},
		{"cint16", Div, "uint8", 0, "Vcrat32"},
		{"rational16", Sub, "rational16", Canonical, "Vrational34"},
		{"uint16384", Mul, "uint16384", 0, "Vuint32768"},
		{"Vuint32768", Add, "uint1", 0, "!overflow"},
		{"Vuint16385", Add, "uint1", NoPromote, "!overflow"},
		{"Vcrat131072", Div, "Vcrat131072", 0, "!overflow"},
		{"uint16384", Div, "float16", NoPromote, "float16"},
		{"float64", Mul, "crat32", 0, "complex128"},
		{"float32", Sub, "float256", 0, "float32"},
		{"complex512", Div, "float32", 0, "complex64"},
		{"float256", Add, "complex32", 0, "complex32"},
	} {
		for _, r := range []Rules{Safe, Published, Safe} { // again, from the memo
			got, err := r.Result(c.op, typ(c.left), typ(c.right), c.m)
			wantOutcome(t, fmt.Sprint(r, c), got.String(), err, c.want)
		}
	}
}

// valuesFrom returns every value of t that has these numerators and denominators.
func valuesFrom(t Type, nums, dens []*big.Int) (values []Value) {
	var parts []ratio
	for _, num := range nums {
		for _, den := range dens {
			parts = append(parts, ratio{integer.FromBig(num), integer.FromBig(den)})
		}
	}
	for _, re := range parts {
		for _, im := range parts {
			if values = append(values, t.exactValue(re, im)); !t.is(imaginary) {
				break
			}
		}
	}
	return values
}

func allValues(t Type) []Value {
	span := func(lo, hi *big.Int) (all []*big.Int) {
		for n := lo.Int64(); n <= hi.Int64(); n++ {
			all = append(all, big.NewInt(n))
		}
		return all
	}
	lo, hi, den := bounds(t)
	return valuesFrom(t, span(lo, hi), span(big.NewInt(1), den))
}

func extremeValues(t Type) []Value {
	lo, hi, den := bounds(t)
	return valuesFrom(t, []*big.Int{lo, hi}, []*big.Int{den})
}

// checkSafe applies op to all pairs. No result may overflow the Safe type, and some result must need all of it.
func checkSafe(t failer, op Op, xs, ys []Value, each func(x, y, z Value)) {
	t.Helper()
	result, widest := must(Safe.Result(op, xs[0].typ, ys[0].typ, 0)), 0
	for _, x := range xs {
		for _, y := range ys {
			z, err := Safe.Apply(op, x, y, 0)
			if op == Div && y.re.isZero() && y.im.isZero() {
				wantOutcome(t, "division", "", err, "!zero")
				continue
			}
			if err != nil || z.typ != result {
				t.Errorf("%s %v %s = %s, %v", show(x), op, show(y), show(z), err)
				return
			}
			widest = max(widest, z.neededBits())
			each(x, y, z)
		}
	}
	if widest != int(result.part) {
		t.Errorf("%v %v %v is %v, but its parts need %d bits", xs[0].typ, op, ys[0].typ, result, widest)
	}
}

func TestSafeIsSafeAndNarrowestForAllSmallValues(t *testing.T) {
	approximate := func(v Value) complex128 {
		small := func(n integer.Int) float64 { i, _ := n.Int64(); return float64(i) }
		x := v.operand()
		return complex(small(x.re.num)/small(x.re.den), small(x.im.num)/small(x.im.den))
	}
	names := "Vuint1 Vuint2 Vint2 Vint3 Vcint4 Vrational4"
	if !testing.Short() {
		names += " Vuint3 Vuint4 Vuint5 Vint4 Vint5 Vcint6 Vrational6 Vrational8 Vcrat8"
	}
	var types [][]Value
	for name := range strings.FieldsSeq(names) {
		types = append(types, allValues(typ(name)))
	}
	for _, op := range allOps {
		for _, xs := range types {
			for _, ys := range types {
				checkSafe(t, op, xs, ys, func(x, y, z Value) {
					a, b := approximate(x), approximate(y)
					// Different fractions this small lie much further apart.
					if want := [...]complex128{a + b, a - b, a * b, a / b}[op]; !(cmplx.Abs(approximate(z)-want) < 1e-11) {
						t.Fatalf("%v %v %v = %v, want %v", x, op, y, z, want)
					}
				})
			}
		}
	}
}

func TestSafeIsSafeAndNarrowestAtTheExtremes(t *testing.T) {
	check := func(t failer, x, y Type) {
		for _, op := range allOps {
			if _, err := Safe.Result(op, x, y, 0); err == nil {
				checkSafe(t, op, extremeValues(x), extremeValues(y), func(_, _, _ Value) {})
			} else if widthFromRanges(op, x, y) <= maxVirtualPart {
				t.Errorf("%v %v %v: %v", x, op, y, err)
			}
		}
	}
	parts := []int32{2, 3, 4, 63, 64, 4096, 16384}[:testkit.Scale(7, 2)]
	for _, f := range exactFamilies {
		for _, g := range exactFamilies {
			for _, n := range parts {
				for _, m := range parts {
					check(t, Type{f, true, n}, Type{g, true, m})
				}
			}
		}
	}
	testkit.Check(t, func(t *rapid.T) { check(t, drawExactType(t, 2000), drawExactType(t, 2000)) })
}

func TestMemoAgreesWithDerivation(t *testing.T) {
	for i := range int32(2 * 4 * len(widthMemo)) { // twice over, with collisions
		op, x, y := Op(i%4), Type{cintFamily + family(i/4%2), true, 2 + i/8%16}, Type{cintFamily + family(i/128%2), true, 2 + i/256%16}
		if got, want := derivedWidth(op, x, y), widthFromRanges(op, x, y); got != want {
			t.Fatalf("%v %v %v: %d, want %d", x, op, y, got, want)
		}
	}
}
