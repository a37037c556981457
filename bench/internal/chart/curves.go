// Package chart draws speed-up against size from saved results.
package chart

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"

	"github.com/numtower/numtower/bench/internal/report"
	"github.com/numtower/numtower/bench/internal/suite"
)

// A Chart has a panel for each operation.
type Chart struct {
	title     string
	libraries []string // with a curve in any panel
	panels    []panel
}

type panel struct {
	op, unit string
	curves   map[string]plotter.XYs // by library, rising in size
}

// ErrNoBaseline reports results that have nothing to be divided by.
var ErrNoBaseline = errors.New("no case has results for both the baseline and another library")

// New divides the baseline's median time by each other library's, wherever both have a result.
func New(samples []report.Sample, baseline string) (*Chart, error) {
	type key struct {
		op, library string
		size        int
	}
	times, all := map[key][]float64{}, map[string]bool{}
	var panels []panel
	for _, s := range samples {
		k := key{s.Op, s.Library, s.Size}
		times[k], all[s.Library] = append(times[k], s.Nanoseconds), true
		if !slices.ContainsFunc(panels, func(p panel) bool { return p.op == s.Op }) {
			panels = append(panels, panel{s.Op, s.Unit, map[string]plotter.XYs{}})
		}
	}
	setup, err := describeSetup(samples)
	if err != nil {
		return nil, err
	}

	c := &Chart{title: "Speed-up over " + suite.DisplayName(baseline) + setup}
	keys := slices.SortedFunc(maps.Keys(times), func(a, b key) int { return cmp.Compare(a.size, b.size) })
	for _, p := range panels {
		for _, k := range keys {
			if base := times[key{k.op, baseline, k.size}]; k.op == p.op && k.library != baseline && base != nil {
				point := plotter.XY{X: float64(k.size), Y: report.Median(base) / report.Median(times[k])}
				p.curves[k.library], c.libraries = append(p.curves[k.library], point), appendNew(c.libraries, k.library)
			}
		}
		if len(p.curves) > 0 {
			c.panels = append(c.panels, p)
		}
	}
	if c.panels == nil {
		return nil, fmt.Errorf("%w: the baseline is %s, and the results are for %s",
			ErrNoBaseline, baseline, strings.Join(slices.Sorted(maps.Keys(all)), ", "))
	}
	slices.Sort(c.libraries)
	return c, nil
}

// describeSetup returns the end of the title. Samples from different setups can't share a median, and are an error.
func describeSetup(samples []report.Sample) (text string, err error) {
	facts := map[string]string{}
	for _, s := range samples {
		version, _, _ := strings.Cut(s.Version, " ")
		for _, f := range []struct{ key, value, short string }{
			{"cpu", s.CPU, s.CPU}, {"threads", s.Threads, "threads: " + s.Threads}, {s.Library, s.Version, s.Library + " " + version},
		} {
			if before := facts[f.key]; f.value != "" && before == "" {
				facts[f.key], text = f.value, text+"  ·  "+f.short
			} else if f.value != "" && f.value != before {
				return "", fmt.Errorf("the results are from different setups, so plot each alone: %s is both %q and %q", f.key, before, f.value)
			}
		}
	}
	return text, nil
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
