package bench

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/bench/internal/gmp"
	"github.com/numtower/numtower/bench/internal/race"
	"github.com/numtower/numtower/bench/internal/report"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/limbs"
)

func BenchmarkAdd(b *testing.B)           { run(b) }
func BenchmarkMul(b *testing.B)           { run(b) }
func BenchmarkSqr(b *testing.B)           { run(b) }
func BenchmarkMulLopsided(b *testing.B)   { run(b) }
func BenchmarkDivMod(b *testing.B)        { run(b) }
func BenchmarkGCD(b *testing.B)           { run(b) }
func BenchmarkSqrt(b *testing.B)          { run(b) }
func BenchmarkExpMod(b *testing.B)        { run(b) }
func BenchmarkFormat(b *testing.B)        { run(b) }
func BenchmarkParse(b *testing.B)         { run(b) }
func BenchmarkIntAdd(b *testing.B)        { run(b) }
func BenchmarkIntMul(b *testing.B)        { run(b) }
func BenchmarkRatioAdd(b *testing.B)      { run(b) }
func BenchmarkRatioMul(b *testing.B)      { run(b) }
func BenchmarkDecimalAdd(b *testing.B)    { run(b) }
func BenchmarkDecimalMul(b *testing.B)    { run(b) }
func BenchmarkDecimalParse(b *testing.B)  { run(b) }
func BenchmarkDecimalFormat(b *testing.B) { run(b) }
func BenchmarkShortAdd(b *testing.B)      { run(b) }
func BenchmarkShortSub(b *testing.B)      { run(b) }
func BenchmarkShortAliased(b *testing.B)  { run(b) }
func BenchmarkShortMul(b *testing.B)      { run(b) }
func BenchmarkShortUnequal(b *testing.B)  { run(b) }
func BenchmarkShortSqr(b *testing.B)      { run(b) }
func BenchmarkShortDivMod(b *testing.B)   { run(b) }
func BenchmarkShortGCD(b *testing.B)      { run(b) }
func BenchmarkShortGCDExt(b *testing.B)   { run(b) }
func BenchmarkShortModInv(b *testing.B)   { run(b) }
func BenchmarkShortSqrt(b *testing.B)     { run(b) }
func BenchmarkShortExpMod(b *testing.B)   { run(b) }
func BenchmarkVarAdd(b *testing.B)        { run(b) }
func BenchmarkVarAddMul(b *testing.B)     { run(b) }
func BenchmarkVarHarmonic(b *testing.B)   { run(b) }
func BenchmarkVarHilbert(b *testing.B)    { run(b) }
func BenchmarkRatAdd(b *testing.B)        { run(b) }
func BenchmarkRatMul(b *testing.B)        { run(b) }
func BenchmarkRatFormat(b *testing.B)     { run(b) }
func BenchmarkRatParse(b *testing.B)      { run(b) }
func BenchmarkFloatAdd(b *testing.B)      { run(b) }
func BenchmarkFloatMul(b *testing.B)      { run(b) }
func BenchmarkFloatQuo(b *testing.B)      { run(b) }
func BenchmarkFloatSqrt(b *testing.B)     { run(b) }
func BenchmarkFloatFormat(b *testing.B)   { run(b) }
func BenchmarkFloatParse(b *testing.B)    { run(b) }
func BenchmarkFloatExp(b *testing.B)      { run(b) }
func BenchmarkFloatLog(b *testing.B)      { run(b) }
func BenchmarkFloatSin(b *testing.B)      { run(b) }
func BenchmarkFloatAtan(b *testing.B)     { run(b) }
func BenchmarkFloatPow(b *testing.B)      { run(b) }
func BenchmarkModMul(b *testing.B)        { run(b) }
func BenchmarkVectorMul(b *testing.B)     { run(b) }
func BenchmarkVectorExp(b *testing.B)     { run(b) }
func BenchmarkVectorInverse(b *testing.B) { run(b) }
func BenchmarkMultiExp(b *testing.B)      { run(b) }
func BenchmarkPrime(b *testing.B)         { run(b) }
func BenchmarkNextPrime(b *testing.B)     { run(b) }
func BenchmarkJacobi(b *testing.B)        { run(b) }
func BenchmarkPi(b *testing.B)            { run(b) }
func BenchmarkFibonacci(b *testing.B)     { run(b) }
func BenchmarkFactorial(b *testing.B)     { run(b) }
func BenchmarkLucasLehmer(b *testing.B)   { run(b) }
func BenchmarkHarmonic(b *testing.B)      { run(b) }
func BenchmarkHilbert(b *testing.B)       { run(b) }
func BenchmarkLedger(b *testing.B)        { run(b) }

var libraries = slices.Concat([]suite.Library{suite.Big()}, gmp.Libraries(), suite.Convert(asm.Supported(), suite.Numtower))

// printSetup adds the configuration lines that go test doesn't know.
var printSetup = sync.OnceFunc(func() {
	for _, fact := range report.NewSetup(libraries, 1).Facts {
		if !slices.Contains([]string{"goos", "goarch", "cpu"}, fact.Key) {
			fmt.Printf("%s: %s\n", fact.Key, fact.Value)
		}
	}
})

// run benchmarks the operation that b is named for, at its default sizes, on one thread.
func run(b *testing.B) {
	printSetup()
	defer limbs.SetThreads(limbs.SetThreads(1))
	op := suite.Find(strings.TrimPrefix(b.Name(), "Benchmark"))
	for _, size := range op.Sizes {
		for _, l := range libraries {
			if c := (suite.Case{Op: op, Size: size}); l.Ops[op.Name] != nil {
				b.Run(strings.TrimPrefix(c.BenchmarkName(l.Name), op.Title+"/"), benchmark(b, c, l))
			}
		}
	}
}

// benchmark prepares and checks the case once, though go test calls the result for each count of iterations.
func benchmark(parent *testing.B, c suite.Case, l suite.Library) func(*testing.B) {
	var runner suite.Runner
	return func(b *testing.B) {
		if runner.Run == nil {
			r, skipped, err := race.Alone(b.Context(), c, l, libraries[0])
			parent.Cleanup(r.Close)
			if err != nil {
				b.Fatal(err)
			} else if skipped != "" {
				b.Skip(skipped)
			}
			runner = r
		}
		b.ResetTimer()
		runner.Run(0, b.N)
	}
}

func TestEveryOperationHasItsBenchmark(t *testing.T) {
	source, err := os.ReadFile("bench_test.go")
	if err != nil {
		t.Fatal(err)
	}
	for _, op := range suite.Ops {
		if !strings.Contains(string(source), "func Benchmark"+op.Title+"(") {
			t.Errorf("there is no Benchmark%s", op.Title)
		}
	}
}
