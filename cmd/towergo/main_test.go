//go:build toolchain && unix

// These tests build math/big with the engine, for several targets, which takes minutes with an empty build cache.
package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// program copies a number, squared, from its input to its output, and exits with the number of its arguments.
const program = `package main

import (
	"fmt"
	"math/big"
	"os"
)

func main() {
	x := big.NewInt(3)
	fmt.Scan(x)
	fmt.Println(x.Mul(x, x))
	os.Exit(len(os.Args) - 1)
}
`

// home holds the command and its cache.
var home string

func TestMain(m *testing.M) {
	status, err := withTowergo(m.Run)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		status = 1
	}
	os.Exit(status)
}

func withTowergo(tests func() int) (status int, err error) {
	if home, err = os.MkdirTemp("", "towergo"); err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(home)) }()
	if out, err := exec.Command("go", "build", "-o", home, ".").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("%w: %s", err, out)
	}
	cache, err := exec.Command("go", "env", "GOCACHE").Output()
	if err == nil {
		err = errors.Join(os.Setenv("GOCACHE", strings.TrimSpace(string(cache))), os.Setenv("XDG_CACHE_HOME", home),
			os.Setenv("PATH", home+":"+os.Getenv("PATH")), os.Setenv("GOPROXY", "off"))
	}
	if err != nil {
		return 0, err
	}
	return tests(), nil
}

// A module is the folder of a user's program.
type module struct {
	*testing.T
	dir string
}

func newModule(t *testing.T) module {
	m := module{t, t.TempDir()}
	m.write("go.mod", "module program\n\ngo 1.24\n")
	m.write("main.go", program)
	return m
}

func (m module) write(name, content string) {
	m.Helper()
	name = filepath.Join(m.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(content), 0o666)); err != nil {
		m.Fatal(err)
	}
}

// shell runs a script that must succeed, and returns its output and errors.
func (m module) shell(script string) string {
	m.Helper()
	command := exec.Command("sh", "-ec", script)
	command.Dir = m.dir
	out, err := command.CombinedOutput()
	if err != nil {
		m.Fatalf("%s: %v\n%s", script, err, out)
	}
	return string(out)
}

func (m module) expect(script, want string) {
	m.Helper()
	if got := m.shell(script); !strings.Contains(got, want) {
		m.Errorf("%s printed\n%s\nwant %q", script, got, want)
	}
}

// expectEngine runs a script that builds the file out.
func (m module) expectEngine(script string) {
	m.Helper()
	m.expect("rm -f out\n"+script+"\ngo version -m out", "towergo")
	if binary, _ := os.ReadFile(filepath.Join(m.dir, "out")); !bytes.Contains(binary, []byte("math/big/internal/numtower/nat.")) {
		m.Errorf("%s left the engine out", script)
	}
}

func TestEveryWayToBuild(t *testing.T) {
	m := newModule(t)
	m.expectEngine("towergo build -o out")
	m.expect("ls -A; cat go.mod", "go.mod\nmain.go\nout\nmodule program\n\ngo 1.24\n")
	m.expectEngine("towergo build -trimpath -tags a,b -asmflags program=-D=x -o out .")
	m.expectEngine("towergo build -race -o out")
	m.expectEngine("towergo build -tags purego -o out")
	m.expectEngine(`dir=$PWD; (cd /; towergo -C "$dir" build -o out)`)
	m.expectEngine("GOBIN=$PWD/bin towergo install; mv bin/program out")
	m.expectEngine(`(eval "$(towergo env)"; go build -tags own -o out)`)
	m.shell(`towergo build -o out; eval "$(towergo env)"; go build -o plain; towergo build -o nested; cmp out plain; cmp out nested`)
	m.expect("towergo build -n -o out 2>&1 | grep -c /compile || true", "0\n")
	for _, target := range []string{"GOOS=windows GOARCH=386", "GOOS=darwin GOARCH=arm64", "GOOS=linux GOARCH=s390x"} {
		m.expectEngine(target + " towergo build -o out")
	}
	m.shell("GOOS=js GOARCH=wasm towergo build -o out")
}

func TestVendoringAndWorkspaces(t *testing.T) {
	m := newModule(t)
	m.write("library/go.mod", "module library\n\ngo 1.24\n")
	m.write("library/library.go", "package library\n")
	m.write("library.go", "package main\n\nimport _ \"library\"\n")
	m.expectEngine("go work init . library; towergo build -o out; rm go.work")
	m.expectEngine("go mod edit -require library@v0.0.0 -replace library=./library; go mod vendor; towergo build -mod=vendor -o out")
}

func TestAModuleThatImportsNumtower(t *testing.T) {
	m := module{t, "../.."}
	m.expect("towergo test ./limbs/internal/view ./limbs/bigfloat", "ok")
}

func TestOverlays(t *testing.T) {
	m := newModule(t)
	goroot := strings.TrimSpace(m.shell("go env GOROOT"))
	m.write("new/main.txt", strings.Replace(program, "NewInt(3)", "NewInt(big.Added)", 1))
	m.write("new/added.txt", "package big\n\nconst Added = 12\n")
	m.write("overlay.json", fmt.Sprintf(`{"Replace": {"main.go": "new/main.txt", %q: "new/added.txt"}}`, goroot+"/src/math/big/added.go"))
	for _, build := range []string{"towergo build -overlay overlay.json", "GOFLAGS=-overlay=overlay.json towergo build"} {
		m.expectEngine(build + " -o out")
		m.expect("./out", "144\n")
	}
}

func TestStreamsAndStatusPassThrough(t *testing.T) {
	m := newModule(t)
	m.expect("echo 12 | towergo run .", "144\n")
	m.expect("towergo run . -overlay x 2>&1 >/dev/null || echo $?", "exit status 2\n1\n")
	m.expect("towergo build -unknown 2>/dev/null || echo $?", "2\n")
	m.write("vet.go", "package main\n\nimport \"fmt\"\n\nfunc init() { fmt.Printf(\"%d\", \"\") }\n")
	m.expect("! towergo vet", "wrong type")
	m.expect("towergo vet math/big/...; towergo test -run=None container/...", "container/ring")
}

func TestASignalReachesTheGoCommand(t *testing.T) {
	m := newModule(t)
	m.write("wait.go", "package main\n\nfunc init() { println() }\n")
	command := exec.Command("towergo", "run", ".")
	command.Dir = m.dir
	input, _ := command.StdinPipe()
	started, _ := command.StderrPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	line, err := bufio.NewReader(started).ReadString('\n')
	if err = errors.Join(err, command.Process.Signal(syscall.SIGTERM)); err != nil || line != "\n" {
		t.Fatal(line, err)
	}
	state, err := command.Process.Wait()
	if err = errors.Join(err, input.Close()); err != nil || state.Sys().(syscall.WaitStatus).Signal() != syscall.SIGTERM {
		t.Errorf("it ended with %v: %v", state, err)
	}
}

func TestFirstRunsAtOnce(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", filepath.Join(t.TempDir(), "a user's cache"))
	var runs sync.WaitGroup
	for range 3 {
		runs.Go(func() { t.Run("", func(t *testing.T) { newModule(t).expectEngine("towergo build -o out") }) })
	}
	runs.Wait()
	newModule(t).expectEngine(`(eval "$(towergo env)"; go build -o out)`)
}

func TestRefusals(t *testing.T) {
	m := newModule(t)
	m.expect("! GOFIPS140=latest towergo build", "GOFIPS140")
	m.expect("! towergo build -compiler gccgo", "gccgo")
	m.expect("! towergo generate", "unknown command")
	m.expect("! towergo env GOPATH", "not one of")
	m.expect(`real=$(go env GOROOT); mkdir -p go/src/math/big go/pkg; ln -s "$real/pkg/tool" go/pkg
		cp "$real"/src/math/big/*.go go/src/math/big; rm -f go/src/math/big/natmul.go
		! GOTOOLCHAIN=local GOROOT=$PWD/go towergo build`, "not recognised")
}

func TestCheck(t *testing.T) { newModule(t).expect("towergo check -short", "ok") }

// The compiler says how many steps from each parameter lies memory that it must put on the heap. An Int's digits are
// one step away, and nothing is two.
func TestNothingMoreEscapes(t *testing.T) {
	leak := regexp.MustCompile(`(?m)parameter (\w+) leaks to \{heap\} for ((?:\(\*(?:Int|Rat|Float)\)\.)?[A-Z]\w*) with derefs=([01])|(\w+\.go:\d+):\d+: moved to heap`)
	leaks := func(command string) map[string]bool {
		found := map[string]bool{}
		for _, match := range leak.FindAllStringSubmatch(newModule(t).shell(command+" build -gcflags=-m=2 math/big"), -1) {
			found[strings.Join(match[1:], " ")] = true
			if match[3] == "0" {
				found[match[1]+" "+match[2]+" 1 "] = true
			}
		}
		return found
	}
	plain := leaks("go")
	if !plain["z (*Int).Mul 1 "] {
		t.Fatalf("the compiler's report has changed: %v", plain)
	}
	for found := range leaks("towergo") {
		if !plain[found] {
			t.Errorf("with the engine, more escapes: %s", found)
		}
	}
}
