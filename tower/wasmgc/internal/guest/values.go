package guest

// The fields are in the order of the module's types.
type (
	fixnum int32
	cons   struct{ car, cdr any }
	text   []byte
	char   struct{ code int32 }
	limbs  []uint32
	bignum struct {
		sign  int32
		limbs limbs
	}
	ratio         struct{ numerator, denominator any }
	float         struct{ value float64 }
	complexNumber struct{ real, imag any }
)

const (
	zero fixnum = 0
	one  fixnum = 1
)

// The causes of a trap.
const (
	divisionByZero = 1
	wrongKind      = 2
	tooLarge       = 3
)

// An operation works at the higher of its operands' ranks.
const (
	integerRank = iota
	ratioRank
	floatRank
	complexRank
)

func rank(x any) int {
	switch {
	case isInteger(x):
		return integerRank
	case is[*float](x):
		return floatRank
	case is[*ratio](x):
		return ratioRank
	case is[*complexNumber](x):
		return complexRank
	}
	panic(wrongKind)
}

// checkRank traps unless x is a number of at most this rank.
func checkRank(x any, highest int) {
	if rank(x) > highest {
		panic(wrongKind)
	}
}

//wasm:inline
func areFixnums(x, y any) bool { return is[fixnum](x) && is[fixnum](y) }

//wasm:inline
func isInteger(x any) bool { return is[fixnum](x) || is[*bignum](x) }

func isRational(x any) bool { return isInteger(x) || is[*ratio](x) }
func isReal(x any) bool     { return isRational(x) || is[*float](x) }
func isNumber(x any) bool   { return isReal(x) || is[*complexNumber](x) }

// Truth returns true or null.
func Truth(b bool) any {
	if b {
		return one
	}
	return nil
}

// Numberp is Lisp's numberp.
func Numberp(x any) any { return Truth(isNumber(x)) }

// Complexp is Lisp's complexp.
func Complexp(x any) any { return Truth(is[*complexNumber](x)) }

// Realp is Lisp's realp.
func Realp(x any) any { return Truth(isReal(x)) }

// Floatp is Lisp's floatp.
func Floatp(x any) any { return Truth(is[*float](x)) }

// Rationalp is Lisp's rationalp.
func Rationalp(x any) any { return Truth(isRational(x)) }

// Ratiop tells whether x is a rational that is not an integer.
func Ratiop(x any) any { return Truth(is[*ratio](x)) }

// Integerp is Lisp's integerp.
func Integerp(x any) any { return Truth(isInteger(x)) }

// Bignump tells whether x is an integer that is not a fixnum.
func Bignump(x any) any { return Truth(is[*bignum](x)) }

// Fixnump tells whether x is an integer in [-2^30, 2^30).
func Fixnump(x any) any { return Truth(is[fixnum](x)) }
