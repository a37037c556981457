package main

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/numtower/numtower/tower"
)

func TestOnlyTheExactSolutionIsRight(t *testing.T) {
	ones := slices.Repeat([]tower.Number{tower.Int(1)}, 20)
	for _, one := range []tower.Number{tower.Int(1), tower.Float(1)} {
		x, err := solveHilbert(len(ones), one)
		if err != nil || slices.EqualFunc(x, ones, tower.Number.Equal) != one.IsInteger() {
			t.Errorf("from %v, the solution is %v, %v", one, x, err)
		}
	}
}

func TestRun(t *testing.T) {
	var out strings.Builder
	const want = "row  exact        float\n  0      1     1.000000\n  1      1     1.000000\n"
	if err := run(&out, 2); err != nil || out.String() != want {
		t.Errorf("got %q, %v", out.String(), err)
	}
	if run(io.Discard, 0) == nil || run(io.Discard, maxRows+1) == nil {
		t.Error("a size out of range is accepted")
	}
}
