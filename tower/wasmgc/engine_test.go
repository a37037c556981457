package wasmgc_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/wasmgc"
)

// The features that the runtime may use, and no others.
var features = strings.Fields("--mvp-features --enable-mutable-globals --enable-gc --enable-reference-types --enable-multivalue")

var findEngine = sync.OnceValue(func() error {
	if _, err := exec.LookPath("wasm-as"); err != nil {
		return err
	}
	return exec.Command("node", "-e", "process.exit(parseInt(process.versions.node) >= 22 ? 0 : 1)").Run()
})

func needEngine(t testing.TB) {
	t.Helper()
	switch {
	case os.Getenv("NUMTOWER_WASMGC") != "required" && (testing.Short() || findEngine() != nil):
		t.Skip("the module is not run: that needs Node 22 and binaryen, which .ci/wasmgc installs, and no -short")
	case findEngine() != nil:
		t.Fatal("no Node 22 and binaryen: ", findEngine())
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func tool(t testing.TB, input, name string, args ...string) string {
	t.Helper()
	command, problems := exec.CommandContext(t.Context(), name, args...), new(strings.Builder)
	command.Stdin, command.Stderr = strings.NewReader(input), problems
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%.2000s", name, err, problems)
	}
	return string(output)
}

func save(t testing.TB, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "module")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func assemble(t testing.TB, text []byte) []byte {
	t.Helper()
	path := save(t, text)
	tool(t, "", "wasm-as", append([]string{path, "-o", path + ".wasm"}, features...)...)
	return must(os.ReadFile(path + ".wasm"))
}

var probes = map[wasmgc.Layout][]byte{}

// probeFor returns testdata/probe.wat with its recursion group in the layout's order.
func probeFor(t *testing.T, l wasmgc.Layout) []byte {
	if probes[l] == nil {
		lines := bytes.SplitAfter(must(os.ReadFile("testdata/probe.wat")), []byte("\n"))
		group := lines[1+slices.IndexFunc(lines, func(line []byte) bool { return bytes.Contains(line, []byte("(rec")) }):]
		indices, declared := []uint32{l.Bignum, l.Ratio, l.Float, l.Complex, l.Limbs}, slices.Clone(group)
		for i, index := range indices {
			group[index-slices.Min(indices)] = declared[i]
		}
		probes[l] = assemble(t, slices.Concat(lines...))
	}
	return probes[l]
}

// A call is a line for testdata/calls.js, and the line that it should answer.
type call struct{ line, want string }

func newCall(want any, name string, operands ...any) call {
	return call{strings.TrimSpace(name + " " + spell(operands...)), spell(want)}
}

func checkCalls(t *testing.T, layout wasmgc.Layout, module []byte, calls []call) {
	t.Helper()
	var input strings.Builder
	for _, c := range calls {
		input.WriteString(c.line + "\n")
	}
	output := tool(t, input.String(), "node", "testdata/calls.js", save(t, module), save(t, probeFor(t, layout)))
	answers := strings.Split(strings.TrimSpace(output), "\n")
	if len(answers) != len(calls) {
		t.Fatalf("%d answers to %d calls", len(answers), len(calls))
	}
	failures := 0
	for i, c := range calls {
		if answers[i] != c.want {
			if failures++; failures <= 10 {
				t.Errorf("%.600s\n got %.200s\nwant %.200s", c.line, answers[i], c.want)
			}
		}
	}
	t.Logf("%d of %d calls differ", failures, len(calls))
}

// A verbatim is a value in the notation of calls.js.
type verbatim string

const (
	divisionByZero verbatim = "trap:1"
	wrongKind      verbatim = "trap:2"
)

// spell writes values in the notation of calls.js, which shows their representation and what they share.
func spell(values ...any) string {
	s := speller{labels: map[any]int{}}
	s.values(values...)
	return strings.Join(s.tokens, " ")
}

type speller struct {
	tokens []string
	labels map[any]int
}

func (s *speller) token(format string, args ...any) {
	s.tokens = append(s.tokens, fmt.Sprintf(format, args...))
}

func (s *speller) values(values ...any) {
	for _, x := range values {
		switch x := x.(type) {
		case nil:
			s.token("nil")
		case bool:
			s.values(map[bool]any{true: tower.Int(1)}[x])
		case verbatim:
			s.token("%s", x)
		case tower.Number:
			s.number(x)
		case equal.Char:
			s.token("char:%d", rune(x))
		default:
			s.object(x)
		}
	}
}

func (s *speller) object(x any) {
	if label, seen := s.labels[x]; seen {
		s.token("same:%d", label)
		return
	}
	s.labels[x] = len(s.labels)
	switch x := x.(type) {
	case *equal.String:
		s.token("string:%x", x.String())
	case *equal.Symbol:
		s.token("symbol")
	case *equal.Cons:
		s.token("cons")
		s.values(x.Car, x.Cdr)
	case *point:
		s.token("point:%d", x.x)
	case *box:
		s.token("box:%d", x.tag)
		s.values(x.content)
	case *vector:
		s.token("vector:%d", len(*x))
		s.values(*x...)
	}
}

func (s *speller) number(x tower.Number) {
	switch v, _ := x.Float64(); {
	case x.IsFixnum():
		s.token("fixnum:%v", x)
	case x.IsBignum():
		negative, limbs, _ := x.Limbs()
		s.token("bignum:%d:%x", map[bool]int{true: 1}[negative], must(binary.Append(nil, binary.LittleEndian, limbs)))
	case x.IsRatio():
		s.token("ratio")
		s.values(must(x.Num()), must(x.Den()))
	case x.IsComplex():
		s.token("complex")
		s.values(x.Re(), x.Im())
	case x.IsNaN():
		s.token("float:nan")
	default:
		s.token("float:%x", math.Float64bits(v))
	}
}

// BenchmarkBesideBigInt prints the table in docs/wasmgc.md.
func BenchmarkBesideBigInt(b *testing.B) {
	needEngine(b)
	loops := string(must(os.ReadFile("testdata/speed.wat")))
	template := strings.LastIndex(loops, "(func")
	text := strings.TrimSuffix(string(must(wasmgc.Text(wasmgc.Layout{}))), ")\n") + "\n" + loops[:template]
	for _, name := range []string{"add", "mul", "quotient", "gcd", "to_string", "from_string"} {
		operands := "(local.get $x)"
		if !strings.HasSuffix(name, "_string") {
			operands += " (local.get $y)"
		}
		text += strings.NewReplacer("OPERATION", name, "OPERANDS", operands).Replace(loops[template:])
	}
	fmt.Print(tool(b, "", "node", "testdata/speed.js", save(b, assemble(b, []byte(text+")")))))
}
