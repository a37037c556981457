package money

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/internal/numeral"
	"github.com/numtower/numtower/tower/internal/verbs"
)

// Parse reads "12.30 USD" or "USD 12.30". The code may be in either case, the space is optional, and the amount is as
// for [exact.ParseDecimal]. "INR.500" is refused, since its dot may end an abbreviation. For symbols and grouped digits,
// see [Locale.Parse].
func Parse(s string) (Money, error) { return parse("money.Parse", s, knownCode) }

// MustParse is [Parse] for constants: it panics on an error.
func MustParse(s string) Money { return must(Parse(s)) }

func parse(op, s string, check codeCheck) (Money, error) {
	if at := strings.IndexFunc(s, func(r rune) bool { return unicode.Is(unicode.Sc, r) }); at >= 0 {
		return Money{}, nat.SyntaxError(op, s, at, "a symbol may stand for several currencies; write the code, or use money.Locale.Parse")
	}
	text := strings.TrimFunc(s, numeral.IsSpace)
	digits := strings.TrimRightFunc(text, isLetter)
	code := text[len(digits):]
	if code == "" {
		digits = strings.TrimLeftFunc(text, isLetter)
		code = text[:len(text)-len(digits)]
		if code != "" && strings.HasPrefix(digits, ".") {
			return Money{}, nat.SyntaxError(op, text, len(code), ambiguousDot)
		}
	}
	if code == "" || digits == "" {
		return Money{}, nat.SyntaxError(op, s, len(s), "expected an amount with a code of ASCII letters before or after it, as in 12.30 USD")
	}
	amount, err := exact.ParseDecimal(digits)
	if err != nil {
		return Money{}, fmt.Errorf("%s: %w", op, err)
	}
	return newMoney(op, amount, code, check)
}

// suffix is what follows the amount in text.
func (m Money) suffix() string {
	if m.currency == "" {
		return ""
	}
	return " " + m.currency
}

// String returns the amount, with every digit, and the code: "12.30 USD". The zero value is "0".
func (m Money) String() string { return m.amount.String() + m.suffix() }

// Format implements [fmt.Formatter]. %v, %s and %q give String. So do %f and %F, unless there is a precision: then the
// amount is rounded to that many places, with ties to even. The width counts the code too.
func (m Money) Format(f fmt.State, verb rune) {
	switch places, rounds := f.Precision(); {
	case rounds && (verb == 'f' || verb == 'F'):
		verbs.Text(f, 's', fmt.Sprintf("%.*f", places, m.amount)+m.suffix())
	case strings.ContainsRune("vsqfF", verb):
		verbs.Text(f, verb, m.String())
	default:
		width, _ := f.Width()
		if f.Flag('-') {
			width = -width
		}
		verbs.Bad(f, verb, "money.Money", fmt.Sprintf("%*s", width, m.String())) // fmt pads the value in its complaint too
	}
}

// AppendText implements [encoding.TextAppender] with the text of MarshalText.
func (m Money) AppendText(buf []byte) ([]byte, error) {
	buf, err := m.amount.AppendText(buf)
	if err != nil {
		return buf, err
	}
	return append(buf, m.suffix()...), nil
}

// MarshalText implements [encoding.TextMarshaler] with the amount as [exact.Decimal.MarshalText] writes it, and the code.
func (m Money) MarshalText() ([]byte, error) { return m.AppendText(nil) }

// UnmarshalText implements [encoding.TextUnmarshaler]. It reads what [Parse] does, and a zero with no currency. A code
// that is not known must be a word of its own in capitals, as MarshalText writes it, so that "1.5bn" is not money.
func (m *Money) UnmarshalText(text []byte) error {
	return m.store(decodeText("money.Money.UnmarshalText", string(text)))
}

func decodeText(op, text string) (Money, error) {
	m, err := parse(op, text, func(op, currency string) (string, error) {
		if slices.Contains(strings.FieldsFunc(text, numeral.IsSpace), strings.ToUpper(currency)) {
			return wellFormed(op, currency)
		}
		return knownCode(op, currency)
	})
	if err != nil {
		if amount, notBare := exact.ParseDecimal(text); notBare == nil && amount.IsZero() {
			return Money{amount: amount}, nil
		}
	}
	return m, err
}

// decoded returns stored money, whose currency need only be well formed, and may be absent from a zero.
func decoded(op string, amount exact.Decimal, currency string) (Money, error) {
	if currency == "" && amount.IsZero() {
		return Money{amount: amount}, nil
	}
	return newMoney(op, amount, currency, wellFormed)
}

// store sets m unless there is an error, so that a failed decoder leaves its receiver unchanged.
func (m *Money) store(z Money, err error) error {
	if err == nil {
		*m = z
	}
	return err
}
