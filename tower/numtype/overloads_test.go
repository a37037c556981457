package numtype

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
)

func types(text string) (ts []Type) {
	for s := range strings.SplitSeq(text, ",") {
		ts = append(ts, must(Parse(s)))
	}
	return ts
}

// overloads reads "Nat, Nat > Nat; Int, Int > Int".
func overloads(text string) (o Overloads) {
	for s := range strings.SplitSeq(text, ";") {
		params, result, _ := strings.Cut(s, ">")
		o = append(o, Signature{types(params), must(Parse(result))})
	}
	return o
}

func drawOverloads(t *rapid.T) Overloads {
	o := make(Overloads, rapid.IntRange(1, 4).Draw(t, "count"))
	for i := range o {
		o[i] = Signature{[]Type{drawType(t), drawType(t)}, drawType(t)}
	}
	return o
}

func TestApplyAgreesWithCallingOnEveryValue(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		o, a, b := drawOverloads(t), drawType(t), drawType(t)
		if rapid.Bool().Draw(t, "total") {
			o = append(o, closedOn(Number))
		}
		want, fits := Never, true
		for _, x := range witnesses {
			for _, y := range witnesses {
				if !a.Contains(x) || !b.Contains(y) {
					continue
				}
				var results []Type
				for _, s := range o {
					if s.Params[0].Contains(x) && s.Params[1].Contains(y) {
						results = append(results, s.Result)
					}
				}
				want, fits = Union(want, Intersect(results...)), fits && results != nil
			}
		}
		if got, err := o.Apply(a, b); fits != (err == nil) || fits && !got.Equal(want) {
			t.Fatalf("%v on (%v, %v) = %v, %v; want %v, %v", o, a, b, got, err, want, fits)
		}
	})
}

func TestApplyErrorsListTheSignatures(t *testing.T) {
	for _, c := range []struct {
		o          Overloads
		args, want string
	}{
		{Sub, "Never", "(Never): the signatures are (Int, Int) → Int; (Number, Number) → Number"},
		{overloads("Int > Nat"), "Number", "(Number): the signatures are (Int) → Nat"},
		{overloads("Int > Nat"), "Nat | Literal(∞)", "(Literal(∞)), a case of (Nat ∪ Literal(∞)): the signatures are (Int) → Nat"},
		{nil, "Nat", "(Nat): there are no signatures"},
	} {
		_, err := c.o.Apply(types(c.args)...)
		if !errors.Is(err, ErrNoSignature) || err.Error() != "numtype.Apply: no signature fits "+c.want {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestApplyDoesNotEnumerateManyUnions(t *testing.T) {
	o := Overloads{{slices.Repeat([]Type{Nat}, 100), Nat}, {slices.Repeat([]Type{Int}, 100), Int}}
	if got := must(o.Apply(slices.Repeat([]Type{Group}, 100)...)); !got.Equal(Int) {
		t.Errorf("got %v, want Int", got)
	}
}

// pinned returns a signature of n parameters, all Number but for those given, which are the literal.
func pinned(n int, literal string, result Type, at ...int) Signature {
	s := Signature{slices.Repeat([]Type{Number}, n), result}
	for _, i := range at {
		s.Params[i] = must(Parse("Literal(" + literal + ")"))
	}
	return s
}

func TestApplyOnUnionsThatTellSignaturesApart(t *testing.T) {
	const n = 60
	args := slices.Repeat(types("Literal(0) | Literal(1)"), n)
	var single, paired Overloads
	for i := range n {
		single = append(single, pinned(n, "0", Nat, i), pinned(n, "1", Int, i))
		paired = append(paired, pinned(n, "0", Nat, i, n-1), pinned(n, "1", Int, i, n-1))
	}
	if got := must(single.Apply(args...)); !got.Equal(Int) {
		t.Errorf("got %v, want Int", got)
	}
	if _, err := paired.Apply(args...); !errors.Is(err, tower.ErrTooLarge) {
		t.Errorf("2^59 cases give %v", err)
	}
}

func TestApplyOnATableOfLiterals(t *testing.T) {
	var table Overloads
	var digits, sums []Type
	literal := func(i int) Type { return must(Literal(tower.Int(int64(i)))) }
	for i := range testkit.Scale(60, 5) {
		digits, sums = append(digits, literal(i)), append(sums, literal(2*i), literal(max(2*i-1, 0)))
		for j := range testkit.Scale(60, 5) {
			table = append(table, Signature{[]Type{literal(i), literal(j)}, literal(i + j)})
		}
	}
	if got := must(table.Apply(Union(digits...), Union(digits...))); !got.Equal(Union(sums...)) {
		t.Errorf("got %v", got)
	}
	if got := must(Overloads{{nil, Int}, {nil, Nat}}.Apply()); !got.Equal(Nat) {
		t.Errorf("with no arguments, got %v", got)
	}
}

func TestOverloadSubtyping(t *testing.T) {
	for _, c := range []struct {
		o, p string
		want bool
	}{
		{"Int > Nat", "Nat > Int", true},
		{"Nat > Nat", "Int > Int", false},
		{"Int > Int", "Int > Nat", false},
		{"Int > Int", "Int, Int > Int", false},
		{"Nat > Nat; Int > Int", "Int > Int; Literal(1) > Nat", true},
		{"Int > Int", "Nat > Nat; Int > Int", false},
		{"Nat > Nat; Literal(-1) > Literal(∞)", "Nat | Literal(-1) > Nat | Literal(∞)", true},
		{"Int > Nat | Literal(-1); Int > Nat | Literal(-2)", "Int > Nat", true},
	} {
		o, p := overloads(c.o), overloads(c.p)
		if o.SubtypeOf(p) != c.want || len(o)+len(p) == 2 && o[0].SubtypeOf(p[0]) != c.want {
			t.Errorf("%v ≤ %v is not %v", o, p, c.want)
		}
	}
	testkit.Check(t, func(t *rapid.T) {
		o := drawOverloads(t)
		weaken := func(o Overloads) (p Overloads) {
			for _, s := range o[rapid.IntRange(0, len(o)-1).Draw(t, "dropped"):] {
				p = append(p, Signature{[]Type{Intersect(s.Params[0], drawType(t)), s.Params[1]}, Union(s.Result, drawType(t))})
			}
			return p
		}
		if p := weaken(o); !o.SubtypeOf(o) || !o.SubtypeOf(p) || !o.SubtypeOf(weaken(p)) {
			t.Fatalf("%v is not below itself, or %v, or what is above that", o, p)
		}
	})
}

func drawNumber(t *rapid.T) tower.Number {
	n := tower.Int(rapid.Int64().Draw(t, "n"))
	return rapid.SampledFrom([]tower.Number{
		n, n.Mul(n).Mul(n), must(n.ToFloat()), must(n.Div(tower.Int(6))),
		tower.Float(rapid.Float64().Draw(t, "f")), rapid.SampledFrom(literals).Draw(t, "literal"),
	}).Draw(t, "number")
}

func TestShippedOverloadsHoldForTower(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		for range testkit.Scale(20, 2) {
			x, y := drawNumber(t), drawNumber(t)
			check := func(o Overloads, z tower.Number) {
				result := must(o.Apply(must(Literal(x)), must(Literal(y))))
				f, _ := z.Float64()
				undefined := math.IsNaN(f) && result.Equal(Number)
				overflowed := z.IsFloat() && math.IsInf(f, 0)
				if !result.Contains(z) && !undefined && !overflowed {
					t.Fatalf("%v and %v give %v, outside %v of %v", x, y, z, result, o)
				}
			}
			check(Add, x.Add(y))
			check(Sub, x.Sub(y))
			check(Mul, x.Mul(y))
			if z, err := x.Div(y); err == nil {
				check(Div, z)
			}
		}
	})
}

func TestShippedTypes(t *testing.T) {
	got := []Type{
		Take, Drop, Axis, Rank, Group,
		must(Add.Apply(Nat, Nat)), must(Sub.Apply(Nat, Nat)), must(Mul.Apply(Nat, Int)), must(Div.Apply(Nat, Nat)), must(Add.Apply(Rank, Nat)),
	}
	want := types("Int, Int, Nat, Int | Literal(∞), Nat | Literal(¯1), Nat, Int, Int, Number, Number")
	if !slices.EqualFunc(got, want, Type.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
