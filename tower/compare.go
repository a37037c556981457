package tower

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"math"

	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/valuekey"
)

// Equal reports whether x and y have the same value, whatever their kinds: Lisp's =. A float is compared as the
// rational that it is, 0.0 equals -0.0, and NaN equals nothing.
func (x Number) Equal(y Number) bool {
	if x.cell().IsInt64() && y.cell().IsInt64() {
		return x.cell().Identical(y.cell())
	}
	switch max(x.rank(), y.rank()) {
	case cell.RankFloat:
		a, xExact := x.Float64()
		b, yExact := y.Float64()
		return xExact && yExact && a == b
	case cell.RankComplex:
		a, b := x.parts()
		c, d := y.parts()
		return a.Equal(c) && b.Equal(d)
	}
	return x.Eql(y)
}

// Eql reports whether x and y have the same kind and value: Lisp's eql. So 1 and 1.0 differ, as do 0.0 and -0.0, and
// NaN is Eql to NaN.
func (x Number) Eql(y Number) bool {
	if x.cell().Identical(y.cell()) {
		return true
	}
	switch rank := x.rank(); {
	case rank != y.rank() || rank == cell.RankFloat:
		return false
	case rank == cell.RankComplex:
		a, b := x.parts()
		c, d := y.parts()
		return a.Eql(c) && b.Eql(d)
	}
	a, b := x.fraction()
	c, d := y.fraction()
	return a.Cmp(c) == 0 && b.Cmp(d) == 0
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y, and true. The comparison is exact.
// It returns 0 and false if either is NaN or complex.
func (x Number) Cmp(y Number) (c int, ordered bool) {
	if x.cell().IsInt64() && y.cell().IsInt64() {
		return cmp.Compare(x.cell().Int64(), y.cell().Int64()), true
	}
	switch max(x.rank(), y.rank()) {
	case cell.RankInteger:
		return x.integer().Cmp(y.integer()), true
	case cell.RankRatio:
		return cell.Cmp(x.cell(), y.cell()), true
	case cell.RankFloat:
		return cmpFloats(x, y)
	}
	return 0, false
}

// cmpFloats compares two reals, at least one a float. Rounding keeps order, so only a tie needs a second look.
func cmpFloats(x, y Number) (c int, ordered bool) {
	a, xExact := x.Float64()
	b, yExact := y.Float64()
	switch {
	case math.IsNaN(a) || math.IsNaN(b):
		return 0, false
	case a != b || xExact && yExact:
		return cmp.Compare(a, b), true
	case xExact:
		return -cmpWithRounded(y, a), true
	}
	return cmpWithRounded(x, b), true
}

// cmpWithRounded compares a rational with the float that it rounds to.
func cmpWithRounded(x Number, rounded float64) int {
	if math.IsInf(rounded, 0) {
		return cmp.Compare(0, rounded)
	}
	return cell.Cmp(x.cell(), Float(rounded).exactValue().cell())
}

// isNegative reports whether x is real and below zero.
func (x Number) isNegative() bool {
	sign, _ := x.Sign()
	return sign < 0
}

// Compare is a total order for sorting, as in [slices.SortFunc]. It orders by real part and then by imaginary part,
// with NaN before every other value, and returns 0 for Equal numbers.
func Compare(x, y Number) int {
	if c, ordered := x.Cmp(y); ordered {
		return c
	}
	if x.IsComplex() || y.IsComplex() {
		return cmp.Or(Compare(x.Re(), y.Re()), Compare(x.Im(), y.Im()))
	}
	return cmp.Compare(x.toFloat(), y.toFloat()) // one of them is NaN
}

// Min returns the lesser of x and y, with its kind unchanged: x if they are equal, and NaN if either is.
// A complex operand is [ErrDomain].
func (x Number) Min(y Number) (Number, error) { return extreme("tower.Min", x, y, 1) }

// Max returns the greater of x and y, as [Number.Min] does the lesser.
func (x Number) Max(y Number) (Number, error) { return extreme("tower.Max", x, y, -1) }

// extreme returns y if x compares with it as loses, and otherwise x.
func extreme(op string, x, y Number, loses int) (Number, error) {
	switch c, ordered := x.Cmp(y); {
	case x.IsComplex():
		return Number{}, domainError(op, "a real number", x)
	case y.IsComplex():
		return Number{}, domainError(op, "a real number", y)
	case !ordered:
		return Float(math.NaN()), nil
	case c == loses:
		return y, nil
	}
	return x, nil
}

// A Key stands for a number's value in a map. Keys are == exactly when their numbers are Equal, except that NaN's Key
// equals itself, so that its entry can be found again. The zero Key is that of 0.
//
// A Key has no stored form, so marshalling one is an error: store the number.
type Key valuekey.Key

// MarshalText always gives [ErrDomain]. Without it, encoders would write every Key as the same empty value.
func (Key) MarshalText() ([]byte, error) {
	return nil, fmt.Errorf("tower.Key: %w: a Key has no stored form; marshal the number itself", ErrDomain)
}

// Key returns the key of x's value, which 2, 2.0 and #C(2.0 0.0) share.
func (x Number) Key() Key { return Key(x.key()) }

// Hash returns a hash of x's value. With one seed, Equal numbers hash alike, and so do Eql ones.
func (x Number) Hash(seed maphash.Seed) uint64 { return x.key().Hash(seed) }

func (x Number) key() valuekey.Key {
	switch x.rank() {
	case cell.RankFloat:
		return valuekey.Float(x.float())
	case cell.RankComplex:
		return valuekey.Complex(x.Re().key(), x.Im().key())
	}
	num, den := x.fraction()
	return valuekey.Rational(num, den, 0, 0)
}
