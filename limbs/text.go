package limbs

import (
	"fmt"
	"unicode/utf8"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
)

// AppendText appends the digits of x in a base from 2 to 62, with no prefix. The digits are 0 to 9, a to z and then
// A to Z, as in math/big. For any other base it returns buf and [ErrSyntax].
func AppendText(buf []byte, x []uint32, base int) ([]byte, error) {
	if !text.IsBase(base) {
		return buf, baseError("limbs.AppendText", base)
	}
	if x = word.Trim(x); len(x)%2 == 1 && len(x) < 2*tinyWords {
		var buffer [tinyWords]word.Word
		words := buffer[:(len(x)+1)/2]
		word.Pack(words, x)
		if text, done := text.AppendShort(buf, words, base); done {
			return text, nil
		}
	}
	var s word.Scratch
	buf = text.Append(&s, buf, word.FromLimbs(&s, x), base)
	s.Free()
	return buf, nil
}

// Parse returns the value of s, which is one or more digits in a base from 2 to 62: no sign, prefix, underscore or
// space. Up to base 36 the case of a letter doesn't matter; above it, A to Z follow z.
//
// On an error, which is [ErrSyntax] or [ErrTooLarge], it returns z with its limbs unchanged.
func Parse(z []uint32, s string, base int) ([]uint32, error) {
	const op = "limbs.Parse"
	if !text.IsBase(base) {
		return z, baseError(op, base)
	}
	if value := new(text.Room).Read(s, base); value != nil {
		return word.ToLimbs(z, value), nil
	}
	var scratch word.Scratch
	value, bad, err := text.Read(&scratch, op, s, base)
	if bad >= 0 {
		err = digitError(op, s, bad, base)
	} else if err == nil {
		z = word.ToLimbs(z, value)
	}
	scratch.Free()
	return z, err
}

func baseError(op string, base int) error {
	return fmt.Errorf("%s: %w: base %d is not from %d to %d", op, ErrSyntax, base, text.MinBase, text.MaxBase)
}

func digitError(op, s string, at, base int) error {
	if s == "" {
		return nat.SyntaxError(op, s, at, "no digits")
	}
	_, size := utf8.DecodeRuneInString(s[at:])
	return nat.SyntaxError(op, s, at, fmt.Sprintf("%q is not a digit in base %d", s[at:at+size], base))
}
