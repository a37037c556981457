package tower

import (
	"errors"
	"math"
	"math/big"
	"sync"
	"testing"
	"unsafe"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
)

func TestRationalArithmetic(t *testing.T) {
	testkit.Cases(t, 60, func(t *rapid.T, r testkit.Rand) {
		a, b := anyRat(r), anyRat(r)
		if r.IntN(3) == 0 { // small fractions, at their limits
			part := func() int64 { return int64(int32(r.Word())) }
			a.SetFrac64(part(), max(1, part()))
			b.SetFrac64(part(), max(1, part()))
		}
		x, y := FromBigRat(a), FromBigRat(b)
		sameRat(t, "sum", x.Add(y), new(big.Rat).Add(a, b))
		sameRat(t, "difference", x.Sub(y), new(big.Rat).Sub(a, b))
		sameRat(t, "cancelled sum", x.Add(y).Sub(y), a)
		sameRat(t, "product", x.Mul(y), new(big.Rat).Mul(a, b))
		sameRat(t, "negation", x.Neg(), new(big.Rat).Neg(a))
		sameRat(t, "absolute value", x.Abs(), new(big.Rat).Abs(a))
		if b.Sign() != 0 {
			sameRat(t, "quotient", must(x.Div(y)), new(big.Rat).Quo(a, b))
			sameRat(t, "cancelled product", must(x.Mul(y).Div(y)), a)
		}
	})
}

func TestRationalBecomesFloatFirst(t *testing.T) {
	testkit.Cases(t, 20, func(t *rapid.T, r testkit.Rand) {
		a, v := anyRat(r), anyFiniteFloat(r)
		u, _ := a.Float64()
		x, y := FromBigRat(a), Float(v)
		if x.isBeyondFloats() {
			return
		}
		if !x.Add(y).Eql(Float(u+v)) || !y.Sub(x).Eql(Float(v-u)) || !x.Mul(y).Eql(Float(u*v)) || !must(x.Div(y)).Eql(Float(u/v)) {
			t.Fatalf("%v and %v don't act as floats", x, y)
		}
	})
}

func TestExactComplexIsAField(t *testing.T) {
	testkit.Cases(t, 4, func(t *rapid.T, r testkit.Rand) {
		draw := func() Number { return fromParts(FromBigRat(anyRat(r)), FromBigRat(anyRat(r))) }
		x, y, z := draw(), draw(), draw()
		if !x.Mul(y.Add(z)).Eql(x.Mul(y).Add(z.Mul(x))) || !x.Add(y).Sub(y).Eql(x) || !x.Mul(x.Conj()).IsRational() ||
			!y.IsZero() && !must(x.Div(y)).Mul(y).Eql(x) {
			t.Fatalf("a law fails for %v, %v and %v", x, y, z)
		}
	})
}

func TestComplexFloatDivisionIsAccurateInEachPart(t *testing.T) {
	testkit.Cases(t, 10, func(t *rapid.T, r testkit.Rand) {
		x, y := complex(anyFiniteFloat(r), anyFiniteFloat(r)), complex(anyFiniteFloat(r), anyFiniteFloat(r))
		if y == 0 {
			return
		}
		a, b, c, d := ratOf(Float(real(x))), ratOf(Float(imag(x))), ratOf(Float(real(y))), ratOf(Float(imag(y)))
		dot := func(p, q, u, v *big.Rat) *big.Rat {
			return new(big.Rat).Add(new(big.Rat).Mul(p, q), new(big.Rat).Mul(u, v))
		}
		re, _ := new(big.Rat).Quo(dot(a, c, b, d), dot(c, c, d, d)).Float64()
		im, _ := new(big.Rat).Quo(dot(b, c, new(big.Rat).Neg(a), d), dot(c, c, d, d)).Float64()
		got := must(FromComplex128(x).Div(FromComplex128(y)))
		near(t, "the real part", got.Re().float(), re, 3)
		near(t, "the imaginary part", got.Im().float(), im, 3)
	})
}

func TestRoundedDivision(t *testing.T) {
	half := big.NewRat(1, 2)
	// Each rule is given the integer quotient and the exact quotient's excess over it.
	rules := []struct {
		divide func(x, d Number) (q, r Number, err error)
		holds  func(q Number, excess *big.Rat) bool
	}{
		{Number.Floor, func(_ Number, e *big.Rat) bool { return e.Sign() >= 0 }},
		{Number.Ceiling, func(_ Number, e *big.Rat) bool { return e.Sign() <= 0 }},
		{Number.Truncate, func(q Number, e *big.Rat) bool { return e.Sign()*ratOf(q).Sign() >= 0 }},
		{Number.Round, func(q Number, e *big.Rat) bool {
			c := new(big.Rat).Abs(e).Cmp(half)
			return c < 0 || c == 0 && q.IsEven()
		}},
	}
	testkit.Cases(t, 40, func(t *rapid.T, r testkit.Rand) {
		x, d, rule := anyReal(r), anyReal(r), rules[r.IntN(len(rules))]
		if r.IntN(4) == 0 {
			x = d.Mul(fromQuotient(FromBigInt(r.Integer(3)).integer(), Int(2).integer())) // often a tie
		}
		q, rem, err := rule.divide(x, d)
		inexact := x.IsFloat() || d.IsFloat()
		if inexact && !x.isBeyondFloats() && !d.isBeyondFloats() {
			x, d = must(x.ToFloat()), must(d.ToFloat())
		}
		if defined := x.isFinite() && d.isFinite() && !d.IsZero(); defined != (err == nil) {
			t.Fatalf("%v over %v gives the error %v", x, d, err)
		} else if !defined {
			return
		}
		want := new(big.Rat).Sub(ratOf(x), new(big.Rat).Mul(ratOf(q), ratOf(d)))
		excess := new(big.Rat).Quo(want, ratOf(d))
		if !q.IsInteger() || excess.Num().CmpAbs(excess.Denom()) >= 0 || !rule.holds(q, excess) {
			t.Fatalf("%v over %v gives the quotient %v", x, d, q)
		}
		if v, _ := want.Float64(); !inexact {
			sameRat(t, "remainder", rem, want)
		} else if !rem.IsFloat() || rem.float() != v {
			t.Fatalf("%v over %v leaves %v, want %v", x, d, rem, v)
		}
	})
}

func TestModAndRemAreRemaindersOfDivision(t *testing.T) {
	testkit.Cases(t, 30, func(t *rapid.T, r testkit.Rand) {
		x, d := anyReal(r), anyReal(r)
		if r.IntN(2) == 0 {
			x, d = FromBigInt(r.Integer(5)), FromBigInt(r.Integer(3))
		}
		_, floored, want := x.Floor(d)
		_, truncated, _ := x.Truncate(d)
		mod, err := x.Mod(d)
		rem, _ := x.Rem(d)
		if !mod.Eql(floored) || !rem.Eql(truncated) || (err == nil) != (want == nil) {
			t.Fatalf("%v over %v leaves %v and %v (%v), want %v and %v (%v)", x, d, mod, rem, err, floored, truncated, want)
		}
	})
}

func TestRationalBeyondFloatsKeepsItsValue(t *testing.T) {
	testkit.Cases(t, 5, func(t *rapid.T, r testkit.Rand) {
		x := must(FromBigInt(r.Nonzero(2)).Div(FromBigInt(r.Nonzero(2)))).Mul(operand([]string{"10^400", "10^-400"}[r.IntN(2)]))
		y := Float(anyFiniteFloat(r))
		if y.IsZero() {
			return
		}
		a, b := ratOf(x), ratOf(y)
		for i, got := range []Number{x.Add(y), y.Sub(x), x.Mul(y), must(x.Div(y)), must(y.Div(x))} {
			z := func() *big.Rat { return new(big.Rat) }
			want, _ := []*big.Rat{z().Add(a, b), z().Sub(b, a), z().Mul(a, b), z().Quo(a, b), z().Quo(b, a)}[i].Float64()
			if !got.Eql(Float(want)) {
				t.Fatalf("operation %d on %v and %v gives %v, want %v", i, x, y, got, want)
			}
		}
	})
}

func TestWordEdges(t *testing.T) {
	var edges []int64
	for _, v := range []int64{0, 1, 1<<31 - 1, 1 << 31, 1<<32 - 1, 1 << 32, 1 << 62, math.MaxInt64} {
		edges = append(edges, v, ^v)
	}
	for _, u := range edges {
		for _, v := range edges {
			a, b := big.NewRat(u, 1), big.NewRat(v, 1)
			sameRat(t, "sum", Int(u).Add(Int(v)), new(big.Rat).Add(a, b))
			sameRat(t, "difference", Int(u).Sub(Int(v)), new(big.Rat).Sub(a, b))
			sameRat(t, "product", Int(u).Mul(Int(v)), new(big.Rat).Mul(a, b))
		}
	}
}

func TestSumAndProductAreLeftFolds(t *testing.T) {
	testkit.Cases(t, 2, func(t *rapid.T, r testkit.Rand) {
		var xs []Number
		for range r.IntN(14) {
			xs = append(xs, FromBigRat(anyRat(r)))
		}
		for den, i := 1+r.Int64N(2)*r.Int64N(50), r.IntN(90); i > 0; i-- {
			xs = append(xs, must(Int(int64(r.Word())|1).Div(Int(1+r.Int64N(den)))))
		}
		for range 1 + r.IntN(7) {
			xs = append(xs, anyNumber(r))
		}
		sum, product := xs[0], xs[0]
		for _, x := range xs[1:] {
			sum, product = sum.Add(x), product.Mul(x)
		}
		if !Sum(xs...).Eql(sum) || !Product(xs...).Eql(product) {
			t.Fatalf("%v gives %v and %v, want %v and %v", xs, Sum(xs...), Product(xs...), sum, product)
		}
	})
	if !Sum().Eql(Int(0)) || !Product().Eql(Int(1)) || Sum(MustParse("-0.0")).String() != "-0.0" {
		t.Error("the shortest sums and products are wrong")
	}
}

var sink Number

func TestAllocations(t *testing.T) {
	if size := unsafe.Sizeof(sink); size > 16 {
		t.Errorf("a Number takes %d bytes", size)
	}
	small := []Number{Int(7), Int(-1 << 14), MustParse("3/14"), MustParse("-22/7"), Float(0.1), Float(-2500.5)}
	for _, x := range small {
		for _, y := range small {
			testkit.Allocs(t, x.String()+" with "+y.String(), 0, func() {
				sink = must(x.Add(y).Neg().Div(y))
				sink = x.Sub(y).Abs()
				sink = x.Mul(y)
				sink, _, _ = x.Round(y)
				sink = must(x.Mod(y))
				sink = must(x.Max(y))
				_, _ = x.Equal(y), x.Key() == y.Key()
			})
		}
	}
	word := Int(math.MaxInt64 / 3)
	testkit.Allocs(t, "arithmetic on words", 0, func() {
		sink = must(word.Add(word).Sub(word).Mul(Int(-3)).Div(word))
		sink = must(must(must(word.GCD(word)).Shift(1)).Xor(word))
		sink = must(must(Int(3).Pow(Int(39))).ISqrt())
		sink = must(word.Add(Float(1)).Mod(Float(0.1)))
		sink = Sum(MustParse("-12345"), MustParse("1_000 / 3"), MustParse("1_000.5"))
	})
	for _, bits := range []int{63, 64, 200, 5000, 100_000} {
		x := must(Int(1).Shift(bits)).Add(Int(12345))
		for _, y := range []Number{x, x.Neg().Sub(Int(1)), Int(-3), word} {
			testkit.Allocs(t, "a bignum sum", 1, func() { sink = x.Add(y) })
			testkit.Allocs(t, "a bignum difference", 1, func() { sink = y.Sub(x) })
			testkit.Allocs(t, "a bignum product", 1, func() { sink = x.Mul(y) })
			testkit.Allocs(t, "a remainder by a word", 0, func() { sink = must(y.Mod(word)) })
			testkit.Allocs(t, "a bignum comparison", 0, func() { _, _ = Compare(x, y), x.Equal(Float(0x1p200)) })
		}
	}
}

func TestSizeLimit(t *testing.T) {
	if _, err := Int(1).Shift(math.MaxInt); !errors.Is(err, ErrTooLarge) {
		t.Errorf("the longest shift gives %v", err)
	}
	if x := must(Int(-5).Shift(math.MinInt)); !x.Eql(Int(-1)) || !must(Int(0).Shift(math.MaxInt)).IsZero() {
		t.Errorf("the longest shift to the right gives %v", x)
	}
	if nat.MaxBits > 1<<30 || testing.Short() {
		return // an operand near the limit takes a gigabyte on a 64-bit target
	}
	x := must(Int(1).Shift(1 << 29))
	if _, err := x.Div(must(Int(1).Div(x))); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a quotient past the limit gives %v", err)
	}
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, ErrTooLarge) {
			t.Errorf("a product past the limit panics with %v", err)
		}
	}()
	x.Mul(x)
}

// The race detector reports any write to a shared operand, or to scratch memory that a result still uses.
func TestGoroutinesShareNumbers(t *testing.T) {
	r := testkit.NewRand(1)
	shared := []Number{must(Int(3).Pow(Int(3000))), must(MustParse("-7/5").Pow(Int(500)))}
	for range 6 {
		shared = append(shared, anyNumber(r))
	}
	work := func() (results []Number) {
		for _, x := range shared {
			for _, y := range shared {
				quotient, _ := x.Div(y)
				q, rem, _ := x.Round(y)
				gcd, _ := x.GCD(y)
				results = append(results, x.Add(y), x.Sub(y), x.Mul(y), quotient, q, rem, gcd, Int(int64(Compare(x, y))))
			}
			results = append(results, x.Neg(), x.Sqrt(), MustParse(x.String()))
		}
		return results
	}
	results := make([][]Number, 4)
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() { results[i] = work() })
	}
	group.Wait()
	for i, want := range work() {
		for _, got := range results {
			if !got[i].Eql(want) {
				t.Fatalf("result %d is %v, want %v", i, got[i], want)
			}
		}
	}
}

// These operands are long enough for the engine's subquadratic algorithms.
func TestLongRatios(t *testing.T) {
	r := testkit.NewRand(2)
	long := func() *big.Int { return testkit.Big(r.Shaped(testkit.Uniform, 1+r.IntN(testkit.Scale(900, 60)))) }
	for range 3 {
		shared := long()
		a := new(big.Rat).SetFrac(long(), new(big.Int).Mul(long(), shared))
		b := new(big.Rat).SetFrac(long(), new(big.Int).Mul(long(), shared))
		x, y := FromBigRat(a), FromBigRat(b)
		sameRat(t, "difference", x.Sub(y), new(big.Rat).Sub(a, b))
		sameRat(t, "quotient", must(x.Div(y)), new(big.Rat).Quo(a, b))
		sameRat(t, "cancelled sum", MustParse(x.Add(y).String()).Sub(y), a)
	}
}
