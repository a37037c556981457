// Package race checks and times several libraries on one case, fairly: they get the same operands and take turns.
package race

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"sync"
	"time"

	"github.com/numtower/numtower/bench/internal/suite"
)

// Options says how long to measure.
type Options struct {
	Count  int           // samples of each library
	Time   time.Duration // the least length of a sample
	Limit  time.Duration // a library whose single operation would take longer is skipped
	Budget time.Duration // unless zero, a library takes no more samples once they add up to this
}

// A Row is the outcome of one case.
type Row struct {
	Case      suite.Case
	Timings   []Timing // of the libraries that offer the operation
	Unchecked bool     // only one library ran, and the operation has no check of its own
}

// A Timing is one library's part of a Row.
type Timing struct {
	Library    string
	Iterations int       // in each sample
	Samples    []float64 // nanoseconds for one operation
	Skipped    string    // why there are no samples
}

// An entrant is a library ready to run a case.
type entrant struct {
	suite.Runner
	Library suite.Library
}

// enter prepares an input for a library that offers the case's operation. An error is why it can't take part.
func enter(l suite.Library, c suite.Case, in suite.Input) (e entrant, err error) {
	e.Library = l
	l.With(func() { e.Runner, err = l.Ops[c.Op.Name](in) })
	return e, err
}

// admit is enter for a library that may be too slow for the case. It returns the reason for skipping one, or "".
func admit(ctx context.Context, l suite.Library, c suite.Case, in suite.Input, limit time.Duration) (e entrant, skipped string) {
	if expected := estimate(ctx, l, c, limit); expected > limit {
		return e, "one operation would take about " + roughly(expected)
	}
	e, err := enter(l, c, in)
	if err != nil {
		return e, err.Error()
	}
	return e, ""
}

// clock returns how long the operations from one index to another take.
func (e entrant) clock(from, to int) (elapsed time.Duration) {
	e.Library.With(func() {
		start := time.Now()
		e.Run(from, to)
		elapsed = time.Since(start)
	})
	return elapsed
}

// Run races the libraries that offer the case's operation. A wrong result is an error, found before any timing.
func Run(ctx context.Context, c suite.Case, libraries []suite.Library, o Options) (Row, error) {
	row, in := Row{Case: c}, c.Input()
	var entrants []entrant
	var places []int // of the entrants, among the row's timings
	for _, l := range libraries {
		if l.Ops[c.Op.Name] == nil {
			continue
		}
		e, skipped := admit(ctx, l, c, in, o.Limit)
		if skipped == "" {
			defer e.Close()
			entrants, places = append(entrants, e), append(places, len(row.Timings))
		}
		row.Timings = append(row.Timings, Timing{Library: l.Name, Skipped: skipped})
	}
	row.Unchecked = len(entrants) == 1 && c.Op.Check == nil

	first, err := check(ctx, c, in, entrants)
	if err != nil {
		return Row{}, err
	}
	runtime.GC() // so that no sample pays for the checks
	for i, e := range entrants {
		row.Timings[places[i]].Iterations = Iterations(e.clock, first[i], o.Time)
	}
	spent := make([]time.Duration, len(entrants))
	for round := range o.Count {
		for turn := range entrants {
			i := (round + turn) % len(entrants) // no library always goes first
			if ctx.Err() != nil {
				return Row{}, ctx.Err()
			} else if o.Budget > 0 && spent[i] >= o.Budget {
				continue
			}
			timing := &row.Timings[places[i]]
			elapsed := max(1, entrants[i].clock(0, timing.Iterations))
			timing.Samples = append(timing.Samples, float64(elapsed)/float64(timing.Iterations))
			spent[i] += elapsed
		}
	}
	return row, nil
}

// check holds every result of every entrant against the first entrant's, and that against the operation's own check.
// It returns how long each took on the last operand.
func check(ctx context.Context, c suite.Case, in suite.Input, entrants []entrant) ([]time.Duration, error) {
	times := make([]time.Duration, len(entrants))
	for operand := range in.Count {
		var want string
		for i, e := range entrants {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			times[i] = e.clock(operand, operand+1)
			got := e.Result()
			if i > 0 && got != want {
				return nil, fmt.Errorf("wrong result: %s and %s disagree on operand %d of %v",
					entrants[0].Library.Name, e.Library.Name, operand, c)
			}
			if want = got; i == 0 && c.Op.Check != nil {
				if err := c.Op.Check(c.Size, got); err != nil {
					return nil, fmt.Errorf("wrong result from %s for %v: %w", e.Library.Name, c, err)
				}
			}
		}
	}
	return times, nil
}

// Iterations returns how many operations fill the goal, given a first rough time for one.
func Iterations(clock func(from, to int) time.Duration, one, goal time.Duration) int {
	const most, fastestGrowth = 1 << 30, 20
	n, elapsed := 1.0, one
	if one < 4*goal {
		elapsed = clock(0, 1) // the first was cold
	}
	for elapsed < goal/4 && n < most {
		n = min(most, n*min(fastestGrowth, float64(goal/2)/float64(max(1, elapsed))+1))
		elapsed = clock(0, int(n))
	}
	return int(min(most, math.Ceil(n*float64(goal)/float64(max(1, elapsed)))))
}

// ShortestSample returns a length that the clock can measure to 2%. Some systems' clocks tick in milliseconds.
var ShortestSample = sync.OnceValue(func() time.Duration {
	tick := time.Duration(math.MaxInt64)
	for range 3 {
		var elapsed time.Duration
		for start := time.Now(); elapsed == 0; {
			elapsed = time.Since(start)
		}
		tick = min(tick, elapsed)
	}
	return 50 * tick
})
