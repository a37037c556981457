package tower

import (
	"math"
	"strconv"

	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A Number is an integer, a ratio, a float or a complex number. It is an immutable 16-byte value, safe to copy and to
// share between goroutines, and its zero value is 0. Any int64, any float and any ratio of two int32s is held
// without allocation.
//
// Compare Numbers with [Number.Equal], [Number.Eql] or [Number.Cmp], and key maps with [Number.Key].
// The == operator does not compile, and panics on two Numbers held in interfaces. reflect.DeepEqual may tell equal
// Numbers apart.
type Number cell.Value

// A Kind is one of the tower's five classes of number, in their order of contagion.
type Kind uint8

// The kinds.
const (
	KindFixnum  Kind = iota // an integer in [-2^30, 2^30)
	KindBignum              // any other integer
	KindRatio               // a fraction in lowest terms, with a denominator above 1
	KindFloat               // an IEEE 754 binary64
	KindComplex             // two floats, or two rationals of which the second is not zero
)

const fixnumLimit = 1 << 30

// String returns "fixnum", "bignum", "ratio", "float" or "complex".
func (k Kind) String() string {
	if k > KindComplex {
		return "Kind(" + strconv.Itoa(int(k)) + ")"
	}
	return [...]string{"fixnum", "bignum", "ratio", "float", "complex"}[k]
}

// Int returns the integer v.
func Int(v int64) Number { return Number(cell.Int64(v)) }

// Uint returns the integer v.
func Uint(v uint64) Number { return fromInteger(integer.FromUint64(v)) }

// Ratio returns num/den in lowest terms, which may be an integer. A zero den is [ErrDivisionByZero].
func Ratio(num, den int64) (Number, error) {
	if den == 0 {
		return Number{}, divisionByZero("tower.Ratio")
	}
	return Int(num).Div(Int(den))
}

// Float returns the float v. The tower has one NaN, so a NaN's sign and payload are not kept.
func Float(v float64) Number { return Number(cell.Float(v)) }

// Complex returns re + im·i. If either part is a float, both become floats; otherwise a zero im gives re itself.
// A complex part is [ErrDomain].
func Complex(re, im Number) (Number, error) {
	for _, part := range [...]Number{re, im} {
		if part.IsComplex() {
			return Number{}, domainError("tower.Complex", "real parts", part)
		}
	}
	return fromParts(re, im), nil
}

func fromParts(re, im Number) Number {
	if re.IsFloat() || im.IsFloat() {
		re, im = Float(re.toFloat()), Float(im.toFloat())
	}
	return Number(cell.Complex(re.cell(), im.cell()))
}

// FromComplex128 returns the complex float v, which stays complex even if its imaginary part is zero.
func FromComplex128(v complex128) Number {
	return Number(cell.Complex(cell.Float(real(v)), cell.Float(imag(v))))
}

func fromInteger(i integer.Int) Number { return Number(cell.Integer(i)) }

// fromFraction needs lowest terms and den > 0.
func fromFraction(num, den integer.Int) Number { return Number(cell.Ratio(num, den)) }

// fromQuotient needs den ≠ 0.
func fromQuotient(num, den integer.Int) Number { return Number(cell.Quotient(num, den)) }

// reciprocal returns den/num with the sign above. It needs num ≠ 0.
func reciprocal(num, den integer.Int) (newNum, newDen integer.Int) {
	if num.IsNegative() {
		return den.Neg(), num.Neg()
	}
	return den, num
}

func (x Number) cell() cell.Value                 { return cell.Value(x) }
func (x Number) rank() cell.Rank                  { return x.cell().Rank() }
func (x Number) integer() integer.Int             { return x.cell().Integer() }
func (x Number) fraction() (num, den integer.Int) { return x.cell().Fraction() }
func (x Number) float() float64                   { return x.cell().Float() }

func (x Number) parts() (re, im Number) {
	a, b := x.cell().Parts()
	return Number(a), Number(b)
}

// Kind returns x's kind.
func (x Number) Kind() Kind {
	if x.IsFixnum() {
		return KindFixnum
	}
	return KindBignum + Kind(x.rank())
}

// IsFixnum reports whether x is an integer in [-2^30, 2^30).
func (x Number) IsFixnum() bool {
	v, ok := x.Int64()
	return ok && -fixnumLimit <= v && v < fixnumLimit
}

// IsBignum reports whether x is an integer and not a fixnum.
func (x Number) IsBignum() bool { return x.Kind() == KindBignum }

// IsInteger reports whether x is a fixnum or a bignum. The float 2.0 is neither.
func (x Number) IsInteger() bool { return x.cell().IsInteger() }

// IsRatio reports whether x is rational and not an integer.
func (x Number) IsRatio() bool { return x.rank() == cell.RankRatio }

// IsRational reports whether x is an integer or a ratio.
func (x Number) IsRational() bool { return x.rank() <= cell.RankRatio }

// IsFloat reports whether x is a real float, infinities and NaN included.
func (x Number) IsFloat() bool { return x.cell().IsFloat() }

// IsReal reports whether x is rational or a float.
func (x Number) IsReal() bool { return !x.IsComplex() }

// IsComplex reports whether x is of the complex kind, as #C(5.0 0.0) is.
func (x Number) IsComplex() bool { return x.rank() == cell.RankComplex }

// IsZero reports whether x equals zero: 0, a float zero of either sign, or a complex number of two such floats.
func (x Number) IsZero() bool { return x.Equal(Number{}) }

// IsNaN reports whether x, or either of its parts, is NaN.
func (x Number) IsNaN() bool {
	re, im := x.parts()
	return re.Eql(Float(math.NaN())) || im.Eql(Float(math.NaN()))
}

// IsInf reports whether x, or either of its parts, is an infinity. No rational is, however large.
func (x Number) IsInf() bool {
	re, im := x.parts()
	return re.IsFloat() && math.IsInf(re.float(), 0) || im.IsFloat() && math.IsInf(im.float(), 0)
}

// IsEven reports whether x is an even integer.
func (x Number) IsEven() bool { return x.IsInteger() && !x.integer().IsOdd() }

// IsOdd reports whether x is an odd integer.
func (x Number) IsOdd() bool { return x.IsInteger() && x.integer().IsOdd() }

// IsExact reports whether x is rational, or complex with rational parts.
func (x Number) IsExact() bool { return !x.Re().IsFloat() }

func (x Number) isExactZero() bool { return x.cell().Identical(cell.Value{}) }

// isFinite reports whether no part of x is an infinity or NaN.
func (x Number) isFinite() bool {
	finite := func(part Number) bool { return !part.IsFloat() || math.Abs(part.float()) <= math.MaxFloat64 }
	return finite(x.Re()) && finite(x.Im())
}

// Sign returns -1, 0 or 1, and true. It returns 0 and false for NaN or a complex number.
func (x Number) Sign() (sign int, ok bool) { return x.Cmp(Number{}) }

// Re returns the real part of x, which is x itself if x is real.
func (x Number) Re() Number {
	re, _ := x.parts()
	return re
}

// Im returns the imaginary part of x. That of a rational is 0, and that of a float is 0.0.
func (x Number) Im() Number {
	if x.IsFloat() {
		return Float(0)
	}
	_, im := x.parts()
	return im
}

// Num returns the numerator of a rational in lowest terms, which carries the sign. Any other x is [ErrDomain].
func (x Number) Num() (Number, error) {
	if !x.IsRational() {
		return Number{}, domainError("tower.Num", "a rational", x)
	}
	num, den := x.fraction()
	return term(num, den), nil
}

// term returns one term of a ratio, which shares memory with the other. A short one must not keep a long one alive.
func term(wanted, other integer.Int) Number {
	if other.BitLen()/2 > wanted.BitLen() {
		wanted = wanted.Clone()
	}
	return fromInteger(wanted)
}

// Den returns the positive denominator of a rational in lowest terms. Any other x is [ErrDomain].
func (x Number) Den() (Number, error) {
	if !x.IsRational() {
		return Number{}, domainError("tower.Den", "a rational", x)
	}
	num, den := x.fraction()
	return term(den, num), nil
}
