package bigfloat

import (
	"math/big"

	"github.com/numtower/numtower/internal/series"
)

// Pi sets z to π and returns z. If z has no precision, it gets 64 bits.
func Pi(z *big.Float) *big.Float { return evaluate(series.Pi, z, nil, nil) }

// Exp sets z to e^x and returns z.
func Exp(z, x *big.Float) *big.Float { return evaluate(series.Exp, z, x, nil) }

// Expm1 sets z to e^x - 1, which keeps its precision for x near 0, and returns z.
func Expm1(z, x *big.Float) *big.Float { return evaluate(series.Expm1, z, x, nil) }

// Log sets z to the natural logarithm of x and returns z. That of ±0 is -Inf. It panics if x < 0.
func Log(z, x *big.Float) *big.Float { return evaluate(series.Log, z, x, nil) }

// Log1p sets z to log(1 + x), which keeps its precision for x near 0, and returns z. That of -1 is -Inf.
// It panics if x < -1.
func Log1p(z, x *big.Float) *big.Float { return evaluate(series.Log1p, z, x, nil) }

// Log2 is [Log] to base 2. That of a power of two is an integer.
func Log2(z, x *big.Float) *big.Float { return evaluate(series.Log2, z, x, nil) }

// Log10 is [Log] to base 10. That of a power of ten is an integer.
func Log10(z, x *big.Float) *big.Float { return evaluate(series.Log10, z, x, nil) }

// Sin sets z to the sine of x radians and returns z. It panics if x is infinite, and with limbs.ErrTooLarge if
// |x| ≥ 2^(2^25).
func Sin(z, x *big.Float) *big.Float { return evaluate(series.Sin, z, x, nil) }

// Cos sets z to the cosine of x radians and returns z. It panics where [Sin] does.
func Cos(z, x *big.Float) *big.Float { return evaluate(series.Cos, z, x, nil) }

// Tan sets z to the tangent of x radians and returns z. It panics where [Sin] does.
func Tan(z, x *big.Float) *big.Float { return evaluate(series.Tan, z, x, nil) }

// Asin sets z to the arcsine of x, in [-π/2, π/2], and returns z. It panics if |x| > 1.
func Asin(z, x *big.Float) *big.Float { return evaluate(series.Asin, z, x, nil) }

// Acos sets z to the arccosine of x, in [0, π], and returns z. It panics if |x| > 1.
func Acos(z, x *big.Float) *big.Float { return evaluate(series.Acos, z, x, nil) }

// Atan sets z to the arctangent of x, in [-π/2, π/2], and returns z.
func Atan(z, x *big.Float) *big.Float { return evaluate(series.Atan, z, x, nil) }

// Sinh sets z to the hyperbolic sine of x and returns z.
func Sinh(z, x *big.Float) *big.Float { return evaluate(series.Sinh, z, x, nil) }

// Cosh sets z to the hyperbolic cosine of x and returns z.
func Cosh(z, x *big.Float) *big.Float { return evaluate(series.Cosh, z, x, nil) }

// Tanh sets z to the hyperbolic tangent of x and returns z.
func Tanh(z, x *big.Float) *big.Float { return evaluate(series.Tanh, z, x, nil) }

// Asinh sets z to the inverse hyperbolic sine of x and returns z.
func Asinh(z, x *big.Float) *big.Float { return evaluate(series.Asinh, z, x, nil) }

// Acosh sets z to the inverse hyperbolic cosine of x and returns z. It panics if x < 1.
func Acosh(z, x *big.Float) *big.Float { return evaluate(series.Acosh, z, x, nil) }

// Atanh sets z to the inverse hyperbolic tangent of x and returns z. That of ±1 is ±Inf. It panics if |x| > 1.
func Atanh(z, x *big.Float) *big.Float { return evaluate(series.Atanh, z, x, nil) }

// Pow sets z to x^y and returns z. A power that z can hold is exact, as 81^0.25 is. Zeros and infinities give what they
// do in math.Pow. It panics if x is finite and below 0, and y is finite and not an integer.
func Pow(z, x, y *big.Float) *big.Float { return evaluate(series.Pow, z, x, y) }

// Atan2 sets z to the angle of the point (x, y), in [-π, π], and returns z. Zeros and infinities give what they do in
// math.Atan2.
func Atan2(z, y, x *big.Float) *big.Float { return evaluate(series.Atan2, z, y, x) }
