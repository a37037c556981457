package race

import (
	"context"
	"time"

	"github.com/numtower/numtower/bench/internal/suite"
)

// DefaultLimit is the longest that one operation may take, unless the user says otherwise.
const DefaultLimit = 10 * time.Second

// Alone prepares one library for a caller that does its own timing, and checks it against a reference. It returns a
// runner on the library's tier, or the reason for skipping it.
func Alone(ctx context.Context, c suite.Case, l, reference suite.Library) (r suite.Runner, skipped string, err error) {
	in := c.Input()
	e, skipped := admit(ctx, l, c, in, DefaultLimit)
	if skipped != "" {
		return r, skipped, nil
	}
	entrants := []entrant{e}
	if l.Name != reference.Name && c.Op.Check == nil {
		if other, skipped := admit(ctx, reference, c, in, DefaultLimit); skipped == "" {
			defer other.Close()
			entrants = append(entrants, other)
		}
	}
	_, err = check(ctx, c, in, entrants)
	return suite.Runner{Run: func(from, to int) { e.clock(from, to) }, Result: e.Result, Free: e.Free}, "", err
}
