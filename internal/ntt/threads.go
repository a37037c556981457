package ntt

import (
	"runtime"
	"sync/atomic"
)

// threadLimit is 0 while it follows GOMAXPROCS.
var threadLimit atomic.Int64

// Threads returns how many goroutines one huge operation may use.
func Threads() int { return orDefault(threadLimit.Load()) }

// SetThreads sets [Threads], to no less than 1, and returns its previous value.
func SetThreads(n int) (previous int) { return orDefault(threadLimit.Swap(int64(max(n, 1)))) }

func orDefault(limit int64) int {
	if limit == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return int(limit)
}
