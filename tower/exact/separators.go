package exact

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/numtower/numtower/tower/internal/numeral"
)

// Separators says how people write amounts in one place, so that none is guessed at:
//
//	Separators{Point: '.', Group: ','}   1,234.50
//	Separators{Point: ',', Group: '.'}   1.234,50
//	Separators{Point: ',', Group: ' '}   1 234,50
//	Separators{Point: '.', Group: '\''}  1'234.50
//
// The two marks must differ, and be neither digits, letters, signs nor brackets. The zero value is a point and no groups.
type Separators struct {
	// Point stands before the fraction. If it is 0, it is '.', or ',' where Group is '.'.
	Point rune
	// Group stands between groups of three digits; 0 is none. In parsing, a space stands for the no-break and thin
	// spaces too, and ' for ’.
	Group rune
	// Indian makes every group but the last two digits long: 12,34,567.
	Indian bool
	// Brackets makes Format write a negative amount as (12.30). Parse reads that form either way.
	Brackets bool
}

// lastGroup is the length of the group before the point.
const lastGroup = 3

func isApostrophe(r rune) bool { return r == '\'' || r == '’' }
func isGroupSpace(r rune) bool { return unicode.Is(unicode.Zs, r) }

func (p Separators) point() rune {
	switch {
	case p.Point != 0:
		return p.Point
	case p.Group == '.':
		return ','
	}
	return '.'
}

func (p Separators) isGroup(r rune) bool {
	return p.Group != 0 && (r == p.Group || isApostrophe(r) && isApostrophe(p.Group) || isGroupSpace(r) && isGroupSpace(p.Group))
}

// groupLength returns the length of the groups before the last. The first may be shorter.
func (p Separators) groupLength() int {
	if p.Indian {
		return 2
	}
	return lastGroup
}

// Format returns every digit of x, with the separators. To fix the number of places, round first.
func (p Separators) Format(x Decimal) string {
	whole, fraction, hasFraction := strings.Cut(x.Abs().String(), ".")
	var b strings.Builder
	for i := range len(whole) {
		if ahead := len(whole) - lastGroup - i; p.Group != 0 && i > 0 && ahead >= 0 && ahead%p.groupLength() == 0 {
			b.WriteRune(p.Group)
		}
		b.WriteByte(whole[i])
	}
	if hasFraction {
		b.WriteRune(p.point())
		b.WriteString(fraction)
	}
	switch {
	case x.Sign() >= 0:
		return b.String()
	case p.Brackets:
		return "(" + b.String() + ")"
	}
	return "-" + b.String()
}

// Parse reads a decimal written with the separators. Digits may be ungrouped, but where there are groups each must be
// in its place: "1,23" and "0,123" are refused. A negative amount is "-12.30", "12.30-" or "(12.30)", but "12.-"
// is refused, since on a price tag it means 12. Surrounding space and an exponent are as for [ParseDecimal].
func (p Separators) Parse(text string) (Decimal, error) {
	const op = "exact.Separators.Parse"
	if err := p.check(op); err != nil {
		return Decimal{}, err
	}
	s := numeral.NewScanner(op, text)
	negative, signed := s.Sign()
	bracketed := !signed && s.Accept("(")
	s.SkipSpace()
	plain, err := p.unsigned(&s)
	if err != nil {
		return Decimal{}, err
	}
	s.SkipSpace()
	switch {
	case bracketed && !s.Accept(")"):
		return Decimal{}, s.Expected("a closing bracket")
	case bracketed:
		negative = true
	case !signed:
		negative, _ = s.Sign()
	}
	if err := s.End(); err != nil {
		return Decimal{}, err
	}
	x, err := parseDecimal(op, plain)
	if negative {
		x = x.Neg()
	}
	return x, err
}

func (p Separators) check(op string) error {
	reserved := func(r rune) bool {
		return unicode.IsDigit(r) || unicode.IsLetter(r) || strings.ContainsRune("+-−¯()", r) || !utf8.ValidRune(r)
	}
	if p.isGroup(p.point()) || numeral.IsSpace(p.point()) || reserved(p.point()) || reserved(p.Group) {
		return fmt.Errorf("%s: %w: %q and %q can't be a point and a group mark", op, ErrDomain, p.point(), p.Group)
	}
	return nil
}

// unsigned reads digits, separators and an exponent, and returns them as ParseDecimal would have them.
func (p Separators) unsigned(s *numeral.Scanner) (string, error) {
	whole, err := p.whole(s)
	if err != nil {
		return "", err
	}
	fraction := ""
	if s.Accept(string(p.point())) {
		ahead := *s
		ahead.SkipSpace()
		if dash, _ := ahead.Sign(); dash && whole != "" {
			return "", s.Fail("a dash straight after the point is ambiguous: it may stand for no cents or for a minus")
		}
		fraction = digitRun(s)
	}
	switch r, _ := utf8.DecodeRuneInString(s.Rest()); {
	case r == '.' || r == ',':
		return "", s.Fail(fmt.Sprintf("%q can't stand here in a number written like %s", r, p.example()))
	case unicode.IsDigit(r):
		return "", s.Fail(foreignDigit)
	case whole == "" && fraction == "":
		return "", s.Expected("a digit")
	}
	tail := s.Rest()
	if s.Accept("e") {
		if s.Sign(); digitRun(s) == "" {
			return "", s.Expected("an exponent")
		}
	}
	return whole + "." + fraction + tail[:len(tail)-len(s.Rest())], nil
}

// whole reads the digits before the point, and checks their groups.
func (p Separators) whole(s *numeral.Scanner) (string, error) {
	var digits []byte
	for first := true; ; first = false {
		start := s.At
		group := digitRun(s)
		digits = append(digits, group...)
		mark, size := utf8.DecodeRuneInString(s.Rest())
		more := p.isGroup(mark) && len(s.Rest()) > size && isDigit(s.Rest()[size])
		var placed bool
		switch {
		case first:
			placed = !more || (group != "" && group[0] != '0' && len(group) <= p.groupLength())
		case more:
			placed = len(group) == p.groupLength()
		default:
			placed = len(group) == lastGroup
		}
		if !placed {
			s.At = start
			return "", s.Fail("misplaced group of digits in a number written like " + p.example())
		}
		if !more {
			return string(digits), nil
		}
		s.At += size
	}
}

func (p Separators) example() string { return p.Format(MustNewDecimal(123456789, 2)) }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// digitRun reads any digits, and returns them.
func digitRun(s *numeral.Scanner) string {
	rest, n := s.Rest(), 0
	for n < len(rest) && isDigit(rest[n]) {
		n++
	}
	s.At += n
	return rest[:n]
}
