package money

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"

	iso "github.com/bojanz/currency"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/internal/numeral"
)

// A Locale writes and reads money as people do in one place, by CLDR's rules: $1,234.50, or 1.234,50 €. Get one from
// [NewLocale]; the zero value is English. It is safe to share, compares with ==, and is stored as its three fields.
type Locale struct {
	// Accounting makes Format write a negative amount as the locale's accountants do, such as ($12.30).
	Accounting bool
	// Code makes Format write the currency's code in place of its symbol.
	Code bool
	// ID is the identifier, which NewLocale makes canonical. Empty is English. If it is malformed, Parse gives an error
	// and Format writes English.
	ID string `json:",omitempty" xml:",omitempty" yaml:",omitempty"`
}

// localeID matches a language with any script and region, which it captures, and then any variants, extensions, character
// set and modifier. The ISO library would take those for a script or a region, and so pick another place's separators.
var localeID = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([a-z]{2,3}(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\d{3}))?)(?:[-_][a-z\d]{1,8})*(?:[.@][\w.@=-]+)?$`)
})

// NewLocale returns the locale with an identifier such as "en", "de-CH" or "pt_BR.UTF-8". Only the language, script and
// region count, and old or three-letter codes stand for the current ones. A region without rules of its own has its
// language's. A language without any writes as English does, and reads only amounts that no rules could change.
func NewLocale(id string) (Locale, error) {
	id, err := canonical("money.NewLocale", id)
	return Locale{ID: id}, err
}

func canonical(op, id string) (string, error) {
	match := localeID().FindStringSubmatch(strings.ToLower(strings.TrimFunc(id, numeral.IsSpace)))
	if match == nil {
		return "", nat.SyntaxError(op, id, 0, "expected one identifier, such as en or de-CH")
	}
	typed := iso.NewLocale(match[1])
	if tag, err := (language.Default | language.SuppressScript).Parse(typed.String()); err == nil {
		return tag.String(), nil
	}
	if tag, err := language.Parse(typed.Language); err == nil { // it is the script or the region that doesn't exist
		typed.Language = iso.NewLocale(tag.String()).Language
	}
	return typed.String(), nil
}

// String returns the canonical identifier, such as "de-CH". That of the zero value is "en".
func (l Locale) String() string {
	if id, err := canonical("", cmp.Or(l.ID, "en")); err == nil {
		return id
	}
	return l.ID
}

// Format returns m with its symbol and separators. It never rounds: the amount has the places of the minor unit, and
// more if it needs them.
func (l Locale) Format(m Money) string {
	r, err := rulesFor("", l.ID)
	if err != nil {
		r, _ = rulesFor("", "en")
	}
	amount := m.amount.Trim().Add(exact.MustNewDecimal(0, min(m.places(), exact.MaxScale))).Abs()
	separators := r.written.separators
	if amount.Cmp(exact.MustNewDecimal(1, -r.written.ungrouped)) < 0 {
		separators.Group = 0
	}
	symbol, one := m.currency, "1"
	if !l.Code {
		symbol, _ = iso.GetSymbol(m.currency, r.place)
	}
	if m.Sign() < 0 {
		one = "-1"
	}
	pattern := sample(r.place, l.Accounting, one, symbol)
	before, after := pattern[:strings.IndexFunc(pattern, unicode.IsDigit)], pattern[len(strings.TrimRightFunc(pattern, notDigit)):]
	return before + strings.Map(r.written.localDigit, separators.Format(amount)) + after
}

// Parse reads an amount in a given currency, as [exact.Separators.Parse] does with the locale's separators. A space may
// always be the group mark, and the digits may be those of any one script.
//
// Before or after the number may stand the currency's code, one of its symbols, or both: $, US$ or $12.50 USD. Another
// currency's symbol is an error. So is an amount with two readings, such as Rs.50, or 1.234 in a language without rules.
func (l Locale) Parse(s, currency string) (Money, error) {
	const op = "money.Locale.Parse"
	code, err := knownCode(op, currency)
	if err != nil {
		return Money{}, err
	}
	r, err := rulesFor(op, l.ID)
	if err != nil {
		return Money{}, err
	}
	amount, err := r.read(plain(s), code)
	if err != nil {
		return Money{}, fmt.Errorf("%s: an amount in %s: %w", op, code, err)
	}
	return Money{amount, code}, nil
}

// plain drops invisible marks, such as those that order right-to-left text, makes every kind of space the plain one and
// full-width forms narrow, and composes accents. Unicode's compatibility form would go too far: it makes 5² into 52.
func plain(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r):
			return -1
		case unicode.Is(unicode.Zs, r):
			return ' '
		}
		return r
	}, norm.NFC.String(width.Fold.String(s)))
}
