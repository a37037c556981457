package exact_test

import (
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/exact"
)

func TestThirtyEightDigitsDoNotAllocate(t *testing.T) {
	nines := strings.Repeat("9", 38)
	x, y, fraction := dec(nines[:20]+"."+nines[20:]), dec("-0.123456789"), dec("0."+nines)
	var z exact.Decimal
	buf := make([]byte, 0, 2000)
	plain, quoted := []byte(x.String()), must(x.MarshalJSON())
	texts := []string{string(plain), " +1.5E3 ", "−." + nines, "0." + strings.Repeat("0", 60) + nines, "1_000." + nines[4:], nines + "e-900"}
	for what, f := range map[string]func(){
		"Add":         func() { z = x.Add(x.Neg()).Add(dec("0.5")).Sub(y).Add(dec("0e50")).Abs() },
		"Sub":         func() { z = dec("1.9").Sub(fraction) }, // 1.9 passes 2^127 at that scale
		"Mul":         func() { z = y.Mul(y).Mul(y).Mul(y) },
		"Pow":         func() { z = must(y.Pow(4)) },
		"DivRound":    func() { z = must(must(dec("1").DivRound(x, 57, exact.Up)).DivRound(fraction, 40, exact.HalfEven)) },
		"Rem":         func() { z = must(dec("7e500").Rem(x)) },
		"Trim":        func() { z = must(y.Round(38, exact.Down)).Trim() },
		"RoundDigits": func() { z = must(x.RoundDigits(30, exact.Up)) },
		"Fits":        func() { _, _ = x.Fits(38, 17), x.IsInteger() },
		"Unmarshal":   func() { _, _ = z.UnmarshalText(plain), z.UnmarshalJSON(quoted) },
		"Parse and append": func() {
			for _, s := range texts {
				z = dec(s)
				buf = z.AppendKey(must(z.AppendBinary(must(z.AppendText(buf[:0])))))
			}
		},
		"Cmp and Round": func() {
			for places := range 90 {
				w := must(x.Shift(-places))
				z = must(w.Round(0, exact.Rounding(x.Cmp(w)+1)))
			}
		},
	} {
		testkit.Allocs(t, what, 0, f)
	}
	testkit.Allocs(t, "Div, to a whole number and to a short ratio", 0, func() { _, _ = must(x.Div(x)), must(dec("12.50").Div(dec("7"))) })
	testkit.Allocs(t, "Div, to a long ratio", 1, func() { _ = must(x.Div(y)) })
	testkit.Allocs(t, "String", 2, func() { text, text = x.String(), y.String() })
	testkit.Allocs(t, "a product of 76 digits, rounded", 1, func() { z = must(x.Mul(fraction).Round(18, exact.HalfEven)) })
}

func TestDecodersOfThirtyEightDigitsDoNotAllocate(t *testing.T) {
	r := testkit.NewRand(3)
	for range 60 {
		digits := fmt.Sprintf("%d%019d", 1+r.Uint64N(1e19-1), r.Uint64N(1e19))
		scale := []int{0, 18, 55, 2000, -2000}[r.IntN(5)]
		text := fmt.Sprintf("%s%se%d", "-"[r.IntN(2):], digits[:len(digits)-r.IntN(22)], -scale)
		x, number := dec(text), []byte(text)
		plain, quoted, stored := must(x.MarshalText()), must(x.MarshalJSON()), must(x.MarshalBinary())
		form, negative, magnitude, exponent := exact.Decomposer{Decimal: x}.Decompose(nil)
		var column any = plain
		var z exact.Decimal
		for what, decode := range map[string]func() error{
			"text":        func() error { return z.UnmarshalText(plain) },
			"JSON string": func() error { return z.UnmarshalJSON(quoted) },
			"JSON number": func() error { return z.UnmarshalJSON(number) },
			"binary":      func() error { return z.UnmarshalBinary(stored) },
			"SQL":         func() error { return z.Scan(column) },
			"parts":       func() error { return z.Compose(form, negative, magnitude, exponent) },
		} {
			if z = (exact.Decimal{}); decode() != nil || !reflect.DeepEqual(z, x) {
				t.Errorf("%s: %s comes back as %v", what, text, z)
			}
			testkit.Allocs(t, what+" of "+text, 0, func() { _ = decode() })
		}
	}
	wide := dec(strings.Repeat("9", 38) + "e18")
	testkit.Allocs(t, "Int64", 0, func() { _, _ = wide.Int64() })
}

func TestErrorsDoNotKeepTheirInput(t *testing.T) {
	for _, text := range []string{"1,5", "1e9999999", "abc", "1.5x"} {
		data := []byte(text)
		err := new(exact.Decimal).UnmarshalText(data)
		before := strings.Clone(err.Error())
		if clear(data); err.Error() != before {
			t.Errorf("%q became %q", before, err)
		}
	}
}

func TestDeepEqualSeesEveryWord(t *testing.T) {
	for bits := range uint(400) {
		power := new(big.Int).Lsh(big.NewInt(1), 400)
		x, y := dec(power.String()), dec(power.SetBit(power, int(bits), 1).String())
		if reflect.DeepEqual(x, y) || reflect.DeepEqual(y, y.Neg()) || !reflect.DeepEqual(y, y.Add(x).Sub(x)) {
			t.Errorf("DeepEqual is wrong about bit %d", bits)
		}
	}
}

// Words of all ones or nearly none reach the corrections of a quotient's estimate, which random ones seldom do.
func TestDivisionOfEdgeWords(t *testing.T) {
	r := testkit.NewRand(2)
	draw := func(words int) *big.Int {
		x := new(big.Int)
		for range words {
			w := []uint64{0, 1 << 63, 1 << 62, r.Uint64(), r.Uint64() >> r.IntN(64)}[r.IntN(5)] + r.Uint64N(5) - 2
			x.Lsh(x, 64).Add(x, new(big.Int).SetUint64(w))
		}
		return x
	}
	for range testkit.Scale(30_000, 500) {
		d, a := draw(1+r.IntN(2)), draw(1+r.IntN(2))
		if d.Rsh(d, r.UintN(2)).Sign() == 0 {
			continue
		}
		a.Mul(a, d).Add(a, draw(r.IntN(3))).Sub(a, draw(r.IntN(2)))
		mode := modes[r.IntN(len(modes))]
		got := must(dec(a.String()).DivRound(dec(d.String()), 0, mode))
		wantDecimal(t, fmt.Sprint(a, "/", d), got, rounded(new(big.Rat).SetFrac(a, d), 0, mode), 0)
	}
}

func TestEveryByteInEveryPlace(t *testing.T) {
	digits := strings.Repeat("1702345689", 5)
	for n := 1; n <= testkit.Scale(44, 10); n++ {
		for at := range n {
			for _, b := range []byte("./:-_e \x00\x1e\xae\xb0\xb9\xff") {
				text := digits[:at] + string([]byte{b}) + digits[at+1:n]
				var fromBytes exact.Decimal
				got, err := exact.ParseDecimal(text)
				want, wantErr := exact.ParseDecimal(" " + text) // a space makes it take the general path
				if (err == nil) != (wantErr == nil) || (fromBytes.UnmarshalText([]byte(text)) == nil) != (err == nil) ||
					!reflect.DeepEqual(got, want) || !reflect.DeepEqual(fromBytes, want) {
					t.Fatalf("%q gives %v, %v, want %v, %v", text, got, err, want, wantErr)
				}
				if _, err := exact.ParseDecimal(text + "."); b == '.' && err == nil {
					t.Fatalf("%q takes a second point", text)
				}
			}
		}
	}
}
