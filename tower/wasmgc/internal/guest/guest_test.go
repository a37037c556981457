package guest

import (
	"math"
	"math/big"
	"testing"
	"unicode"
	"unicode/utf8"

	"pgregory.net/rapid"
)

// These run the algorithms as Go. Package wasmgc's tests run them in an engine.

// integers reach past each threshold, with runs of limbs that carry and borrow far.
var integers = rapid.Custom(func(t *rapid.T) *big.Int {
	limb := rapid.OneOf(rapid.SampledFrom([]uint32{0, 1 << 30, 1 << 31, largestLimb}), rapid.Uint32())
	x := new(big.Int)
	for _, run := range rapid.SliceOfN(rapid.IntRange(1, karatsubaFrom), 0, 8).Draw(t, "runs") {
		v := big.NewInt(int64(limb.Draw(t, "limb")))
		for range run {
			x.Lsh(x, 32).Or(x, v)
		}
	}
	if rapid.Bool().Draw(t, "negative") {
		x.Neg(x)
	}
	return x
})

func TestRationalsAgainstMathBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		check := func(what string, got any, want string) {
			if s := string(ToString(got).(text)); s != want || !SameNumber(got, FromString(text(want))) {
				t.Fatalf("%s: got %s, want %s", what, s, want)
			}
		}
		a, b := integers.Draw(t, "a"), integers.Draw(t, "b")
		if limbs := rapid.IntRange(-100, 100).Draw(t, "limbs"); limbs > 0 { // a quotient of all ones
			a.Sub(a.Lsh(b, 32*uint(limbs)), big.NewInt(1))
		}
		x, y, z := FromString(text(a.String())), FromString(text(b.String())), new(big.Int)
		check("sum", Add(x, y), z.Add(a, b).String())
		check("difference", Sub(x, y), z.Sub(a, b).String())
		check("product", Mul(x, y), z.Mul(a, b).String())
		check("gcd", GCD(x, y), z.GCD(nil, nil, a, b).String())
		if Compare(x, y) != a.Cmp(b) {
			t.Fatal("the order differs")
		}
		if b.Sign() == 0 {
			return
		}
		check("quotient", Quotient(x, y), z.Quo(a, b).String())
		check("remainder", Remainder(x, y), z.Rem(a, b).String())
		ratio := new(big.Rat).SetFrac(a, b)
		check("ratio", Div(x, y), ratio.RatString())
		if want, _ := ratio.Float64(); nearest(Div(x, y)) != want {
			t.Fatalf("the nearest float is %v, and not %v", want, nearest(Div(x, y)))
		}
	})
}

func TestASumCarriesThroughAllOnes(t *testing.T) {
	if got := addLimbs(limbs{largestLimb, largestLimb}, limbs{1}); compareLimbs(got, limbs{0, 0, 1}) != 0 {
		t.Errorf("got %x", got)
	}
}

func TestFusedMulAdd(t *testing.T) {
	// Few set bits make ties, where rounding twice would show.
	sparse := rapid.Custom(func(t *rapid.T) float64 {
		v := 0.0
		for range 3 {
			v += math.Ldexp(float64(rapid.IntRange(-1, 1).Draw(t, "bit")), rapid.SampledFrom([]int{0, 1, 26, 27, 52, 53, 54, 105}).Draw(t, "place"))
		}
		return v
	})
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.SliceOfN(sparse, 6, 6).Draw(t, "v")
		for _, a := range v {
			for _, b := range v {
				for _, c := range v {
					if got, want := fusedMulAdd(a, b, c), math.FMA(a, b, c); got != want {
						t.Fatalf("%x·%x + %x is %x, and not %x", a, b, c, want, got)
					}
				}
			}
		}
	})
}

func TestFoldGivesTheLeastMatch(t *testing.T) {
	foldRuns = FoldRuns()
	for r := range rune(0x20000) {
		least := fold(r)
		if next := unicode.SimpleFold(r); least > r || fold(next) != least || next == r && least != r || fold(least) != least {
			t.Fatalf("%U folds to %U, and %U to %U", r, least, next, fold(next))
		}
	}
}

func TestDecodeAgreesWithUTF8(t *testing.T) {
	edges := []byte{0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0}
	for lead := range 256 {
		for i := range 8 * 8 * 8 * 4 {
			s := text{byte(lead), edges[i&7], edges[i>>3&7], edges[i>>6&7]}[:1+i>>9]
			want, size := utf8.DecodeRune(s)
			if want == utf8.RuneError && size == 1 {
				want = -rune(lead)
			}
			if got, next := decode(s, 0); got != want || next != size {
				t.Fatalf("% x: got %d and %d, want %d and %d", s, got, next, want, size)
			}
		}
	}
}

func TestAnIntegerPastTheLimitTraps(t *testing.T) {
	defer func() {
		if cause := recover(); cause != tooLarge {
			t.Errorf("the cause is %v", cause)
		}
	}()
	bitLength(nil, 1<<25+1)
}
