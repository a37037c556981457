package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/perf/benchmath"

	"github.com/numtower/numtower/bench/internal/race"
	"github.com/numtower/numtower/bench/internal/suite"
)

// Rows are written as they finish, so the columns have fixed widths.
const caseColumns = "%-14s %16s"

func caseCells(c suite.Case) string {
	return fmt.Sprintf(caseColumns, c.Op.Name, fmt.Sprint(c.Size, " ", c.Op.Unit))
}

func (p *printer) line(text string) { p.printf("%s\n", strings.TrimRight(text, " ")) }

// duration writes nanoseconds to three digits.
func duration(ns float64) string {
	units := []string{"ns", "µs", "ms", "s"}
	for ; ns >= 999.5 && len(units) > 1; units = units[1:] {
		ns /= 1000
	}
	return threeDigits(ns) + " " + units[0]
}

func threeDigits(x float64) string {
	places := 0
	for limit := 99.95; x < limit && places < 2; limit /= 10 {
		places++
	}
	return fmt.Sprintf("%.*f", places, x)
}

func find(row race.Row, library string) race.Timing {
	if i := slices.IndexFunc(row.Timings, func(t race.Timing) bool { return t.Library == library }); i >= 0 {
		return row.Timings[i]
	}
	return race.Timing{}
}

// speedUp says how many times as fast as theirs ours is, or is "" if either didn't run.
func speedUp(ours, theirs race.Timing) string {
	if ours.Samples == nil || theirs.Samples == nil || ours.Library == theirs.Library {
		return ""
	}
	return threeDigits(Median(theirs.Samples)/Median(ours.Samples)) + "×"
}

// A table has a line for each library, and a column of speed-ups for each tier.
type table struct {
	printer
	tiers []string
}

func newTable(w io.Writer, s Setup) Writer {
	t := &table{printer: printer{w: w}}
	t.printf("%v\nTimes are medians, with 95%% confidence intervals from six samples up. A tier's column says how many times\n", s)
	t.printf("as fast as the line's library that tier is, with ~ where the difference is not significant.\n\n")
	header := fmt.Sprintf(caseColumns+"  %-10s %9s %6s", "operation", "size", "library", "time", "")
	for _, name := range s.Libraries {
		if suite.IsTier(name) {
			t.tiers = append(t.tiers, name)
			header += fmt.Sprintf(" %8s", name)
		}
	}
	t.line(header)
	return t
}

func (t *table) Write(row race.Row) error {
	cells := caseCells(row.Case)
	for _, timing := range row.Timings {
		text := fmt.Sprintf("%s  %-10s", cells, timing.Library)
		if timing.Samples != nil {
			summary := summarize(timing.Samples)
			text += fmt.Sprintf(" %9s %6s", duration(summary.Center), "± "+summary.PctRangeString())
			for _, tier := range t.tiers {
				text += fmt.Sprintf(" %8s", markedSpeedUp(find(row, tier), timing))
			}
		}
		t.line(text + "  " + note(row, timing))
		cells = fmt.Sprintf(caseColumns, "", "")
	}
	return t.err
}

// markedSpeedUp marks a difference that is not significant, where there are enough samples to tell.
func markedSpeedUp(ours, theirs race.Timing) string {
	text := speedUp(ours, theirs)
	if text != "" {
		if c := benchmath.AssumeNothing.Compare(sample(ours.Samples), sample(theirs.Samples)); c.P > c.Alpha && c.Warnings == nil {
			return "~" + text
		}
	}
	return text
}

// A quick table has a line for each case.
type quick struct {
	printer
	ours   string
	rivals []string
}

// NewQuick starts the quick table, for a setup whose last library is numtower.
func NewQuick(w io.Writer, s Setup) Writer {
	last := len(s.Libraries) - 1
	q := &quick{printer{w: w}, s.Libraries[last], s.Libraries[:last]}
	header := fmt.Sprintf(caseColumns+" %10s", "operation", "size", "numtower")
	for _, name := range q.rivals {
		header += fmt.Sprintf(" %10s %8s", suite.DisplayName(name), "ratio")
	}
	q.printf("%v\n", s)
	q.line(header)
	return q
}

func (q *quick) Write(row race.Row) error {
	cell := func(t race.Timing) string {
		if t.Samples == nil {
			return "skipped"
		}
		return duration(Median(t.Samples))
	}
	ours := find(row, q.ours)
	text := fmt.Sprintf("%s %10s", caseCells(row.Case), cell(ours))
	for _, name := range q.rivals {
		text += fmt.Sprintf(" %10s %8s", cell(find(row, name)), speedUp(ours, find(row, name)))
	}
	if row.Unchecked {
		text += "  " + uncheckedNote
	}
	q.line(text)
	return q.err
}
