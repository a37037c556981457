// Package verify holds every operation of limbs and the packages under it against math/big, on awkward operands.
//
// A seed decides a whole trial: the operation, its operands and their layout, the thresholds and the threads.
// Trials take consecutive seeds, so a failure comes back first from its own seed.
package verify

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/internal/testkit/operand"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/limbs"
)

// An operation draws operands and asks math/big, once, and returns the attempt to make on each tier.
type operation struct {
	name string
	draw func(d draw) attempt
}

// An attempt runs our function, with a layout of its own drawing, and returns what is wrong.
type attempt func(d draw) error

// Options says what to verify.
type Options struct {
	Seed    uint64
	Tiers   []asm.Tier
	Time    time.Duration // there is always at least one trial
	MaxBits int
}

// A Summary counts what has passed.
type Summary struct {
	Trials, Operations int
	LongestBits        int
}

// A Failure is a wrong result or a panic.
type Failure struct {
	Seed uint64
	Tier asm.Tier
	Text string
}

func (f *Failure) Error() string { return f.Text }

// Run makes trials until the time is up, one fails or ctx ends. It calls progress after each that passes.
func Run(ctx context.Context, o Options, progress func(Summary)) (Summary, error) {
	return run(ctx, allOperations(), o, progress)
}

func allOperations() []operation {
	return slices.Concat(limbsOperations(), bigintOperations(), primeOperations(), bigratOperations(), bigfloatOperations(),
		functionOperations(), modularOperations())
}

func run(ctx context.Context, operations []operation, o Options, progress func(Summary)) (s Summary, err error) {
	for start := time.Now(); s.Trials == 0 || time.Since(start) < o.Time; progress(s) {
		if ctx.Err() != nil {
			return s, ctx.Err()
		}
		seed := o.Seed + uint64(s.Trials)
		bits, failure := trial(operations[seed%uint64(len(operations))], seed, o)
		if failure != nil {
			return s, failure
		}
		s = Summary{s.Trials + 1, min(s.Trials+1, len(operations)), max(s.LongestBits, bits)}
	}
	return s, nil
}

func trial(op operation, seed uint64, o Options) (longest int, failure *Failure) {
	r := operand.NewRand(seed)
	bits := drawSize(r, o.MaxBits)
	try, layout := op.draw(draw{r, bits, &longest}), r.Uint64()
	for _, tier := range o.Tiers {
		if setting, err := attemptOn(tier, try, draw{operand.NewRand(layout), bits, new(int)}); err != nil {
			return longest, &Failure{seed, tier, fmt.Sprintf("%s is wrong on %v at up to %d bits, with %s: %v", op.name, tier, bits, setting, err)}
		}
	}
	return longest, nil
}

// drawSize makes long operands rare, so that each class of sizes gets a fair part of the time.
func drawSize(r operand.Rand, maxBits int) int {
	low, high := 1<<18, max(1<<18, maxBits)
	switch class := r.IntN(1000); {
	case class < 650:
		low, high = 16, 1<<11
	case class < 950:
		low, high = 1<<11, 1<<15
	case class < 996:
		low, high = 1<<15, 1<<18
	}
	return min(maxBits, int(float64(low)*math.Pow(float64(high)/float64(low), r.Float64())))
}

func attemptOn(tier asm.Tier, try attempt, d draw) (setting string, err error) {
	defer suite.UseTier(tier)()
	threads := 1 + d.IntN(2)*d.IntN(8)
	defer limbs.SetThreads(limbs.SetThreads(threads))

	// The extremes are quadratic, or worse, so long operands only get values near the built-in ones.
	const mostBitsForExtremes = 1 << 15
	thresholds := []string{"built-in", "scaled", "least", "mixed"}[d.IntN(4)]
	if d.bits > mostBitsForExtremes && thresholds != "scaled" {
		thresholds = "built-in"
	}
	for _, t := range threshold.All {
		defer t.Force(d.threshold(t, thresholds))()
	}

	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	setting = fmt.Sprintf("%s thresholds and SetThreads(%d)", thresholds, threads)
	return setting, try(d)
}

func (d draw) threshold(t *threshold.Threshold, kind string) int {
	switch kind {
	case "scaled":
		return int(min(threshold.Never, float64(t.Current())*math.Pow(4, 2*d.Float64()-1)))
	case "least":
		return t.Least
	case "mixed":
		return [...]int{t.Current(), t.Least + d.IntN(8), d.IntN(48), threshold.Never}[d.IntN(4)]
	}
	return t.Current()
}
