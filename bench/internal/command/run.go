package command

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/bench/internal/race"
	"github.com/numtower/numtower/bench/internal/report"
	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/limbs"
)

type quickCommand struct{}

// quickOptions keep the quick table short on a slow machine too, where math/big may sit out the longest GCD.
var quickOptions = race.Options{Count: 7, Time: 8 * time.Millisecond, Limit: 3 * time.Second, Budget: 300 * time.Millisecond}

func quickCases() []suite.Case {
	var cases []suite.Case
	add := func(op string, sizes ...int) {
		for _, size := range sizes {
			cases = append(cases, suite.Case{Op: suite.Find(op), Size: size})
		}
	}
	for _, op := range []string{"add", "mul", "divmod", "gcd"} {
		add(op, 256, 1024, 4096, 16384, 65536, 1048576)
	}
	add("sqrt", 4096)
	add("expmod", 2048)
	add("format", 4096, 1048576)
	add("parse", 4096, 1048576)
	add("ratio-add", 14, 1024)
	return cases
}

func (quickCommand) Run(env *environment) error {
	cases := quickCases()
	libraries := slices.DeleteFunc(slices.Clone(env.rivals), func(l suite.Library) bool { return offered(l, cases) < len(cases) })
	libraries = append(libraries, suite.Numtower(asm.Active()))
	defer limbs.SetThreads(limbs.SetThreads(1))
	return env.race(cases, libraries, quickOptions, report.NewQuick(env.stdout, report.NewSetup(libraries, 1)))
}

type runCommand struct {
	Ops     []string      `arg:"" optional:"" default:"engine" help:"Operations, groups of them, or all. The default is engine. The groups are ${ops}."`
	Sizes   []string      `short:"s" aliases:"size" placeholder:"SIZE" help:"Sizes such as 4096, 64k or 1M, or ranges such as 256..1M (doubling) or 256..1M:4. Each operation has its own defaults."`
	Tiers   []string      `aliases:"tier" placeholder:"TIER" help:"Our tiers to race, or all. The default is the active one."`
	Rivals  []string      `aliases:"rival" default:"all" help:"Rivals to race, besides math/big: gmp or mpfr, if built in, or all. Name big for no others."`
	Threads int           `default:"1" help:"Goroutines that one of our operations may use."`
	Count   int           `short:"n" default:"6" help:"Samples of each library. A confidence interval needs 6."`
	Time    time.Duration `short:"t" default:"50ms" help:"The least length of a sample."`
	Limit   time.Duration `default:"${limit}" help:"Skip a library where one operation would take longer than this."`
	Format  string        `short:"f" default:"table" enum:"table,go,json,csv" help:"The output: table, go (for benchstat), json or csv."`
	Save    string        `placeholder:"FILE" help:"Also write the results to a file, in the Go benchmark format."`
}

func (c *runCommand) Run(env *environment) (err error) {
	tiers, tiersErr := chooseTiers(c.Tiers...)
	libraries, rivalsErr := chooseRivals(env.rivals, c.Rivals)
	libraries = append(libraries, suite.Convert(tiers, suite.Numtower)...)
	cases, casesErr := chooseCases(c.Ops, c.Sizes, len(libraries))
	if err := cmp.Or(tiersErr, rivalsErr, casesErr, positive("threads", c.Threads), positive("count", c.Count),
		positive("time", c.Time), positive("limit", c.Limit)); err != nil {
		return err
	}
	libraries = slices.DeleteFunc(libraries, func(l suite.Library) bool { return offered(l, cases) == 0 })
	defer limbs.SetThreads(limbs.SetThreads(c.Threads))

	setup := report.NewSetup(libraries, c.Threads)
	var writers []report.Writer
	if c.Save != "" {
		file, createErr := os.Create(c.Save)
		if createErr != nil {
			return createErr
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		writers = append(writers, report.NewGo(file, setup))
	}
	writers = append(writers, report.Formats[c.Format](env.stdout, setup))
	return env.race(cases, libraries, race.Options{Count: c.Count, Time: c.Time, Limit: c.Limit}, writers...)
}

// offered counts the cases that a library can run.
func offered(l suite.Library, cases []suite.Case) (count int) {
	for _, c := range cases {
		if l.Ops[c.Op.Name] != nil {
			count++
		}
	}
	return count
}

// race writes a row for each case, and closes the writers however it ends.
func (env *environment) race(cases []suite.Case, libraries []suite.Library, o race.Options, writers ...report.Writer) (err error) {
	defer func() {
		for _, w := range writers {
			err = cmp.Or(err, w.Close())
		}
	}()
	for i, c := range cases {
		env.progress(fmt.Sprintf("%d of %d: %v", i+1, len(cases), c))
		row, err := await(env.ctx, func() (race.Row, error) { return race.Run(env.ctx, c, libraries, o) })
		if env.progress(""); err != nil {
			return err
		}
		for _, w := range writers {
			if err := w.Write(row); err != nil {
				return err
			}
		}
	}
	return nil
}
