package command

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/bench/internal/suite"
)

// brief makes a run as short as it can be.
const brief = " --time 1ns --tiers generic "

func newEnvironment(ctx context.Context, stdout, stderr io.Writer) *environment {
	return &environment{ctx, strings.NewReader(""), stdout, stderr, false, []suite.Library{suite.Big()}}
}

// towerbench runs the words of a line, and then any more arguments.
func towerbench(t *testing.T, wantCode int, line string, more ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	if code := execute(newEnvironment(t.Context(), &out, &errs), append(strings.Fields(line), more...)); code != wantCode {
		t.Errorf("%s exits with %d, want %d: %s", line, code, wantCode, errs.String())
	}
	return out.String(), errs.String()
}

func wantMatch(t *testing.T, text string, patterns ...string) {
	t.Helper()
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(text) {
			t.Errorf("no %q in:\n%s", pattern, text)
		}
	}
}

func TestBadUsageNamesTheChoices(t *testing.T) {
	for line, want := range map[string]string{
		"race":                     "quick, run, cpu, profile, tune, verify, plot",
		"--fast":                   "the commands are",
		"run --fast":               "--sizes, --tiers",
		"run mull":                 "add, mul, sqr",
		"run --format xml":         `"table","go","json","csv"`,
		"run --tiers sse":          "offers generic",
		"run --rivals gmp":         "this build has big .*tag gmp",
		"run --sizes 4x":           "4096, 64k",
		"run --sizes 1M..1k":       "rising",
		"run --sizes 1..9:1":       "factor of at least",
		"run mul --sizes 1000G":    "refused: .*memory",
		"run mul --sizes 1e30":     "memory",
		"run --count 0":            "more than 0",
		"run --threads 0":          "more than 0",
		"run --time 5":             "duration",
		"profile":                  "<op>",
		"profile engine":           "one operation",
		"profile mul --size 8..64": "one size",
		"tune karatsuba":           "mul-karatsuba",
		"verify --max-size 1000G":  "memory",
		"plot x -o x.gif":          ".svg or .png",
	} {
		stdout, stderr := towerbench(t, exitUsage, line)
		if wantMatch(t, stderr, want); stdout != "" {
			t.Errorf("%s prints %s", line, stdout)
		}
	}
}

func TestHelp(t *testing.T) {
	stdout, _ := towerbench(t, 0, "run --help")
	wantMatch(t, stdout, "lucas-lehmer", "--limit=10s")
}

func TestSizes(t *testing.T) {
	for text, want := range map[string][]int64{
		"4096,64k,1M,1K": {1024, 4096, 65536, 1048576}, "1e6,1.5k": {1536, 1000000}, "256..1k,512": {256, 512, 1024},
		"100..2000:4": {100, 400, 1600, 2000}, "8..8": {8}, "2..5:1.1": {2, 3, 4, 5},
	} {
		if got, err := parseSizes(strings.Split(text, ",")); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s gives %v, %v, want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "0", "-8", "1.5", "nan", "inf", "k", "8..", "8:2", "8..64:x", "8..64:nan"} {
		if got, err := parseSizes([]string{text}); err == nil {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestAnIgnoredTierVariableIsExplained(t *testing.T) {
	missing := asm.ARM64
	if slices.Contains(asm.Supported(), missing) {
		missing = asm.IFMA
	}
	for value, want := range map[string]string{"sse9": `ignored, and \w+ is in use: unknown tier "sse9"`, missing.String(): "not available, as ", "generic": "^$"} {
		t.Setenv("NUMTOWER_TIER", value)
		stdout, stderr := towerbench(t, 0, "cpu")
		wantMatch(t, stderr, want)
		wantMatch(t, stdout, `(?m)^caches `, asm.Active().String()+" +in use", missing.String()+" +missing: ")
	}
}

// An interrupter cancels once what is written holds some text.
type interrupter struct {
	strings.Builder
	at     string
	cancel func()
}

func (w *interrupter) Write(p []byte) (int, error) {
	if strings.Contains(string(p), w.at) {
		w.cancel()
	}
	return w.Builder.Write(p)
}

func TestTheDefaultIsTheQuickTable(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	out, errs := &interrupter{at: "256 bits", cancel: cancel}, new(strings.Builder)
	if code := execute(newEnvironment(ctx, out, errs), nil); code != exitInterrupted || errs.String() != "towerbench: interrupted\n" {
		t.Errorf("exits with %d: %q", code, errs)
	}
	wantMatch(t, out.String(), "cpu: .", "tier: "+asm.Active().String(), `numtower +math/big +ratio\nadd +256 bits .*×\n$`)
}

func TestAnInterruptionKeepsTheRowsSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	out, progress := new(strings.Builder), &interrupter{at: "2 of 2", cancel: cancel}
	env := newEnvironment(ctx, out, progress)
	env.showsProgress = true
	code := execute(env, strings.Fields("run add --sizes 64,128 --format json"+brief))
	var report struct{ Results []struct{ Size int } }
	if err := json.Unmarshal([]byte(out.String()), &report); code != exitInterrupted || err != nil || len(report.Results) != 2 {
		t.Errorf("exits with %d, %v: %s", code, err, out)
	}
}

func TestAnInterruptionDoesNotWaitForAnOperation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := await(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 0, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRunThenPlot(t *testing.T) {
	saved, picture := filepath.Join(t.TempDir(), "saved.txt"), filepath.Join(t.TempDir(), "p.svg")
	stdout, stderr := towerbench(t, 0, "run add,mul --sizes 1k..2k --threads 2"+brief+"--save", saved)
	wantMatch(t, stdout, "threads: 2", "tier: generic", `mul +2048 bits +big .* ± \d+% +~?[\d.]+×\n +generic`)
	wantMatch(t, stderr, "^$")
	stdout, _ = towerbench(t, 0, "plot", saved, "-o", picture)
	wantMatch(t, stdout, "Drew 48 samples")
	wantMatch(t, string(suite.Must(os.ReadFile(picture))), "<svg", "numtower generic")

	_, stderr = towerbench(t, exitFailure, "plot - -o", picture)
	wantMatch(t, stderr, "standard input: no results")
	_, stderr = towerbench(t, exitUsage, "plot --baseline gmp", saved, "-o", picture)
	wantMatch(t, stderr, "results are for big, generic")
}

func TestTuneAndVerify(t *testing.T) {
	stdout, _ := towerbench(t, 0, "tune modword --count 1 --tier generic")
	wantMatch(t, stdout, "tier: generic", `modword-fold +\d+ +\w+ +\w+\.\.\w+`)
	stdout, _ = towerbench(t, 0, "verify --seed 7 --max-size 1k"+brief)
	wantMatch(t, stdout, "tiers: generic\nseed: 7\n", "agree with math/big")
}

func goTool(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.Command("go", args...).CombinedOutput()
	if err != nil {
		t.Fatalf("go %v: %v\n%s", args, err, out)
	}
	return string(out)
}

func TestBenchstatReadsTheResults(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("it builds benchstat")
	}
	files := []string{filepath.Join(t.TempDir(), "old.txt"), filepath.Join(t.TempDir(), "new.txt")}
	for _, file := range files {
		stdout, _ := towerbench(t, 0, "run gcd pi --sizes 1k --format go"+brief)
		if err := os.WriteFile(file, []byte(stdout), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	const benchstat = "golang.org/x/perf/cmd/benchstat"
	wantMatch(t, goTool(t, "run", benchstat, "-col", "/impl", files[0]),
		"tier: generic", `│ +big +│ +generic +│`, `GCD/bits=1024 .*n=6\)`, `Pi/digits=1024 .*n=6\)`)
	wantMatch(t, goTool(t, "run", benchstat, files[0], files[1]), `old.txt +│.*new.txt +│`, `GCD/bits=1024/impl=generic .*n=6\)`)
}

func TestProfilesNameTheWork(t *testing.T) {
	if testing.Short() || runtime.GOARCH == "wasm" {
		t.Skip("it needs the profiler's signals")
	}
	path := filepath.Join(t.TempDir(), "p.pprof")
	for flags, want := range map[string]string{"gcd --size 2M --time 1ns": `numtower/asm\.\w`, "harmonic --size 500 --time 5ms --memory": `tower\.Number\.Add`} {
		stdout, _ := towerbench(t, 0, "profile "+flags+" -o", path)
		wantMatch(t, stdout, "go tool pprof -top .*p.pprof")
		profile := suite.Must(io.ReadAll(suite.Must(gzip.NewReader(bytes.NewReader(suite.Must(os.ReadFile(path)))))))
		if !regexp.MustCompile(want).Match(profile) {
			t.Errorf("the profile of %s does not name %s", flags, want)
		}
	}
}
