package race

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/bench/internal/gmp"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/internal/testkit"
)

var once = Options{Count: 1, Time: time.Nanosecond, Limit: time.Hour}

// With the tag gmp, this covers GMP too.
func TestEveryLibraryAgreesOnEveryOperation(t *testing.T) {
	libraries := slices.Concat([]suite.Library{suite.Big()}, gmp.Libraries(), suite.Convert(asm.Supported(), suite.Numtower))
	for _, op := range suite.Ops {
		sizes := []int{op.Least, 130}[:testkit.Scale(2, 1)]
		if strings.HasSuffix(op.Name, "hilbert") {
			sizes = []int{1, 12}
		}
		for _, size := range sizes {
			row, err := Run(t.Context(), suite.Case{Op: op, Size: size}, libraries, once)
			if err != nil || len(row.Timings) < 1+len(asm.Supported()) || row.Unchecked {
				t.Fatalf("%s at %d: %+v, %v", op.Name, size, row.Timings, err)
			}
			for _, timing := range row.Timings {
				if len(timing.Samples) != 1 || timing.Iterations < 1 {
					t.Errorf("%v: %+v", row.Case, timing)
				}
			}
		}
	}
}

// fake is a library whose result for an operation is given by its operand's index.
func fake(name, op string, result func(operand int) string, onRun func()) suite.Library {
	return suite.Library{Name: name, Ops: map[string]suite.Prepare{op: func(suite.Input) (suite.Runner, error) {
		last := 0
		return suite.Runner{
			Run:    func(_, to int) { last = to - 1; onRun() },
			Result: func() string { return result(last) },
		}, nil
	}}}
}

func same(int) string { return "7" }

var smallAdd = suite.Case{Op: suite.Find("add"), Size: 2}

func TestOneWrongResultStopsTheRace(t *testing.T) {
	last := smallAdd.Input().Count - 1
	wrong := fake("b", "add", func(operand int) string { return []string{"7", "8"}[operand/last] }, func() {})
	_, err := Run(t.Context(), smallAdd, []suite.Library{fake("a", "add", same, func() {}), wrong}, once)
	if err == nil || !strings.Contains(err.Error(), "a and b disagree on operand 2047 of add") {
		t.Errorf("a wrong last operand gives %v", err)
	}
	if _, _, err := Alone(t.Context(), smallAdd, wrong, fake("a", "add", same, func() {})); err == nil {
		t.Error("the wrong library passes when it runs alone")
	}
	_, err = Run(t.Context(), suite.Case{Op: suite.Find("factorial"), Size: 3}, []suite.Library{fake("a", "factorial", same, func() {})}, once)
	if err == nil || !strings.Contains(err.Error(), "wrong result from a for factorial") {
		t.Errorf("3! = 7 gives %v", err)
	}
}

func TestLibrariesTakeTurns(t *testing.T) {
	var order string
	libraries := suite.Convert([]string{"a", "b", "c"}, func(name string) suite.Library {
		return fake(name, "add", same, func() { order += name })
	})
	o := once
	o.Count = 3
	if _, err := Run(t.Context(), smallAdd, libraries, o); err != nil || !strings.HasSuffix(order, "abcbcacab") {
		t.Errorf("the turns end %s, %v", order[len(order)-9:], err)
	}
	o.Budget = time.Nanosecond
	if row, err := Run(t.Context(), smallAdd, libraries, o); err != nil || len(row.Timings[2].Samples) != 1 {
		t.Errorf("a spent budget gives %+v, %v", row.Timings, err)
	}
}

func TestASkippedLibraryLeavesTheOtherUnchecked(t *testing.T) {
	unable := suite.Library{Name: "a", Ops: map[string]suite.Prepare{
		"add": func(suite.Input) (suite.Runner, error) { return suite.Runner{}, errors.New("too wide") },
	}}
	row, err := Run(t.Context(), smallAdd, []suite.Library{unable, fake("b", "add", same, func() {}), {Name: "c"}}, once)
	if err != nil || !row.Unchecked || len(row.Timings) != 2 || row.Timings[0].Skipped != "too wide" || row.Timings[1].Samples == nil {
		t.Errorf("got %+v, %v", row, err)
	}
}

func TestAnInterruptionEndsTheRace(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := Run(ctx, smallAdd, []suite.Library{fake("a", "add", same, cancel)}, once); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestExtrapolation(t *testing.T) {
	const limit = 10 * time.Second
	for _, exponent := range []float64{1, 1.58, 2, 4} {
		for _, full := range []time.Duration{time.Microsecond, limit / 2, 2 * limit, time.Hour, 1000 * time.Hour} {
			var spent time.Duration
			got := extrapolate(1<<28, 2, limit, func(size int) time.Duration {
				elapsed := time.Duration(float64(full) * math.Pow(float64(size)/(1<<28), exponent))
				spent += elapsed
				return elapsed
			})
			if full < limit && got != 0 || full > limit && (got < full*9/10 || got > full*11/10) || spent > 2*min(full, limit) {
				t.Errorf("%v with exponent %v is estimated at %v, after %v", full, exponent, got, spent)
			}
		}
	}

	stalled := false
	got := extrapolate(1<<20, 2, limit, func(size int) time.Duration {
		if size == 1<<12 && !stalled {
			stalled = true
			return time.Second
		}
		return time.Duration(size) * time.Microsecond
	})
	if !stalled || got != 0 {
		t.Errorf("one stall gives an estimate of %v", got)
	}
}

func TestIterationsFillTheGoal(t *testing.T) {
	for each, want := range map[time.Duration]int{2: 25_000_000, time.Millisecond: 50, time.Second: 1} {
		clock := func(from, to int) time.Duration { return time.Duration(to-from) * each }
		if got := Iterations(clock, 10*each, 50*time.Millisecond); got != want {
			t.Errorf("%v each gives %d iterations, want %d", each, got, want)
		}
	}
}
