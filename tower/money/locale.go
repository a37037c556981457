package money

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	iso "github.com/bojanz/currency"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/internal/numeral"
)

const asciiDigits = "0123456789"

// A Locale writes and reads money as people do in one place, by CLDR's rules: $1,234.50, or 1.234,50 €. Get one from
// [NewLocale]; the zero value is English. It is safe to share.
type Locale struct {
	// Accounting makes Format write a negative amount as the locale's accountants do, such as ($12.30).
	Accounting bool
	// Code makes Format write the currency's code in place of its symbol.
	Code bool

	id     iso.Locale
	digits *numerals
}

// numerals is how a locale writes the number itself.
//
// The ISO library's formatter holds 39 digits and rounds, and its parser drops group marks wherever they stand, so that
// it reads 1.5 as 15 in German. So it formats only samples, which show the locale's rules, and no amount goes through it.
type numerals struct {
	separators exact.Separators
	zero       rune // the other digits follow it
	ungrouped  int  // the most digits that stand before the point without a group mark
}

// localeID matches a language with any script and region, which it captures, and then any variants, extensions, character
// set and modifier. The ISO library would take those for a script or a region, and so pick another place's separators.
var localeID = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([a-z]{2,3}(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\d{3}))?)(?:[-_][a-z\d]{1,8})*(?:[.@][\w.@=-]+)?$`)
})

// NewLocale returns the locale with an identifier such as "en", "de-CH" or "pt_BR.UTF-8". Only the language, script and
// region count. A region without rules of its own has its language's, and a language without any has those of English.
func NewLocale(id string) (Locale, error) {
	match := localeID().FindStringSubmatch(strings.ToLower(strings.TrimFunc(id, numeral.IsSpace)))
	if match == nil {
		return Locale{}, nat.SyntaxError("money.NewLocale", id, 0, "expected one identifier, such as en or de-CH")
	}
	l := Locale{id: iso.NewLocale(match[1])}
	if l.id.Script == "Latn" && (iso.Locale{Language: l.id.Language, Script: "Latn"}).GetParent().Language == l.id.Language {
		l.id.Script = "" // it is the language's usual script, and the library would pass over de-CH for de-Latn-CH
	}
	l.digits = l.numerals()
	return l, nil
}

// sample returns what the library writes for a short number, with a symbol in the currency's place.
func (l Locale) sample(number, symbol string) string {
	const anyCurrency = "USD"
	f := iso.NewFormatter(l.id)
	f.AccountingStyle, f.MinDigits, f.SymbolMap[anyCurrency] = l.Accounting, 0, symbol
	amount, _ := iso.NewAmount(number, anyCurrency) // the samples are constants
	return f.Format(amount)
}

func (l Locale) numerals() *numerals {
	if l.digits != nil {
		return l.digits
	}
	bare := func(number string) []rune { return []rune(strings.TrimFunc(l.sample(number, ""), notDigit)) }
	long := bare("1000000.5") // 1,000,000.5 or 10,00,000.5
	n := numerals{zero: long[0] - 1, ungrouped: 3}
	n.separators = exact.Separators{Point: long[len(long)-2], Indian: long[1] == n.zero}
	if mark := long[len(long)-6]; notDigit(mark) {
		n.separators.Group = mark
	}
	if len(bare("1000")) == 4 {
		n.ungrouped = 4
	}
	return &n
}

func notDigit(r rune) bool { return !unicode.IsDigit(r) }

// Format returns m with its symbol and separators. It never rounds: the amount has the places of the minor unit, and
// more if it needs them.
func (l Locale) Format(m Money) string {
	amount := m.amount.Trim().Add(exact.MustNewDecimal(0, min(m.places(), exact.MaxScale))).Abs()
	n := l.numerals()
	separators := n.separators
	if amount.Cmp(exact.MustNewDecimal(1, -n.ungrouped)) < 0 {
		separators.Group = 0
	}
	symbol, one := m.currency, "1"
	if !l.Code {
		symbol, _ = iso.GetSymbol(m.currency, l.id)
	}
	if m.Sign() < 0 {
		one = "-1"
	}
	return strings.Replace(l.sample(one, symbol), string(n.zero+1), mapDigits(separators.Format(amount), '0', n.zero), 1)
}

// mapDigits rewrites the digits of one script, given by its zero, in another.
func mapDigits(s string, from, to rune) string {
	return strings.Map(func(r rune) rune {
		if from <= r && r <= from+9 {
			return r - from + to
		}
		return r
	}, s)
}

// Parse reads an amount in a given currency, as [exact.Separators.Parse] does with the locale's separators. The text
// may have that currency's symbol or code before or after the number, and no other.
func (l Locale) Parse(s, currency string) (Money, error) {
	const op = "money.Locale.Parse"
	code, err := knownCode(op, currency)
	if err != nil {
		return Money{}, err
	}
	n := l.numerals()
	symbol, _ := iso.GetSymbol(code, l.id)
	text := mapDigits(visible(s), n.zero, '0')
	if at := abbreviationDot(text, visible(symbol)); at >= 0 {
		return Money{}, nat.SyntaxError(op, text, at, "a dot between letters and digits is ambiguous: it may end an abbreviation")
	}
	amount, err := n.separators.Parse(withoutCurrency(text, code, visible(symbol)))
	if err != nil {
		return Money{}, fmt.Errorf("%s: an amount in %s: %w", op, code, err)
	}
	return Money{amount, code}, nil
}

// visible drops the invisible marks that order right-to-left text, and makes every kind of space the plain one.
func visible(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Bidi_Control, r):
			return -1
		case unicode.Is(unicode.Zs, r):
			return ' '
		}
		return r
	}, s)
}

// abbreviationDot returns the offset of a dot that joins a letter to the first digit and is not the symbol's own, or -1.
// Rs.50 is fifty rupees, and must not be read as half of one.
func abbreviationDot(s, symbol string) int {
	lead := s[:max(strings.IndexAny(s, asciiDigits), 0)]
	name, dotted := strings.CutSuffix(lead, ".")
	if last, _ := utf8.DecodeLastRuneInString(name); !dotted || !unicode.In(last, unicode.L, unicode.M) || strings.HasSuffix(lead, symbol) {
		return -1
	}
	return len(name)
}

// withoutCurrency blanks one symbol, or code in either case, that stands before the first digit of s or after the last.
func withoutCurrency(s, code, symbol string) string {
	first, last := strings.IndexAny(s, asciiDigits), strings.LastIndexAny(s, asciiDigits)
	names := []string{code, symbol}
	if len(symbol) > len(code) {
		slices.Reverse(names) // the longer may contain the other, as MOP$ does
	}
	for _, name := range names {
		for at := 0; name != "" && at+len(name) <= len(s); at++ {
			found := s[at : at+len(name)]
			if (at < first || at > last) && (found == name || name == code && strings.EqualFold(found, code)) {
				return s[:at] + " " + s[at+len(name):]
			}
		}
	}
	return s
}
