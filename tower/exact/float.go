package exact

import (
	"fmt"
	"math"
	"strconv"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/integer"
)

// RealFromFloat returns the exact value of v: 0.1 gives 3602879701896397/36028797018963968. For a float32, pass
// float64(v), which is exact. NaN and the infinities are [ErrDomain].
func RealFromFloat(v float64) (Real, error) {
	if err := checkFinite("exact.RealFromFloat", v); err != nil {
		return Real{}, err
	}
	return Real{tower.Number(cell.Ratio(binfloat.Fraction(v)))}, nil
}

// DecimalFromFloat returns the shortest decimal that reads back as v: 0.1 gives 0.1. Its scale is never negative. NaN
// and the infinities are [ErrDomain].
func DecimalFromFloat(v float64) (Decimal, error) { return shortest("exact.DecimalFromFloat", v, 64) }

// DecimalFromFloat32 returns the shortest decimal that reads back as v when read as a float32.
func DecimalFromFloat32(v float32) (Decimal, error) {
	return shortest("exact.DecimalFromFloat32", float64(v), 32)
}

func shortest(op string, v float64, bitSize int) (Decimal, error) {
	if err := checkFinite(op, v); err != nil {
		return Decimal{}, err
	}
	return parseDecimal(op, strconv.FormatFloat(v, 'f', -1, bitSize))
}

func checkFinite(op string, v float64) error {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return fmt.Errorf("%s: %w: %v has no exact value", op, ErrDomain, v)
	}
	return nil
}

// Float64 returns the float nearest to x, with ties to even, and whether it equals x. Past the largest float it is ±Inf.
func (x Real) Float64() (v float64, exact bool) { return x.number.Float64() }

// Float32 is [Real.Float64] for a float32. It rounds once.
func (x Real) Float32() (v float32, exact bool) {
	num, den := x.fraction()
	return binfloat.Float32(num, den, 0, 0)
}

// Float64 returns the float nearest to x, with ties to even, and whether it equals x. Past the largest float it is ±Inf.
func (x Decimal) Float64() (v float64, exact bool) {
	return binfloat.Float64(x.coefficient.integer(), integer.New(1), int64(-x.scale), int64(-x.scale))
}

// Float32 is [Decimal.Float64] for a float32. It rounds once.
func (x Decimal) Float32() (v float32, exact bool) {
	return binfloat.Float32(x.coefficient.integer(), integer.New(1), int64(-x.scale), int64(-x.scale))
}
