package tune

import (
	"math"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

func TestEveryThresholdHasAProbeThatRuns(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for _, threshold := range threshold.All {
			if notCrossovers[threshold.Name] != "" {
				continue
			} else if why := WhyUnmeasured(threshold); why != "" {
				t.Fatalf("%s: %s", threshold.Name, why)
			}
			candidates := candidatesFor(threshold)
			if !slices.Contains(candidates, threshold.Current()) || candidates[0] < threshold.Least || len(candidates) < 3 {
				t.Errorf("%s has the candidates %v", threshold.Name, candidates)
			}
			var s word.Scratch
			size := min(sizesBetween(candidates)[0], testkit.Scale(500, 50))
			probeFor(threshold.Name)(operands{testkit.NewRand(1)}, size)(&s)
			s.Free()
		}
	})
}

func TestChooseFindsWhereTwoCostsCross(t *testing.T) {
	for _, c := range []struct{ crossing, best int }{{58, 58}, {125, 125}, {1000, threshold.Never}} {
		threshold := &threshold.Threshold{Least: 2, Words: [threshold.Slots]int(slices.Repeat([]int{90}, threshold.Slots))}
		candidates := candidatesFor(threshold)
		var times [][]float64
		for _, size := range sizesBetween(candidates) {
			atSize := slices.Repeat([]float64{float64(size)}, len(candidates))
			for i, candidate := range candidates {
				if size >= candidate {
					atSize[i] = float64(c.crossing)
				}
			}
			times = append(times, atSize)
		}
		got := choose(candidates, slices.Index(candidates, 90), times)
		if math.Abs(math.Log(float64(got.Best)/float64(c.best))) > 0.15 || got.Low > got.Best || got.High < got.Best || got.Gain <= 1 {
			t.Errorf("costs that cross at %d give %+v", c.crossing, got)
		}
	}
}

func TestMeasuringLeavesTheThresholdAsBuilt(t *testing.T) {
	threshold := threshold.All[slices.IndexFunc(threshold.All, func(t *threshold.Threshold) bool { return t.Name == "modword-fold" })]
	before := threshold.Words
	got, err := Measure(t.Context(), threshold, 1)
	if err != nil || threshold.Words != before || !slices.Contains(candidatesFor(threshold), got.Best) {
		t.Errorf("got %+v, %v, and the threshold is now %v", got, err, threshold.Words)
	}
}
