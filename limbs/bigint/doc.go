// Package bigint runs the engine on *big.Int values.
//
// Each function has the type and the documented contract of the math/big method expression of the same name, so
// z.Mul(x, y) becomes bigint.Mul(z, x, y). Operands are read in place and the destination's memory is reused.
// Any destination may be any operand.
//
// Where math/big misses its own documentation, this package follows the documentation: see [DivMod], [Exp],
// [ModInverse] and [Binomial].
//
// Unlike math/big it has a size limit, of 2^34 bits, or 2^30 on 32-bit targets. For a larger result, [Mul], [Exp],
// [MulRange] and [Binomial] panic at once with an error that wraps limbs.ErrTooLarge, and [SetString] fails.
//
// Nothing here runs in constant time, so it is not for secrets.
package bigint
