package command

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/numtower/numtower/bench/internal/report"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/bench/internal/tune"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/limbs"
)

type tuneCommand struct {
	Thresholds []string `arg:"" optional:"" help:"Thresholds such as mul-karatsuba, or their operations such as mul. The default is all."`
	Tier       string   `help:"The tier. The default is the active one."`
	Count      int      `short:"n" default:"15" help:"Rounds of timing."`
}

func (c *tuneCommand) Run(env *environment) error {
	tier, tierErr := chooseTier(c.Tier)
	thresholds, namesErr := chooseThresholds(c.Thresholds)
	if err := cmp.Or(tierErr, namesErr, positive("count", c.Count)); err != nil {
		return err
	}
	defer suite.UseTier(tier)()
	defer limbs.SetThreads(limbs.SetThreads(1))

	const leastGain = 1.03 // less is noise
	const columns = "%-26s %9s %9s  %s\n"
	fmt.Fprintf(env.stdout, "%v\nEach value is the size from which an algorithm takes over, mostly in 64-bit words. The range is as good as\n"+
		"the measured value, to %.0f%% on average. A gain is over the built-in value, on the sizes between the two.\n\n",
		report.NewSetup(nil, 1), 100*tune.Tolerance)
	fmt.Fprintf(env.stdout, columns, "threshold", "built-in", "measured", "range")
	for i, t := range thresholds {
		measured, remark := "", "not measured: "+tune.WhyUnmeasured(t)
		if tune.WhyUnmeasured(t) == "" {
			env.progress(fmt.Sprintf("%d of %d: %s", i+1, len(thresholds), t.Name))
			found, err := tune.Measure(env.ctx, t, c.Count)
			if env.progress(""); err != nil {
				return err
			}
			measured, remark = words(found.Best), words(found.Low)+".."+words(found.High)
			if outside := t.Current() < found.Low || t.Current() > found.High; outside && found.Gain >= leastGain {
				remark = fmt.Sprintf("%-12s gains %.0f%%", remark, 100*(found.Gain-1))
			}
		}
		if _, err := fmt.Fprintf(env.stdout, columns, t.Name, words(t.Current()), measured, remark); err != nil {
			return err
		}
	}
	return nil
}

func words(n int) string {
	if n == threshold.Never {
		return "never"
	}
	return strconv.Itoa(n)
}

func chooseThresholds(names []string) ([]*threshold.Threshold, error) {
	if len(names) == 0 {
		return threshold.All, nil
	}
	var chosen []*threshold.Threshold
	for _, name := range splitCommas(names) {
		matches := slices.DeleteFunc(slices.Clone(threshold.All), func(t *threshold.Threshold) bool {
			op, _, _ := strings.Cut(t.Name, "-")
			return !strings.EqualFold(name, t.Name) && !strings.EqualFold(name, op)
		})
		if len(matches) == 0 {
			known := suite.Convert(threshold.All, func(t *threshold.Threshold) string { return t.Name })
			return nil, usagef("unknown threshold %q: choose from %s", name, strings.Join(known, ", "))
		}
		chosen = append(chosen, matches...)
	}
	return chosen, nil
}
