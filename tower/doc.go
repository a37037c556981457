// Package tower is Common Lisp's numeric tower as one Go value type, [Number]: integers of any size, exact ratios,
// floats and complex numbers, mixed freely.
//
// An operation works at the higher of its operands' kinds, in the order fixnum, bignum, ratio, float, complex, and
// gives its result in the one canonical form of that value: 1/2 + 1/2 is the fixnum 1. Exact operands give an exact
// result, except in [Number.Sqrt], [Number.Exp], [Number.Log], the trigonometric and hyperbolic functions, a fractional
// [Number.Pow], and the [Number.Abs] or [Number.Signum] of a complex number. There a real result is the nearest float.
// Floats are IEEE 754 binary64 with no traps. A rational becomes the nearest float before it meets a float, unless
// it is beyond their range: then it counts at its true value. Comparisons are always exact.
//
// Errors wrap [ErrDivisionByZero], [ErrDomain], [ErrSyntax] or [ErrTooLarge]. A magnitude has at most 2^34 bits, or
// 2^30 on 32-bit targets. Past that, an operation returns ErrTooLarge, and one that has no error result, such as
// [Number.Mul], panics with it.
//
// Nothing here runs in constant time, so it is not for secrets.
package tower
