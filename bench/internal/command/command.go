// Package command is towerbench's flags and output. The module with the other Go libraries is this same command with
// more rivals.
package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"
	"golang.org/x/term"

	"github.com/numtower/numtower/bench/internal/gmp"
	"github.com/numtower/numtower/bench/internal/machine"
	"github.com/numtower/numtower/bench/internal/race"
	"github.com/numtower/numtower/bench/internal/suite"
)

// The exit codes.
const (
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

type commandLine struct {
	Quick   quickCommand   `cmd:"" default:"1" help:"Race the main operations against math/big, within 30 seconds. This is the default."`
	Run     runCommand     `cmd:"" help:"Race chosen operations, sizes, tiers and rivals."`
	CPU     cpuCommand     `cmd:"" name:"cpu" help:"Describe this CPU, its tiers, and why any is missing."`
	Profile profileCommand `cmd:"" help:"Write a pprof profile of one case on one tier."`
	Tune    tuneCommand    `cmd:"" help:"Measure this CPU's crossovers between algorithms, beside the built-in ones."`
	Verify  verifyCommand  `cmd:"" help:"Check every tier's results against math/big."`
	Plot    plotCommand    `cmd:"" help:"Draw speed-up against size from saved results, as SVG or PNG."`
}

// An environment is what every command runs in.
type environment struct {
	ctx            context.Context
	stdin          io.Reader
	stdout, stderr io.Writer
	showsProgress  bool
	rivals         []suite.Library // math/big is first
}

// A usageError is the fault of the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Main runs towerbench, with more rivals than the built-in ones, and returns its exit code.
func Main(args []string, more ...suite.Library) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills
	rivals := append(append([]suite.Library{suite.Big()}, gmp.Libraries()...), more...)
	return execute(&environment{ctx, os.Stdin, os.Stdout, os.Stderr, term.IsTerminal(int(os.Stderr.Fd())), rivals}, args)
}

func execute(env *environment, args []string) int {
	helped := false
	parser := kong.Must(&commandLine{}, kong.Name("towerbench"),
		kong.Description("Check numtower's speed and its results on this machine."),
		kong.Writers(env.stdout, env.stderr), kong.Exit(func(int) { helped = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.Vars{"ops": describeOps(), "limit": race.DefaultLimit.String()})
	parsed, err := parser.Parse(args)
	switch {
	case helped:
		return 0
	case err != nil:
		err = usageError{withChoices(err)}
	default:
		if warning := machine.TierWarning(); warning != "" {
			fmt.Fprintln(env.stderr, "towerbench:", warning)
		}
		err = parsed.Run(env)
		env.progress("")
	}

	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(env.stderr, "towerbench: interrupted")
		return exitInterrupted
	}
	fmt.Fprintln(env.stderr, "towerbench:", err)
	if errors.As(err, new(usageError)) {
		return exitUsage
	}
	return exitFailure
}

// withChoices adds the commands or flags that were open to the parser where it failed.
func withChoices(err error) error {
	parse, ok := errors.AsType[*kong.ParseError](err)
	if !ok || parse.Context == nil {
		return err
	}
	var choices []string
	node := parse.Context.Selected()
	if node == nil || len(node.Flags) == 0 {
		for _, child := range parse.Context.Model.Children {
			choices = append(choices, child.Name)
		}
		return fmt.Errorf("%w\nthe commands are %s; see towerbench --help", err, strings.Join(choices, ", "))
	}
	for _, flag := range node.Flags {
		choices = append(choices, "--"+flag.Name)
	}
	return fmt.Errorf("%w\nthe flags of %s are %s; see towerbench %[2]s --help", err, node.Name, strings.Join(choices, ", "))
}

func describeOps() string {
	var groups []string
	for _, group := range suite.Groups {
		names := suite.Convert(suite.Must(suite.Select(group)), func(op *suite.Op) string { return op.Name })
		groups = append(groups, fmt.Sprintf("%s (%s)", group, strings.Join(names, ", ")))
	}
	return strings.Join(groups, "; ")
}

// progress replaces the line of progress, which only a terminal gets. Empty text clears it.
func (env *environment) progress(text string) {
	const width = 72
	if env.showsProgress {
		fmt.Fprintf(env.stderr, "\r%-*.*s\r", width, width, text)
	}
}

// await returns what f does, or at once on an interruption: one operation may take long, and can't be stopped.
func await[T any](ctx context.Context, f func() (T, error)) (result T, err error) {
	type outcome struct {
		result T
		err    error
	}
	if ctx.Err() != nil {
		return result, ctx.Err()
	}
	done := make(chan outcome, 1)
	go func() {
		result, err := f()
		done <- outcome{result, err}
	}()
	select {
	case o := <-done:
		return o.result, o.err
	case <-ctx.Done():
		return result, ctx.Err()
	}
}
