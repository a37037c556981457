package exact_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/exact"
)

func TestTextAsTyped(t *testing.T) {
	for text, want := range map[string]string{
		"\t 1.50 \r\n": "1.50", "\u00a01.50\u202f": "1.50", "\ufeff1.50": "1.50", "+1.50": "1.50", "−1.50": "-1.50", ".5": "0.5",
		"-.5": "-0.5", "5.": "5", "1E3": "1000", "1.50e-2": "0.0150", "1_000": "1000", "007.10": "7.10", "-0.00": "0.00", "0e5": "0",
		"1234567890123456789": "1234567890123456789", "999999999999999999.9": "999999999999999999.9",
	} {
		if got := dec(text); got.String() != want || !rat(text).Equal(got.Real()) {
			t.Errorf("%q gives %v and %v, want %s", text, got, rat(text), want)
		}
	}
	for text, want := range map[string]string{"2/6": "1/3", "−1 / 3": "-1/3", "1_000/8": "125", "0/5": "0"} {
		if got := rat(text); got.String() != want {
			t.Errorf("%q gives %v, want %s", text, got, want)
		}
	}
}

func TestParseNamesTheCause(t *testing.T) {
	for text, cause := range map[string]string{
		"1,234": "ambiguous", "12,5": "Separators.Parse", ",5": "ambiguous", "1.234,50": "ambiguous", "1.234.567": "grouped",
		"1 234": "grouped", "1\u00a0234": "grouped", "1'234.50": "grouped", "(12.30)": "brackets", "12.30-": "minus after",
		"１２": "ASCII", "NaN": "NaN", "-inf": "infinity", "": "end of the text", ".": "digit", "--1": "digit", "1e": `"e"`,
		"1__0": "underscore", "0x10": `"x"`, "12%": `"%"`, "$5": `"$"`, "1.5/2": "two integers", "4/3/2": "ratio", "1\x00": "end",
	} {
		wantError(t, "ParseDecimal "+text, errorOf(exact.ParseDecimal(text)), exact.ErrSyntax, cause)
		wantError(t, "ParseReal "+text, errorOf(exact.ParseReal(text)), exact.ErrSyntax, cause)
	}
	wantError(t, "1/0", errorOf(exact.ParseReal("1/0")), exact.ErrDivisionByZero, "1/0")
	wantError(t, "1/-3", errorOf(exact.ParseReal("1/-3")), exact.ErrSyntax, "digit")
	wantError(t, "1/2.5", errorOf(exact.ParseReal("1/2.5")), exact.ErrSyntax, "")
}

func TestLimitsInEveryTextForm(t *testing.T) {
	for _, text := range []string{"1e999999999", "1e1000001", "0e-1000001", "0.1e-1000000", "1e99999999999999999999999"} {
		for _, z := range []decoder{new(exact.Decimal), new(exact.Real)} {
			for _, err := range []error{z.UnmarshalText([]byte(text)), z.UnmarshalJSON([]byte(text)), z.Scan(text)} {
				wantError(t, text, err, exact.ErrTooLarge, "1000000")
			}
		}
		wantError(t, text, errorOf(exact.Separators{}.Parse(text)), exact.ErrTooLarge, "1000000")
	}
	if dec("1e1000000").Scale() != -exact.MaxScale || dec("1e-1000000").Scale() != exact.MaxScale {
		t.Error("the limits themselves are misread")
	}
}

func TestLongAmount(t *testing.T) {
	text := "-" + strings.Repeat("1234567890", testkit.Scale(100_000, 300)) + ".25"
	if x := dec(text); x.String() != text || x.Scale() != 2 {
		t.Error("a long amount doesn't read back")
	}
}

var (
	english = exact.Separators{Point: '.', Group: ','}
	german  = exact.Separators{Point: ',', Group: '.'}
	french  = exact.Separators{Point: ',', Group: ' '}
	swiss   = exact.Separators{Point: '.', Group: '\''}
	indian  = exact.Separators{Group: ',', Indian: true, Brackets: true}

	conventions = []exact.Separators{english, german, french, swiss, indian, {}, {Group: '.'}, {Point: '٫', Group: '٬'}}
)

func TestSeparators(t *testing.T) {
	for _, c := range []struct {
		separators exact.Separators
		written    map[string]string // as Format writes them
		typed      map[string]string
		refused    []string
	}{
		{
			english, map[string]string{"1,234.50": "1234.50", "-123,456": "-123456", "999": "999", "0.12345": "0.12345"},
			map[string]string{"(12.30)": "-12.30", "\t( 1,234 )\n": "-1234", "12.30-": "-12.30", "+1234567": "1234567", ".5": "0.5", "1.5E+3": "15e2"},
			[]string{"1,23", "1,2345", "1234,567", "0,123", ",123", "1,", "1,,234", "1.234,50", "1.234,567", "12,34,567", "1 234", "(-1)", "-(1)", "(1", "1)", "-1-", "(1)-", "", "-", "1e", "1_000", "１２"},
		},
		{german, map[string]string{"1.234,50": "1234.50", "1,234": "1.234"}, map[string]string{"−1.234": "-1234"}, []string{"1.5", "1,234.50", "0.500", "1.2345", "12,-", "1.200, −"}},
		{french, map[string]string{"1 234,50": "1234.50"}, map[string]string{"1\u00a0234\u202f567,5 ": "1234567.5"}, []string{"1 23", "1.5", "1  234", "1,234 5"}},
		{swiss, map[string]string{"1'234.50": "1234.50"}, map[string]string{"1’234": "1234"}, []string{"1'23.50", "1,234", "12.-"}},
		{indian, map[string]string{"(1,23,45,678.90)": "-12345678.90", "1,000": "1000"}, nil, []string{"123,456", "1,234,567", "1,23"}},
	} {
		for text, plain := range c.written {
			if got := c.separators.Format(dec(plain)); got != text {
				t.Errorf("%s is written %q, want %q", plain, got, text)
			}
		}
		for _, texts := range []map[string]string{c.written, c.typed} {
			for text, plain := range texts {
				if got, err := c.separators.Parse(text); err != nil || !identical(got, dec(plain)) {
					t.Errorf("%q gives %v, %v, want %s", text, got, err, plain)
				}
			}
		}
		for _, text := range c.refused {
			wantError(t, text, errorOf(c.separators.Parse(text)), exact.ErrSyntax, "offset")
		}
	}
	for _, bad := range []exact.Separators{{Point: ',', Group: ','}, {Group: '0'}, {Point: '-'}, {Point: 'e'}, {Point: ' '}} {
		wantError(t, fmt.Sprint(bad), errorOf(bad.Parse("1")), exact.ErrDomain, "mark")
	}
}

func TestSeparatorsReadBack(t *testing.T) {
	repeatedly(t, func(t *rapid.T) {
		x, a := drawDecimal(t)
		p := rapid.SampledFrom(conventions).Draw(t, "separators")
		wantDecimal(t, p.Format(x), must(p.Parse(p.Format(x))), a, max(x.Scale(), 0))
	})
}

func TestVerbs(t *testing.T) {
	for want, got := range map[string]string{
		"12.30 12.30 \"12.30\" 12.30":   fmt.Sprintf("%v %[1]s %[1]q %[1]f", dec("12.30")),
		"2.68 2.66 3 2.67500 0.00":      fmt.Sprintf("%.2f %.2f %.0[1]f %.5[1]f %.2[3]f", dec("2.675"), dec("2.665"), dec("-0.001")),
		"   -1.50|-1.50   |-0001.50|+1": fmt.Sprintf("%8v|%-8.2[1]f|%08[1]f|%+f", dec("-1.50"), dec("1")),
		"1.23e+03 1234.5 5400 12":       fmt.Sprintf("%.2e %[1]g %d %d", dec("1234.50"), dec("54e2"), dec("12.00")),
		"4/3 1.333333 -0.67 7":          fmt.Sprintf("%v %[1]f %.2f %d", rat("4/3"), rat("-2/3"), rat("7")),
		"%!d(exact.Decimal=1.5)":        fmt.Sprintf("%d", dec("1.5")),
		"{A:1.0 B:1/2}": fmt.Sprintf("%+v", struct {
			A exact.Decimal
			B exact.Real
		}{dec("1.0"), rat(".5")}),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// shortExponent reports whether a fuzzed number is cheap to write out.
func shortExponent(x exact.Decimal) bool { return max(x.Scale(), -x.Scale()) < 2000 }

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"-12.30", " +.5e-3", "1_000", "4 / 6", "1,234.50", "(1.234,5)", "12345678901234567890.1"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		// A leading space turns off the one-pass reader.
		x, err := exact.ParseDecimal(text)
		if scanned, scanErr := exact.ParseDecimal(" " + text); (err == nil) != (scanErr == nil) || !identical(x, scanned) {
			t.Fatalf("%q gives %v, %v, but after a space %v, %v", text, x, err, scanned, scanErr)
		}
		if !shortExponent(x) {
			return
		}
		r, realErr := exact.ParseReal(text)
		if err == nil && (realErr != nil || !r.Equal(x.Real()) || !dec(x.String()).Equal(x)) || !rat(r.String()).Equal(r) {
			t.Fatalf("%q gives %v and %v, %v", text, x, r, realErr)
		}
		if err == nil {
			if want, ok := new(big.Rat).SetString(text); ok {
				wantDecimal(t, text, x, want, x.Scale())
			}
		}
		for _, p := range conventions {
			y, groupErr := p.Parse(text)
			if groupErr != nil || !shortExponent(y) {
				continue
			}
			if !must(p.Parse(p.Format(y))).Equal(y) || err == nil && p == english && !identical(x, y) {
				t.Fatalf("%q gives %v under %v", text, y, p)
			}
		}
	})
}

func TestShortTextInEveryLane(t *testing.T) {
	for block := range int64(10_000) {
		for _, v := range []int64{block * 1_0001_0001_0001, block * 10_000, block*10_000 + 9999} {
			if got, want := exact.DecimalFromInt(v).String(), fmt.Sprint(v); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	}
	for digits := range 19 {
		for scale := range 21 {
			for _, offset := range []int64{-1, 0} {
				v := -(pow10(digits).Num().Int64() + offset)
				wantDecimal(t, "String", exact.MustNewDecimal(v, scale), new(big.Rat).Mul(big.NewRat(v, 1), pow10(-scale)), scale)
			}
		}
	}
}
