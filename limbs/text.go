package limbs

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// AppendText appends the digits of x in a base from 2 to 62, with no prefix. The digits are 0 to 9, a to z and then
// A to Z, as in math/big. For any other base it returns buf and [ErrSyntax].
func AppendText(buf []byte, x []uint32, base int) ([]byte, error) {
	if base < nat.MinBase || base > nat.MaxBase {
		return buf, baseError("limbs.AppendText", base)
	}
	var s word.Scratch
	buf = nat.AppendText(&s, buf, word.FromLimbs(&s, x), base)
	s.Free()
	return buf, nil
}

// Parse returns the value of s, which is one or more digits in a base from 2 to 62: no sign, prefix, underscore or
// space. Up to base 36 the case of a letter doesn't matter; above it, A to Z follow z.
//
// On an error, which is [ErrSyntax] or [ErrTooLarge], it returns z with its limbs unchanged.
func Parse(z []uint32, s string, base int) ([]uint32, error) {
	const op = "limbs.Parse"
	if base < nat.MinBase || base > nat.MaxBase {
		return z, baseError(op, base)
	}
	if s == "" {
		return z, nat.SyntaxError(op, s, 0, "no digits")
	}
	digits := strings.TrimLeft(s, "0")
	var scratch word.Scratch
	out := scratch.Take(nat.ParseLen(len(digits), base))
	if bad := nat.Parse(&scratch, out, digits, base); bad >= 0 {
		scratch.Free()
		return z, digitError(op, s, len(s)-len(digits)+bad, base)
	}
	z = word.ToLimbs(z, out)
	scratch.Free()
	return z, nil
}

func baseError(op string, base int) error {
	return fmt.Errorf("%s: %w: base %d is not from %d to %d", op, ErrSyntax, base, nat.MinBase, nat.MaxBase)
}

func digitError(op, s string, at, base int) error {
	_, size := utf8.DecodeRuneInString(s[at:])
	return nat.SyntaxError(op, s, at, fmt.Sprintf("%q is not a digit in base %d", s[at:at+size], base))
}
