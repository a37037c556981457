package binfloat

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/tower/internal/integer"
)

// Float64 is [Format.Round] to a float64.
func Float64(num, den integer.Int, twos, fives int64) (v float64, exact bool) {
	// The hardware rounds once too, if it is given its operands exactly. It holds the powers of ten up to 10^22.
	if twos == fives && num.BitLen() <= Binary64.Precision && den.BitLen() <= Binary64.Precision {
		n, _ := num.Int64()
		d, _ := den.Int64()
		switch {
		case twos == 0:
			return divide(float64(n), float64(d))
		case d == 1 && -22 <= twos && twos < 0:
			return divide(float64(n), math.Pow10(int(-twos)))
		}
	}
	z, exact := Binary64.Round(num, den, twos, fives)
	return z.float64(), exact
}

func divide(x, y float64) (q float64, exact bool) {
	q = x / y
	return q, math.FMA(q, y, -x) == 0
}

// Float32 is [Format.Round] to a float32.
func Float32(num, den integer.Int, twos, fives int64) (v float32, exact bool) {
	z, exact := Binary32.Round(num, den, twos, fives)
	return float32(z.float64()), exact
}

// float64 returns z, which must be of a format no wider than Binary64.
func (z Float) float64() float64 {
	m, _ := z.Mantissa.Int64()
	v := math.Ldexp(float64(m), z.Exponent)
	if z.Infinite {
		v = math.Inf(1)
	}
	if z.Negative {
		return -v
	}
	return v
}

// Split returns the odd mantissa and the exponent for which a finite v is mantissa·2^exponent. For zero, both are 0.
func Split(v float64) (mantissa int64, exponent int) {
	if v == 0 {
		return 0, 0
	}
	fraction, exponent := math.Frexp(v)
	mantissa = int64(fraction * (1 << 53))
	zeros := bits.TrailingZeros64(uint64(mantissa))
	return mantissa >> zeros, exponent - 53 + zeros
}

// Fraction returns the exact value of a finite v, in lowest terms with den > 0.
func Fraction(v float64) (num, den integer.Int) {
	mantissa, exponent := Split(v)
	return integer.New(mantissa).Lsh(uint(max(exponent, 0))), integer.New(1).Lsh(uint(max(-exponent, 0)))
}
