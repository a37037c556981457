package width

import (
	"errors"
	"fmt"
)

// The errors of this package, for errors.Is. It also returns tower's ErrDivisionByZero, ErrSyntax and ErrTooLarge.
var (
	ErrOverflow      = errors.New("overflow")       // a value fits no room that its type has, or a width has no type
	ErrFalseFidelity = errors.New("false fidelity") // a float would claim more precision than it was computed with
	ErrType          = errors.New("type error")     // the types rule an operation out, whatever the values
)

// A SourceError is an error of [Rules.Run], with its place in the source.
type SourceError struct {
	Line, Column int // from 1; columns count characters
	Err          error
}

// Error gives the line, the column and the cause.
func (e *SourceError) Error() string {
	return fmt.Sprintf("width.Run: line %d, column %d: %v", e.Line, e.Column, e.Err)
}

// Unwrap returns the cause.
func (e *SourceError) Unwrap() error { return e.Err }

// inOperation names the exported operation in err, if there is one.
func inOperation(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("width.%s: %w", name, err)
}

// inExpression names an operator and the types of its operands in err.
func inExpression(left Type, operator string, right Type, err error) error {
	return fmt.Errorf("%v %s %v: %w", left, operator, right, err)
}
