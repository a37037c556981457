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

	"github.com/numtower/numtower/internal/bench/report"
	"github.com/numtower/numtower/internal/bench/suite"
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
	var cpus, threads, versions []string
	for _, s := range samples {
		k := key{s.Op, s.Library, s.Size}
		times[k], all[s.Library] = append(times[k], s.Nanoseconds), true
		if !slices.ContainsFunc(panels, func(p panel) bool { return p.op == s.Op }) {
			panels = append(panels, panel{s.Op, s.Unit, map[string]plotter.XYs{}})
		}
		cpus, threads = appendNew(cpus, s.CPU), appendNew(threads, s.Threads)
		if version, _, _ := strings.Cut(s.Version, " "); version != "" {
			versions = appendNew(versions, s.Library+" "+version)
		}
	}
	if len(cpus) > 1 || len(threads) > 1 {
		return nil, fmt.Errorf("the results are from different setups, so plot each alone: CPUs %q, threads %q", cpus, threads)
	}

	c := &Chart{}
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
	for i, count := range threads {
		threads[i] = "threads: " + count
	}
	c.title = strings.Join(slices.Concat([]string{"Speed-up over " + suite.DisplayName(baseline)}, cpus, threads, versions), "  ·  ")
	return c, nil
}

func appendNew(list []string, item string) []string {
	if item == "" || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
