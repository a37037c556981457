// Package binfloat rounds an exact number, once, to an IEEE 754 binary format of any width.
package binfloat

import (
	"math"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/rounding"
)

// A Format is an IEEE 754 binary format.
type Format struct {
	Precision    int // bits of the mantissa, the hidden one included
	ExponentBits int
}

// The interchange formats.
var (
	Binary16  = Format{11, 5}
	Binary32  = Format{24, 8}
	Binary64  = Format{53, 11}
	Binary128 = Format{113, 15}
	Binary256 = Format{237, 19}
)

// MaxExponent returns the least e for which every finite value is below 2^e.
func (f Format) MaxExponent() int { return 1 << (f.ExponentBits - 1) }

// MinExponent returns the e for which the least subnormal is 2^e.
func (f Format) MinExponent() int { return 3 - f.MaxExponent() - f.Precision }

// A Float is ±Mantissa·2^Exponent, or an infinity. The mantissa has exactly its format's precision, except that a
// subnormal's is shorter, at the format's MinExponent. A zero or an infinity has neither mantissa nor exponent.
type Float struct {
	Negative, Infinite bool
	Mantissa           integer.Int
	Exponent           int
}

// Round returns the value of f nearest to num/den·2^twos·5^fives, with ties to even, and whether it is exact.
// It needs den > 0, and exponents within ±2^42. Exponents that put the value out of range cost nothing.
func (f Format) Round(num, den integer.Int, twos, fives int64) (z Float, exact bool) {
	if num.IsZero() {
		return Float{}, true
	}
	z.Negative = num.IsNegative()

	// log is within 2 of the value's binary logarithm.
	log := int64(num.BitLen()-den.BitLen()) + twos + int64(math.Round(float64(fives)*(math.Ln10/math.Ln2-1)))
	if z.Infinite = log-2 >= int64(f.MaxExponent()); z.Infinite || log+2 < int64(f.MinExponent()) {
		return z, false
	}
	if fives > 0 {
		num = num.Mul(integer.New(5).Pow(uint64(fives)))
	} else if fives < 0 {
		den = den.Mul(integer.New(5).Pow(uint64(-fives)))
	}

	// The value is (q + a fraction)·2^exponent, where q has at least one bit more than the format keeps.
	shift := f.Precision + 1 - (num.BitLen() - den.BitLen())
	q, sticky := num.ScaledQuo(shift, den)
	exponent := int(twos - int64(shift))
	drop := max(q.BitLen()-f.Precision, f.MinExponent()-exponent)
	z.Mantissa, exact = dropBits(q, drop, sticky)
	z.Exponent = exponent + drop
	if z.Mantissa.BitLen() > f.Precision {
		z.Mantissa, z.Exponent = z.Mantissa.Rsh(1), z.Exponent+1
	}
	if overflow := z.Exponent+f.Precision > f.MaxExponent(); overflow || z.Mantissa.IsZero() {
		return Float{Negative: z.Negative, Infinite: overflow}, false
	}
	return z, exact
}

// dropBits rounds (q + a fraction)/2^n to the nearest integer, for n ≥ 1. The fraction is zero unless sticky.
func dropBits(q integer.Int, n int, sticky bool) (z integer.Int, exact bool) {
	z = q.Rsh(uint(n))
	if !sticky && q.TrailingZeros() >= n {
		return z, true
	}
	half := 1
	if !q.Rsh(uint(n - 1)).IsOdd() {
		half = -1
	} else if !sticky && q.TrailingZeros() == n-1 {
		half = 0
	}
	if rounding.HalfEven.Away(false, z.IsOdd(), half) {
		z = z.Add(integer.New(1))
	}
	return z, false
}
