package numtype

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func numbers(text string) (xs []tower.Number) {
	for s := range strings.FieldsSeq(text) {
		xs = append(xs, tower.MustParse(s))
	}
	return xs
}

var (
	literals = numbers("0 -0.0 1 2 2.0 -1 -3.0 1/2 0.5 -1/3 0.1 1e-30 1e30 9007199254740993 -18446744073709551616 +inf.0 -inf.0")

	// witnesses tells any two drawn types apart: it adds a member of each named type that no literal is.
	witnesses = slices.Concat(literals, numbers("7 -7 7/2"))
)

// A sample is a type with its set of witnesses, worked out apart from it, as bits.
type sample struct {
	Type
	set uint
}

func setOf(contains func(tower.Number) bool) (set uint) {
	for i, x := range witnesses {
		if contains(x) {
			set |= 1 << i
		}
	}
	return set
}

func drawSample(t *rapid.T, depth int) sample {
	whole := func(x tower.Number) bool { r, ok := x.ToRational(); return ok == nil && r.IsInteger() }
	switch choice := rapid.IntRange(0, 1+4*min(depth, 1)).Draw(t, "choice"); choice {
	case 0:
		x := rapid.SampledFrom(literals).Draw(t, "literal")
		return sample{must(Literal(x)), setOf(x.Equal)}
	case 1:
		return rapid.SampledFrom([]sample{
			{Nat, setOf(func(x tower.Number) bool { return whole(x) && x.Abs().Equal(x) })},
			{Int, setOf(whole)}, {Never, 0}, {Number, 1<<len(witnesses) - 1},
		}).Draw(t, "named")
	case 2:
		a, b := drawSample(t, depth-1), drawSample(t, depth-1)
		return sample{Intersect(a.Type, b.Type), a.set & b.set}
	}
	a, b := drawSample(t, depth-1), drawSample(t, depth-1)
	return sample{Union(a.Type, b.Type), a.set | b.set}
}

func drawType(t *rapid.T) Type { return drawSample(t, 2).Type }

func TestSubtypingIsThePartialOrderOfContains(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		samples := make([]sample, testkit.Scale(8, 3))
		for i := range samples {
			samples[i] = drawSample(t, 3)
		}
		for _, a := range samples {
			if setOf(a.Contains) != a.set || !a.SubtypeOf(a.Type) || !Union(a.Members()...).Equal(a.Type) {
				t.Fatalf("%v contains %b, want %b", a.Type, setOf(a.Contains), a.set)
			}
			if back := must(Parse(a.String())); !back.Equal(a.Type) {
				t.Fatalf("%v reads back as %v", a.Type, back)
			}
			for _, b := range samples {
				below, same := a.SubtypeOf(b.Type), a.set == b.set
				if below != (a.set&^b.set == 0) {
					t.Fatalf("%v ≤ %v is %v", a.Type, b.Type, below)
				}
				if (below && b.SubtypeOf(a.Type)) != same || a.Equal(b.Type) != same || (a.String() == b.String()) != same {
					t.Fatalf("%v and %v: equal as sets is %v", a.Type, b.Type, same)
				}
				for _, c := range samples {
					if below && b.SubtypeOf(c.Type) && !a.SubtypeOf(c.Type) {
						t.Fatalf("%v ≤ %v ≤ %v is not transitive", a.Type, b.Type, c.Type)
					}
				}
			}
		}
	})
}

func TestOf(t *testing.T) {
	for want, xs := range map[string]string{"Nat": "0 -0.0 2.0 1e300", "Int": "-1 -2.0", "Number": "1/2 -0.5 +inf.0 -inf.0"} {
		for _, x := range numbers(xs) {
			if got := must(Of(x)); got.String() != want {
				t.Errorf("Of(%v) = %v, want %s", x, got, want)
			}
		}
	}
	for _, x := range []tower.Number{tower.Float(math.NaN()), tower.MustParse("#C(1 2)"), tower.MustParse("#C(1.0 0.0)")} {
		_, errOf := Of(x)
		_, errLiteral := Literal(x)
		if !errors.Is(errOf, tower.ErrDomain) || !errors.Is(errLiteral, tower.ErrDomain) || Number.Contains(x) || Group.Contains(x) {
			t.Errorf("%v has a type: %v, %v", x, errOf, errLiteral)
		}
	}
}

var spellings = map[string]string{
	"Nat|Literal(-1)": "Nat ∪ Literal(¯1)",
	" Literal ( ∞ ) ∪ Int ∪ Literal(¯∞)\n":                   "Int ∪ Literal(¯∞) ∪ Literal(∞)",
	"Literal(2.0) | Literal(4/2) | Literal(¯0.0)":            "Literal(0) ∪ Literal(2)",
	"Literal(1/2) | Literal(¯1/3) | Literal(1e¯7)":           "Literal(¯1/3) ∪ Literal(1e¯07) ∪ Literal(0.5)",
	"Literal(+inf.0) | Nat & Never":                          "Literal(∞)",
	"(Literal(∞) | Literal(¯2) | Nat) ∩ (Int | Literal(.5))": "Nat ∪ Literal(¯2)",
	"\ufeffNat\u00a0| Literal(−2)":                           "Nat ∪ Literal(¯2)",
	"Nat & Literal(-1)":                                      "Never",
}

func TestParse(t *testing.T) {
	for text, want := range spellings {
		if got, err := Parse(text); err != nil || got.String() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, got, err, want)
		}
	}
	nested := func(levels int) string { return strings.Repeat("(", levels) + "Nat" + strings.Repeat(")", levels) }
	if got := must(Parse(nested(1000))); !got.Equal(Nat) {
		t.Errorf("1,000 levels give %v", got)
	}
	for want, texts := range map[error][]string{
		tower.ErrSyntax: {
			"", "Nat ∪", "∪ Nat", "nat", "Natural", "Nat Int", "(Nat", "Nat)", "Literal", "Literal(1", "Literal()", "Literal(x)",
			"Literal(1))", "\xFF", nested(1001), nested(1_000_000),
		},
		tower.ErrDomain:         {"Literal(nan)", "Literal(#C(1 2))", "Literal(1+2i)"},
		tower.ErrDivisionByZero: {"Literal(1/0)"},
	} {
		for _, text := range texts {
			if got, err := Parse(text); !errors.Is(err, want) {
				t.Errorf("Parse(%.40q) = %v, %v; want %v", text, got, err, want)
			}
		}
	}
}

func TestLongIntersection(t *testing.T) {
	const n = 5000
	var literals, parts []Type
	for i := range int64(n) {
		literals, parts = append(literals, must(Literal(tower.Int(^i)))), append(parts, Int)
	}
	negatives := Union(literals...)
	if got := Intersect(append(parts, Union(negatives, Nat, must(Literal(tower.Float(0.5)))), negatives)...); !got.Equal(negatives) {
		t.Errorf("the intersection has %d members, want %d", len(got.Members()), n)
	}
	if got := Intersect(Int, Group, Nat); !reflect.DeepEqual(got, Nat) {
		t.Errorf("got %#v, want Nat", got)
	}
}

func TestTypeAsText(t *testing.T) {
	var got Type
	if err := json.Unmarshal(must(json.Marshal(Rank)), &got); err != nil || !got.Equal(Rank) {
		t.Errorf("Rank reads back as %v, %v", got, err)
	}
	if err := got.UnmarshalText([]byte("Real")); err == nil || !got.Equal(Rank) {
		t.Errorf("bad text gives %v, %v", got, err)
	}
}

func FuzzParse(f *testing.F) {
	for text := range spellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := Parse(text); err == nil && !must(Parse(got.String())).Equal(got) {
			t.Errorf("%q gives %v, which does not read back", text, got)
		}
	})
}
