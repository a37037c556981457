package width

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math/big"
	"os"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
)

func TestParseValue(t *testing.T) {
	for _, c := range [][3]string{
		{"uint8", " 0xFF ", "255"}, {"uint16", "1_000", "1000"}, {"uint16", "1.5e3", "1500"}, {"uint8", "-0", "0"},
		{"uint8", "1.5", "!overflow"}, {"uint8", "6/3", "2"}, {"uint8", "inf", "!overflow"}, {"uint8", "1+1e-999i", "!overflow"},
		{"uint8", "1e999999999999999999999", "!overflow"}, {"rational16", "1e-999999999999", "!overflow"},
		{"uint8", "0e999999999999999999999", "0"}, {"uint1", "0." + strings.Repeat("0", 99) + "1e100", "1"},
		{"rational16", "0.1", "1/10"}, {"rational16", "-48/256", "-3/16"}, {"rational16", "0/5", "0"}, {"rational16", "1/0", "!zero"},
		{"cint16", "3-4i", "#C(3 -4)"}, {"cint16", "-i", "#C(0 -1)"}, {"complex32", "(1.5 - 0.0i)", "#C(1.5 -0.0)"},
		{"complex32", "1-infi", "#C(1.0 -inf.0)"}, {"crat32", "#c( 1/2 -0.25 )", "#C(1/2 -1/4)"},
		{"float16", "1.00048828125", "1.0"}, {"float16", "1.00048828125000000000000000001", "1.001"},
		{"float16", "2.98023223876953125e-8", "0.0"}, {"float16", "2.9802322387695313e-8", "6e-08"},
		{"float32", "1/3", "0.33333334"}, {"float32", "-0", "-0.0"}, {"float32", "1+1e-999i", "!overflow"},
		{"float256", "-1e99999999999999999999", "-inf.0"}, {"float256", "-1e-99999999999999999999", "-0.0"},
		{"float128", "1e4932", "1e+4932"}, {"float128", "6.5e-4966", "6e-4966"}, {"complex32", "#C(nan -inf.0)", "#C(nan -inf.0)"},
		{"float32", "", "!syntax"}, {"float32", "1,5", "!syntax"}, {"float32", "1.5/2", "!syntax"}, {"cint16", "1+2", "!syntax"},
		{"cint16", "#C(1)", "!syntax"}, {"cint16", "#C(1 2", "!syntax"}, {"cint16", "#C(1-2)", "!syntax"}, {"cint16", "#C(1 x)", "!syntax"},
	} {
		v, err := ParseValue(typ(c[0]), c[1])
		wantOutcome(t, fmt.Sprint(c), v.String(), err, c[2])
	}
}

func TestParseValueRoundsOnce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		of := drawInexactType(t, floatFamily)
		text := rapid.StringMatching(`-?[0-9]{1,90}\.[0-9]{0,9}e-?[0-9]{1,3}`).Draw(t, "text")
		exact, _ := new(big.Rat).SetString(text)
		v := must(ParseValue(of, text))
		if !isNearestQuotient(of, v.re, unrounded().SetInt(exact.Num()), unrounded().SetInt(exact.Denom())) {
			t.Fatalf("%s is not the nearest to %s", show(v), text)
		}
	})
}

// checkShortest checks that v's text reads back, and that neither decimal with a digit fewer beside it does.
func checkShortest(t failer, v Value) {
	t.Helper()
	readsBack := func(text string) bool { return bytes.Equal(must(ParseValue(v.typ, text)).Bytes(), v.Bytes()) }
	if !readsBack(v.String()) {
		t.Errorf("%X prints as %v, which is another value", v.Bytes(), v)
	}
	if !v.re.isRegular() || v.re.signbit() {
		return
	}
	digits, tens := v.typ.shortest(v.re)
	below, _ := new(big.Int).SetString("0"+digits[:len(digits)-1], 10)
	for _, shorter := range []*big.Int{below, new(big.Int).Add(below, big.NewInt(1))} {
		if text := fmt.Sprintf("%ve%d", shorter, tens+1); readsBack(text) {
			t.Errorf("%s could be %s", show(v), text)
		}
	}
}

func TestPrintingIsShortest(t *testing.T) {
	for v := range everyFloat16 {
		checkShortest(t, v)
	}
	testkit.Check(t, func(t *rapid.T) {
		checkShortest(t, drawInexact(t, Type{family: floatFamily, part: rapid.SampledFrom(floatParts[:testkit.Scale(5, 4)]).Draw(t, "part")}))
	})
}

func TestPrintingAgreesWithTowerAndStrconv(t *testing.T) {
	double, single := typ("float64"), typ("float32")
	check := func(t failer, x scalar) {
		if !x.isRegular() || x.signbit() {
			return
		}
		wantOutcome(t, "float64", layOut(double.shortest(x)), nil, tower.Float(x.native).String())
		if x = single.round(x); x.isRegular() && x.native != 0x1p-12 { // a tie, which strconv does not round to even
			want := must(strconv.ParseFloat(strconv.FormatFloat(x.native, 'e', -1, 32), 64))
			wantOutcome(t, "float32", single.text(x), nil, tower.Float(want).String())
		}
	}
	for exp := -1074; exp < 1024; exp += testkit.Scale(1, 16) {
		check(t, double.round(dyadic(val("uint1 1").re.num, exp)))
	}
	for tens := -30; tens <= 30; tens++ {
		check(t, val(fmt.Sprint("float64 1e", tens)).re)
	}
	testkit.Check(t, func(t *rapid.T) { check(t, drawInexact(t, double).re) })
}

func TestFormat(t *testing.T) {
	got := fmt.Sprintf("%6v|%q|%#x|%.3f", val("float16 0.1"), val("cint16 2i"), val("uint8 255"), val("float128 2/3"))
	wantOutcome(t, "Sprintf", got, nil, `   0.1|"#C(0 2)"|0xff|0.667`)
}

func TestBytesMatchTheGoldenFile(t *testing.T) {
	for line := range strings.Lines(string(must(os.ReadFile("testdata/bytes.golden")))) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "#") {
			continue
		}
		encoding, text, _ := strings.Cut(line, " ")
		v := val(text)
		wantOutcome(t, text, fmt.Sprintf("%X", v.Bytes()), nil, encoding)
		back, err := FromBytes(v.typ, must(hex.DecodeString(encoding)))
		wantOutcome(t, encoding, show(back), err, text)
	}
}

func TestFromBytes(t *testing.T) {
	for _, c := range [][3]string{
		{"uint16", "01", "!syntax"}, {"uint16", "010203", "!syntax"}, {"uint1", "", "!syntax"}, {"Vuint8", "01", "!type"},
		{"uint4", "10", "!overflow"}, {"int4", "08", "!overflow"}, {"int4", "F7", "!overflow"},
		{"rational16", "0100", "!zero"}, {"crat32", "01010000", "!zero"}, {"rational16", "0204", "2/4"}, {"float16", "FC01", "nan"},
	} {
		v, err := FromBytes(typ(c[0]), must(hex.DecodeString(c[1])))
		wantOutcome(t, fmt.Sprint(c), v.String(), err, c[2])
	}
	if got := val("Vuint8 1").Bytes(); got != nil {
		t.Errorf("a virtual type has the bytes %X", got)
	}
}

func TestValuesSurviveEveryForm(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		v := drawStored(t)
		wantOutcome(t, "bytes", must(FromBytes(v.typ, v.Bytes())).String(), nil, v.String())
		if !v.IsNaN() && !must(ParseValue(v.typ, v.String())).Equal(v) {
			t.Errorf("%s does not read back", show(v))
		}
		if isFinite(v) && !must(New(v.typ, v.Number())).Equal(v) {
			t.Errorf("%s is not its Number, %v", show(v), v.Number())
		}
	})
}

var fuzzedTypes = strings.Fields("uint1 uint64 int4 int128 cint16 rational16 rational256 crat32 float16 float32 float64 float128 complex32 complex512")

func FuzzParseValue(f *testing.F) {
	for i, s := range []string{"1", "0xFF", "-8", "1e30", "3+4i", "0.25", "1/3", "#C(1/2 -3)", "6e-8", "nan", "-inf.0", "1e-4966"} {
		f.Add(uint8(i), s)
	}
	f.Fuzz(func(t *testing.T, index uint8, s string) {
		of := typ(fuzzedTypes[int(index)%len(fuzzedTypes)])
		if v, err := ParseValue(of, s); err == nil && !bytes.Equal(must(ParseValue(of, v.String())).Bytes(), v.Bytes()) {
			t.Errorf("%q gives %s, which does not read back", s, show(v))
		}
	})
}

func FuzzFromBytes(f *testing.F) {
	for i, name := range fuzzedTypes {
		f.Add(uint8(i), val(name+" 1").Bytes())
	}
	f.Fuzz(func(t *testing.T, index uint8, data []byte) {
		v, err := FromBytes(typ(fuzzedTypes[int(index)%len(fuzzedTypes)]), data)
		if err == nil && !v.IsNaN() && !bytes.Equal(v.Bytes(), data) {
			t.Errorf("%X gives %s, which is %X", data, show(v), v.Bytes())
		}
	})
}
