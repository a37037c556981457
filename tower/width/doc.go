// Package width gives fixed-width numbers whose arithmetic promotes instead of overflowing, for people who build
// languages and checkers. The rules are those of the Merg-E language, version 0.3.
//
// There are seven families of [Type]. Five are exact: uint, int, cint (complex integers), rational and crat (complex
// rationals). Two follow IEEE 754: float, from float16 to float256, and complex. Storage has a runtime type, whose
// width is a power of two. An exact result has a virtual type that is just wide enough: uint8 + uint8 is Vuint9, which
// can be stored in a uint16 but not in a uint8. Floats demote instead: float32 + float64 is float32.
//
// [Rules.Result] gives the type of an operation and [Rules.Apply] its [Value]. [Value.Assign] stores a value, and
// [Rules.Run] checks and evaluates a program of declarations. [Operators] holds operators of your own.
//
// Types and values are immutable and safe to share.
package width
