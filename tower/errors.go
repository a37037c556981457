package tower

import (
	"errors"
	"fmt"

	"github.com/numtower/numtower/internal/nat"
)

// The errors that operations wrap, for [errors.Is]. The first three are the same values as in package limbs.
var (
	// ErrDivisionByZero is for an exact zero divisor, and for a float zero where the quotient must be an integer.
	ErrDivisionByZero = nat.ErrDivisionByZero
	// ErrSyntax is for text or bytes that don't spell a number.
	ErrSyntax = nat.ErrSyntax
	// ErrTooLarge is for a result past the size limit.
	ErrTooLarge = nat.ErrTooLarge
	// ErrDomain is for an operand that an operation is not defined on.
	ErrDomain = errors.New("operand out of domain")
)

func divisionByZero(op string) error { return fmt.Errorf("%s: %w", op, ErrDivisionByZero) }

// poleError names the x, a short one, at which op is infinite.
func poleError(op string, x Number) error {
	return fmt.Errorf("%s: %w: a pole at %v", op, ErrDivisionByZero, x)
}

// domainError says what op needs and what it got instead. It describes x, whose digits may be endless.
func domainError(op, need string, x Number) error {
	got := "a " + x.Kind().String()
	switch {
	case x.IsComplex():
		got += " number"
	case !x.isFinite():
		got = x.String()
	case x.IsInteger() && x.integer().IsNegative():
		got = "a negative integer"
	}
	return fmt.Errorf("%s: %w: needs %s, got %s", op, ErrDomain, need, got)
}

// needIntegers returns an error unless both x and y are integers.
func needIntegers(op string, x, y Number) error {
	switch {
	case !x.IsInteger():
		return domainError(op, "an integer", x)
	case !y.IsInteger():
		return domainError(op, "an integer", y)
	}
	return nil
}

// needNatural returns an error unless x is an integer and not negative.
func needNatural(op string, x Number) error {
	if !x.IsInteger() || x.integer().IsNegative() {
		return domainError(op, "an integer that is not negative", x)
	}
	return nil
}

// needFiniteReal returns an error if x is NaN, an infinity or complex.
func needFiniteReal(op string, x Number) error {
	if x.IsComplex() || !x.isFinite() {
		return domainError(op, "a finite real number", x)
	}
	return nil
}

// catchTooLarge, when deferred, turns the panic of a product past the size limit into op's error. It serves
// operations whose size is not known until common factors have cancelled.
func catchTooLarge(op string, err *error) {
	r := recover()
	if cause, ok := r.(error); ok && errors.Is(cause, ErrTooLarge) {
		*err = fmt.Errorf("%s: %w", op, cause)
	} else if r != nil {
		panic(r)
	}
}
