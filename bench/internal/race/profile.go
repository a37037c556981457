package race

import (
	"io"
	"runtime"
	"runtime/pprof"
	"time"

	"github.com/numtower/numtower/bench/internal/suite"
)

// ProfileCPU writes a pprof profile of a case that runs for about the given time, and returns how often it ran.
// Preparing the operands and a first run are left out.
func ProfileCPU(w io.Writer, l suite.Library, c suite.Case, length time.Duration) (count int, err error) {
	e, batch, err := warmUp(l, c, length)
	if err != nil {
		return 0, err
	}
	defer e.Close()
	if err := pprof.StartCPUProfile(w); err != nil {
		return 0, err
	}
	defer pprof.StopCPUProfile()
	return e.runFor(length, batch), nil
}

// ProfileMemory is ProfileCPU for allocations.
func ProfileMemory(w io.Writer, l suite.Library, c suite.Case, length time.Duration) (count int, err error) {
	const bytesPerSample = 4096
	defer func(before int) { runtime.MemProfileRate = before }(runtime.MemProfileRate)
	runtime.MemProfileRate = 0
	e, batch, err := warmUp(l, c, length)
	if err != nil {
		return 0, err
	}
	defer e.Close()
	runtime.MemProfileRate = bytesPerSample
	count = e.runFor(length, batch)
	runtime.GC() // the profile is as of the last collection
	return count, pprof.Lookup("allocs").WriteTo(w, 0)
}

// warmUp returns an entrant that has run, and a number of operations that is a small part of the length.
func warmUp(l suite.Library, c suite.Case, length time.Duration) (e entrant, batch int, err error) {
	if e, err = enter(l, c, c.Input()); err != nil {
		return e, 0, err
	}
	return e, Iterations(e.clock, e.clock(0, 1), max(time.Millisecond, length/100)), nil
}

func (e entrant) runFor(length time.Duration, batch int) (count int) {
	for start := time.Now(); count == 0 || time.Since(start) < length; count += batch {
		e.clock(0, batch)
	}
	return count
}
