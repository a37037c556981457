package chart

import (
	"bytes"
	"errors"
	"image/png"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"

	"github.com/numtower/numtower/bench/internal/report"
)

func sample(op string, size int, library string, ns float64) report.Sample {
	return report.Sample{Op: op, Unit: "bits", Size: size, Library: library, Nanoseconds: ns, CPU: "Some CPU"}
}

var samples = []report.Sample{
	sample("mul", 1024, "big", 80), sample("mul", 1024, "big", 90), sample("mul", 1024, "big", 900), sample("mul", 1024, "adx", 30),
	sample("mul", 64, "big", 5), sample("mul", 64, "adx", 10), sample("mul", 1<<30, "adx", 1e9),
	sample("gcd", 3000, "big", 1), sample("gcd", 3000, "gmp", 1), sample("add", 8, "adx", 1),
}

func TestCurvesAreRatiosOfMedians(t *testing.T) {
	c, err := New(samples, "big")
	if err != nil {
		t.Fatal(err)
	}
	if got := c.panels[0].curves["adx"]; len(c.panels) != 2 || !slices.Equal(got, plotter.XYs{{X: 64, Y: 0.5}, {X: 1024, Y: 3}}) {
		t.Errorf("%d panels, and the first has %v", len(c.panels), got)
	}

	var svg, raster bytes.Buffer
	if err := errors.Join(c.Write(&svg, "svg"), c.Write(&raster, "png")); err != nil {
		t.Fatal(err)
	}
	for _, label := range []string{"Speed-up over math/big", "Some CPU", ">numtower adx<", ">gmp<", ">gcd<", ">1k<", ">3000<", ">1×<"} {
		if !strings.Contains(svg.String(), label) {
			t.Errorf("the SVG lacks %s", label)
		}
	}
	if config, err := png.DecodeConfig(&raster); err != nil || config.Width < 600 {
		t.Errorf("the PNG is %d wide, %v", config.Width, err)
	}
}

func TestResultsThatCannotBeComparedAreErrors(t *testing.T) {
	if _, err := New(samples, "flint"); !errors.Is(err, ErrNoBaseline) || !strings.Contains(err.Error(), "adx, big, gmp") {
		t.Errorf("an absent baseline gives %v", err)
	}
	elsewhere := samples[0]
	elsewhere.CPU = "Another CPU"
	if _, err := New(append([]report.Sample{elsewhere}, samples...), "big"); err == nil || !strings.Contains(err.Error(), "Another CPU") {
		t.Errorf("two CPUs give %v", err)
	}
}
