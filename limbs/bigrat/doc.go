// Package bigrat runs the engine on *big.Rat values.
//
// Each function has the type, the results and the panics of the math/big method expression of the same name, so
// z.Add(x, y) becomes bigrat.Add(z, x, y). Operands are read in place and the destination's memory is reused.
// The destination may be any operand.
//
// Sums and products cancel common factors in the operands, where math/big takes the GCD of the longer result. That
// relies on operands in lowest terms, as every method of big.Rat leaves them. One that its owner left unreduced,
// through Num or Denom, gives the right value, which may be unreduced too: [SetFrac] reduces it.
//
// A term has at most 2^34 bits, or 2^30 on 32-bit targets. For a longer one, arithmetic and [FloatString] panic with an
// error that wraps limbs.ErrTooLarge, and [SetString] fails.
//
// Nothing here runs in constant time, so it is not for secrets.
package bigrat
