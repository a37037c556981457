package money

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/exact"
)

const asciiDigits = "0123456789"

// read returns the amount in a text that has been made plain.
func (r *rules) read(text, code string) (exact.Decimal, error) {
	text = withASCIIDigits(text)
	readings := r.readings
	if strings.ContainsAny(text, string(arabicPoint)+string(arabicGroup)) { // they mean the same everywhere
		readings = []exact.Separators{{Point: arabicPoint, Group: arabicGroup}, {Point: arabicPoint, Group: ' '}}
		if written := r.written.separators; written.Group == arabicGroup {
			readings = append(readings, written)
		}
	}
	dotIsPoint := slices.ContainsFunc(readings, func(s exact.Separators) bool { return s.Point == '.' })
	number, err := r.withoutCurrency(text, code, dotIsPoint)
	if err != nil {
		return exact.Decimal{}, err
	}

	var amounts []exact.Decimal
	for i, separators := range readings {
		amount, failure := separators.Parse(number)
		switch {
		case failure == nil && r.known:
			return amount, nil
		case failure == nil:
			amounts = append(amounts, amount)
		case i == 0:
			err = failure
		}
	}
	if len(amounts) == 0 {
		return exact.Decimal{}, err
	}
	if len(slices.CompactFunc(amounts, exact.Decimal.Equal)) > 1 {
		return exact.Decimal{}, fmt.Errorf("%w: %s is ambiguous: its mark may be a point or a group mark, and no rules are known for %q; "+
			"name a locale, language first, that writes amounts in the same way", exact.ErrSyntax, nat.Excerpt(text, 0), r.id)
	}
	return amounts[0], nil
}

// withASCIIDigits rewrites the digits of the first digit's script. Any of another script stay, and are an error later.
func withASCIIDigits(s string) string {
	at := strings.IndexFunc(s, unicode.IsDigit)
	if at < 0 || s[at] < utf8.RuneSelf || strings.ContainsAny(s, asciiDigits) {
		return s
	}
	// Unicode has each script's digits in a run of ten, from zero. Runs may adjoin.
	first, _ := utf8.DecodeRuneInString(s[at:])
	start := first
	for unicode.IsDigit(start - 1) {
		start--
	}
	zero := first - (first-start)%10
	return strings.Map(func(r rune) rune {
		if zero <= r && r <= zero+9 {
			return r - zero + '0'
		}
		return r
	}, s)
}

// withoutCurrency blanks the code, one symbol, or both, where they stand before the first digit or after the last.
func (r *rules) withoutCurrency(text, code string, dotIsPoint bool) (string, error) {
	first, end := strings.IndexAny(text, asciiDigits), strings.LastIndexAny(text, asciiDigits)+1
	if first < 0 {
		return text, nil
	}
	lead, digits, trail := text[:first], text[first:end], text[end:]
	trail = strings.Replace(trail, "/-", " ", 1) // Rs 500/- has no cents
	if lead == "" && trail == "" {
		return digits, nil
	}
	if at := strings.IndexByte(trail, '.'); at > 0 && strings.ContainsAny(trail[at:], "-−–") {
		return "", nat.SyntaxError("currency", text, end+at, "a dash after a dot is ambiguous: it may stand for no cents or for a minus")
	}
	own := r.symbol(code)
	var hasCode, hasSymbol bool
	for _, name := range namesOf(code, own) {
		seen := &hasSymbol
		if name == code {
			seen = &hasCode
		}
		if *seen {
			continue
		}
		if before, after, found := cutName(lead, name); found {
			if after == "." && !strings.HasSuffix(name, ".") {
				switch dotAfter(name, digits, dotIsPoint) {
				case eitherDot:
					return "", nat.SyntaxError("currency", text, first-1, ambiguousDot)
				case pointDot:
					after = " ."
				}
			}
			lead, *seen = before+" "+withoutAbbreviationDot(name, after), true
		} else if before, after, found := cutName(trail, name); found && (name == own || !isMultiplier(name)) {
			trail, *seen = before+" "+withoutAbbreviationDot(name, after), true
		}
	}
	return lead + digits + trail, nil
}

const ambiguousDot = "a dot between a currency and digits is ambiguous: it may end an abbreviation; leave it out, or put a 0 before it"

// A dot is the meaning of a dot that joins a currency's name to the first digit.
type dot int

const (
	abbreviationDot dot = iota // Rs.1,234.50
	pointDot                   // $.50
	eitherDot                  // Rs.50 is fifty rupees to most, and must not be read as half of one
)

func dotAfter(name, digits string, dotIsPoint bool) dot {
	switch last, _ := utf8.DecodeLastRuneInString(name); {
	case strings.ContainsRune("$£€", last): // nobody abbreviates these
		return pointDot
	case dotIsPoint && !strings.ContainsAny(digits, ".,'’"):
		return eitherDot
	}
	return abbreviationDot
}

func withoutAbbreviationDot(name, after string) string {
	if strings.HasSuffix(name, ".") {
		return after
	}
	return strings.TrimPrefix(after, ".")
}

// isMultiplier reports whether a symbol, after a number, could stand for thousands, lakhs, millions or billions.
func isMultiplier(name string) bool { return len(name) == 1 && strings.ContainsAny(name, "KLMBG") }

// cutName cuts s around the first occurrence of a name. Spaces within it don't count, nor does case unless it is one letter.
func cutName(s, name string) (before, after string, found bool) {
	oneLetter := utf8.RuneCountInString(name) == 1
	for at, r := range s {
		if r == ' ' {
			continue
		}
		rest, matches := s[at:], true
		for _, want := range name {
			rest = strings.TrimLeft(rest, " ")
			got, size := utf8.DecodeRuneInString(rest)
			spacedDot := want == '.' && len(rest) < len(s) && s[len(s)-len(rest)-1] == ' ' // in kr .50 it is a point
			if matches = !spacedDot && (got == want || !oneLetter && unicode.ToLower(got) == unicode.ToLower(want)); !matches {
				break
			}
			rest = rest[size:]
		}
		if matches {
			return s[:at], rest, true
		}
	}
	return s, "", false
}
