package tower

import (
	"hash/maphash"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
)

// relative returns a number that is often Equal to x, or differs from it only by rounding.
func relative(r testkit.Rand, x Number) Number {
	switch r.IntN(5) {
	case 0:
		return MustParse(x.String())
	case 1:
		return x.Mul(Float(1))
	case 2:
		if z, err := x.ToRational(); err == nil {
			return z
		}
	case 3:
		return fromParts(x.Re(), x.Im().Add(Float(0)))
	}
	return anyNumber(r)
}

func TestComparisonsAgree(t *testing.T) {
	seed := maphash.MakeSeed()
	testkit.Cases(t, 80, func(t *rapid.T, r testkit.Rand) {
		x := anyNumber(r)
		y := relative(r, x)
		c, ordered := x.Cmp(y)
		switch same := x.Equal(y); {
		case ordered != (x.IsReal() && y.IsReal() && !x.IsNaN() && !y.IsNaN()):
			t.Fatalf("%v and %v are ordered: %v", x, y, ordered)
		case ordered && x.isFinite() && y.isFinite() && c != ratOf(x).Cmp(ratOf(y)):
			t.Fatalf("%v against %v is %d", x, y, c)
		case ordered && (c != Compare(x, y) || same != (c == 0)), Compare(x, y) != -Compare(y, x):
			t.Fatalf("Cmp, Compare and Equal disagree on %v and %v", x, y)
		case x.Eql(y) != (x.String() == y.String()):
			t.Fatalf("Eql is wrong for %v and %v", x, y)
		case !x.IsNaN() && same != (Compare(x, y) == 0), (Compare(x, y) == 0) != (x.Key() == y.Key()):
			t.Fatalf("Equal, Compare and Key disagree on %v and %v", x, y)
		case (x.Key() == y.Key()) != (x.Hash(seed) == y.Hash(seed)):
			t.Fatalf("Key and Hash disagree on %v and %v", x, y)
		}
	})
}

func TestCompareSorts(t *testing.T) {
	huge := must(Int(10).Pow(Int(400)))
	sorted := []Number{
		MustParse("#C(nan -1.0)"), MustParse("nan"), MustParse("-inf"), huge.Neg(), Float(-math.MaxFloat64), MustParse("#C(0.0 nan)"),
		MustParse("-i"), {}, must(Int(1).Div(huge)), Float(5e-324), MustParse("1/10"), Float(0.1), Float(1 << 53), Int(1<<53 + 1),
		huge, MustParse("inf"),
	}
	for i, x := range sorted {
		for _, y := range sorted[i+1:] {
			if Compare(x, y) != -1 || Compare(y, x) != 1 || Compare(x, x) != 0 {
				t.Errorf("%.20v doesn't sort before %.20v", x, y)
			}
		}
	}
}

func TestPredicates(t *testing.T) {
	predicates := map[string]func(Number) bool{
		"fixnum": Number.IsFixnum, "bignum": Number.IsBignum, "integer": Number.IsInteger, "ratio": Number.IsRatio,
		"rational": Number.IsRational, "float": Number.IsFloat, "real": Number.IsReal, "complex": Number.IsComplex,
		"zero": Number.IsZero, "nan": Number.IsNaN, "even": Number.IsEven, "odd": Number.IsOdd,
	}
	for text, want := range map[string][]string{ // the kind comes first
		"0":                    {"fixnum", "integer", "rational", "real", "zero", "even"},
		"1073741823":           {"fixnum", "integer", "rational", "real", "odd"},
		"-1073741824":          {"fixnum", "integer", "rational", "real", "even"},
		"1073741824":           {"bignum", "integer", "rational", "real", "even"},
		"-1073741825":          {"bignum", "integer", "rational", "real", "odd"},
		"0x10000000000":        {"bignum", "integer", "rational", "real", "even"}, // the bits that mark a boxed ratio
		"0x10000000001":        {"bignum", "integer", "rational", "real", "odd"},
		"256/1099511627777":    {"ratio", "rational", "real"},
		"18446744073709551617": {"bignum", "integer", "rational", "real", "odd"},
		"1/2":                  {"ratio", "rational", "real"},
		"2.0":                  {"float", "real"},
		"5.43230922487e-312":   {"float", "real"},
		"-0.0":                 {"float", "real", "zero"},
		"nan":                  {"float", "real", "nan"},
		"#C(0.0 -0.0)":         {"complex", "zero"},
		"#C(1.0 nan)":          {"complex", "nan"},
		"#C(0 1)":              {"complex"},
	} {
		x := MustParse(text)
		if x.Kind().String() != want[0] {
			t.Errorf("%s is a %v", text, x.Kind())
		}
		for name, is := range predicates {
			if is(x) != slices.Contains(want, name) {
				t.Errorf("%s is %s: %v", text, name, is(x))
			}
		}
	}
}

func TestConversionsCopy(t *testing.T) {
	testkit.Cases(t, 5, func(t *rapid.T, r testkit.Rand) {
		want := anyRat(r)
		in := new(big.Rat).Set(want)
		x, num := FromBigRat(in), FromBigInt(in.Num())
		outRat, _ := x.BigRat()
		outInt, _ := num.BigInt()
		negative, limbs, _ := num.Limbs()
		fromLimbs := FromLimbs(negative, limbs)
		if outRat.String() != want.String() || outInt.Cmp(want.Num()) != 0 || !slices.Equal(limbs, testkit.Limbs(outInt)) {
			t.Fatalf("%v converts to %v, %v and %v", want, outRat, outInt, limbs)
		}
		for _, v := range []*big.Int{in.Num(), in.Denom(), outRat.Num(), outRat.Denom(), outInt} {
			clear(v.Bits())
		}
		clear(limbs)
		sameRat(t, "FromBigRat", x, want)
		sameRat(t, "FromBigInt", num, new(big.Rat).SetInt(want.Num()))
		sameRat(t, "FromLimbs", fromLimbs, new(big.Rat).SetInt(want.Num()))
	})
	unreduced := big.NewRat(1, 4)
	unreduced.Num().SetInt64(6)
	sameRat(t, "6/4", FromBigRat(unreduced), big.NewRat(3, 2))
	sameRat(t, "a nil or empty value", Sum(FromBigInt(nil), FromBigRat(nil), FromBigRat(new(big.Rat)), FromLimbs(true, nil)), new(big.Rat))
}

func TestConversionsRefuse(t *testing.T) {
	for _, x := range []Number{MustParse("1/2"), Float(2), MustParse("i")} {
		_, isInt64 := x.Int64()
		_, isUint64 := x.Uint64()
		_, isBigInt := x.BigInt()
		_, isBigRat := x.BigRat()
		_, _, hasLimbs := x.Limbs()
		if _, hasBits := x.BitLen(); isInt64 || isUint64 || isBigInt || hasLimbs || hasBits || isBigRat != x.IsRatio() {
			t.Errorf("%v converts to a type that can't hold it", x)
		}
	}
}

func TestFloat32RoundsOnce(t *testing.T) {
	for text, want := range map[string]float32{
		"18014399583223809/18014398509481984": 1 + 0x1p-23, // 1 + 2^-24 + 2^-54
		"0.1":                                 0.1,
		"-1e300":                              float32(math.Inf(-1)),
		"1e-45":                               math.SmallestNonzeroFloat32,
	} {
		if got, exact := MustParse(text).Float32(); got != want || exact {
			t.Errorf("%s gives %v, %v; want %v", text, got, exact, want)
		}
	}
}

func TestRationalizeIsSimplest(t *testing.T) {
	testkit.Cases(t, 5, func(t *rapid.T, r testkit.Rand) {
		v := anyFiniteFloat(r)
		x := must(Float(v).Rationalize())
		if x.toFloat() != v {
			t.Fatalf("%v gives %v, which doesn't round to it", v, x)
		}
		// Every simpler fraction lies beyond one of x's two parents in the Stern–Brocot tree.
		if num, den := ratOf(x).Num(), ratOf(x).Denom(); x.IsRatio() {
			q := new(big.Int).ModInverse(new(big.Int).Mod(num, den), den)
			p := new(big.Int).Div(new(big.Int).Mul(num, q), den)
			below, _ := new(big.Rat).SetFrac(p, q).Float64()
			above, _ := new(big.Rat).SetFrac(p.Sub(num, p), q.Sub(den, q)).Float64()
			if below == v || above == v {
				t.Fatalf("%v gives %v, which is not the simplest", v, x)
			}
		}
	})
}
