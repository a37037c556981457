package verbs

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/integer"
)

type formatter func(f fmt.State, verb rune)

func (format formatter) Format(f fmt.State, verb rune) { format(f, verb) }

func directive(r testkit.Rand, verbs string, needsPrecision bool) string {
	format := "%"
	for _, flag := range "+-# 0" {
		if r.IntN(4) == 0 {
			format += string(flag)
		}
	}
	if r.IntN(2) == 0 {
		format += fmt.Sprint(1 + r.IntN(30))
	}
	if needsPrecision || r.IntN(2) == 0 {
		format += fmt.Sprint(".", r.IntN(40)>>r.IntN(4))
	}
	return format + string(verbs[r.IntN(len(verbs))])
}

func TestIntegerAgreesWithFmt(t *testing.T) {
	testkit.Cases(t, 50, func(t *rapid.T, r testkit.Rand) {
		format, v := directive(r, "dboOxX", false), r.Integer(3).Int64()
		got := fmt.Sprintf(format, formatter(func(f fmt.State, verb rune) { Integer(f, verb, integer.New(v)) }))
		if want := fmt.Sprintf(format, v); got != want {
			t.Fatalf("%q gives %q, want %q", format, got, want)
		}
	})
}

func rational(negative bool, num, den integer.Int, tens int64) formatter {
	return func(f fmt.State, verb rune) { Rational(f, verb, negative, num, den, tens) }
}

// fmt rounds a float's exact value too.
func TestRationalAgreesWithFmt(t *testing.T) {
	testkit.Cases(t, 50, func(t *rapid.T, r testkit.Rand) {
		format := directive(r, "eEfF", false)
		v := math.Ldexp(float64(r.Integer(3).Int64()), (r.IntN(200)-120)>>r.IntN(6))
		// For %#g, fmt counts the zeros that lead a small number among its significant digits.
		if general := directive(r, "gG", true); r.IntN(2) == 0 && math.Abs(v) >= 1 {
			format = general
		}
		num, den := binfloat.Fraction(v)
		if got, want := fmt.Sprintf(format, rational(v < 0, num, den, 0)), fmt.Sprintf(format, v); got != want {
			t.Fatalf("%q gives %q, want %q", format, got, want)
		}
	})
}

func TestRational(t *testing.T) {
	for _, c := range []struct {
		format         string
		num, den, tens int64
		want           string
	}{
		{"%g", 0, 1, 0, "0"},
		{"%g", 1, 3, 0, "0.33333333333333333"},
		{"%g", 3, 3 << 30, 0, "9.31322574615478515625e-10"},
		{"%g", 1500, 1, -3, "1.5"},
		{"%g", 123456, 1, 0, "123456"},
		{"%g", 12, 1, 4, "120000"},
		{"%g", 12, 1, 5, "1.2e+06"},
		{"%.3g", 12345, 1, -8, "0.000123"},
		{"%.3g", 99951, 1, -9, "0.0001"},
		{"%#.3g", 1, 1, -2, "0.0100"},
		{"%.2f", 1005, 1, -3, "1.00"},
		{"%.2f", 1015, 1, -3, "1.02"},
		{"%.2f", 1, 1, -1 << 40, "0.00"},
		{"%.1e", 25, 1, 1 << 40, "2.5e+1099511627777"},
	} {
		if got := fmt.Sprintf(c.format, rational(false, integer.New(c.num), integer.New(c.den), c.tens)); got != c.want {
			t.Errorf("%s of %d/%d·10^%d is %s, want %s", c.format, c.num, c.den, c.tens, got, c.want)
		}
	}
}
