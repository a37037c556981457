package towergo

import (
	"bytes"
	"encoding/json"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
)

// The tests that build with the engine are in cmd/towergo.

func TestFlagsEndWhereTheProgramsStart(t *testing.T) {
	for line, want := range map[string]string{
		"build -v -overlay a.json .":                "a.json",
		"build --overlay=a.json -overlay b.json":    "b.json",
		"build -o -overlay x":                       "",
		"run -race -tags x -overlay a.json . 1":     "a.json",
		"run . -overlay a.json":                     "",
		"test ./... -run -args -overlay=a.json":     "a.json",
		"test ./... -args -overlay=a.json":          "",
		"vet -- -overlay=a.json":                    "",
		"install -ldflags -overlay=a.json -overlay": "",
	} {
		args := strings.Fields(line)
		f, found := lastFlag(flagsOf(args[0], args[1:]), "overlay")
		if f.value != want || found && !strings.HasSuffix(args[1+f.last], want) {
			t.Errorf("%s has the overlay %+v, want %q", line, f, want)
		}
	}
	if got, want := splitGOFLAGS(` -v "-overlay=a b"  '-x' -p=2`), []string{"-v", "-overlay=a b", "-x", "-p=2"}; !reflect.DeepEqual(got, want) {
		t.Errorf("GOFLAGS splits as %q, want %q", got, want)
	}
}

// ownMathBig returns a copy of this toolchain's math/big, and its release.
func ownMathBig(t *testing.T) (fstest.MapFS, string) {
	t.Helper()
	if testing.Short() {
		t.Skip("runs the go command")
	}
	given, err := askGo("")
	if err != nil {
		t.Fatal(err)
	}
	goroot, copied := os.DirFS(originOf(given.GOROOT)), fstest.MapFS{}
	names, _ := fs.Glob(goroot, bigDir+"/*.go")
	for _, name := range names {
		source, err := fs.ReadFile(goroot, name)
		if err != nil {
			t.Fatal(err)
		}
		copied[name] = &fstest.MapFile{Data: source}
	}
	return copied, releasePattern.FindString(given.GOVERSION)
}

func TestHooksKeepEveryLineInPlace(t *testing.T) {
	goroot, release := ownMathBig(t)
	files, err := patchedFiles(goroot, release)
	if err != nil {
		t.Fatal(err)
	}
	hooked := 0
	for name, source := range files {
		if _, err := parser.ParseFile(token.NewFileSet(), name, source, 0); err != nil {
			t.Error(err)
		}
		after := bytes.Split(source, []byte("\n"))
		for i, line := range bytes.Split(goroot[name].Data, []byte("\n")) {
			if !bytes.HasPrefix(after[i], bytes.TrimSpace(line)) && !bytes.HasPrefix(after[i], line) {
				t.Fatalf("%s:%d has moved", name, i+1)
			}
			if bytes.Contains(after[i], []byte("engine")) {
				hooked++
			}
		}
	}
	if hooked < len(hooks) {
		t.Errorf("%d lines have hooks, want %d at least", hooked, len(hooks))
	}
}

func TestOnlyAKnownMathBigIsPatched(t *testing.T) {
	for _, c := range []struct{ file, old, new, want string }{
		{"ftoa.go", "\n\t// ", "\n\n\t// Reworded: ", ""},
		{"natmul.go", "sqr(stk *stack, x nat)", "sqr(x nat)", `no "func (z nat) sqr`},
		{"prime.go", "defer stk.free()", "", "ProbablyPrime"},
		{"ftoa.go", "okdown && okup", "okdown || okup", "roundShortest"},
	} {
		goroot, release := ownMathBig(t)
		file := goroot[path.Join(bigDir, c.file)]
		file.Data = bytes.ReplaceAll(file.Data, []byte(c.old), []byte(c.new))
		if _, err := patchedFiles(goroot, release); (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %q in %s, the error is %v, want %q", c.new, c.file, err, c.want)
		}
	}
}

func TestTheEngineIsCarriedWhole(t *testing.T) {
	files, err := engineFiles(os.DirFS("../.."))
	if err != nil {
		t.Fatal(err)
	}
	dirs := map[string]bool{}
	for name := range files {
		dirs[path.Dir(name)] = true
	}
	for name, source := range files {
		if path.Ext(name) != ".go" {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			if strings.HasPrefix(imported, "math/big") && !dirs["src/"+imported] ||
				strings.Contains(imported, ".") && imported != "golang.org/x/sys/cpu" || imported == "math/big" {
				t.Errorf("%s imports %s, which it can't have inside math/big", name, imported)
			}
		}
	}
	if !dirs["src/"+movedPath("internal/ntt/residue")] || dirs["src/"+movedPath("internal/testkit")] {
		t.Errorf("the folders are %v", dirs)
	}
}

func TestMirrorsRaceAndMend(t *testing.T) {
	if runtime.GOOS == "js" {
		t.Skip("needs links")
	}
	origin, cache := t.TempDir(), t.TempDir()
	original := map[string][]byte{"VERSION": []byte("1"), "src/a/a.go": []byte("a"), "src/a/b.go": []byte("b"), "src/a/page.html": []byte("c")}
	if err := writeFiles(origin, original); err != nil {
		t.Fatal(err)
	}
	changed := map[string][]byte{"src/a/a.go": []byte("hooked"), "src/a/internal/new.go": []byte("new")}
	goroots, racers := make([]string, 4), sync.WaitGroup{}
	for i := range goroots {
		racers.Go(func() {
			var err error
			if goroots[i], err = mirror(cache, origin, "go1.26.0", changed); err != nil {
				t.Error(err)
			}
		})
	}
	racers.Wait()
	goroot := goroots[0]
	if left, _ := os.ReadDir(cache); len(left) != 1 || goroots[3] != goroot || originOf(goroot) != origin {
		t.Fatalf("the mirrors are %q, and the cache holds %v", goroots, left)
	}
	if err := os.Truncate(filepath.Join(goroot, "src/a/a.go"), 1); err != nil {
		t.Fatal(err)
	}
	if again, err := mirror(cache, origin, "go1.26.0", changed); again != goroot || err != nil {
		t.Fatalf("the second mirror is %s: %v", again, err)
	}
	for name, want := range map[string]string{
		origin + "/src/a/a.go": "a", goroot + "/src/a/a.go": "hooked", goroot + "/src/a/b.go": "b", goroot + "/VERSION": "1",
	} {
		if got, err := os.ReadFile(name); string(got) != want {
			t.Errorf("%s holds %q (%v), want %q", name, got, err, want)
		}
	}
	if info, err := os.Lstat(filepath.Join(goroot, "src/a/page.html")); err != nil || !info.Mode().IsRegular() {
		t.Errorf("a file to embed is %v: %v", info, err)
	}
	if other, _ := mirror(cache, origin, "go1.26.1", changed); other == goroot {
		t.Error("another version of Go has the same mirror")
	}
}

func TestGOCACHEStandsInForAnUnusableHome(t *testing.T) {
	home, gocache := t.TempDir(), t.TempDir()
	file := filepath.Join(home, "file") // no user can make a folder below it
	if err := os.WriteFile(file, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	for _, c := range []struct{ home, gocache, want string }{
		{home, gocache, home}, {file, gocache, gocache}, {"", gocache, gocache}, {"relative", gocache, gocache},
		{file, file, ""}, {"", "off", ""},
	} {
		for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData", "home"} {
			t.Setenv(name, c.home)
		}
		got, err := inCache(c.gocache, func(dir string) (string, error) { return dir, os.MkdirAll(dir, 0o777) })
		if !strings.HasPrefix(got, c.want) || (err != nil) != (c.want == "") {
			t.Errorf("with %+v, the cache is %q: %v", c, got, err)
		}
	}
}

func TestAnOverlayOnGOROOTMovesToTheMirror(t *testing.T) {
	dir := t.TempDir()
	s := setup{filepath.Join(dir, "go"), filepath.Join(dir, "mirror"), map[string][]byte{"src/math/big/int.go": nil}}
	move := func(name string) (replace map[string]string, err error) {
		text, _ := json.Marshal(map[string]map[string]string{"Replace": {name: "x.go", "main.go": "y.go"}})
		if err := writeFiles(dir, map[string][]byte{"overlay.json": text}); err != nil {
			t.Fatal(err)
		}
		moved, err := s.moveOverlay(dir, "overlay.json")
		if moved == "" {
			return nil, err
		}
		var overlay struct{ Replace map[string]string }
		text, _ = os.ReadFile(moved)
		err = json.Unmarshal(text, &overlay)
		return overlay.Replace, err
	}
	if got, err := move("gopher.go"); got != nil || err != nil {
		t.Errorf("an overlay outside GOROOT became %v: %v", got, err)
	}
	want := map[string]string{filepath.Join(s.goroot, "src/time/time.go"): "x.go", "main.go": "y.go"}
	if got, err := move("go/src/time/time.go"); !reflect.DeepEqual(got, want) {
		t.Errorf("the overlay became %v (%v), want %v", got, err, want)
	}
	if _, err := move("go/src/math/big/int.go"); err == nil {
		t.Error("an overlay may replace a hooked file")
	}
}
