package main

import (
	"slices"
	"testing"
	"time"

	"github.com/numtower/numtower/bench/internal/race"
	"github.com/numtower/numtower/bench/internal/suite"
)

var once = race.Options{Count: 1, Time: time.Microsecond, Limit: time.Hour}

func TestRivalsAgreeWithBig(t *testing.T) {
	sizes := map[string]int{"mul": 200_000, "fibonacci": 500_000, "ledger": 70_000, "pi": 1000, "lucas-lehmer": 127}
	for _, l := range rivals() {
		for name := range l.Ops {
			c := suite.Case{Op: suite.Find(name), Size: max(sizes[name], 7)}
			row, err := race.Run(t.Context(), c, []suite.Library{suite.Big(), l}, once)
			if err != nil || len(row.Timings[1].Samples) != 1 {
				t.Errorf("%s on %v: %+v, %v", l.Name, c, row.Timings, err)
			}
		}
	}
}

func TestARivalThatWouldRoundIsSkipped(t *testing.T) {
	row, err := race.Run(t.Context(), suite.Case{Op: suite.Find("decimal-mul"), Size: 18}, rivals(), once)
	if err != nil {
		t.Fatal(err)
	}
	skipped := slices.DeleteFunc(row.Timings, func(t race.Timing) bool { return t.Skipped == "" })
	if len(skipped) != 1 || skipped[0].Library != "govalues" || skipped[0].Skipped != errTooManyDigits.Error() {
		t.Errorf("skipped %+v, want only govalues, for its digits", skipped)
	}
}
