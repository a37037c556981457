package tower

import (
	"bytes"
	"errors"
	"fmt"
	"log/slog"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
)

var spellings = map[string]string{
	"+12": "12", "-0": "0", "010": "10", "1_000": "1000", "\uFEFF −12\u00A0\r\n": "-12", "9223372036854775808": "9223372036854775808",
	"0xFF": "255", "-0Xff": "-255", "0o17": "15", "0b1_01": "5", "#xFF": "255", "#x-FF": "-255", "#b101": "5", "0x1e2": "482",
	"0xFFFFFFFFFFFFFFFF": "18446744073709551615",
	"6/4":                "3/2", "-6 / 3": "-2", "0/5": "0", "#x10/20": "1/2", "0x10/20": "4/5", "1/0x10": "1/16",
	"2.5": "2.5", ".5": "0.5", "5.": "5", "-0.": "0", "9007199254740993.": "9007199254740993", "5.e0": "5.0", "0.5e1": "5.0", "1.+2.i": "#C(1 2)",
	"1E3": "1000.0", "1_0.2_5e1_0": "102500000000.0", "1_000_000_000_000_000_000_000": "1000000000000000000000",
	"1-infi": "#C(1.0 -inf.0)", "1.5d0": "1.5", "1f-1": "0.1", "-0.0": "-0.0", "-0e5": "-0.0",
	"1e20": "100000000000000000000.0", "1e21": "1e+21", "0.0001": "0.0001", "0.00001": "1e-05",
	"1e999": "+inf.0", "-1e-999": "-0.0", "1e99999999999999999999": "+inf.0", "0e99999999999999999999": "0.0",
	"2.4703282292062327e-324": "0.0", "2.4703282292062328e-324": "5e-324",
	"1" + strings.Repeat("0", 20000) + "e-20000":          "1.0",
	"9007199254740993." + strings.Repeat("0", 1000) + "1": "9007199254740994.0",
	"inf": "+inf.0", "-Infinity": "-inf.0", "+Inf": "+inf.0", "¯∞": "-inf.0", "NaN": "nan", "+nan.0": "nan",
	"#c( 1/2  -3 )": "#C(1/2 -3)", "#C(5 0)": "5", "#C(1 2.5)": "#C(1.0 2.5)", "#C(1 / 2 3)": "#C(1/2 3)",
	"3+4i": "#C(3 4)", "3 - 4i": "#C(3 -4)", "(1.5-2i)": "#C(1.5 -2.0)", "1/2+3/4i": "#C(1/2 3/4)", "3+0i": "3", "1-0.0i": "#C(1.0 -0.0)",
	"4i": "#C(0 4)", "i": "#C(0 1)", "-i": "#C(0 -1)", "2+i": "#C(2 1)", "1e2+1e-2i": "#C(100.0 0.01)", "(NaN+Infi)": "#C(nan +inf.0)",
}

var faults = map[string]string{
	"":            `offset 0 of "": expected a digit, found the end of the text`,
	"twelve":      `offset 0 of "twelve": expected a digit, found "t"`,
	"4/3/2":       `offset 3 of "4/3/2": expected the end of the number, found "/"`,
	"1,234":       "offset 1 of \"1,234\": a comma is ambiguous",
	"1__0":        "an underscore must stand between two digits",
	"0x":          "expected a digit of base 16",
	"0b12":        `found "2"`,
	"1/-2":        `expected a digit, found "-"`,
	"1.5/2":       `found "/"`,
	"1./2":        `found "/"`,
	"1/2.5":       `found "."`,
	"1e":          `found "e"`,
	"1 2":         `found "2"`,
	"1\x00":       `found "\x00"`,
	"1\xff":       `found "\xff"`,
	"-#x-1":       "expected a digit of base 16",
	"3+4":         "expected i after the imaginary part",
	"3+-4i":       "expected a digit",
	"4i+3":        `found "+"`,
	"(12.30)":     "expected an imaginary part",
	"#C(1)":       "expected a space and an imaginary part",
	"#C(1 2":      "expected a closing parenthesis",
	"#C(#C(1 2))": `expected a digit, found "#"`,
	strings.Repeat("1", 1000) + "x" + strings.Repeat("1", 1000): "offset 1000 of …",
}

func TestParse(t *testing.T) {
	for text, want := range spellings {
		if x, err := Parse(text); err != nil || x.String() != want {
			t.Errorf("Parse(%.40q) = %v, %v; want %s", text, x, err, want)
		}
	}
	for text, want := range faults {
		if _, err := Parse(text); !errors.Is(err, ErrSyntax) || !strings.Contains(err.Error(), want) || len(err.Error()) > 200 {
			t.Errorf("Parse(%.40q) gives %v; want a short syntax error with %s", text, err, want)
		}
	}
	for _, text := range []string{"1/0", "0/0", "#C(1 2/0)", "1+1/0i"} {
		if _, err := Parse(text); !errors.Is(err, ErrDivisionByZero) {
			t.Errorf("Parse(%q) gives %v", text, err)
		}
	}
}

func TestParseFloatAgreesWithStrconv(t *testing.T) {
	testkit.Cases(t, 30, func(t *rapid.T, r testkit.Rand) {
		text := fmt.Sprintf("%v.%de%d", r.Integer(3), r.IntN(1000), (r.IntN(700)-380)>>r.IntN(7))
		if want, _ := strconv.ParseFloat(text, 64); !MustParse(text).Eql(Float(want)) {
			t.Fatalf("%s reads as %v, want %v", text, MustParse(text), want)
		}
	})
}

func TestFormat(t *testing.T) {
	for _, c := range [][3]string{
		{"%v", "1/3", "1/3"},
		{"%+v", "5", "5"},
		{"%6s|", "-1/3", "  -1/3|"},
		{"%-6v|", "2.0", "2.0   |"},
		{"%06v", "-12", "-00012"},
		{"%06v", "nan", "   nan"},
		{"%.2s", "12345", "12345"},
		{"%q", "1/3", `"1/3"`},
		{"%#v", "1/3", `tower.MustParse("1/3")`},
		{"%+25d", "18446744073709551616", "    +18446744073709551616"},
		{"%#x", "-18446744073709551616", "-0x10000000000000000"},
		{"%08b", "5", "00000101"},
		{"%#X", "-255/16", "-0XFF/0X10"},
		{"%+6d", "1/3", "  +1/3"},
		{"%.30f", "1/3", "0.333333333333333333333333333333"},
		{"%.0f", "5/2", "2"},
		{"%08.2f", "-7/2", "-0003.50"},
		{"%.1f", "9007199254740993", "9007199254740993.0"},
		{"%.3e", "10^400", "1.000e+400"},
		{"%g", "1/8", "0.125"},
		{"%8.2f", "2.675", "    2.67"},
		{"%x", "1.5", "0x1.8p+00"},
		{"%f", "-inf", "-Inf"},
		{"%16.2f", "#C(1/3 -2)", "  #C(0.33 -2.00)"},
		{"%x", "#C(255 16)", "#C(ff 10)"},
		{"%d", "2.0", "%!d(tower.Number=2.0)"},
		{"%d", "#C(1.0 2.0)", "%!d(tower.Number=#C(1.0 2.0))"},
		{"%c", "65", "%!c(tower.Number=65)"},
	} {
		if got := fmt.Sprintf(c[0], operand(c[1])); got != c[2] {
			t.Errorf("%s of %s is %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestLogValue(t *testing.T) {
	var out bytes.Buffer
	slog.New(slog.NewJSONHandler(&out, nil)).Info("", "a", Int(-5), "b", Float(2.5), "c", Int(1<<53+1), "d", MustParse("nan"))
	if want := `"a":-5,"b":2.5,"c":"9007199254740993","d":"nan"}`; !strings.Contains(out.String(), want) {
		t.Errorf("logged %s, want %s", &out, want)
	}
}

func FuzzParse(f *testing.F) {
	for _, texts := range []map[string]string{spellings, faults} {
		for text := range texts {
			f.Add(text[:min(len(text), 40)])
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := Parse(text)
		if err != nil {
			if !errors.Is(err, ErrSyntax) && !errors.Is(err, ErrDivisionByZero) || len(err.Error()) > 400 {
				t.Fatalf("Parse(%q) gives %v", text, err)
			}
			return
		}
		checkRoundTrips(t, x)
		// strconv loses track of an exponent after 800 digits.
		if want, err := strconv.ParseFloat(text, 64); err == nil && len(text) < 800 && !x.Equal(Float(want)) && !must(x.ToFloat()).Eql(Float(want)) {
			t.Fatalf("Parse(%q) = %v, but strconv reads %v", text, x, want)
		}
	})
}
