package race

import (
	"fmt"
	"testing"
	"time"

	"github.com/numtower/numtower/internal/bench/suite"
	"github.com/numtower/numtower/limbs"
)

// Benchmark runs an operation's default cases under go test, with the names that towerbench gives them, on one thread.
// Each library is first checked against the first of all.
func Benchmark(b *testing.B, op *suite.Op, libraries []suite.Library) {
	defer limbs.SetThreads(limbs.SetThreads(1))
	for _, size := range op.Sizes {
		b.Run(fmt.Sprintf("%s=%d", op.Unit, size), func(b *testing.B) {
			c := suite.Case{Op: op, Size: size}
			in := c.Input()
			for _, l := range libraries {
				if l.Ops[op.Name] != nil {
					benchmarkLibrary(b, c, in, l, libraries[0])
				}
			}
		})
	}
}

// DefaultLimit is the longest that one operation may take, unless the user says otherwise.
const DefaultLimit = 10 * time.Second

func benchmarkLibrary(b *testing.B, c suite.Case, in suite.Input, l, reference suite.Library) {
	var entrants []entrant // prepared once, though go test calls the function for each count of iterations
	defer func() {
		for _, e := range entrants {
			e.Close()
		}
	}()
	b.Run("impl="+l.Name, func(b *testing.B) {
		if entrants == nil {
			e, skipped := admit(b.Context(), l, c, in, DefaultLimit)
			if skipped != "" {
				b.Skip(skipped)
			}
			entrants = []entrant{e}
			if l.Name != reference.Name && c.Op.Check == nil {
				if e, skipped := admit(b.Context(), reference, c, in, DefaultLimit); skipped == "" {
					entrants = append(entrants, e)
				}
			}
			if _, err := check(b.Context(), c, in, entrants); err != nil {
				b.Fatal(err)
			}
		}
		b.ResetTimer()
		entrants[0].clock(0, b.N)
	})
}
