package binfloat

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/internal/integer"
)

func power(base, e int64) *big.Rat {
	z := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(max(e, -e)), nil))
	if e < 0 {
		z.Inv(z)
	}
	return z
}

func TestNativeFormatsAgreeWithBigRat(t *testing.T) {
	testkit.Cases(t, 60, func(t *rapid.T, r testkit.Rand) {
		num, den := r.Integer(4), new(big.Int).Abs(r.Nonzero(4))
		if r.IntN(2) == 0 {
			den.SetInt64(1)
		}
		twos, fives := []int64{0, 0, -1100, -150, 100, 1000}[r.IntN(6)], int64(0)
		switch r.IntN(3) {
		case 0:
			twos += r.Int64N(100) - 50
		case 1:
			twos = (r.Int64N(700) - 350) >> r.IntN(5)
			fives = twos
		}
		x := new(big.Rat).SetFrac(num, den)
		x.Mul(x, power(2, twos)).Mul(x, power(5, fives))
		want64, wantExact := x.Float64()
		got64, exact := Float64(integer.FromBig(num), integer.FromBig(den), twos, fives)
		if math.Float64bits(got64) != math.Float64bits(want64) || exact != (wantExact && (want64 != 0 || num.Sign() == 0)) {
			t.Fatalf("Float64(%v) = %v, %v; want %v, %v", x, got64, exact, want64, wantExact)
		}
		want32, _ := x.Float32()
		if got32, _ := Float32(integer.FromBig(num), integer.FromBig(den), twos, fives); math.Float32bits(got32) != math.Float32bits(want32) {
			t.Fatalf("Float32(%v) = %v, want %v", x, got32, want32)
		}
	})
}

// Each case is a value of the format and a number of eighths of its last place, so that the answer is known.
func TestEveryFormatRoundsToNearestEven(t *testing.T) {
	one := integer.New(1)
	testkit.Cases(t, 40, func(t *rapid.T, r testkit.Rand) {
		f := []Format{Binary16, Binary32, Binary64, Binary128, Binary256}[r.IntN(5)]
		least, top := one.Lsh(uint(f.Precision-1)), f.MaxExponent()-f.Precision
		exponent := []int{f.MinExponent(), top, f.MinExponent() + r.IntN(top-f.MinExponent())}[r.IntN(3)]
		mantissa := integer.FromBig(r.Integer(4)).And(least.Sub(one))
		if exponent > f.MinExponent() || r.IntN(2) == 0 {
			mantissa = mantissa.Add(least)
		}
		eighths, den := r.Int64N(8), integer.FromBig(r.Nonzero(3)).Abs()
		nudge := r.Int64N(2) * min(eighths, 1) // far below the last place, but it breaks a tie
		num := mantissa.Lsh(3).Add(integer.New(eighths)).Mul(den).Lsh(70).Add(integer.New(nudge))

		want := Float{Mantissa: mantissa, Exponent: exponent}
		if eighths > 4 || eighths == 4 && (nudge == 1 || mantissa.IsOdd()) {
			want.Mantissa = mantissa.Add(one)
		}
		if want.Mantissa.BitLen() > f.Precision {
			want.Mantissa, want.Exponent = least, exponent+1
		}
		if want.Exponent > top || want.Mantissa.IsZero() {
			want = Float{Infinite: want.Exponent > top}
		}
		if want.Negative = r.IntN(2) == 0 && !num.IsZero(); want.Negative {
			num = num.Neg()
		}
		got, exact := f.Round(num, den, int64(exponent-73), 0)
		if got.Negative != want.Negative || got.Infinite != want.Infinite || got.Exponent != want.Exponent ||
			got.Mantissa.Cmp(want.Mantissa) != 0 || exact != (eighths == 0) {
			t.Fatalf("%v: (%v + %d/8)·2^%d rounds to %v, %v; want %v", f, mantissa, eighths, exponent, got, exact, want)
		}
	})
}

func TestHugeExponentsAreNotExpanded(t *testing.T) {
	for _, e := range []int64{1 << 40, -1 << 40} {
		z, exact := Binary256.Round(integer.New(-7), integer.New(3), e, e)
		if exact || !z.Negative || z.Infinite != (e > 0) || !z.Mantissa.IsZero() {
			t.Errorf("-7/3·10^%d rounds to %v, %v", e, z, exact)
		}
	}
}

func TestFraction(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		v := rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64).Draw(t, "v")
		num, den := Fraction(v)
		if want := new(big.Rat).SetFloat64(v); num.Big().Cmp(want.Num()) != 0 || den.Big().Cmp(want.Denom()) != 0 {
			t.Fatalf("Fraction(%v) = %v/%v, want %v", v, num, den, want)
		}
	})
}
