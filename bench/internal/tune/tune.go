// Package tune measures where one of the engine's algorithms should take over from another on this CPU.
//
// It tries candidates for one threshold, with the others as built, on sizes that lie between the candidates. They take
// turns, and each time counts relative to the others of its round, which cancels drift in the CPU's speed. A candidate's
// score is the median over the rounds, and then the geometric mean over the sizes.
package tune

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/numtower/numtower/bench/internal/race"
	"github.com/numtower/numtower/bench/internal/report"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/internal/testkit/operand"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A Crossover is what was measured for one threshold. A value is threshold.Never where the algorithm did not pay at any size.
type Crossover struct {
	Best      int
	Low, High int     // the candidates about Best that are as good, to within Tolerance
	Gain      float64 // how many times as fast as the built-in value Best is, on the sizes between the two
}

// Tolerance is how much worse than the best a score may be, and count as equal.
const Tolerance = 0.01

// WhyUnmeasured says why a threshold has no crossover to measure, or is "".
func WhyUnmeasured(t *threshold.Threshold) string {
	if why := notCrossovers[t.Name]; why != "" || probeFor(t.Name) != nil {
		return why
	}
	return "there is no probe for it"
}

// Measure finds a threshold's crossover on the active tier, with that many rounds of timing.
func Measure(ctx context.Context, t *threshold.Threshold, rounds int) (Crossover, error) {
	candidates := candidatesFor(t)
	var times [][]float64
	for _, size := range sizesBetween(candidates) {
		if ctx.Err() != nil {
			return Crossover{}, ctx.Err()
		}
		times = append(times, timeCandidates(t, candidates, size, rounds))
	}
	return choose(candidates, slices.Index(candidates, t.Current()), times), nil
}

// candidatesFor spans a third to three times the built-in value, or another tier's if this one never uses the
// algorithm. Never is always among them.
func candidatesFor(t *threshold.Threshold) []int {
	const steps, reach = 5, 3.0
	centre := t.Current()
	if centre == threshold.Never {
		centre = slices.Min(t.Words[:])
	}
	if centre == threshold.Never {
		centre = reach * t.Least
	}
	candidates := []int{t.Current(), threshold.Never}
	for i := -steps; i <= steps; i++ {
		candidates = append(candidates, max(1, t.Least, int(math.Round(float64(centre)*math.Pow(reach, float64(i)/steps)))))
	}
	slices.Sort(candidates)
	return slices.Compact(candidates)
}

// sizesBetween returns a size from each candidate up to the next, so that every two of them differ somewhere.
func sizesBetween(candidates []int) []int {
	sizes := make([]int, len(candidates)-1)
	for i := range sizes {
		sizes[i] = max(1, candidates[i]+min(candidates[i+1]-candidates[i], candidates[i]/4)/2)
	}
	return sizes
}

// timeCandidates returns the relative time of the threshold's probe at one size, under each candidate.
func timeCandidates(t *threshold.Threshold, candidates []int, size, rounds int) []float64 {
	const sampleLength = 150 * time.Microsecond
	clocks := make([]func(from, to int) time.Duration, len(candidates))
	counts := make([]int, len(candidates))
	for i, candidate := range candidates {
		restore := t.Force(candidate) // what a probe prepares depends on the threshold too
		step := probeFor(t.Name)(operands{operand.NewRand(uint64(size))}, size)
		restore()
		clocks[i] = func(from, to int) time.Duration {
			defer t.Force(candidate)()
			var s word.Scratch
			defer s.Free()
			start := time.Now()
			for range to - from {
				step(&s)
			}
			return time.Since(start)
		}
		counts[i] = race.Iterations(clocks[i], clocks[i](0, 1), max(sampleLength, race.ShortestSample()))
	}
	relative, times := make([][]float64, len(candidates)), make([]float64, len(candidates))
	order := operand.NewRand(uint64(size))
	for range rounds {
		for _, i := range order.Perm(len(clocks)) {
			times[i] = float64(max(1, clocks[i](0, counts[i]))) / float64(counts[i])
		}
		typical := report.Median(times)
		for i, elapsed := range times {
			relative[i] = append(relative[i], elapsed/typical)
		}
	}
	return suite.Convert(relative, report.Median)
}

// choose scores the candidates, given the time of each at each size.
func choose(candidates []int, builtIn int, times [][]float64) Crossover {
	scores := make([]float64, len(candidates)) // logarithms of geometric means
	for _, atSize := range times {
		for i, t := range atSize {
			scores[i] += math.Log(t) / float64(len(times))
		}
	}
	best := slices.Index(scores, slices.Min(scores))
	asGood := func(i int) bool { return i >= 0 && i < len(scores) && scores[i]-scores[best] <= math.Log1p(Tolerance) }
	low, high := best, best
	for asGood(low - 1) {
		low--
	}
	for asGood(high + 1) {
		high++
	}
	c := Crossover{Best: candidates[best], Low: candidates[low], High: candidates[high], Gain: 1}
	between := times[min(best, builtIn):max(best, builtIn)]
	for _, atSize := range between {
		c.Gain *= math.Pow(atSize[builtIn]/atSize[best], 1/float64(len(between)))
	}
	return c
}
