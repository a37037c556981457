package race

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"time"

	"github.com/numtower/numtower/bench/internal/suite"
)

// estimate returns roughly how long one operation would take if that is over the limit, and otherwise 0.
func estimate(ctx context.Context, l suite.Library, c suite.Case, limit time.Duration) time.Duration {
	return extrapolate(c.Size, c.Op.Least, limit, func(size int) time.Duration {
		if ctx.Err() != nil {
			return 0
		}
		smaller := suite.Case{Op: c.Op, Size: size}
		e, err := enter(l, smaller, smaller.SingleInput())
		if err != nil {
			return 0
		}
		defer e.Close()
		return e.clock(0, 1)
	})
}

// extrapolate clocks sizes that double up to half of size. It stops once even the steepest growth would stay within
// the limit, or once a time is long enough to trust and the growth so far leads past the limit.
func extrapolate(size, least int, limit time.Duration, clock func(size int) time.Duration) time.Duration {
	const (
		steepest = 32 // the most that doubling a size multiplies its time by
		trusted  = 30 // a time counts from this fraction of the limit
	)
	var older, old float64
	for doublings := bits.Len(uint(size/least)) - 1; doublings > 0; doublings-- {
		elapsed := float64(max(1, clock(size>>doublings)))
		after := func(growth float64) float64 { return elapsed * math.Pow(growth, float64(doublings)) }
		if after(steepest) <= float64(limit) {
			break
		}
		if older > 0 && elapsed*trusted > float64(limit) {
			// One interruption must not cost a library its row, so a time that condemns it is taken twice.
			growth := func() float64 { return min(max(2, math.Sqrt(elapsed/older)), steepest) }
			if after(growth()) > float64(limit) {
				elapsed = min(elapsed, float64(clock(size>>doublings)))
			}
			if expected := after(growth()); expected > float64(limit) && elapsed*trusted > float64(limit) {
				return time.Duration(min(expected, math.MaxInt64/2))
			}
		}
		older, old = old, elapsed
	}
	return 0
}

func roughly(d time.Duration) string {
	switch {
	case d >= 2*time.Hour:
		return fmt.Sprintf("%.0f hours", d.Hours())
	case d >= 2*time.Minute:
		return fmt.Sprintf("%.0f minutes", d.Minutes())
	case d >= 2*time.Second:
		return fmt.Sprintf("%.0f seconds", d.Seconds())
	}
	return fmt.Sprintf("%.2g seconds", d.Seconds())
}
