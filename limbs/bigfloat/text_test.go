package bigfloat_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs/bigfloat"
)

// nearDecimal returns a float at or beside a short decimal, where digits carry and ties fall.
func (r floatSource) nearDecimal() *big.Float {
	digits := oneOf(r, "1", "5", "25", "9995", "99999999", "15", fmt.Sprint(r.IntN(1000)))
	value, _ := new(big.Rat).SetString(fmt.Sprint(digits, "e", oneOf(r, r.IntN(12)-6, r.IntN(2000)-1000)))
	return r.blank().SetRat(value)
}

func TestTextIsThatOfMathBig(t *testing.T) {
	eachWay(t, 120, func(t *testing.T, r floatSource) {
		x := oneOf(r, r.value(8), r.value(80), r.value(3000), r.nearDecimal())
		format, prec := oneOf(r, []byte("eEffgGxpb?")...), oneOf(r, -1, -1, r.IntN(4), r.IntN(40), r.IntN(1500))
		if got, want := bigfloat.Append(x, []byte("="), format, prec), "="+x.Text(format, prec); string(got) != want {
			t.Fatalf("%s as %c with %d digits is %s, want %s", stateOf(x), format, prec, got, want)
		}
	})
}

func TestTextOfEveryTinyFloat(t *testing.T) {
	for m := range int64(testkit.Scale(64, 8)) {
		for exp := -20; exp < 24; exp++ {
			x := new(big.Float).SetInt64(m + 1)
			x.SetMantExp(x, exp).SetPrec(max(x.MinPrec(), uint(exp&7)))
			for _, format := range []byte("efg") {
				for prec := -1; prec < 3; prec++ {
					if got, want := bigfloat.Text(x, format, prec), x.Text(format, prec); got != want {
						t.Fatalf("%s as %c with %d digits is %s, want %s", stateOf(x), format, prec, got, want)
					}
				}
			}
		}
	}
}

// math/big would take hours over these. The digits of 2^±2000000000 come from 2000000000·log10(2).
func TestHugeExponents(t *testing.T) {
	power := func(exp int) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(1), exp) }
	for _, c := range [][2]string{
		{bigfloat.Text(power(2e9), 'e', 9), "2.127954759e+602059991"},
		{bigfloat.Text(power(-2e9), 'g', 10), "4.699348028e-602059992"},
		{bigfloat.Text(power(-2e9), 'f', 3), "0.000"},
		{bigfloat.Text(big.NewFloat(0.125), 'g', math.MaxInt), "0.125"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
	for text, want := range map[string]string{
		"1.25e+600000000": "1.25e+600000000", "-7e-600000000": "-7e-600000000", "1e700000000": "+Inf", "-1e-700000000": "-0",
	} {
		x, ok := bigfloat.SetString(new(big.Float), text)
		if !ok || bigfloat.Text(x, 'g', -1) != want || x.Acc() == big.Exact {
			t.Errorf("%s reads as %s, want %s", text, stateOf(x), want)
		}
	}
}

func TestSetStringRoundsOnce(t *testing.T) {
	eachWay(t, 80, func(t *testing.T, r floatSource) {
		z := r.blank().SetPrec(uint(r.bits()))
		text := fmt.Sprint(r.whole(r.bits()), oneOf(r, "e", ".5e", ".0e", "p"), oneOf(r, r.IntN(60)-30, r.IntN(8000)-4000))
		if r.IntN(2) == 0 { // at or beside a float or a tie
			x := r.finite(3000).SetPrec(z.Prec() + uint(r.IntN(2)))
			text = bigfloat.Text(x, 'e', oneOf(r, 6000, r.IntN(400)))
		}
		value, _ := new(big.Rat).SetString(text)
		want := stateOf(new(big.Float).Copy(z).SetRat(value))
		if got, ok := bigfloat.SetString(z, text); !ok || stateOf(got) != want {
			t.Fatalf("%s reads as %s, want %s", text, stateOf(z), want)
		}
	})
}

func TestSetStringAcceptsWhatMathBigDoes(t *testing.T) {
	r := floatSource{testkit.NewRand(1)}
	pieces := strings.Fields("0 0 1 1 7 9 a _ _ . . e E p P + - 0x 0b 0O Inf inf nf p2147483647 p-2147483649 e9223372036854775807")
	for range testkit.Scale(60_000, 3000) {
		var text string
		for range r.IntN(7) {
			text += oneOf(r, pieces...)
		}
		want, valid := new(big.Float).SetPrec(2).SetString(text)
		z := big.NewFloat(3).SetPrec(2)
		got, ok := bigfloat.SetString(z, text)
		if ok != valid || !ok && (got != nil || z.Cmp(big.NewFloat(3)) != 0) {
			t.Fatalf("%q gave %v and left %s, want %v", text, ok, stateOf(z), valid)
		}
		if ok && got.Text('p', 0) != want.Text('p', 0) {
			t.Fatalf("%q reads as %s, want %s", text, stateOf(got), stateOf(want))
		}
	}
}

func TestFormatterPrintsAsMathBig(t *testing.T) {
	r := floatSource{testkit.NewRand(1)}
	for range testkit.Scale(3000, 200) {
		x, verb := r.value(40), "%"
		for range r.IntN(4) {
			verb += oneOf(r, "+", "-", "#", " ", "0")
		}
		verb += oneOf(r, "", "3", "40") + oneOf(r, "", ".", ".12") + oneOf(r, strings.Split("eEfFgGvbxXsdqé", "")...)
		if got, want := fmt.Sprintf(verb, bigfloat.Formatter(x)), fmt.Sprintf(verb, x); got != want {
			t.Fatalf("%s gave %s, want %s", verb, got, want)
		}
	}
	if got := fmt.Sprintf("%v %8f", bigfloat.Formatter(nil), bigfloat.Formatter(nil)); got != "<nil> <nil>" {
		t.Errorf("nil gave %s", got)
	}
}
