package bigint_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs"
	"github.com/numtower/numtower/limbs/bigint"
)

// A call takes its destinations and then its operands, and returns what the function returned.
type call func(v []*big.Int) []*big.Int

// An operation pairs a function with the method that it stands for.
type operation struct {
	name                   string
	destinations, operands int
	ours, method           call
}

func unary(name string, ours, method func(z, x *big.Int) *big.Int) operation {
	wrap := func(f func(z, x *big.Int) *big.Int) call {
		return func(v []*big.Int) []*big.Int { return []*big.Int{f(v[0], v[1])} }
	}
	return operation{name, 1, 1, wrap(ours), wrap(method)}
}

func binary(name string, ours, method func(z, x, y *big.Int) *big.Int) operation {
	wrap := func(f func(z, x, y *big.Int) *big.Int) call {
		return func(v []*big.Int) []*big.Int { return []*big.Int{f(v[0], v[1], v[2])} }
	}
	return operation{name, 1, 2, wrap(ours), wrap(method)}
}

func division(name string, ours, method func(z, x, y, r *big.Int) (*big.Int, *big.Int)) operation {
	wrap := func(f func(z, x, y, r *big.Int) (*big.Int, *big.Int)) call {
		return func(v []*big.Int) []*big.Int {
			q, r := f(v[0], v[2], v[3], v[1])
			return []*big.Int{q, r}
		}
	}
	return operation{name, 2, 2, wrap(ours), wrap(method)}
}

// gcd takes the places of the cofactors among the destinations, where 0 asks for none.
func gcd(name string, x, y int) operation {
	n := 1 + max(x, y)
	wrap := func(f func(z, x, y, a, b *big.Int) *big.Int) call {
		return func(v []*big.Int) []*big.Int {
			cofactors := append([]*big.Int{nil}, v[1:n]...)
			return []*big.Int{f(v[0], cofactors[x], cofactors[y], v[n], v[n+1])}
		}
	}
	return operation{name, n, 2, wrap(bigint.GCD), wrap((*big.Int).GCD)}
}

// documentedModInverse and documentedExp are math/big's methods as its documentation has them.
func documentedModInverse(z, g, n *big.Int) *big.Int { return z.ModInverse(new(big.Int).Mod(g, n), n) }

func documentedExp(v []*big.Int) []*big.Int {
	return []*big.Int{v[0].Exp(new(big.Int).Mod(v[1], v[3]), v[2], v[3])}
}

var (
	expMod = operation{"Exp", 1, 3, func(v []*big.Int) []*big.Int { return []*big.Int{bigint.Exp(v[0], v[1], v[2], v[3])} }, documentedExp}

	operations = []operation{
		binary("Add", bigint.Add, (*big.Int).Add),
		binary("Sub", bigint.Sub, (*big.Int).Sub),
		binary("Mul", bigint.Mul, (*big.Int).Mul),
		binary("Quo", bigint.Quo, (*big.Int).Quo),
		binary("Rem", bigint.Rem, (*big.Int).Rem),
		binary("Div", bigint.Div, (*big.Int).Div),
		binary("Mod", bigint.Mod, (*big.Int).Mod),
		division("QuoRem", bigint.QuoRem, (*big.Int).QuoRem),
		division("DivMod", bigint.DivMod, (*big.Int).DivMod),
		gcd("GCD", 0, 0), gcd("GCD with x", 1, 0), gcd("GCD with y", 0, 1), gcd("GCD with both", 1, 2),
		binary("ModInverse", bigint.ModInverse, documentedModInverse),
		unary("Sqrt", bigint.Sqrt, (*big.Int).Sqrt),
	}
)

func clone(x *big.Int) *big.Int { return new(big.Int).Set(x) }

// roomy returns a copy of x with rubbish in its spare capacity.
func roomy(x *big.Int, spare int) *big.Int {
	digits := slices.Concat(x.Bits(), slices.Repeat([]big.Word{0xDEADBEEF}, spare))
	return new(big.Int).SetBits(digits[:len(x.Bits()):len(digits)]).Set(x)
}

func run(f call, v []*big.Int) (results []*big.Int, panicked any) {
	defer func() { panicked = recover() }()
	return f(v), nil
}

// aliasings lists every way to give each destination its own variable (-1) or a different one of the operands.
func aliasings(destinations, operands int) [][]int {
	if destinations == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for _, rest := range aliasings(destinations-1, operands) {
		for i := -1; i < operands; i++ {
			if i < 0 || !slices.Contains(rest, i) {
				all = append(all, append(slices.Clip(rest), i))
			}
		}
	}
	return all
}

// check runs op in every aliasing against the method on separate variables. Operands that are one variable stay so.
func (op operation) check(t *testing.T, r testkit.Rand, operands ...*big.Int) {
	t.Helper()
	want := make([]*big.Int, op.destinations)
	for i := range want {
		want[i] = new(big.Int)
	}
	wantResults, wantPanic := run(op.method, slices.Concat(want, operands))
	for _, x := range want {
		x.Neg(x.Neg(x)) // math/big's GCD can leave a negative zero
	}
	for _, aliasing := range aliasings(op.destinations, len(operands)) {
		in, out := make([]*big.Int, len(operands)), make([]*big.Int, op.destinations)
		for i, x := range operands {
			in[i] = roomy(x, r.IntN(2)*r.IntN(40))
			in[i] = in[slices.Index(operands, x)]
		}
		for i, operand := range aliasing {
			if out[i] = roomy(big.NewInt(-r.Int64N(2)), r.IntN(2)*r.IntN(40)); operand >= 0 && !slices.Contains(out, in[operand]) {
				out[i] = in[operand]
			}
		}
		before := clone(out[0])
		results, panicked := run(op.ours, slices.Concat(out, in))
		fail := func(what string) {
			t.Helper()
			t.Fatalf("%s%#x, aliased %v: %s\ngot  %#x, panic %v\nwant %#x, panic %v",
				op.name, operands, aliasing, what, out, panicked, want, wantPanic)
		}
		for i, x := range in {
			if !slices.Contains(out, x) && !same(x, operands[i]) {
				fail("an operand changed")
			}
		}
		switch {
		case panicked != wantPanic:
			fail("wrong panic")
		case panicked != nil || wantResults[0] == nil:
			if panicked == nil && results[0] != nil || !same(out[0], before) {
				fail("want no result and the destination unchanged")
			}
		case !slices.Equal(results, out[:len(results)]):
			fail("a result is not its destination")
		case !slices.EqualFunc(out, want, same):
			fail("wrong value")
		}
	}
}

// same also tells apart a leading zero word and a negative zero.
func same(x, y *big.Int) bool { return x.Cmp(y) == 0 && slices.Equal(x.Bits(), y.Bits()) }

func signed(r testkit.Rand, words int) *big.Int {
	x := testkit.Big(r.Trimmed(words))
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func edges() (values []*big.Int) {
	for _, bits := range []uint{0, 2, 32, 64, 128} {
		for offset := int64(-1); offset <= 1; offset++ {
			x := new(big.Int).Lsh(big.NewInt(1), bits)
			x.Add(x, big.NewInt(offset))
			values = append(values, x, new(big.Int).Neg(x))
		}
	}
	return values
}

func TestEdgesMatchBig(t *testing.T) {
	r, values := testkit.NewRand(1), edges()
	for _, op := range operations {
		for _, x := range values {
			for _, y := range values {
				if r.IntN(testkit.Scale(1, 8)) == 0 {
					op.check(t, r, []*big.Int{x, y}[:op.operands]...)
				}
			}
		}
	}
}

func TestOperationsMatchBig(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(2)
		for _, op := range operations {
			for range testkit.Scale(200, 15) {
				x, y := signed(r, r.IntN(1+100>>r.IntN(6))), signed(r, r.IntN(1+100>>r.IntN(6)))
				switch factor := signed(r, 1+r.IntN(3)); r.IntN(8) {
				case 0:
					y = x
				case 1:
					x.Mul(x, y)
				case 2:
					y.Mul(x, y)
				case 3:
					x.Add(x.Mul(y, big.NewInt(r.Int64N(1<<r.IntN(34)))), big.NewInt(r.Int64N(13)-6))
				case 4:
					x.Mul(x, factor)
					y.Mul(y, factor)
				}
				op.check(t, r, []*big.Int{x, y}[:op.operands]...)
			}
		}
	})
}

func TestOperandsLongerThanOneKernelCall(t *testing.T) {
	r := testkit.NewRand(6)
	x := testkit.Big(r.Shaped(testkit.AllOnes, word.Block+2))
	for _, op := range operations[:5] {
		op.check(t, r, x, big.NewInt(-3))
	}
	for _, op := range operations[:2] {
		op.check(t, r, x, signed(r, word.Block+1))
	}
}

func TestExpMatchesBig(t *testing.T) {
	r, values := testkit.NewRand(3), edges()
	draw := func() *big.Int {
		if r.IntN(2) == 0 {
			return values[r.IntN(len(values))]
		}
		return signed(r, r.IntN(5))
	}
	plain := operation{"Exp", 1, 3, expMod.ours, func(v []*big.Int) []*big.Int { return []*big.Int{v[0].Exp(v[1], v[2], v[3])} }}
	noModulus := binary("Exp", func(z, x, y *big.Int) *big.Int { return bigint.Exp(z, x, y, nil) },
		func(z, x, y *big.Int) *big.Int { return z.Exp(x, y, nil) })
	for range testkit.Scale(1500, 100) {
		x, y, m := draw(), draw(), draw()
		if m.Sign() != 0 {
			expMod.check(t, r, x, y, m)
			expMod.check(t, r, x, big.NewInt(int64(m.BitLen()/max(1, x.BitLen())+r.IntN(2))), m) // where the power reaches m
		}
		if x.BitLen() > 1 && y.Sign() > 0 {
			y = big.NewInt(r.Int64N(40))
		}
		plain.check(t, r, x, y, new(big.Int))
		noModulus.check(t, r, x, y)
	}
}

func TestRangesMatchBig(t *testing.T) {
	r := testkit.NewRand(4)
	ranged := func(f func(z *big.Int, a, b int64) *big.Int) func(z, a, b *big.Int) *big.Int {
		return func(z, a, b *big.Int) *big.Int { return f(z, a.Int64(), b.Int64()) }
	}
	mulRange := binary("MulRange", ranged(bigint.MulRange), ranged((*big.Int).MulRange))
	binomial := binary("Binomial", ranged(bigint.Binomial), ranged((*big.Int).Binomial))
	for range testkit.Scale(1000, 100) {
		span := 1 + r.Int64N(300>>r.IntN(7))
		low := []int64{math.MinInt64, -2 * span, -span / 2, 0, r.Int64N(1 << 62), math.MaxInt64 - span}[r.IntN(6)]
		a, b := low+r.Int64N(span+1), low+r.Int64N(span+1)
		mulRange.check(t, r, big.NewInt(a), big.NewInt(b))
		k := r.Int64N(span)
		binomial.check(t, r, big.NewInt(a), big.NewInt(k))
		if a >= k {
			binomial.check(t, r, big.NewInt(a), big.NewInt(a-k))
		}
	}
}

func TestWhereBigMissesItsDocumentation(t *testing.T) {
	y := big.NewInt(3)
	q, m := bigint.DivMod(new(big.Int), big.NewInt(-7), y, y)
	got := fmt.Sprint(q, m, bigint.Exp(new(big.Int), big.NewInt(-2), big.NewInt(-1), big.NewInt(7)), bigint.Binomial(big.NewInt(9), 5, -1))
	if got != "-3 2 3 0" {
		t.Errorf("got %s", got)
	}
}

func TestResultsPastTheLimitPanicAtOnce(t *testing.T) {
	z := big.NewInt(7)
	for name, f := range map[string]func(){
		"Exp":               func() { bigint.Exp(z, big.NewInt(3), big.NewInt(1<<40), nil) },
		"Exp to a long one": func() { bigint.Exp(z, big.NewInt(2), new(big.Int).Lsh(big.NewInt(1), 64), nil) },
		"MulRange":          func() { bigint.MulRange(z, math.MinInt64, -1) },
		"Binomial":          func() { bigint.Binomial(z, math.MaxInt64, 1<<40) },
	} {
		_, panicked := run(func([]*big.Int) []*big.Int { f(); return nil }, nil)
		if err, _ := panicked.(error); !errors.Is(err, limbs.ErrTooLarge) || z.Int64() != 7 {
			t.Errorf("%s: panic %v, and z is %v", name, panicked, z)
		}
	}
}

func TestDestinationsAreReused(t *testing.T) {
	r := testkit.NewRand(5)
	for _, words := range []int{1, 2, 40} {
		x, y := testkit.Big(r.Shaped(testkit.Uniform, 2*words-1)), testkit.Big(r.Shaped(testkit.Uniform, words))
		z, u, v, text, buf := new(big.Int), new(big.Int), new(big.Int), x.String(), make([]byte, 0, 2000)
		for name, f := range map[string]func(){
			"Add":              func() { bigint.Add(z, x, y) },
			"Mul":              func() { bigint.Mul(z, x, y) },
			"Mul in place":     func() { bigint.Mul(z, z.Set(x), y) },
			"Mul by a literal": func() { bigint.Mul(z, x, big.NewInt(10)) },
			"In place by one":  func() { bigint.Mul(z, z.Set(x), big.NewInt(10)) },
			"Quo by a literal": func() { bigint.Quo(z, x, big.NewInt(10)) },
			"DivMod":           func() { bigint.DivMod(z, z.Neg(x), y, u) },
			"GCD":              func() { bigint.GCD(z, u, v, x, y) },
			"Exp":              func() { bigint.Exp(z, x, u.SetInt64(65537), y) },
			"Sqrt":             func() { bigint.Sqrt(z, x) },
			"Append":           func() { bigint.Append(x, buf, 10) },
			"SetString":        func() { bigint.SetString(z, text, 0) },
		} {
			testkit.Allocs(t, fmt.Sprintf("%s on %d words", name, words), 0, f)
		}
	}
}
