package exact_test

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/tower/exact"
)

func digitsOf(x *big.Int) int { return len(new(big.Int).Abs(x).String()) }

func TestDigitsAtEveryPowerOfTen(t *testing.T) {
	for n := 1; n < 400; n++ {
		power := must(exact.DecimalFromInt(10).Pow(n))
		if above, below := power.Digits(), exact.DecimalFromInt(1).Sub(power).Digits(); above != n+1 || below != n {
			t.Errorf("10^%d has %d digits, and 1 - 10^%[1]d has %[3]d", n, above, below)
		}
	}
}

func TestFitsAndRoundDigits(t *testing.T) {
	repeatedly(t, func(t *rapid.T) {
		x, a := drawDecimal(t)
		digits := digitsOf(new(big.Rat).Mul(a, pow10(x.Scale())).Num())
		n := max(1, digits+rapid.IntRange(-40, 3).Draw(t, "digits"))
		scale := x.Scale() + rapid.IntRange(-3, 3).Draw(t, "scale")
		scaled := new(big.Rat).Mul(a, pow10(scale))
		if want := scaled.IsInt() && digitsOf(scaled.Num()) <= n; x.Fits(n, scale) != want || x.Digits() != digits {
			t.Fatalf("%v has %d digits, and Fits(%d, %d) should be %v", x, x.Digits(), n, scale, want)
		}
		mode := rapid.SampledFrom(modes).Draw(t, "mode")
		scale = x.Scale() - max(digits-n, 0)
		want := rounded(a, scale, mode)
		if digitsOf(new(big.Rat).Mul(want, pow10(scale)).Num()) > n {
			scale--
		}
		wantDecimal(t, "RoundDigits", must(x.RoundDigits(n, mode)), want, scale)
	})
}

func TestFitsAtTheExtremes(t *testing.T) {
	for _, c := range []struct {
		text             string
		precision, scale int
		want             bool
	}{
		{"1e1000000", 5, 2, false}, {"1e-1000000", 5, 2, false}, {"0e-1000000", 5, 2, true}, {"0e1000000", 1, 9, true},
		{"1200", 2, -2, true}, {"1230", 9, -2, false}, {"0.0012", 2, 4, true}, {"0", 0, 0, false},
		{"1", math.MaxInt, math.MaxInt, false}, {"0.1", math.MaxInt, math.MaxInt, true}, {"1", math.MaxInt, math.MinInt, false},
	} {
		if dec(c.text).Fits(c.precision, c.scale) != c.want {
			t.Errorf("%+v is wrong", c)
		}
	}
	wantError(t, "no digits", errorOf(dec("1").RoundDigits(0, exact.Up)), exact.ErrDomain, "0 digits")
	wantError(t, "no mode", errorOf(dec("1").RoundDigits(5, 9)), exact.ErrDomain, "Rounding(9)")
	wantError(t, "the least scale", errorOf(dec("12e1000000").RoundDigits(1, exact.Up)), exact.ErrTooLarge, "scale")
}
