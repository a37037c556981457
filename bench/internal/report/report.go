// Package report writes the rows of a race as they finish, in several formats, and reads saved ones back.
package report

import (
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strconv"

	"golang.org/x/perf/benchmath"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/bench/internal/machine"
	"github.com/numtower/numtower/bench/internal/race"
	"github.com/numtower/numtower/bench/internal/suite"
)

// A Writer writes one report. Whatever rows it has had, the report is whole once it is closed.
type Writer interface {
	Write(row race.Row) error
	Close() error
}

// A Setup is what a report says about the run.
type Setup struct {
	Facts     []Fact
	Libraries []string
}

// A Fact is a configuration line of the Go benchmark format.
type Fact struct{ Key, Value string }

// NewSetup describes a run on this machine. Its tier is the last among the libraries, or else the active one.
func NewSetup(libraries []suite.Library, threads int) Setup {
	tier := asm.Active().String()
	for _, l := range libraries {
		if suite.IsTier(l.Name) {
			tier = l.Name
		}
	}
	s := Setup{Facts: []Fact{
		{"goos", runtime.GOOS}, {"goarch", runtime.GOARCH}, {"go", runtime.Version()}, {"cpu", machine.CPU()},
		{"tier", tier}, {"threads", fmt.Sprint(threads)},
	}}
	for _, l := range libraries {
		if s.Libraries = append(s.Libraries, l.Name); l.Version != "" {
			s.Facts = append(s.Facts, Fact{l.Name, l.Version})
		}
	}
	return s
}

// String returns the facts, one a line.
func (s Setup) String() (text string) {
	for _, fact := range s.Facts {
		text += fact.Key + ": " + fact.Value + "\n"
	}
	return text
}

// Formats gives each format's constructor.
var Formats = map[string]func(io.Writer, Setup) Writer{"table": newTable, "go": NewGo, "json": newJSON, "csv": newCSV}

const confidence = 0.95

func sample(values []float64) *benchmath.Sample {
	return benchmath.NewSample(slices.Clone(values), &benchmath.DefaultThresholds)
}

// summarize gives the median and its confidence interval, as benchstat does. Under six samples the interval is infinite.
func summarize(values []float64) benchmath.Summary {
	return benchmath.AssumeNothing.Summary(sample(values), confidence)
}

// Median returns the median of one or more values.
func Median(values []float64) float64 { return summarize(values).Center }

func hasInterval(s benchmath.Summary) bool { return !math.IsInf(s.Lo, 0) && !math.IsInf(s.Hi, 0) }

// significant rounds to five digits, which is more than any timing means.
func significant(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 4, 64), 64)
	return rounded
}

const uncheckedNote = "not checked: no other library ran"

// note returns what a reader must know about a timing, or "".
func note(row race.Row, t race.Timing) string {
	switch {
	case t.Skipped != "":
		return "skipped: " + t.Skipped
	case row.Unchecked:
		return uncheckedNote
	}
	return ""
}

// A printer keeps the first error of its writes.
type printer struct {
	w   io.Writer
	err error
}

func (p *printer) printf(format string, args ...any) {
	if p.err == nil {
		_, p.err = fmt.Fprintf(p.w, format, args...)
	}
}

func (p *printer) Close() error { return p.err }
