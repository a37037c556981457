// Package numtower is fast arbitrary-precision arithmetic with no cgo. It exports nothing; import what you need:
//
//   - [github.com/numtower/numtower/tower]: integers, ratios, floats and complex numbers as one immutable value.
//   - [github.com/numtower/numtower/limbs/bigint]: faster operations on the *big.Int values that you already hold.
//   - [github.com/numtower/numtower/limbs/bigrat] and [github.com/numtower/numtower/limbs/bigfloat]: the same for
//     *big.Rat and *big.Float, with correctly rounded elementary functions.
//   - [github.com/numtower/numtower/limbs/modular]: prepared moduli, and vectors of residues.
//   - [github.com/numtower/numtower/limbs]: unsigned magnitudes in buffers of your own.
//   - [github.com/numtower/numtower/tower/exact] and [github.com/numtower/numtower/tower/money]: accounts.
//   - [github.com/numtower/numtower/tower/equal]: Lisp's eq, eql, equal and equalp.
//   - [github.com/numtower/numtower/tower/width] and [github.com/numtower/numtower/tower/numtype]: types for languages.
//   - [github.com/numtower/numtower/tower/wasmgc]: the tower and the equalities for compilers to WebAssembly GC.
//   - [github.com/numtower/numtower/asm]: which kernels run.
//
// The command [github.com/numtower/numtower/cmd/towergo] builds any program, unedited, with the engine inside math/big.
//
// Nothing here runs in constant time, so it is not for secrets.
package numtower
