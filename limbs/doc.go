// Package limbs is arithmetic on unsigned magnitudes held as little-endian []uint32.
//
// An input may have any length and alignment, may have leading zero limbs, and may be empty. A result has no leading
// zero limb, and zero is [0]. It overwrites its destination from z[:0] where the capacity allows, and is newly
// allocated otherwise; limbs between its length and that capacity may change too. A destination may be nil, or one of
// the inputs. With a roomy destination, nothing allocates in the steady state.
//
// A magnitude has at most 2^34 bits, or 2^30 on 32-bit targets. Past that, functions that return an error return
// [ErrTooLarge], and [Add] and [Mul] panic with it.
//
// Nothing here runs in constant time, so it is not for secrets.
package limbs

import "github.com/numtower/numtower/internal/nat"

// The errors, for errors.Is. The packages built on this one use the same values.
var (
	// ErrDivisionByZero reports a zero divisor or modulus.
	ErrDivisionByZero = nat.ErrDivisionByZero
	// ErrSyntax reports text that is not a number, or a base that is not supported.
	ErrSyntax = nat.ErrSyntax
	// ErrTooLarge reports a result past the size limit.
	ErrTooLarge = nat.ErrTooLarge
)
