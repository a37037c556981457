package testkit

import (
	"math/big"
	"slices"
	"testing"
	"time"
)

// OfBits draws a number of exactly so many bits.
func OfBits(r Rand, bits int) *big.Int {
	if bits == 0 {
		return new(big.Int)
	}
	x := Big(r.Shaped(Uniform, bits/64+1))
	return x.SetBit(x.Rsh(x, uint(64-bits%64)), bits-1, 1)
}

// Against reports the time of one step, and that as a multiple of the named rival's. Each function runs over the cases.
// The two take short turns, so that noise hits both alike, and the median turn counts.
func Against[Case any](b *testing.B, name string, cases []Case, ours, rival func(Case)) {
	const turn = 20 * time.Microsecond
	rounds := 1
	clock := func(step func(Case)) time.Duration {
		start := time.Now()
		for range rounds {
			for _, c := range cases {
				step(c)
			}
		}
		return time.Since(start)
	}
	for clock(ours); clock(rival) < turn; {
		rounds *= 2
	}
	var times, ratios []float64
	for b.Loop() {
		taken := float64(clock(ours))
		times, ratios = append(times, taken), append(ratios, taken/float64(clock(rival)))
	}
	slices.Sort(times)
	slices.Sort(ratios)
	b.ReportMetric(times[len(times)/2]/float64(rounds*len(cases)), "ns/op")
	b.ReportMetric(ratios[len(ratios)/2], "×"+name)
}
