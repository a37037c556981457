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
	dotIsPoint := r.rival.Point == '.' || slices.ContainsFunc(readings, func(s exact.Separators) bool { return s.Point == '.' })
	if err := r.checkDashes(text); err != nil {
		return exact.Decimal{}, err
	}
	number, err := r.withoutCurrency(text, code, dotIsPoint)
	if err != nil {
		return exact.Decimal{}, err
	}
	amount, err := r.readNumber(number, text, readings)
	if !r.hasRival(text) {
		return amount, err
	}
	// Software writes the places of the minor unit, so an amount that has them by the locale's marks is not the rival's.
	places, _ := minorUnitsOf(code)
	switch other, failure := r.rival.Parse(number); {
	case failure != nil:
		return amount, err
	case err != nil:
		return other, nil
	case amount.Scale() != places && !amount.Equal(other):
		return exact.Decimal{}, ambiguousMark(text, fmt.Sprintf("both are in use in %q", r.id))
	}
	return amount, nil
}

// hasRival reports whether a text may have the rival marks. English's come with its pattern, which has the currency first.
func (r *rules) hasRival(text string) bool {
	trail := text[strings.LastIndexAny(text, asciiDigits)+1:]
	return r.rival.Point != 0 && (r.rival != pointComma || strings.Trim(trail, " )-−") == "")
}

func ambiguousMark(text, cause string) error {
	return fmt.Errorf("%w: %s is ambiguous: its mark may be a point or a group mark, and %s; "+
		"name a locale, language first, that writes amounts in the same way", exact.ErrSyntax, nat.Excerpt(text, 0), cause)
}

// checkDashes refuses a dash that may be a filler and not a minus.
func (r *rules) checkDashes(text string) error {
	first, end := strings.IndexAny(text, asciiDigits), strings.LastIndexAny(text, asciiDigits)+1
	if first < 0 {
		return nil
	}
	lead, trail := text[:first], text[end:]
	if r.place.Language != "en" && (strings.HasSuffix(lead, "-.") || strings.HasSuffix(lead, "-,")) { // Fr. -.50 is half a franc
		return nat.SyntaxError("currency", text, first-2, "a dash before the point is ambiguous: it may stand for a 0 or for a minus")
	}
	if (strings.HasSuffix(lead, "¥") || strings.HasSuffix(lead, "₩")) && strings.IndexAny(trail, "-−") == 0 { // as on a receipt
		return nat.SyntaxError("currency", text, end, "a dash after yen or won is ambiguous: it may close the amount or stand for a minus")
	}
	return nil
}

// readNumber returns the one value that the readings give a number. The text is for errors.
func (r *rules) readNumber(number, text string, readings []exact.Separators) (_ exact.Decimal, err error) {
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
		return exact.Decimal{}, ambiguousMark(text, fmt.Sprintf("no rules are known for %q", r.id))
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

// withoutCurrency blanks the code, and a symbol on each side, where they stand before the first digit or after the last.
func (r *rules) withoutCurrency(text, code string, dotIsPoint bool) (string, error) {
	first, end := strings.IndexAny(text, asciiDigits), strings.LastIndexAny(text, asciiDigits)+1
	if first < 0 {
		return text, nil
	}
	lead, digits, trail := text[:first], text[first:end], text[end:]
	trail = strings.Replace(strings.Replace(trail, "/=", "/-", 1), "/-", " ", 1) // Rs 500/- has no cents
	if lead == "" && trail == "" {
		return digits, nil
	}
	if at := strings.IndexByte(trail, '.'); at > 0 && strings.ContainsAny(trail[at:], "-−–") {
		return "", nat.SyntaxError("currency", text, end+at, "a dash after a dot is ambiguous: it may stand for no cents or for a minus")
	}
	own := r.symbol(code)
	var leadSymbol, trailSymbol bool // ¥1,234円 has both
	for _, name := range namesOf(code, own) {
		isSymbol := name != code
		if before, after, found := cutName(lead, name); found && (!isSymbol || !leadSymbol) {
			switch {
			case strings.HasSuffix(lead, ".."):
				return "", nat.SyntaxError("currency", text, first-1, ambiguousDot)
			case after == "." && !strings.HasSuffix(name, "."):
				switch dotAfter(name, digits, code, dotIsPoint) {
				case eitherDot:
					return "", nat.SyntaxError("currency", text, first-1, ambiguousDot)
				case pointDot:
					after = " ."
				}
			}
			lead, leadSymbol = before+" "+withoutAbbreviationDot(name, after), leadSymbol || isSymbol
		} else if before, after, found := cutName(trail, name); found && (!isSymbol || !trailSymbol) &&
			(name == own && !leadSymbol || !isMultiplier(name)) {
			trail, trailSymbol = before+" "+withoutAbbreviationDot(name, after), trailSymbol || isSymbol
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

func dotAfter(name, digits, code string, dotIsPoint bool) dot {
	places, _ := minorUnitsOf(code)
	switch last, size := utf8.DecodeLastRuneInString(name); {
	case strings.ContainsRune("$£€", last):
		// The sign alone is seldom given a dot. With letters it may be, as in US$.500, which has too many digits for cents.
		if places > 0 && (size == len(name) || len(digits) <= places) {
			return pointDot
		}
		return eitherDot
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

// isMultiplier reports whether a symbol, after a number, could stand for thousands, millions or billions. L is not among
// them: no currency with that symbol is counted in lakhs.
func isMultiplier(name string) bool { return len(name) == 1 && strings.ContainsAny(name, "KMBG") }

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
