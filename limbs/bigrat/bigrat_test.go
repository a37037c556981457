package bigrat

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs/internal/view"
)

type method = func(z, x, y *big.Rat) *big.Rat

var operations = [][2]method{{Add, (*big.Rat).Add}, {Sub, (*big.Rat).Sub}, {Mul, (*big.Rat).Mul}, {Quo, (*big.Rat).Quo}}

func anyRat(r testkit.Rand, shared *big.Int) *big.Rat {
	words := []int{1, 1, 2, 6}[r.IntN(4)]
	switch r.IntN(10) {
	case 0:
		return new(big.Rat)
	case 1:
		x := new(big.Rat) // with no denominator
		x.Num().Set(r.Integer(words))
		return x
	case 2, 3:
		return new(big.Rat).SetFrac(r.Integer(words), new(big.Int).Mul(r.Nonzero(words), shared))
	}
	return new(big.Rat).SetFrac(r.Integer(words), r.Nonzero(words))
}

// outcome returns what f gives, or what it panics with.
func outcome(f func() *big.Rat) (text string) {
	defer func() {
		if p := recover(); p != nil {
			text = fmt.Sprintf("panic %#v", p)
		}
	}()
	return f().String()
}

// eachView runs a property with and without the views of math/big's structs.
func eachView(t *testing.T, perSeed int, property func(*rapid.T, testkit.Rand)) {
	t.Helper()
	defer func(direct bool) { view.Direct = direct }(view.Direct)
	testkit.Cases(t, perSeed, property)
	view.Direct = false
	testkit.Cases(t, perSeed/4, property)
}

func TestArithmetic(t *testing.T) {
	eachView(t, 200, func(t *rapid.T, r testkit.Rand) {
		shared, op := r.Nonzero(2), r.IntN(len(operations))
		x, y := anyRat(r, shared), anyRat(r, shared)
		if r.IntN(8) == 0 {
			y = x
		}
		a, b := x.String(), y.String()
		if Cmp(x, y) != x.Cmp(y) {
			t.Fatalf("%s and %s compare wrongly", a, b)
		}
		want := outcome(func() *big.Rat { return operations[op][1](new(big.Rat), x, y) })
		z := []*big.Rat{x, y, anyRat(r, shared)}[r.IntN(3)]
		if got := outcome(func() *big.Rat { operations[op][0](z, x, y); return z }); got != want {
			t.Fatalf("operation %d on %s and %s gives %s, want %s", op, a, b, got, want)
		}
		if z != x && x.String() != a || z != y && y.String() != b {
			t.Fatalf("operation %d changed %s or %s", op, a, b)
		}
	})
}

func TestSetFrac(t *testing.T) {
	eachView(t, 60, func(t *rapid.T, r testkit.Rand) {
		z := anyRat(r, big.NewInt(6))
		pick := func() *big.Int { return []*big.Int{z.Num(), z.Denom(), r.Integer(1), r.Integer(4)}[r.IntN(4)] }
		a, b := pick(), pick()
		want := outcome(func() *big.Rat { return new(big.Rat).SetFrac(a, b) })
		if got := outcome(func() *big.Rat { return SetFrac(z, a, b) }); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	})
}

func TestUnreducedOperands(t *testing.T) {
	testkit.Cases(t, 40, func(t *rapid.T, r testkit.Rand) {
		k := r.Nonzero(2)
		k.Abs(k)
		x, y := new(big.Rat).Set(anyRat(r, k)), anyRat(r, k)
		x.Num().Mul(x.Num(), k)
		x.Denom().Mul(x.Denom(), k)
		for i, op := range operations {
			if y.Sign() != 0 && op[0](new(big.Rat), x, y).Cmp(op[1](new(big.Rat), x, y)) != 0 || Cmp(x, y) != x.Cmp(y) {
				t.Fatalf("operation %d on %v and %v is wrong", i, x, y)
			}
		}
		sameText(t, x, 3)
	})
}

func TestResultsAreDeepEqualToMathBigs(t *testing.T) {
	long := new(big.Rat).SetFrac(new(big.Int).Lsh(big.NewInt(1), 200), big.NewInt(3))
	for _, x := range []*big.Rat{big.NewRat(2, 3), big.NewRat(-5, 1), long} {
		for i, op := range operations {
			if got, want := op[0](new(big.Rat), x, x), op[1](new(big.Rat), x, x); !reflect.DeepEqual(got, want) {
				t.Errorf("operation %d on %v gives %#v, want %#v", i, x, *got, *want)
			}
		}
	}
}

func sameText(t *rapid.T, x *big.Rat, places int) {
	f, exact := Float64(x)
	got := fmt.Sprint(String(x), " ", RatString(x), " ", FloatString(x, places), " ", f, exact)
	f, exact = x.Float64()
	if want := fmt.Sprint(x.String(), " ", x.RatString(), " ", x.FloatString(places), " ", f, exact); got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
}

func TestText(t *testing.T) {
	testkit.Cases(t, 60, func(t *rapid.T, r testkit.Rand) {
		sameText(t, anyRat(r, big.NewInt(10)), r.IntN(200)>>r.IntN(8)-1)
		tiny := new(big.Int).Lsh(big.NewInt(1+2*r.Int64N(2)), uint(1070+r.IntN(70)))
		sameText(t, new(big.Rat).SetFrac(big.NewInt(r.Int64N(1<<55)>>(r.IntN(2)*r.IntN(55))), tiny), 0)
		sameText(t, big.NewRat(r.Int64N(4000)-2000, 2000), r.IntN(5)) // ties, and carries into the whole part
	})
}

func TestSetString(t *testing.T) {
	pieces := strings.Fields("0 0 1 1 5 7 9 25 0x 0b 0o 0X _ . . e E p P - + / a f 00 123456789012345678901234567890 Inf")
	check := func(t interface{ Fatalf(string, ...any) }, s string) {
		z := big.NewRat(7, 9)
		got, ok := SetString(z, s)
		want, wantOK := new(big.Rat).SetString(s)
		if ok != wantOK || ok && (got != z || z.Num().Cmp(want.Num()) != 0 || z.Denom().Cmp(want.Denom()) != 0) || !ok && (got != nil || z.String() != "7/9") {
			t.Fatalf("%q gives %v, %v; want %v, %v", s, got, ok, want, wantOK)
		}
	}
	for _, s := range []string{
		"", " 1", "1e1000001", "1e-1000001", "1p10000001", "0x1p-10000001", "0e9223372036854775807", "0e9223372036854775808",
		"1.5e-9223372036854775808", "1p10000000", "-0", "-0/5", "0_.5", "0x_.8", "0_7/0_7", "08/1", "1/0", "1/-2", "0b1e2",
	} {
		check(t, s)
	}
	testkit.Cases(t, 1000, func(t *rapid.T, r testkit.Rand) {
		var s string
		for range 1 + r.IntN(7) {
			s += pieces[r.IntN(len(pieces))]
		}
		if at := strings.LastIndexAny(s, "eEpP"); at < 0 || len(s)-at < 6 { // a long exponent is slow
			check(t, s)
		}
	})
}

func TestTooManyPlacesAreRefusedAtOnce(t *testing.T) {
	for _, x := range []*big.Rat{big.NewRat(1, 3), big.NewRat(3, 1)} {
		func() {
			defer func() {
				if err, _ := recover().(error); !errors.Is(err, nat.ErrTooLarge) {
					t.Errorf("%v panics with %v", x, err)
				}
			}()
			FloatString(x, math.MaxInt)
		}()
	}
}

func TestDestinationIsReused(t *testing.T) {
	r := testkit.NewRand(1)
	for _, words := range []int{1, 2, 5, 40} {
		term := func() *big.Int { return testkit.Big(r.Trimmed(words)) }
		x, y, z := new(big.Rat).SetFrac(term(), term()), new(big.Rat).SetFrac(term(), term()), new(big.Rat)
		testkit.Allocs(t, "arithmetic", 0, func() {
			for _, op := range operations {
				op[0](z, x, y)
			}
			Cmp(x, y)
			Float64(x)
		})
	}
}
