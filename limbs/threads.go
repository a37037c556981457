package limbs

import "github.com/numtower/numtower/internal/ntt"

// SetThreads sets how many goroutines one huge operation may use, its caller's included, and returns the previous
// setting. An n below 1 counts as 1. Operations on less than about a million bits never start a goroutine, but a long
// modular.Vector does. The setting holds for the whole program and may change at any time; results never depend on it.
//
// Until the first call it follows GOMAXPROCS, which the runtime may change. Any call fixes it, even one that puts the
// previous setting back, as in defer SetThreads(SetThreads(1)).
func SetThreads(n int) (previous int) { return ntt.SetThreads(n) }
