// Package guest is the code that runs inside the module. It is written in the subset of Go that package lower
// translates, and is also plain Go, so its tests need no engine.
//
// A run of limbs is given as an array, an offset and a length, since a WebAssembly array can't be sliced.
// B is 2^32, the base of the limbs. The functions that the module exports, or its generated code calls, are exported.
package guest

import "embed"

// Source holds the files to translate.
//
//go:embed machine.go values.go limbs.go product.go division.go gcd.go integer.go ratio.go float.go
//go:embed arithmetic.go complex.go compare.go text.go strings.go walk.go
var Source embed.FS
