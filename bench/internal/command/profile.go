package command

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/numtower/numtower/bench/internal/race"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/limbs"
)

type profileCommand struct {
	Op      string        `arg:"" help:"An operation, from ${ops}."`
	Size    string        `short:"s" help:"A size such as 4096, 64k or 1M. The default is the largest that run takes."`
	Tier    string        `help:"The tier. The default is the active one."`
	Threads int           `default:"1" help:"Goroutines that one operation may use."`
	Time    time.Duration `short:"t" default:"5s" help:"How long to run."`
	Memory  bool          `help:"Profile allocations instead of the CPU."`
	Output  string        `short:"o" placeholder:"FILE" help:"The file to write. The default is OP-SIZE-TIER-KIND.pprof."`
}

func (c *profileCommand) Run(env *environment) error {
	tier, tierErr := chooseTier(c.Tier)
	chosen, caseErr := c.chooseCase()
	if err := cmp.Or(tierErr, caseErr, positive("threads", c.Threads), positive("time", c.Time)); err != nil {
		return err
	}
	defer limbs.SetThreads(limbs.SetThreads(c.Threads))
	kind, record, view := "cpu", race.ProfileCPU, ""
	if c.Memory {
		kind, record, view = "memory", race.ProfileMemory, " -sample_index=alloc_space"
	}

	env.progress(fmt.Sprintf("profiling %v", chosen))
	var profile bytes.Buffer
	count, err := await(env.ctx, func() (int, error) { return record(&profile, suite.Numtower(tier), chosen, c.Time) })
	if env.progress(""); err != nil {
		return err
	}
	path := cmp.Or(c.Output, fmt.Sprintf("%s-%d-%v-%s.pprof", chosen.Op.Name, chosen.Size, tier, kind))
	if err := os.WriteFile(path, profile.Bytes(), 0o666); err != nil {
		return err
	}
	if strings.ContainsAny(path, " '&;()") {
		path = `"` + path + `"`
	}
	_, err = fmt.Fprintf(env.stdout, "Profiled %d runs of %v on %v. Next:\n\n\tgo tool pprof -top%s %s\n\tgo tool pprof -http=localhost:8080%[4]s %[5]s\n",
		count, chosen, tier, view, path)
	return err
}

func (c *profileCommand) chooseCase() (suite.Case, error) {
	var sizes []string
	if c.Size != "" {
		sizes = []string{c.Size}
	}
	cases, err := chooseCases([]string{c.Op}, sizes, 1)
	if err != nil {
		return suite.Case{}, err
	}
	if suite.Find(c.Op) == nil || sizes != nil && len(cases) > 1 {
		return suite.Case{}, usagef("a profile is of one operation at one size: choose from %s", describeOps())
	}
	return cases[len(cases)-1], nil
}
