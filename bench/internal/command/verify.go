package command

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/numtower/numtower/bench/internal/machine"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/bench/internal/verify"
)

type verifyCommand struct {
	Time    time.Duration `short:"t" default:"30s" help:"How long to go on starting trials."`
	Seed    *uint64       `help:"The first trial's seed. The default is a random one."`
	Tiers   []string      `aliases:"tier" default:"all" help:"The tiers to verify."`
	MaxSize string        `default:"4M" placeholder:"BITS" help:"The length of the longest operands, in bits. The default is ${default}."`
}

func (c *verifyCommand) Run(env *environment) error {
	tiers, tiersErr := chooseTiers(c.Tiers...)
	size, sizeErr := parseSize(c.MaxSize)
	if err := cmp.Or(tiersErr, sizeErr, positive("time", c.Time)); err != nil {
		return err
	}
	const libraries = 2 // ours and math/big
	longest, err := suite.Find("mul").At(size, libraries, machine.Memory())
	if err != nil {
		return usageError{err}
	}
	o := verify.Options{Seed: rand.Uint64N(1e15), Tiers: tiers, Time: c.Time, MaxBits: longest.Size}
	if c.Seed != nil {
		o.Seed = *c.Seed
	}
	fmt.Fprintf(env.stdout, "cpu: %s\ntiers: %s\nseed: %d\n", machine.CPU(), machine.TierNames(tiers), o.Seed)

	var shown time.Time
	summary, err := verify.Run(env.ctx, o, func(s verify.Summary) {
		if time.Since(shown) > time.Second/4 {
			shown = time.Now()
			env.progress(fmt.Sprintf("%d trials, to %d bits", s.Trials, s.LongestBits))
		}
	})
	env.progress("")
	if failure, ok := errors.AsType[*verify.Failure](err); ok {
		return fmt.Errorf("%w\nTo see it again: towerbench verify --seed %d --tiers %v --max-size %d --time 1ns",
			failure, failure.Seed, failure.Tier, o.MaxBits)
	}
	_, writeErr := fmt.Fprintf(env.stdout, "%d trials of %d operations, up to %d bits, agree with math/big on each tier\n",
		summary.Trials, summary.Operations, summary.LongestBits)
	return cmp.Or(err, writeErr)
}
