// Package bigfloat runs the engine on *big.Float. A function named as a method of big.Float takes the receiver as its
// first argument, and gives the same result, precision, mode, accuracy and panics. Where math/big doesn't round
// correctly, in Sqrt and SetString, this package does, and Acc says which way.
//
// A destination may be an operand.
package bigfloat
