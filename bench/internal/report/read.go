package report

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/perf/benchfmt"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/numtower/numtower/bench/internal/suite"
)

// A Sample is one saved time.
type Sample struct {
	Op, Unit     string
	Size         int
	Library      string
	Nanoseconds  float64
	CPU, Threads string // "" if they were not saved
	Version      string // of the library
}

// ErrNoResults reports a file that holds no sample.
var ErrNoResults = errors.New("no results: expected lines such as \"BenchmarkMul/bits=4096/impl=big 1000 3040 ns/op\", " +
	"which run writes with --save or --format go, or its JSON or CSV; the table can't be read back")

// Read returns the samples of a report in the Go, JSON or CSV format. The text is UTF-8 or UTF-16, with any kind of
// line ending. Other lines may be mixed into the Go format, and come before or after the other two. The warnings are about
// lines that look like results, and can't be used.
func Read(r io.Reader) (samples []Sample, warnings []error, err error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, nil, err
	}
	text := decode(data)
	samples, warnings = readGo(text)
	if samples == nil {
		if jsonStart.MatchString(text) {
			samples, err = readJSON(text)
		} else if at := csvHeader.FindStringIndex(text); at != nil {
			samples, err = readCSV(text[at[0]:])
		}
	}
	if err == nil && samples == nil {
		err = ErrNoResults
	}
	return samples, warnings, err
}

var (
	jsonStart = regexp.MustCompile(`\{\s*"(setup|results)"`)
	csvHeader = regexp.MustCompile(`(?im)^.*[,;\t].*median_ns|^.*median_ns.*[,;\t]`)

	// Terminal colours, and the marks and zero bytes of UTF-16 that has no mark at the start, or follows UTF-8.
	noise = regexp.MustCompile(`\x1b\[[0-9;]*m|[\x00\x{FEFF}\x{FFFD}]`)

	// A name from go test ends in GOMAXPROCS.
	benchmarkName = regexp.MustCompile(`^(\w+)/(\w+)=(\d+)/impl=([^/]+?)(-\d+)?$`)
)

// decode returns UTF-8 with line feeds and plain spaces, and no space at either end of a line.
func decode(data []byte) string {
	data, _, _ = transform.Bytes(unicode.BOMOverride(unicode.UTF8.NewDecoder()), data) // it replaces what is invalid
	plain := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00A0", " ").Replace(string(noise.ReplaceAll(data, nil)))
	var text strings.Builder
	for line := range strings.Lines(plain) {
		text.WriteString(strings.Trim(line, " \n") + "\n")
	}
	return text.String()
}

// readGo first blanks very long lines, which are foreign and would stop the reader.
func readGo(text string) (samples []Sample, warnings []error) {
	const longestLine = 4096
	var kept strings.Builder
	for line := range strings.Lines(text) {
		if len(line) > longestLine {
			line = ""
		}
		kept.WriteString(strings.TrimSpace(line) + "\n")
	}
	for reader := benchfmt.NewReader(strings.NewReader(kept.String()), ""); reader.Scan(); {
		_, line := reader.Result().Pos()
		switch result := reader.Result().(type) {
		case *benchfmt.SyntaxError:
			warnings = append(warnings, fmt.Errorf("line %d is left out: %s", line, result.Msg))
		case *benchfmt.Result:
			parts := benchmarkName.FindStringSubmatch(result.Name.String())
			if parts == nil {
				continue
			}
			size, _ := strconv.Atoi(parts[3])
			seconds, _ := result.Value("sec/op")
			if s, ok := newSample(record{Op: parts[1], Unit: parts[2], Size: size, Impl: parts[4]}, seconds*1e9, result.GetConfig); ok {
				samples = append(samples, s)
			} else {
				warnings = append(warnings, fmt.Errorf("line %d is left out: it needs a size and ns/op above zero", line))
			}
		}
	}
	return samples, warnings
}

func newSample(r record, ns float64, fact func(key string) string) (s Sample, ok bool) {
	r.Op, r.Unit, r.Impl = strings.TrimSpace(r.Op), folded(r.Unit), folded(r.Impl)
	if op := suite.Find(r.Op); op != nil {
		r.Op = op.Name
	}
	s = Sample{r.Op, r.Unit, r.Size, r.Impl, ns, fact("cpu"), fact("threads"), fact(r.Impl)}
	return s, r.Size > 0 && ns > 0 && !math.IsInf(ns, 0)
}

func folded(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

// readJSON reads every document in the text, since runs may have been appended to one file.
func readJSON(text string) (samples []Sample, err error) {
	for at := jsonStart.FindStringIndex(text); at != nil; at = jsonStart.FindStringIndex(text) {
		var d document
		decoder := json.NewDecoder(strings.NewReader(text[at[0]:]))
		if err := decoder.Decode(&d); err != nil {
			return nil, fmt.Errorf("bad JSON: %w", err)
		}
		for _, r := range d.Results {
			for _, ns := range r.Samples {
				if s, ok := newSample(r, ns, func(key string) string { return d.Setup[key] }); ok {
					samples = append(samples, s)
				}
			}
		}
		text = text[at[0]+int(decoder.InputOffset()):]
	}
	return samples, nil
}

// readCSV gives one sample for each record: its median. The text starts with a header, which shows the separator.
func readCSV(text string) (samples []Sample, err error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = rune(text[strings.IndexAny(text, ",;\t")]), -1
	reader.TrimLeadingSpace = reader.Comma != '\t'
	lines, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("bad CSV: %w", err)
	}
	var header []string
	for n, line := range lines {
		if names := suite.Convert(line, folded); slices.Contains(names, "median_ns") {
			header = names
			continue
		}
		field := func(key string) string {
			if i := slices.Index(header, key); i >= 0 && i < len(line) {
				return strings.TrimSpace(line[i])
			}
			return ""
		}
		if field("median_ns") == "" {
			continue
		}
		size, _ := strconv.Atoi(field("size"))
		ns, _ := strconv.ParseFloat(field("median_ns"), 64)
		s, ok := newSample(record{Op: field("op"), Unit: field("unit"), Size: size, Impl: field("impl")}, ns, field)
		if !ok {
			return nil, fmt.Errorf("bad CSV: record %d has size %q and median_ns %q: write positive numbers with no separator but a decimal point",
				n, field("size"), field("median_ns"))
		}
		samples = append(samples, s)
	}
	return samples, nil
}
