package money

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"

	iso "github.com/bojanz/currency"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"github.com/numtower/numtower/tower/exact"
)

// Two libraries have CLDR's rules. The ISO library's are current, and come first; x/text has more languages, from CLDR 32.
// Both give English's rules for a language that they lack, and neither shows its tables. So they format only samples,
// which show the rules. No amount goes through them: they round, and the ISO library reads 1.5 as 15 in German.

// rules are what is known of one locale.
type rules struct {
	id      string
	place   iso.Locale // for the symbol, and where it and the sign stand
	written numerals
	// The ways to read a number, the usual one first. If known, they have one point, and so never disagree.
	readings []exact.Separators
	known    bool
	rival    exact.Separators // marks with the other point, if other software writes them for this locale
}

// numerals is how a locale writes the number itself.
type numerals struct {
	separators exact.Separators
	zero       rune // the other digits follow it
	ungrouped  int  // the most digits that stand before the point without a group mark
}

const (
	arabicPoint = '٫'
	arabicGroup = '٬'
)

var (
	english    = iso.Locale{Language: "en"}
	pointComma = exact.Separators{Point: '.', Group: ','}

	// everyReading is for a language without rules.
	everyReading = []exact.Separators{
		pointComma, {Point: '.', Group: ',', Indian: true}, {Point: '.', Group: ' '}, {Point: '.', Group: '\''},
		{Point: ',', Group: '.'}, {Point: ',', Group: ' '}, {Point: ',', Group: '\''},
	}

	// x/text lists these languages for their plurals, and has no numbers for them. Romansh has changed its point since.
	notInText = strings.Fields(`ars bh dv guw io iu jbo kaj kcg ku nah nqo nr nso ny pap rm sdh sma smi smj sms ss ssy st
		syr tig tn ts und ve wa xh`)
)

// mostCached bounds the cache of rules, since identifiers may come from outside.
const mostCached = 4096

var (
	cachedRules sync.Map // identifier to *rules
	cachedCount atomic.Int64
)

func rulesFor(op, id string) (*rules, error) {
	if r, ok := cachedRules.Load(id); ok {
		return r.(*rules), nil
	}
	clean, err := canonical(op, cmp.Or(id, "en"))
	if err != nil {
		return nil, err
	}
	r := findRules(iso.NewLocale(clean))
	r.id = clean
	if len(id) <= len(clean) && cachedCount.Add(1) <= mostCached {
		cachedRules.Store(strings.Clone(id), r)
	}
	return r, nil
}

// findRules returns the rules of a place, or of the one that it stands for.
func findRules(place iso.Locale) *rules {
	r := ownRules(place)
	if macro, err := language.Macro.Parse(place.String()); !r.known && err == nil { // cmn is zh
		return ownRules(iso.NewLocale(macro.String()))
	}
	// A region without rules of its own may imply a script with another point: kk-CN is kk-Arab-CN.
	if home := (iso.Locale{Language: place.Language}); place.Script == "" && look(place) == look(home) && script(place) != script(home) {
		place.Script = script(place)
		if other := ownRules(place); other.readings[0].Point != r.readings[0].Point {
			return other
		}
	}
	return r
}

// script returns the likeliest script of a place.
func script(place iso.Locale) string {
	s, _ := language.Make(place.String()).Script()
	return s.String()
}

func ownRules(place iso.Locale) *rules {
	if place.Script == "Latn" && (iso.Locale{Language: place.Language, Script: "Latn"}).GetParent().Language == place.Language {
		place.Script = "" // the library would pass over de-CH for de-Latn-CH
	}
	r := &rules{place: place, written: numeralsOf(func(n string) string { return sample(place, false, n, "") })}
	r.known = place.Language == "en" || look(place) != look(english)

	tag, inText := textTag(place)
	if inText && !r.known {
		r.known = true
		if n := textNumerals(tag); n.separators.Point != '.' || n.separators.Group != ',' {
			r.written = n
		}
	}
	if !r.known {
		r.readings = everyReading
		return r
	}

	// The marks that go with ASCII digits, which may be other than those with the locale's own.
	usual, ascii := r.written.separators, pointComma
	if inText {
		tag, _ = tag.SetTypeForKey("nu", "latn") // the key and the type are well formed
		ascii = textNumerals(tag).separators
	}
	switch {
	case usual.Point == arabicPoint:
		usual = ascii
	case usual.Group == arabicGroup:
		usual.Group = ','
	}
	for _, s := range []exact.Separators{usual, {Point: usual.Point, Group: usual.Group}, {Point: usual.Point, Group: ' '}, ascii} {
		if s.Point == usual.Point && !slices.Contains(r.readings, s) {
			r.readings = append(r.readings, s)
		}
	}
	r.rival = rivalMarks(place)
	return r
}

// rivalMarks returns marks that ICU 78 writes in place of the ISO library's, or the zero value.
func rivalMarks(place iso.Locale) exact.Separators {
	switch {
	case place.Language == "en" && place.GetParent().String() == "en-150":
		return pointComma // in Europe's English, ICU gives them to the euro, and to any currency where the euro is used
	case place.Language == "fr" && place.Territory == "RW":
		return exact.Separators{Point: ',', Group: ' '} // French's, until CLDR 49
	}
	return exact.Separators{}
}

// sample returns what the ISO library writes for a short number, with a symbol in the currency's place.
func sample(place iso.Locale, accounting bool, number, symbol string) string {
	const anyCurrency = "USD"
	f := iso.NewFormatter(place)
	f.AccountingStyle, f.MinDigits, f.SymbolMap[anyCurrency] = accounting, 0, symbol
	amount, _ := iso.NewAmount(number, anyCurrency) // the samples are constants
	return f.Format(amount)
}

// look returns samples that tell the ISO library's formats apart.
func look(place iso.Locale) string {
	return sample(place, false, "-1000000.5", "$") + sample(place, true, "-1000", "$")
}

// textTag returns x/text's name for a place, and whether it has the language's numbers.
func textTag(place iso.Locale) (language.Tag, bool) {
	base, err := language.Parse(place.Language)
	_, listed := language.CompactIndex(base)
	if err != nil || !listed || slices.Contains(notInText, place.Language) {
		return language.Und, false
	}
	// It passes from a region that it doesn't list to the root, and not to the language.
	for _, p := range []iso.Locale{place, {Language: place.Language, Territory: place.Territory}, {Language: place.Language, Script: place.Script}} {
		if tag, err := language.Parse(p.String()); err == nil {
			if _, listed := language.CompactIndex(tag); listed {
				return tag, true
			}
		}
	}
	return base, true
}

func textNumerals(tag language.Tag) numerals {
	return numeralsOf(func(n string) string {
		v, _ := exact.MustParseDecimal(n).Float64()
		return message.NewPrinter(tag).Sprint(number.Decimal(v))
	})
}

// numeralsOf infers the rules from what a library writes.
func numeralsOf(write func(number string) string) numerals {
	bare := func(number string) []rune { return []rune(strings.TrimFunc(write(number), notDigit)) }
	long := bare("1000000.5") // 1,000,000.5 or 10,00,000.5
	n := numerals{zero: long[0] - 1, ungrouped: 3}
	n.separators = exact.Separators{Point: long[len(long)-2], Indian: long[1] == n.zero}
	if mark := long[len(long)-6]; notDigit(mark) {
		n.separators.Group = mark
	}
	if len(bare("1000")) == 4 {
		n.ungrouped = 4
	}
	return n
}

func notDigit(r rune) bool { return !unicode.IsDigit(r) }

// localDigit maps an ASCII digit to the locale's.
func (n numerals) localDigit(r rune) rune {
	if '0' <= r && r <= '9' {
		return r - '0' + n.zero
	}
	return r
}
