package wasmgc_test

import (
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/wasmgc"
)

var seed = flag.Uint64("seed", 1, "the seed of the operands")

// A source draws awkward operands.
type source struct{ *rand.Rand }

func newSource() source { return newSourceFrom(*seed) }

func newSourceFrom(seed uint64) source { return source{rand.New(rand.NewPCG(seed, 0))} }

func pick[T any](s source, choices ...T) T { return choices[s.IntN(len(choices))] }

func twoTo(e int) tower.Number { return must(tower.Int(2).Pow(tower.Int(int64(e)))) }

// integer has runs of limbs that carry and borrow far.
func (s source) integer(mostLimbs int) tower.Number {
	limbs := make([]uint32, s.IntN(mostLimbs+1))
	changes := pick(s, 1, 1, 4, 100)
	for i := range limbs {
		limbs[i] = pick(s, 0, 1, 1<<30, 1<<30-1, 1<<31, 1<<31-1, math.MaxUint32, math.MaxUint32, s.Uint32(), s.Uint32(), s.Uint32()>>s.IntN(32))
		if i > 0 && s.IntN(changes) > 0 {
			limbs[i] = limbs[i-1]
		}
	}
	return tower.FromLimbs(s.IntN(2) == 0, limbs).Add(tower.Int(s.Int64N(3) - 1))
}

func (s source) rational(mostLimbs int) tower.Number {
	if x, err := s.integer(mostLimbs).Div(s.integer(mostLimbs)); err == nil && s.IntN(3) > 0 {
		return x
	}
	return s.integer(mostLimbs)
}

func (s source) float() tower.Number {
	return tower.Float(pick(s, -1.0, 1) * pick(s,
		pick(s, 0, 0, 1, math.Inf(1), math.NaN(), math.MaxFloat64, math.SmallestNonzeroFloat64, 0x1p-1022, 0x1p53, 0x1p30, 1e200, 0x1p400),
		math.Float64frombits(s.Uint64()), math.Float64frombits(s.Uint64()>>(11+s.IntN(53))), s.NormFloat64(), float64(s.IntN(9))/4))
}

// nearTie is at or beside a float or the midpoint of two, and often at an end of their range.
func (s source) nearTie() tower.Number {
	mantissa := tower.Uint(pick(s, 1<<54-1, 1<<54-2, 1<<53+1, 1<<53+3, s.Uint64()>>10, s.Uint64N(8)))
	nudge := must(tower.Int(s.Int64N(3) - 1).Div(twoTo(s.IntN(200)).Add(tower.Int(s.Int64N(2)))))
	return mantissa.Add(nudge).Mul(twoTo(pick(s, -1075, -1076, -1100, -1128, 970, 971, 0, 20, s.IntN(3000)-1500))).Mul(tower.Int(pick[int64](s, -1, 1)))
}

func (s source) real() tower.Number {
	return pick(s, s.float, s.float, s.nearTie, func() tower.Number { return s.rational(pick(s, 0, 1, 1, 2, 5)) })()
}

func (s source) number() tower.Number {
	if s.IntN(2) == 0 {
		return s.real()
	}
	return must(tower.Complex(s.real(), s.real()))
}

// beside returns a number that is often close to x, or its value in another kind.
func (s source) beside(x tower.Number) tower.Number {
	rounded := x.Add(tower.Float(0))
	exact, _ := rounded.ToRational()
	return pick(s, x, x.Neg(), x.Conj(), rounded, exact, x.Add(tower.Int(1)), s.number())
}

// outcome returns what the module should do where the tower gives this.
func outcome(x tower.Number, err error) any {
	switch {
	case errors.Is(err, tower.ErrDivisionByZero):
		return divisionByZero
	case err != nil:
		return wrongKind
	}
	return x
}

func arithmeticCalls(x, y tower.Number) []call {
	var order any = wrongKind
	if c, ordered := x.Cmp(y); ordered {
		order = tower.Int(int64(c))
	} else if x.IsReal() && y.IsReal() {
		order = tower.Int(2)
	}
	calls := []call{
		newCall(x.Add(y), "add", x, y), newCall(x.Sub(y), "sub", x, y), newCall(x.Mul(y), "mul", x, y),
		newCall(outcome(x.Div(y)), "div", x, y), newCall(order, "compare", x, y),
		newCall(equal.Eql(x, y), "eql", x, y), newCall(equal.Equalp(x, y), "equalp", x, y),
	}
	if x.IsReal() {
		calls = append(calls, newCall(outcome(x.ToFloat()), "to_float", x))
	}
	if x.IsRational() {
		text := equal.NewString(x.String())
		calls = append(calls, newCall(text, "to_string", x), newCall(x, "from_string", text))
	}
	if x.IsInteger() && y.IsInteger() {
		q, r, err := x.Truncate(y)
		calls = append(calls, newCall(outcome(q, err), "quotient", x, y), newCall(outcome(r, err), "remainder", x, y),
			newCall(outcome(x.GCD(y)), "gcd", x, y))
	}
	return calls
}

func numberCalls(rounds int) (calls []call) {
	s := newSource()
	add := func(x, y tower.Number) { calls = append(calls, arithmeticCalls(x, y)...) }
	for range rounds {
		for range 10 {
			x := s.number()
			add(x, s.number())
			add(x, s.beside(x))
			add(s.integer(3), s.integer(3))
			moderate := func() tower.Number {
				return must(tower.Complex(tower.Float(s.NormFloat64()), tower.Float(s.NormFloat64())))
			}
			x = moderate()
			add(x.Mul(pick(s, moderate(), tower.Float(0.1), tower.Int(3))), x)
		}
		size := pick(s, 4, 12, 40, 130, 300)
		x, y, factor := s.integer(size), s.integer(size), s.integer(size)
		add(x, y)
		add(x.Mul(factor), y.Mul(factor))
		add(x.Mul(y).Add(tower.Int(s.Int64N(3)-1)), y)
		add(must(y.Shift(32*s.IntN(size))).Sub(s.integer(2)), y) // a quotient of all ones
		add(must(tower.Int(10).Pow(tower.Int(s.Int64N(2500)))).Add(s.integer(1)), y)
		add(s.rational(size/4), s.rational(size/4))
	}
	return calls
}

func edgeCalls() (calls []call) {
	var edges []tower.Number
	for text := range strings.FieldsSeq(`0 1 -1 2 1073741823 1073741824 -1073741824 -1073741825 4294967295 4294967296
		-9223372036854775808 18446744073709551615 18446744073709551616 1/2 -1073741824/3 0.0 -0.0 1.0 +inf.0 nan 1+2i 0.0+1e200i`) {
		edges = append(edges, tower.MustParse(text))
	}
	for _, x := range edges {
		for _, y := range edges {
			calls = append(calls, arithmeticCalls(x, y)...)
		}
		for name, holds := range map[string]bool{
			"numberp": true, "complexp": x.IsComplex(), "realp": x.IsReal(), "floatp": x.IsFloat(), "rationalp": x.IsRational(),
			"ratiop": x.IsRatio(), "integerp": x.IsInteger(), "bignump": x.IsBignum(), "fixnump": x.IsFixnum(),
		} {
			calls = append(calls, newCall(holds, name, x), newCall(false, name, nil), newCall(false, name, equal.Char('1')))
		}
	}
	return calls
}

// specialCalls has every complex product and quotient of zeros, units, infinities and NaN. The engine's NaN is negative.
func specialCalls() (calls []call) {
	parts := []float64{0, math.Copysign(0, -1), 1, -1, math.Inf(1), math.Inf(-1), math.NaN()}
	var numbers []tower.Number
	for _, re := range parts {
		numbers = append(numbers, tower.Float(re))
		for _, im := range parts {
			numbers = append(numbers, tower.FromComplex128(complex(re, im)))
		}
	}
	for _, x := range numbers {
		for _, y := range numbers {
			calls = append(calls, newCall(x.Mul(y), "mul", x, y), newCall(outcome(x.Div(y)), "div", x, y))
		}
	}
	return calls
}

func refusedCalls() (calls []call) {
	one, zero := tower.Int(1), tower.Int(0)
	refuse := func(names string, x any) {
		for name := range strings.FieldsSeq(names) {
			calls = append(calls, newCall(wrongKind, name, x, one), newCall(wrongKind, name, x, x))
			if !strings.Contains(name, "_") {
				calls = append(calls, newCall(wrongKind, name, one, x), newCall(wrongKind, name, x, zero))
			}
		}
	}
	for _, x := range []any{nil, equal.Char('1'), equal.List(one, one), equal.NewString("1"), equal.NewSymbol("x"), verbatim("host")} {
		refuse("add sub mul div quotient remainder gcd compare to_float to_string", x)
	}
	refuse("quotient remainder gcd from_string", tower.MustParse("1/2"))
	refuse("quotient remainder gcd to_string", tower.Float(2))
	refuse("compare to_float to_string", tower.MustParse("1+2i"))

	for _, text := range []string{"", "-", "+", "/", "1/", "/2", "1/0", "1/000", "1/-2", "--1", "1/2/3", "1.5", "1e3", " 1", "1 ", "1\x00", "0x10", "1:", "١"} {
		calls = append(calls, newCall(nil, "from_string", equal.NewString(text)))
	}
	for _, text := range []string{"+7", "-0", "007", "6/4", "-6/3", "0/5", strings.Repeat("0", 1000) + "12"} {
		calls = append(calls, newCall(tower.MustParse(text), "from_string", equal.NewString(text)))
	}
	return calls
}

func TestEngineAgreesWithTheTower(t *testing.T) {
	needEngine(t)
	layout := wasmgc.TowerLayout()
	module := must(wasmgc.Binary(layout))
	t.Run("seeded", func(t *testing.T) { checkCalls(t, layout, module, numberCalls(200)) })
	t.Run("edges", func(t *testing.T) { checkCalls(t, layout, module, edgeCalls()) })
	t.Run("special values", func(t *testing.T) { checkCalls(t, layout, module, specialCalls()) })
	t.Run("refusals", func(t *testing.T) { checkCalls(t, layout, module, refusedCalls()) })
	t.Run("long", func(t *testing.T) {
		s := newSource()
		checkCalls(t, layout, module, append(arithmeticCalls(s.integer(6000), s.integer(2000)), arithmeticCalls(s.rational(1000), s.rational(1000))...))
	})
}

func TestBothFormsOfBothLayoutsAreValidAndAgree(t *testing.T) {
	needEngine(t)
	calls := append(numberCalls(10), textCalls()...)
	for _, layout := range []wasmgc.Layout{wasmgc.TowerLayout(), wasmgc.EqualityLayout()} {
		module := must(wasmgc.Binary(layout))
		tool(t, "", "wasm-opt", append([]string{save(t, module), "--quiet"}, features...)...)
		checkCalls(t, layout, module, calls)
		checkCalls(t, layout, assemble(t, must(wasmgc.Text(layout))), calls)
	}
}
