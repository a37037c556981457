// Package exact is arithmetic for people who keep accounts: 0.1 + 0.2 is 0.3, the average of 1, 1 and 2 is 4/3, and
// nothing rounds unless the caller names a scale and a mode.
//
// A [Real] is any rational. A [Decimal] is a coefficient × 10^-scale and keeps its scale, so 100.00 stays 100.00. Both
// are immutable and safe to share, both have any number of digits, and the zero value of both is 0. Equal values of
// Real, Decimal and [tower.Number] have the same Hash and Key, whatever their scales. A float gets in or out only by
// a call that says so. There are no global settings.
//
// A scale that is asked for or read lies within ±[MaxScale], as does a written exponent. Anything past that is
// [ErrTooLarge] at once. Comparing, hashing and converting to a float never expand a Decimal's power of ten.
package exact

import (
	"errors"

	"github.com/numtower/numtower/tower"
)

// The errors, for errors.Is.
var (
	// ErrEmpty reports an average, minimum or maximum of no values.
	ErrEmpty = errors.New("no values")
	// ErrInexact reports a value, such as 1/3, that no Decimal equals.
	ErrInexact = errors.New("no exact decimal")

	// ErrDivisionByZero reports a zero divisor. It is [tower.ErrDivisionByZero].
	ErrDivisionByZero = tower.ErrDivisionByZero
	// ErrDomain reports an operand that the operation is not defined for, such as NaN. It is [tower.ErrDomain].
	ErrDomain = tower.ErrDomain
	// ErrSyntax reports text or bytes that are not a number. It is [tower.ErrSyntax].
	ErrSyntax = tower.ErrSyntax
	// ErrTooLarge reports a scale, an exponent or a result past its limit. It is [tower.ErrTooLarge].
	ErrTooLarge = tower.ErrTooLarge
)

func must[T Real | Decimal](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// store sets *z to x unless there is an error, so that a failed decoder leaves its receiver unchanged.
func store[T Real | Decimal | Rounding](z *T, x T, err error) error {
	if err == nil {
		*z = x
	}
	return err
}
