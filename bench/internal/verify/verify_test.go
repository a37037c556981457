package verify

import (
	"context"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/limbs"
	"github.com/numtower/numtower/limbs/bigint"
)

// runTrials stops after a number of trials, not after a time.
func runTrials(t *testing.T, operations []operation, seed uint64, trials, maxBits int) (Summary, error) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s, err := run(ctx, operations, Options{seed, asm.Supported(), time.Hour, maxBits}, func(s Summary) {
		if s.Trials == trials {
			cancel()
		}
	})
	if errors.Is(err, context.Canceled) {
		err = nil
	}
	return s, err
}

func TestTheEnginePasses(t *testing.T) {
	all := allOperations()
	for _, maxBits := range []int{2, 70, 5000} {
		trials := len(all) * testkit.Scale(10, 1)
		if s, err := runTrials(t, all, 1, trials, maxBits); err != nil || s.Trials != trials || s.Operations != len(all) {
			t.Errorf("up to %d bits: %+v, %v", maxBits, s, err)
		}
	}
}

func TestEveryExportedFunctionIsVerified(t *testing.T) {
	names := suite.Convert(allOperations(), func(op operation) string { return op.name })
	names = append(names, "limbs.NewDivisor", "limbs.SetThreads", "modular.New") // the other trials use these
	paths := slices.Concat(suite.Must(filepath.Glob("../../../limbs/*.go")), suite.Must(filepath.Glob("../../../limbs/*/*.go")))
	if len(paths) == 0 {
		t.Fatal("found no source")
	}
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		file := suite.Must(parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution))
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.IsExported() {
				if name := file.Name.Name + "." + f.Name.Name; !slices.Contains(names, name) {
					t.Errorf("%s is not verified", name)
				}
			}
		}
	}
}

func TestFaultsAreFoundAndTheirSeedsRepeatThem(t *testing.T) {
	faultyAdd := func(fault func(sum []uint32, x magnitudes) []uint32) operation {
		return onLimbs("Add", draw.pair, binary((*big.Int).Add), func(z, x magnitudes) magnitudes {
			return magnitudes{fault(limbs.Add(z[0], x[0], x[1]), x)}
		})
	}
	wrongWhen := func(condition func() bool) operation {
		return faultyAdd(func(sum []uint32, _ magnitudes) []uint32 {
			if condition() {
				sum[0] ^= 2
			}
			return sum
		})
	}
	tiers := asm.Supported()
	for cause, op := range map[string]operation{
		"leading zero limb": faultyAdd(func(sum []uint32, _ magnitudes) []uint32 { return append(sum, 0) }),
		"panic":             faultyAdd(func([]uint32, magnitudes) []uint32 { panic("out of range") }),
		"an input has changed": faultyAdd(func(sum []uint32, x magnitudes) []uint32 {
			defer clear(x[1])
			return slices.Clone(sum)
		}),
		"on " + tiers[len(tiers)-1].String(): wrongWhen(func() bool { return asm.Active() == tiers[len(tiers)-1] }),
		"SetThreads(5)":                      wrongWhen(func() bool { return limbs.SetThreads(1) == 5 }),
		"least thresholds": wrongWhen(func() bool {
			return !slices.ContainsFunc(threshold.All, func(t *threshold.Threshold) bool { return t.Current() != t.Least })
		}),
		"result 1 has": onBigint("Sub", withSigns(draw.pair), oneOfTwo, (*big.Int).Sub, func(z, x, y *big.Int) *big.Int {
			return bigint.Sub(z, z.Set(x), y) // wrong if z is y
		}),
	} {
		_, err := runTrials(t, []operation{op}, 100, 500, 2000)
		failure, ok := errors.AsType[*Failure](err)
		if !ok {
			t.Errorf("the fault %q gives %v", cause, err)
			continue
		}
		again := Options{failure.Seed, []asm.Tier{failure.Tier}, time.Nanosecond, 2000}
		_, repeated := run(t.Context(), []operation{op}, again, func(Summary) {})
		if !strings.Contains(err.Error(), cause) || repeated == nil || repeated.Error() != err.Error() {
			t.Errorf("the fault %q gives %v, and then %v", cause, err, repeated)
		}
	}
}
