package tower

import (
	"fmt"
	"math/bits"

	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/numeral"
)

// Text returns a rational in a base from 2 to 36, with small letters and no prefix: -255/7 in base 16 is -ff/7.
// Any other x or base is [ErrDomain].
func (x Number) Text(base int) (string, error) {
	const op = "tower.Text"
	if err := needBase(op, base); err != nil {
		return "", err
	}
	if !x.IsRational() {
		return "", domainError(op, "a rational", x)
	}
	num, den := x.fraction()
	buf := num.AppendText(nil, base)
	if !den.IsOne() {
		buf = den.AppendText(append(buf, '/'), base)
	}
	return string(buf), nil
}

// ParseBase reads an integer or a ratio in a base from 2 to 36, as [Number.Text] writes them. Letters may be of either
// case, and signs, underscores, white space and errors are as in [Parse]. It takes no prefix. Any other base is [ErrDomain].
func ParseBase(s string, base int) (Number, error) {
	const op = "tower.ParseBase"
	if err := needBase(op, base); err != nil {
		return Number{}, err
	}
	scanner := numeral.NewScanner(op, s)
	x, err := scanner.Rational(base)
	if err == nil {
		err = scanner.End()
	}
	if err != nil {
		return Number{}, err
	}
	return evaluate(x), nil
}

func needBase(op string, base int) error {
	if base < 2 || base > numeral.MaxBase {
		return fmt.Errorf("%s: %w: needs a base from 2 to 36, got %d", op, ErrDomain, base)
	}
	return nil
}

// In two's complement, -n has the bits of n up to its lowest one, and their complements above it.

// Bit reports whether bit i of an integer is set, in two's complement of unlimited width: Lisp's logbitp.
// Any other x is [ErrDomain].
func (x Number) Bit(i uint) (bool, error) {
	if !x.IsInteger() {
		return false, domainError("tower.Bit", "an integer", x)
	}
	var buf [1]integer.Word
	n := x.integer()
	words := n.Words(&buf)
	set := i/64 < uint(len(words)) && words[i/64]>>(i%64)&1 == 1
	return set != (n.IsNegative() && i > uint(n.TrailingZeros())), nil
}

// BitCount returns how many bits of an integer differ from its sign, in two's complement: Lisp's logcount. They are the
// ones of a positive x, and the zeros of a negative one. Any other x is [ErrDomain].
func (x Number) BitCount() (int, error) {
	if !x.IsInteger() {
		return 0, domainError("tower.BitCount", "an integer", x)
	}
	var buf [1]integer.Word
	n, count := x.integer(), 0
	for _, w := range n.Words(&buf) {
		count += bits.OnesCount64(uint64(w))
	}
	if n.IsNegative() {
		count += n.TrailingZeros() - 1
	}
	return count, nil
}
