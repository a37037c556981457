package tower

import (
	"cmp"
	"math"

	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/rounding"
)

// Floor returns the integer q = ⌊x/d⌋ and the remainder r = x - q·d, which has the sign of d.
//
// If either operand is a float, the other becomes one unless it is beyond their range; q is then exact, and r is the
// float nearest to the exact remainder. A zero d of any kind is [ErrDivisionByZero]. NaN, an infinity or a complex
// operand is [ErrDomain].
func (x Number) Floor(d Number) (q, r Number, err error) {
	return divide("tower.Floor", rounding.Floor, x, d)
}

// Ceiling is [Number.Floor] with the quotient rounded towards +∞.
func (x Number) Ceiling(d Number) (q, r Number, err error) {
	return divide("tower.Ceiling", rounding.Ceiling, x, d)
}

// Truncate is [Number.Floor] with the quotient rounded towards zero, like Go's / and %.
func (x Number) Truncate(d Number) (q, r Number, err error) {
	return divide("tower.Truncate", rounding.Down, x, d)
}

// Round is [Number.Floor] with the quotient rounded to the nearest integer, and a tie to the even one.
func (x Number) Round(d Number) (q, r Number, err error) {
	return divide("tower.Round", rounding.HalfEven, x, d)
}

// Mod returns the remainder of [Number.Floor], which is zero or has the sign of y.
func (x Number) Mod(y Number) (Number, error) { return remainder("tower.Mod", rounding.Floor, x, y) }

// Rem returns the remainder of [Number.Truncate], which is zero or has the sign of x.
func (x Number) Rem(y Number) (Number, error) { return remainder("tower.Rem", rounding.Down, x, y) }

func divide(op string, mode rounding.Mode, x, d Number) (q, r Number, err error) {
	if isWordDivision(x, d) {
		quo, rem := mode.QuoRem64(x.cell().Int64(), d.cell().Int64())
		return Int(quo), Int(rem), nil
	}
	if err := needDivisible(op, x, d); err != nil {
		return q, r, err
	}
	defer catchTooLarge(op, &err)
	switch max(x.rank(), d.rank()) {
	case cell.RankInteger:
		quo, rem := mode.QuoRem(x.integer(), d.integer())
		q, r = fromInteger(quo), fromInteger(rem)
	case cell.RankRatio:
		q, r = divideRatios(mode, x, d)
	default:
		if a, b, inRange := nearestPair(x, d); inRange {
			q, r = divideFloats(mode, a, b)
		} else if r = x; !x.IsZero() {
			q, r = divideRatios(mode, x.exactValue(), d.exactValue())
			r = Float(r.toFloat())
		}
	}
	return q, r, nil
}

// remainder is divide without the quotient, which may be far longer. The mode must not be one that rounds to the nearer.
func remainder(op string, mode rounding.Mode, x, d Number) (r Number, err error) {
	rank := max(x.rank(), d.rank())
	if isWordDivision(x, d) || rank == cell.RankRatio || rank == cell.RankFloat && (x.isBeyondFloats() || d.isBeyondFloats()) {
		_, r, err = divide(op, mode, x, d)
		return r, err
	}
	if err := needDivisible(op, x, d); err != nil {
		return r, err
	}
	if rank == cell.RankInteger {
		r = fromInteger(x.integer().Rem(d.integer()))
	} else {
		r = Float(floatRemainder(x.toFloat(), d.toFloat()))
	}
	if !r.IsZero() && mode.Away(x.isNegative() != d.isNegative(), false, 0) {
		return r.Add(d), nil
	}
	return r, nil
}

func isWordDivision(x, d Number) bool {
	return x.cell().IsInt64() && d.cell().IsInt64() && d.cell().Int64() > 0
}

// needDivisible returns an error unless x/d has an integer part.
func needDivisible(op string, x, d Number) error {
	err := cmp.Or(needFiniteReal(op, x), needFiniteReal(op, d))
	if err == nil && d.IsZero() {
		return divisionByZero(op)
	}
	return err
}

func divideRatios(mode rounding.Mode, x, y Number) (q, r Number) {
	a, b := x.fraction()
	c, d := y.fraction()
	quo, rem := mode.QuoRem(a.Mul(d), c.Mul(b))
	if d.IsOne() {
		return fromInteger(quo), fromFraction(rem, b) // rem ≡ a (mod b), so it is prime to b as well
	}
	return fromInteger(quo), fromQuotient(rem, b.Mul(d))
}

func divideFloats(mode rounding.Mode, x, y float64) (q, r Number) {
	rem := floatRemainder(x, y)
	quo := truncatedQuotient(x, y, rem)
	negative := (x < 0) != (y < 0)
	switch {
	case rem == 0 || !mode.Away(negative, quo.IsOdd(), cmp.Compare(2*math.Abs(rem), math.Abs(y))):
		return fromInteger(quo), Float(rem)
	case negative:
		return fromInteger(quo).Sub(Int(1)), Float(rem + y)
	}
	return fromInteger(quo).Add(Int(1)), Float(rem - y)
}

// floatRemainder returns x - q·y for the truncated quotient q, which is exact.
func floatRemainder(x, y float64) float64 {
	if rem := math.Mod(x, y); rem != 0 || x == 0 {
		return rem
	}
	return 0 // equal floats differ by +0, where math.Mod keeps the sign of x
}

// truncatedQuotient returns the integer (x - rem)/y.
func truncatedQuotient(x, y, rem float64) integer.Int {
	// Two roundings move a quotient below 2^50 by less than 1/4.
	if q := (x - rem) / y; math.Abs(q) < 1<<50 {
		return integer.New(int64(math.Round(q)))
	}
	a, aExp := binfloat.Split(x)
	b, bExp := binfloat.Split(y)
	q, _ := integer.New(a).ScaledQuo(aExp-bExp, integer.New(b))
	if a^b < 0 {
		return q.Neg()
	}
	return q
}
