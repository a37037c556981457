package numeral

import (
	"fmt"
	"math"
	"math/bits"
	"strings"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/tower/internal/integer"
)

const (
	// MaxExponent bounds the magnitude of a written exponent in exact text, and of a requested scale.
	MaxExponent = 1_000_000

	// MaxBase is the largest base in which the case of a letter doesn't matter.
	MaxBase = 36

	// exponentCap is where a written exponent saturates. No run of digits is long enough to bring it back in range.
	exponentCap = 1 << 40

	// shortDigits decimal digits always fit an int64.
	shortDigits = 18
)

// A Numeral is a scanned number, not yet evaluated: Coefficient·10^-Scale.
type Numeral struct {
	Negative, HasPoint, HasExponent bool
	Exponent                        int64 // as written, saturated at ±2^40

	style           style
	base            int
	whole, fraction run
}

// A run is digits, with any underscores between them.
type run struct {
	text   string
	digits int
}

// A style is the convention that a numeral was written in.
type style uint8

const (
	_ style = iota // plain decimal
	goLiteral
	lispLiteral
)

// IsInteger reports whether n has neither a point nor an exponent.
func (n Numeral) IsInteger() bool { return !n.HasPoint && !n.HasExponent }

// Scale returns the number of digits after the point, less the exponent.
func (n Numeral) Scale() int64 { return int64(n.fraction.digits) - n.Exponent }

// Coefficient returns the signed value of all the digits, as if there were no point.
func (n Numeral) Coefficient() integer.Int {
	count := n.whole.digits + n.fraction.digits
	if count > shortDigits || n.base > 10 && count*bits.Len(uint(n.base-1)) > 63 {
		return integer.FromDigits(n.Negative, strings.ReplaceAll(n.whole.text+n.fraction.text, "_", ""), n.base)
	}
	var v int64
	for _, digits := range [...]string{n.whole.text, n.fraction.text} {
		for i := range len(digits) {
			if digits[i] != '_' {
				v = v*int64(n.base) + int64(text.DigitValue(digits[i], n.base))
			}
		}
	}
	if n.Negative {
		v = -v
	}
	return integer.New(v)
}

// CheckExponent returns an error that wraps nat.ErrTooLarge if the written exponent is past MaxExponent.
func (n Numeral) CheckExponent(op string) error {
	if n.Exponent < -MaxExponent || n.Exponent > MaxExponent {
		return fmt.Errorf("%s: %w: an exponent must lie within ±%d", op, nat.ErrTooLarge, MaxExponent)
	}
	return nil
}

// Short evaluates the commonest numerals in one pass: an optional minus and up to 18 digits. For any other text ok is
// false, and a Scanner decides.
func Short(s string) (v int64, ok bool) {
	negative := len(s) > 0 && s[0] == '-'
	if negative {
		s = s[1:]
	}
	if len(s) == 0 || len(s) > shortDigits {
		return 0, false
	}
	for i := range len(s) {
		d := s[i] - '0'
		if d >= 10 {
			return 0, false
		}
		v = v*10 + int64(d)
	}
	if negative {
		v = -v
	}
	return v, true
}

// Decimal reads an optional sign, digits with an optional point, and an optional exponent after e or E.
// An underscore may stand between two digits. A letter that no exponent follows is left unread, as in "5EUR".
func (s *Scanner) Decimal() (Numeral, error) {
	negative, _ := s.Sign()
	return s.decimal(negative, "e")
}

// Literal reads what Decimal does, and what programs write: an integer after 0x, 0o, 0b, #x, #o, #b or a radix such as
// #36r, and an exponent after any of Lisp's markers e, d, f, s and l.
func (s *Scanner) Literal() (n Numeral, err error) {
	negative, signed := s.Sign()
	style := goLiteral
	if s.peek() == '#' {
		style = lispLiteral
	}
	base, prefixed := s.prefix()
	if !prefixed && style == lispLiteral {
		if base, prefixed, err = s.radix(); err != nil {
			return n, err
		}
	}
	switch {
	case !prefixed:
		n, err = s.decimal(negative, "edfsl")
	case style == lispLiteral && !signed:
		negative, _ = s.Sign() // Lisp writes #x-FF
		fallthrough
	default:
		n, err = s.integer(negative, base)
	}
	n.style = style
	return n, err
}

// Denominator reads a slash, with any space around it, and a positive decimal integer. If no slash comes next, it
// reads nothing and returns 1.
func (s *Scanner) Denominator() (den integer.Int, found bool, err error) {
	return s.denominatorOf(Numeral{})
}

// denominatorOf is Denominator after a numerator from Literal. As in Lisp, #x governs both terms; as in Go, 0x governs
// only the digits that follow it, and may stand before either.
func (s *Scanner) denominatorOf(num Numeral) (den integer.Int, found bool, err error) {
	start, base := s.At, 10
	if s.SkipSpace(); !s.Accept("/") {
		s.At = start
		return integer.New(1), false, nil
	}
	switch s.SkipSpace(); num.style {
	case goLiteral:
		base, _ = s.prefix()
	case lispLiteral:
		base = num.base
	}
	n, err := s.integer(false, base)
	if err != nil {
		return den, true, err
	}
	if den = n.Coefficient(); den.IsZero() {
		return den, true, fmt.Errorf("%s: %w in %s", s.op, nat.ErrDivisionByZero, nat.Excerpt(s.input, s.At))
	}
	return den, true, nil
}

// prefix reads a base prefix if one comes next, and returns the base.
func (s *Scanner) prefix() (base int, found bool) {
	if rest := s.Rest(); len(rest) >= 2 && (rest[0] == '0' || rest[0] == '#') {
		if i := strings.IndexByte("box", lower(rest[1])); i >= 0 {
			s.At += 2
			return [...]int{2, 8, 16}[i], true
		}
	}
	return 10, false
}

// radix reads a prefix such as #36r if one comes next, and returns the base. The next byte must be the #.
func (s *Scanner) radix() (base int, found bool, err error) {
	start := s.At
	for s.At++; '0' <= s.peek() && s.peek() <= '9'; s.At++ {
		base = min(10*base+int(s.peek()-'0'), MaxBase+1)
	}
	switch {
	case s.At == start+1 || !s.Accept("r"):
		s.At = start
		return 10, false, nil
	case base < 2 || base > MaxBase:
		s.At = start + 1
		return 0, true, s.Fail("a radix must be from 2 to 36")
	}
	return base, true, nil
}

// Rational reads an optional sign, digits of the base, and any slash and denominator in the same base. It takes no
// prefix, since 0x is two digits in base 36.
func (s *Scanner) Rational(base int) (x Real, err error) {
	negative, _ := s.Sign()
	if x.Numeral, err = s.integer(negative, base); err == nil {
		x.style = lispLiteral
		x.Den, _, err = s.denominatorOf(x.Numeral)
	}
	return x, err
}

func (s *Scanner) integer(negative bool, base int) (Numeral, error) {
	n := Numeral{Negative: negative, base: base, whole: s.digits(base)}
	return n, s.check(n)
}

func (s *Scanner) decimal(negative bool, markers string) (Numeral, error) {
	n := Numeral{Negative: negative, base: 10, whole: s.digits(10)}
	if n.HasPoint = s.peek() == '.'; n.HasPoint {
		s.At++
		n.fraction = s.digits(10)
	}
	if err := s.check(n); err != nil {
		return n, err
	}
	if strings.IndexByte(markers, lower(s.peek())) >= 0 {
		n.Exponent, n.HasExponent = s.exponent()
	}
	return n, nil
}

// check refuses a numeral that has no digits or too many, or that a stray underscore follows.
func (s *Scanner) check(n Numeral) error {
	count := n.whole.digits + n.fraction.digits
	switch {
	case s.peek() == '_':
		return s.Fail("an underscore must stand between two digits")
	case count == 0 && n.base == 10:
		return s.Expected("a digit")
	case count == 0:
		return s.Expected(fmt.Sprintf("a digit of base %d", n.base))
	case count > nat.MaxBits/6: // no digit has more bits
		return nat.CheckBits(s.op, uint64(math.Ceil(float64(count)*math.Log2(float64(n.base)))))
	}
	return nil
}

// exponent reads a marker, an optional sign and digits. If there are no digits, it reads nothing.
func (s *Scanner) exponent() (e int64, found bool) {
	start := s.At
	s.At++
	negative, _ := s.Sign()
	digits := s.digits(10).text
	if digits == "" {
		s.At = start
		return 0, false
	}
	for i := range len(digits) {
		if digits[i] != '_' {
			e = min(e*10+int64(digits[i]-'0'), exponentCap)
		}
	}
	if negative {
		e = -e
	}
	return e, true
}

// digits reads digits of the base, and the underscores between them.
func (s *Scanner) digits(base int) run {
	rest, n, underscores := s.Rest(), 0, 0
	isDigit := func(i int) bool { return i < len(rest) && text.DigitValue(rest[i], base) < base }
	for isDigit(n) {
		if n++; n < len(rest) && rest[n] == '_' && isDigit(n+1) {
			n, underscores = n+1, underscores+1
		}
	}
	s.At += n
	return run{rest[:n], n - underscores}
}
