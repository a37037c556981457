package lower

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/numtower/numtower/tower/wasmgc/internal/wasm"
)

func translate(source string) (string, error) {
	funcs, err := Package(fstest.MapFS{"f.go": {Data: []byte("package p\n" + source)}}, map[string]wasm.TypeName{"pair": "pair"})
	if err != nil {
		return "", err
	}
	return strings.Join(strings.Fields(string((&wasm.Module{Funcs: []*wasm.Func{funcs["f"]}}).Text())), " "), nil
}

func TestTranslation(t *testing.T) {
	for source, want := range map[string]string{
		"func f(x uint32, s int) uint64 { return uint64(x) >> s }":                          "(i64.shr_u (i64.extend_i32_u (local.get $x)) (i64.extend_i32_s (local.get $s)))",
		"func f(x, y int) { x, y = y, x }":                                                  "(local.get $y) (local.get $x) (local.set $y) (local.set $x)",
		"func f(x int) { if x := x; x > 0 {} }":                                             "(local.set $x.2 (local.get $x))",
		"func f() uint32 { return 1<<32 - 1 }":                                              "(i32.const -1)",
		"func f() { panic(2) }":                                                             "(global.set $trap (i32.const 2))",
		"func f(n int) { for i := 0; i < n; i++ { continue } }":                             "(block $next (br $next)) (local.set $i (i32.add",
		"//wasm:inline\nfunc g(y int) int { return -y }\nfunc f(x int) int { return g(x) }": "(return (i32.sub (i32.const 0) (local.get $x)))",
	} {
		if got, err := translate(source); err != nil || !strings.Contains(got, want) {
			t.Errorf("%s\n got %s, %v\nwant %s", source, got, err, want)
		}
	}
}

// Each of these would mean something else in WebAssembly if it were let through.
func TestWhatIsOutsideTheSubsetIsRefused(t *testing.T) {
	for _, source := range []string{
		"func f() { defer f() }",
		"func f(x int8) {}",
		"func f(x byte) byte { return x + x }",
		"func f(x float64) int { return int(x) }",
		"func f(x, y int) int { return x &^ y }",
		"func f() (x int) { return }",
		"func f() (x int) { return x }",
		"func f() { for { switch { case true: break } } }",
		"func f(x int) { switch { default: ; case x > 0: } }",
		"type pair struct{ a, b int }; func f() *pair { return &pair{b: 1, a: 2} }",
		"type pair struct{ a, b int }; func f(p *pair) { p.a, p.b = p.b, p.a }",
		"func f() {}; func F() {}",
		"func f() { g() }",
	} {
		if _, err := translate(source); err == nil || !strings.HasPrefix(err.Error(), "f.go:2:") {
			t.Errorf("%s: got %v", source, err)
		}
	}
}
