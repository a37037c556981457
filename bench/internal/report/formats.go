package report

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"strconv"

	"golang.org/x/perf/benchfmt"

	"github.com/numtower/numtower/bench/internal/race"
)

type goWriter struct {
	printer
	results *benchfmt.Writer
}

// NewGo starts a report in the Go benchmark format, with a line for each sample.
func NewGo(w io.Writer, s Setup) Writer {
	g := &goWriter{printer{w: w}, benchfmt.NewWriter(w)}
	g.printf("%v\n", s)
	return g
}

func (g *goWriter) Write(row race.Row) error {
	for _, t := range row.Timings {
		name := row.Case.BenchmarkName(t.Library)
		if text := note(row, t); text != "" {
			g.printf("# %s %s\n", name, text)
		}
		for _, ns := range t.Samples {
			if g.err == nil {
				values := []benchfmt.Value{{Value: significant(ns), Unit: "ns/op"}}
				g.err = g.results.Write(&benchfmt.Result{Name: benchfmt.Name(name), Iters: t.Iterations, Values: values})
			}
		}
	}
	return g.err
}

// A document is the JSON format.
type document struct {
	Setup   map[string]string `json:"setup"`
	Results []record          `json:"results"`
}

// A record is one library on one case. Times are nanoseconds for one operation, and zero where there is none.
type record struct {
	Op         string    `json:"op"`
	Size       int       `json:"size"`
	Unit       string    `json:"unit"`
	Impl       string    `json:"impl"`
	Median     float64   `json:"median_ns,omitempty"`
	Low        float64   `json:"low_ns,omitempty"`
	High       float64   `json:"high_ns,omitempty"`
	Iterations int       `json:"iterations,omitempty"`
	Samples    []float64 `json:"samples_ns,omitempty"`
	Note       string    `json:"note,omitempty"`
}

func records(row race.Row) []record {
	rs := make([]record, len(row.Timings))
	for i, t := range row.Timings {
		c := row.Case
		r := record{Op: c.Op.Name, Size: c.Size, Unit: c.Op.Unit, Impl: t.Library, Iterations: t.Iterations, Note: note(row, t)}
		for _, ns := range t.Samples {
			r.Samples = append(r.Samples, significant(ns))
		}
		if r.Samples != nil {
			summary := summarize(r.Samples)
			if r.Median = significant(summary.Center); hasInterval(summary) {
				r.Low, r.High = summary.Lo, summary.Hi
			}
		}
		rs[i] = r
	}
	return rs
}

type jsonWriter struct {
	w io.Writer
	document
}

func newJSON(w io.Writer, s Setup) Writer {
	j := &jsonWriter{w, document{map[string]string{}, []record{}}}
	for _, fact := range s.Facts {
		j.Setup[fact.Key] = fact.Value
	}
	return j
}

func (j *jsonWriter) Write(row race.Row) error {
	j.Results = append(j.Results, records(row)...)
	return nil
}

func (j *jsonWriter) Close() error {
	encoder := json.NewEncoder(j.w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(j.document)
}

// A csvWriter repeats the setup at the end of each record.
type csvWriter struct {
	w     *csv.Writer
	facts []string
}

func newCSV(w io.Writer, s Setup) Writer {
	c := &csvWriter{w: csv.NewWriter(w)}
	header := []string{"op", "size", "unit", "impl", "median_ns", "low_ns", "high_ns", "samples", "note"}
	for _, fact := range s.Facts {
		header, c.facts = append(header, fact.Key), append(c.facts, fact.Value)
	}
	_ = c.w.Write(header) // an error stays in the writer, for the next flush
	return c
}

func (c *csvWriter) Write(row race.Row) error {
	number := func(ns float64) string {
		if ns == 0 {
			return ""
		}
		return strconv.FormatFloat(ns, 'f', -1, 64)
	}
	var lines [][]string
	for _, r := range records(row) {
		lines = append(lines, append([]string{
			r.Op, strconv.Itoa(r.Size), r.Unit, r.Impl, number(r.Median), number(r.Low), number(r.High),
			strconv.Itoa(len(r.Samples)), r.Note,
		}, c.facts...))
	}
	return c.w.WriteAll(lines)
}

func (c *csvWriter) Close() error { return c.w.WriteAll(nil) }
