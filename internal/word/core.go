package word

// NarrowCore reports that this is an arm64 core with a slow multiplier, which wants kernels and thresholds of its own.
// Package asm sets it at start-up. It stands here so that asm exports nothing for it.
var NarrowCore bool

// Retuned renews what package nat has worked out from the tier and the thresholds. Whatever changes those calls it.
var Retuned = func() {}
