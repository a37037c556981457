// Package asm reports and selects the kernels that the arithmetic runs on.
//
// The best [Tier] that the CPU supports is chosen at start-up. The environment variable NUMTOWER_TIER caps that choice;
// a value that names no supported tier is ignored. The build tag purego leaves all assembly out.
//
// The public API is [Tier], [Active], [Supported], [Use] and [ParseTier]. Every other function is a kernel: it takes
// the engine's internal word type, checks nothing, and may change in any release. Its comment writes B for 2^64.
package asm

//go:generate go run -C ../gen_asm .
