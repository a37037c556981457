package command

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/numtower/numtower/bench/internal/chart"
	"github.com/numtower/numtower/bench/internal/report"
)

type plotCommand struct {
	Files    []string `arg:"" help:"Results from run, in the go, json or csv format, or from go test -bench. Name - for standard input."`
	Output   string   `short:"o" default:"speedup.svg" placeholder:"FILE" help:"The picture to write, ending in .svg or .png. The default is ${default}."`
	Baseline string   `default:"big" help:"The library that the others are measured against."`
}

func (c *plotCommand) Run(env *environment) error {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(c.Output), "."))
	if format != "svg" && format != "png" {
		return usagef("--output must end in .svg or .png, not %q", c.Output)
	}
	var samples []report.Sample
	for _, path := range c.Files {
		more, err := await(env.ctx, func() ([]report.Sample, error) { return env.readResults(path) })
		if err != nil {
			return err
		}
		samples = append(samples, more...)
	}
	curves, err := chart.New(samples, libraryName(c.Baseline))
	if errors.Is(err, chart.ErrNoBaseline) {
		return usageError{err}
	} else if err != nil {
		return err
	}
	var picture bytes.Buffer
	if err := curves.Write(&picture, format); err != nil {
		return err
	}
	if err := os.WriteFile(c.Output, picture.Bytes(), 0o666); err != nil {
		return err
	}
	_, err = fmt.Fprintf(env.stdout, "Drew %d samples in %s\n", len(samples), c.Output)
	return err
}

func (env *environment) readResults(path string) ([]report.Sample, error) {
	source := env.stdin
	if path == "-" {
		path = "standard input"
	} else if data, err := os.ReadFile(path); err == nil {
		source = bytes.NewReader(data)
	} else {
		return nil, err
	}
	samples, warnings, err := report.Read(source)
	for _, warning := range warnings {
		fmt.Fprintf(env.stderr, "towerbench: %s: %v\n", path, warning)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return samples, nil
}
