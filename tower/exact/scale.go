package exact

import (
	"fmt"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/numeral"
)

// MaxScale bounds, on either side of zero, every scale that is asked for, read or stored.
const MaxScale = numeral.MaxExponent

// maxProductScale bounds the scale of a product. It is far above MaxScale, so that multiplying values from outside
// doesn't panic, and low enough that the power of ten between any two scales is within the size limit on every target.
const maxProductScale = 1 << 27

// wordDigits is the number of digits that always fit an int64.
const wordDigits = 18

// wordPowers holds every power of ten that fits a uint64.
var wordPowers = [...]uint64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
}

func checkScale(op string, scale int64) error {
	if scale < -MaxScale || scale > MaxScale {
		return scaleError(op, scale, MaxScale)
	}
	return nil
}

func scaleError(op string, scale int64, limit int) error {
	return fmt.Errorf("%s: %w: scale %d is outside ±%d", op, ErrTooLarge, scale, limit)
}

// timesPow10 returns x·10^n, for n ≥ 0.
func timesPow10(x integer.Int, n int) integer.Int {
	switch {
	case n == 0 || x.IsZero():
		return x
	case n <= wordDigits:
		return x.Mul(integer.New(int64(wordPowers[n])))
	}
	return x.Mul(integer.Pow10(uint64(n)))
}

// scaleFraction returns the terms, not reduced, of num/den·10^n.
func scaleFraction(num, den integer.Int, n int) (_, _ integer.Int) {
	if n < 0 {
		return num, timesPow10(den, -n)
	}
	return timesPow10(num, n), den
}

// digitsOfBits returns n·log10(2), rounded toward zero, with a constant that is too large by less than 2^-32.
func digitsOfBits(n int) int {
	// The halves keep the products within 64 bits for any bit length.
	const log2 = 1292913987 // ⌈2^32·log10(2)⌉
	return int((int64(n)/(1<<16)*log2 + int64(n)%(1<<16)*log2/(1<<16)) / (1 << 16))
}

// digitBound returns an n with |x| < 10^n, close to the least one.
func digitBound(x integer.Int) int { return digitsOfBits(x.BitLen()) + 1 }
