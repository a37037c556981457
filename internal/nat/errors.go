package nat

import (
	"errors"
	"fmt"
	"math/bits"
	"strconv"
	"unicode/utf8"
)

// The errors that every public package shares.
var (
	ErrDivisionByZero = errors.New("division by zero")
	ErrSyntax         = errors.New("invalid syntax")
	ErrTooLarge       = errors.New("too large")
)

// MaxBits is the size limit of a magnitude: 2^34 bits, or 2^30 on 32-bit targets.
const MaxBits = 1 << (30 + 4*(bits.UintSize/64))

// CheckBits returns an error that wraps ErrTooLarge if op's result of n bits is past MaxBits.
func CheckBits(op string, n uint64) error {
	if n > MaxBits {
		return TooLarge(op)
	}
	return nil
}

// MustFit is [CheckBits] for an operation that returns no error, and so panics with it.
func MustFit(op string, n uint64) {
	if n > MaxBits {
		panic(TooLarge(op))
	}
}

// TooLarge returns that error.
func TooLarge(op string) error {
	return fmt.Errorf("%s: %w: the result would exceed the limit of 2^%d bits", op, ErrTooLarge, bits.Len64(MaxBits)-1)
}

// SyntaxError returns an error that wraps ErrSyntax, for a fault at byte offset at of op's input.
func SyntaxError(op, input string, at int, cause string) error {
	return fmt.Errorf("%s: %w at offset %d of %s: %s", op, ErrSyntax, at, Excerpt(input, at), cause)
}

// Excerpt quotes a bounded piece of input around byte offset at.
func Excerpt(input string, at int) string {
	const reach = 24
	start, end := max(0, min(at, len(input))-reach), min(len(input), at+reach)
	for i := 1; i < utf8.UTFMax && start > 0 && !utf8.RuneStart(input[start]); i++ {
		start--
	}
	for i := 1; i < utf8.UTFMax && end < len(input) && !utf8.RuneStart(input[end]); i++ {
		end++
	}
	quoted := strconv.Quote(input[start:end])
	if start > 0 {
		quoted = "…" + quoted
	}
	if end < len(input) {
		quoted += "…"
	}
	return quoted
}
