package width

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
)

// programs yields each source in testdata/programs.txt, with its outcome.
func programs(yield func(source, outcome string) bool) {
	for line := range strings.Lines(string(must(os.ReadFile("testdata/programs.txt")))) {
		source, outcome, ok := strings.Cut(strings.TrimSpace(line), " => ")
		if ok && line[0] != '#' && !yield(source, outcome) {
			return
		}
	}
}

func checkRun(t *testing.T, r Rules, source, want string) {
	t.Helper()
	values, err := r.Run(source)
	wantOutcome(t, r.String()+": "+source, show(values["x"]), err, want)
}

func TestPrograms(t *testing.T) {
	for source, outcome := range programs {
		outcomes := strings.Split(outcome, " | ")
		checkRun(t, Safe, source, outcomes[0])
		checkRun(t, Published, source, outcomes[len(outcomes)-1])
	}
}

func TestLiteralTypes(t *testing.T) {
	for text, want := range map[string]string{
		"0": "Vuint1", "19": "Vuint5", "88": "Vuint7", "-1": "Vint2", "-3": "Vint3", "-4": "Vint3",
		"0 ¡ 41": "Vcint14", "48 ÷ 256": "Vrational10", "0 ¡ 0": "Vcint4", "1 ÷ 3 ¡ 4": "Vcrat16", "1e3": "gfloat",
	} {
		program := must(parse("inert uint8 x = " + text + ";"))
		wantOutcome(t, text, program[0].root().typ.String(), nil, want)
	}
}

func TestRunReadsAnyLineEndsAndAByteOrderMark(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		source := "\uFEFF// sums" + end + "inert uint8 a = 1; // one" + end + end + "inert uint16 x =" + end + "\ta + a;" + end
		checkRun(t, Safe, source, "uint16 2")
		_, err := Safe.Run(source + "  ?")
		if place, ok := errors.AsType[*SourceError](err); !ok || place.Line != 6 || place.Column != 3 {
			t.Errorf("with %q: %v", end, err)
		}
	}
	if values, err := Safe.Run(" // nothing"); err != nil || values == nil || len(values) != 0 {
		t.Errorf("an empty program gives %v, %v", values, err)
	}
}

func TestRunErrorsGiveThePlaceAndBothTypes(t *testing.T) {
	for source, want := range map[string]string{
		"\uFEFFinert uint8 é = 300;":                        "line 1, column 17: type error: cannot store Vuint9 in uint8: it is too narrow",
		"inert float32 a = 1;\ninert float64 b = a;":        "line 2, column 19: false fidelity: cannot store float32 in float64: widening a float needs hazardous",
		"inert uint8 a = 200 + 99 nopromote;":               "line 1, column 21: Vuint8 + Vuint7: overflow: 299 does not fit uint8: it needs Vuint9",
		"inert crat64 a = 1 ¡ 2 / 0;":                       "line 1, column 24: Vcint6 / Vuint1: division by zero",
		"inert uint16384 a = 1; inert uint8 b = a * a * a;": "line 1, column 46: Vuint32768 * uint16384: overflow: parts of 49152 bits are past the widest virtual type, Vuint32768",
		"inert uint8 a = b;":                                `line 1, column 17: type error: "b" is not declared`,
		"inert uint8 a = 1\ninert uint8 b = 2;":             `line 2, column 1: invalid syntax: expected ";", found "inert"`,
		"inert uint8 a = \xFF":                              `line 1, column 17: invalid syntax: expected a number, a name or "(", found "\xff"`,
	} {
		if values, err := Safe.Run(source); values != nil || err == nil || err.Error() != "width.Run: "+want {
			t.Errorf("%q gives\n%v, want\n%s", source, err, want)
		}
	}
}

func TestRunLimits(t *testing.T) {
	nested := func(levels int) string {
		return "inert uint1 x = " + strings.Repeat("(", levels) + "1" + strings.Repeat(")", levels) + ";"
	}
	checkRun(t, Safe, nested(1000), "uint1 1")
	checkRun(t, Safe, nested(1001), "!syntax")
	checkRun(t, Safe, nested(1_000_000), "!syntax")
	checkRun(t, Safe, "inert int8 x = "+strings.Repeat("-", 1_000_000)+"1;", "!syntax")
	checkRun(t, Safe, "inert uint1 x = 1"+strings.Repeat("*(1)", testkit.Scale(50_000, 2000))+";", "uint1 1")
	checkRun(t, Safe, "inert float16 x = 0x"+strings.Repeat("F", 8192)+";", "float16 +inf.0")
	checkRun(t, Safe, "inert float16 x = 0x1"+strings.Repeat("0", 8192)+";", "!overflow")
}

func FuzzRun(f *testing.F) {
	for source := range programs {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		var results [2]map[string]Value
		for r := range results {
			values, err := Rules(r).Run(source)
			if place, ok := errors.AsType[*SourceError](err); err != nil && (!ok || place.Line < 1 || place.Column < 1) {
				t.Fatalf("%v has no place", err)
			}
			for name, v := range values {
				wantOutcome(t, name, must(FromBytes(v.typ, v.Bytes())).String(), nil, v.String())
			}
			results[r] = values
		}
		if strings.Contains(source, "hazardous") {
			return // the rule sets may wrap at different widths
		}
		for name, safe := range results[Safe] {
			if published, ok := results[Published][name]; ok && !safe.IsNaN() && !safe.Equal(published) {
				t.Errorf("%s is %v under Safe and %v under Published", name, safe, published)
			}
		}
	})
}
