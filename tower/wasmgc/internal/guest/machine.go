package guest

import (
	"math"
	"math/bits"
)

//wasm:instruction ref.test
func is[T any](x any) bool {
	_, ok := x.(T)
	return ok
}

// hasIdentity is false for a reference from the host, which ref.eq can't compare.
//
//wasm:instruction ref.test
func hasIdentity(any) bool { return true }

//wasm:instruction array.copy
func copyRun[T any](z []T, zi int, x []T, xi, n int) { copy(z[zi:zi+n], x[xi:xi+n]) }

//wasm:instruction i32.clz
func leadingZeros32(x uint32) int { return bits.LeadingZeros32(x) }

//wasm:instruction i64.clz
func leadingZeros64(x uint64) int64 { return int64(bits.LeadingZeros64(x)) }

//wasm:instruction i64.ctz
func trailingZeros64(x uint64) int64 { return int64(bits.TrailingZeros64(x)) }

//wasm:instruction f64.abs
func abs(x float64) float64 { return math.Abs(x) }

//wasm:instruction f64.copysign
func copySign(x, sign float64) float64 { return math.Copysign(x, sign) }

//wasm:instruction i64.reinterpret_f64
func floatBits(x float64) uint64 { return math.Float64bits(x) }

//wasm:instruction f64.reinterpret_i64
func floatFromBits(b uint64) float64 { return math.Float64frombits(b) }
