package tower

import (
	"math"

	"github.com/numtower/numtower/tower/internal/cell"
)

// Each operation tries the word-sized cases and those of short.go, promotes once to the higher rank, and calls that
// rank's function.

// Add returns x + y.
func (x Number) Add(y Number) Number { return cell.Add(x, y, add) }

func addAny(x, y Number) Number {
	if x.IsInteger() && y.IsInteger() {
		return fromInteger(x.integer().Add(y.integer()))
	}
	switch max(x.rank(), y.rank()) {
	case cell.RankRatio:
		return Number(cell.Sum(nil, x.cell(), y.cell(), false))
	case cell.RankFloat:
		if a, b, inRange := nearestPair(x, y); inRange {
			return Float(a + b)
		}
		return sumBeyondFloats(x, y)
	}
	return addComplex(x, y)
}

// Sub returns x - y.
func (x Number) Sub(y Number) Number { return cell.Sub(x, y, sub) }

func sub(x, y Number) Number {
	if x.IsFloat() && y.IsFloat() {
		return Float(x.float() - y.float())
	}
	if x.IsInteger() && y.IsInteger() {
		if negated, ok := y.cell().Negated(); ok {
			return add(x, Number(negated))
		}
		return fromInteger(x.integer().Sub(y.integer()))
	}
	if x.cell().IsWordRatio() && y.cell().IsWordRatio() {
		return Number(cell.SumOfWordRatios(x.cell(), y.cell(), true))
	}
	switch max(x.rank(), y.rank()) {
	case cell.RankRatio:
		return Number(cell.Sum(nil, x.cell(), y.cell(), true))
	case cell.RankFloat:
		if a, b, inRange := nearestPair(x, y); inRange {
			return Float(a - b)
		}
		return sumBeyondFloats(x, y.Neg())
	}
	return subComplex(x, y)
}

// Mul returns x·y.
func (x Number) Mul(y Number) Number { return cell.Mul(x, y, mul) }

func mulAny(x, y Number) Number {
	if x.IsInteger() && y.IsInteger() {
		return fromInteger(x.integer().Mul(y.integer()))
	}
	switch max(x.rank(), y.rank()) {
	case cell.RankRatio:
		return Number(cell.Product(nil, x.cell(), y.cell()))
	case cell.RankFloat:
		if a, b, inRange := nearestPair(x, y); inRange {
			return Float(a * b)
		}
		return scaleBeyondFloats(mul, x, y)
	}
	return mulComplex(x, y)
}

// Div returns x/y, which is exact if both are. An exact zero y is [ErrDivisionByZero]; a float zero gives an infinity
// or NaN, as in IEEE 754.
func (x Number) Div(y Number) (z Number, err error) {
	switch {
	case y.isExactZero():
		return Number{}, divisionByZero("tower.Div")
	case x.cell().IsInt64() && y.cell().IsInt64():
		return Number(cell.QuotientOfInt64s(x.cell().Int64(), y.cell().Int64())), nil
	case x.IsFloat() && y.IsFloat():
		return Float(x.float() / y.float()), nil
	}
	defer catchTooLarge("tower.Div", &err)
	return div(x, y), nil
}

// div needs a y that is not an exact zero.
func div(x, y Number) Number {
	switch max(x.rank(), y.rank()) {
	case cell.RankInteger, cell.RankRatio:
		return Number(cell.Div(nil, x.cell(), y.cell()))
	case cell.RankFloat:
		if a, b, inRange := nearestPair(x, y); inRange {
			return Float(a / b)
		}
		return scaleBeyondFloats(div, x, y)
	}
	return divComplex(x, y)
}

// Neg returns -x. A float zero changes sign.
func (x Number) Neg() Number {
	switch x.rank() {
	case cell.RankInteger:
		return fromInteger(x.integer().Neg())
	case cell.RankRatio:
		return Number(x.cell().NegRatio())
	case cell.RankFloat:
		return Float(-x.float())
	}
	re, im := x.parts()
	return fromParts(re.Neg(), im.Neg())
}

// Abs returns |x|. That of a complex number is a float, which overflows only if the true value does.
func (x Number) Abs() Number {
	switch x.rank() {
	case cell.RankFloat:
		return Float(math.Abs(x.float()))
	case cell.RankComplex:
		return Float(absComplex(x))
	}
	if x.isNegative() {
		return x.Neg()
	}
	return x
}

// Conj returns the complex conjugate of x, which is x itself if x is real.
func (x Number) Conj() Number {
	if x.IsReal() {
		return x
	}
	re, im := x.parts()
	return fromParts(re, im.Neg())
}
