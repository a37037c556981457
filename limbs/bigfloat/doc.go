// Package bigfloat runs the engine on *big.Float. A function named as a method of big.Float takes the receiver as its
// first argument, and gives the same result, precision, mode, accuracy and panics. Where math/big doesn't round
// correctly, in Sqrt and SetString, this package does, and Acc says which way.
//
// [Pi], [Pow], [Atan2] and the exponential, trigonometric and hyperbolic functions round the true value once, to the
// precision and in the mode of their destination z, and set its accuracy. If z has no precision it takes the largest of
// the operands', or 64 bits. Zeros and infinities follow IEEE 754. Where that gives NaN, they panic with an error that
// wraps a big.ErrNaN, and for an inexact result of more than 2^29 bits (2^25 on 32-bit targets) with one that wraps
// limbs.ErrTooLarge. Either leaves z as it was.
//
// A destination may be an operand.
package bigfloat
