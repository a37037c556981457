package report

import (
	"bytes"
	"errors"
	"flag"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/numtower/numtower/bench/internal/race"
	"github.com/numtower/numtower/bench/internal/suite"
)

var update = flag.Bool("update", false, "rewrite the golden files")

var setup = Setup{[]Fact{{"cpu", "Some CPU, 3 GHz"}, {"tier", "adx"}, {"threads", "1"}, {"gmp", "6.2.1 from libgmp.so"}}, []string{"big", "gmp", "adx"}}

func timing(library string, samples ...float64) race.Timing {
	return race.Timing{Library: library, Iterations: 100, Samples: samples}
}

var rows = []race.Row{
	{Case: suite.Case{Op: suite.Find("mul-lopsided"), Size: 4096}, Timings: []race.Timing{
		timing("big", 3000, 3100, 2900, 3000, 3050, 2950),
		timing("gmp", 999.7, 1010, 980, 1020, 990, 1005),
		timing("adx", 1000, 1012.3456, 985, 1000, 1001, 999),
	}},
	{Case: suite.Case{Op: suite.Find("gcd"), Size: 1 << 24}, Unchecked: true, Timings: []race.Timing{
		{Library: "big", Skipped: "one operation would take about 6 minutes"}, timing("adx", 1.5e9),
	}},
	{Case: suite.Case{Op: suite.Find("pi"), Size: 1000}, Timings: []race.Timing{timing("big", 9.996e4), timing("adx", 2.5e4)}},
}

func write(t *testing.T, format func(io.Writer, Setup) Writer) string {
	t.Helper()
	var out strings.Builder
	w := format(&out, setup)
	for _, row := range rows {
		if err := w.Write(row); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func everyFormat() map[string]func(io.Writer, Setup) Writer {
	formats := maps.Clone(Formats)
	formats["quick"] = NewQuick
	return formats
}

func TestFormatsStayAsTheyAre(t *testing.T) {
	for name, format := range everyFormat() {
		got, path := write(t, format), filepath.Join("testdata", name+".golden")
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || got != strings.ReplaceAll(string(want), "\r\n", "\n") {
			t.Errorf("%s differs (%v):\n%s", path, err, got)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestAFailedWriteIsReported(t *testing.T) {
	for name, format := range everyFormat() {
		w := format(fullDisk{}, setup)
		if err := errors.Join(w.Write(rows[0]), w.Close()); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestReadingSavedResults(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return func(s string) string { return suite.Must(unicode.UTF16(order, mark).NewEncoder().String(s)) }
	}
	crlf := func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") }
	variants := map[string]func(string) string{
		"CRLF":               crlf,
		"CR":                 func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
		"byte-order mark":    func(s string) string { return "\uFEFF" + s },
		"PowerShell":         func(s string) string { return utf16(unicode.LittleEndian, unicode.UseBOM)(crlf(s)) },
		"UTF-16 big-endian":  utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16, no mark":    utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16 after UTF-8": func(s string) string { return "PASS\n" + utf16(unicode.LittleEndian, unicode.UseBOM)(crlf(s)) },
		"coloured":           func(s string) string { return strings.ReplaceAll(s, "\n", "\x1b[0m\n\x1b[1;32m") },
		"indented":           func(s string) string { return strings.ReplaceAll(s, "\n", " \n    ") },
		"other lines":        func(s string) string { return "$ towerbench run\n" + strings.Repeat("x", 1e5) + "\n" + s + "PASS\n" },
	}
	for format, count := range map[string]int{"go": 21, "json": 21, "csv": 6} {
		text := write(t, Formats[format])
		want, warnings, err := Read(strings.NewReader(text))
		if err != nil || warnings != nil || len(want) != count {
			t.Fatalf("%s gives %d samples, %v, %v", format, len(want), warnings, err)
		}
		first := want[0]
		if first.Nanoseconds = significant(first.Nanoseconds); first != (Sample{"mul-lopsided", "bits", 4096, "big", 3000, "Some CPU, 3 GHz", "1", ""}) {
			t.Errorf("%s starts with %+v", format, first)
		}
		if twice, _, err := Read(strings.NewReader(text + text)); err != nil || len(twice) != 2*count {
			t.Errorf("%s appended to itself gives %d samples, %v", format, len(twice), err)
		}
		for name, change := range variants {
			if got, _, err := Read(strings.NewReader(change(text))); err != nil || !slices.Equal(got, want) {
				t.Errorf("%s with %s gives %d samples, %v", format, name, len(got), err)
			}
		}
	}
}

func TestReadingGoTestOutput(t *testing.T) {
	got, warnings, err := Read(strings.NewReader("BenchmarkOther-8 5 1 ns/op\nBenchmarkMul/bits=64/impl=adx-8 \t 5\t 2 ns/op\t 0 B/op\n" +
		"BenchmarkMul/bits=64/impl=big-8 5 1,5 ns/op\nBenchmarkMul/bits=64/impl=big-8 5 0 ns/op\nok\n"))
	if err != nil || len(got) != 1 || got[0].Library != "adx" || got[0].Op != "mul" {
		t.Errorf("got %+v, %v", got, err)
	}
	if len(warnings) != 2 || !strings.HasPrefix(warnings[0].Error(), "line 3 ") || !strings.HasPrefix(warnings[1].Error(), "line 4 ") {
		t.Errorf("the warnings are %v", warnings)
	}
}

func TestReadingRearrangedCSV(t *testing.T) {
	got, _, err := Read(strings.NewReader("Results\n Median_ns; Impl; Size; Op; Unit\n2.5; GMP; 64; Mul; bits\n;;;;\n"))
	if want := (Sample{Op: "mul", Unit: "bits", Size: 64, Library: "gmp", Nanoseconds: 2.5}); err != nil || !slices.Equal(got, []Sample{want}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestFilesWithoutResultsAreErrors(t *testing.T) {
	for _, text := range []string{"", "PASS\n", "\x00\x01\xff", write(t, newTable), `{"results": []}`} {
		if _, _, err := Read(strings.NewReader(text)); !errors.Is(err, ErrNoResults) {
			t.Errorf("%.20q gives %v", text, err)
		}
	}
	for text, cause := range map[string]string{
		write(t, newJSON)[:200]:                           "bad JSON",
		"op;size;unit;impl;median_ns\nmul;8;bits;big;1,5": `record 1 has size "8" and median_ns "1,5"`,
	} {
		if _, _, err := Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func FuzzRead(f *testing.F) {
	for name := range Formats {
		f.Add(suite.Must(os.ReadFile(filepath.Join("testdata", name+".golden"))))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		samples, _, err := Read(bytes.NewReader(data))
		if (err == nil) != (len(samples) > 0) || slices.ContainsFunc(samples, func(s Sample) bool { return s.Size <= 0 || !(s.Nanoseconds > 0) }) {
			t.Errorf("got %+v, %v", samples, err)
		}
	})
}
