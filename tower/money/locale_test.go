package money_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	iso "github.com/bojanz/currency"
	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
)

var localeIDs = strings.Fields(`en de de-CH de-AT fr fr-CH fr-CA es es-MX it it-CH nl pt pt-PT pt-CV pl sv fi nb da ru bg tr en-IN hi
	ja zh ko he ar ar-EG ar-MA fa ps ur bn mr ne my km dz et sl en-MO sr-Latn-BA`)

// On amounts that the ISO library can hold, it is the oracle.
func TestLocalesWriteAsTheLibraryAndReadBack(t *testing.T) {
	amounts := []string{"0", "-0.5", "999", "1234.5", "-12345.678", "-1234567890.12"}
	for _, id := range localeIDs[:testkit.Scale(len(localeIDs), 4)] {
		for style := range 4 {
			l, f := must(money.NewLocale(id)), iso.NewFormatter(iso.NewLocale(id))
			l.Accounting, f.AccountingStyle = style&1 != 0, style&1 != 0
			if l.Code = style&2 != 0; l.Code {
				f.CurrencyDisplay = iso.DisplayCode
			}
			for _, code := range []string{"USD", "EUR", "JPY", "DKK", "KWD", "CVE", "XOF", "MOP", "BAM"} {
				for _, amount := range amounts {
					m := money.MustNew(dec(amount), code)
					text := l.Format(m)
					if want := f.Format(must(iso.NewAmount(amount, code))); text != want {
						t.Errorf("%s writes %v as %q, want %q", id, m, text, want)
					}
					if back, err := l.Parse(text, code); err != nil || !back.Equal(m) {
						t.Errorf("%s reads %q as %v, %v, want %v", id, text, back, err, m)
					}
				}
			}
		}
	}
}

func TestLocaleKeepsEveryDigit(t *testing.T) {
	long := cash("-1" + strings.Repeat("000", 20) + ".123456789 USD")
	wantText(t, money.Locale{}.Format(long), "-$1"+strings.Repeat(",000", 20)+".123456789")
	wantText(t, money.Locale{}.Format(money.Money{}), "0")
}

func TestLocaleParse(t *testing.T) {
	german := must(money.NewLocale("de_DE.UTF-8"))
	for _, text := range []string{"-1.234,50 €", "€ -1234,50", "(1.234,50 eur)", "1.234,50-", "-EUR1.234,50"} {
		wantText(t, must(german.Parse(text, "EUR")), "-1234.50 EUR")
	}
	for _, text := range []string{"1.5", "1,234.50", "12 $", "12 USD", "€ 5 €", "1€5", "€", "1 2", "12,- €", "€ 12,-"} {
		wantError(t, text, errorOf(german.Parse(text, "EUR")), exact.ErrSyntax, "an amount in EUR")
	}
	wantError(t, "UDS", errorOf(german.Parse("1", "UDS")), money.ErrUnknownCurrency, "UDS")
}

func TestDotAfterAnAbbreviation(t *testing.T) {
	pakistan := must(money.NewLocale("en-PK"))
	for _, text := range []string{"Rs.50", "-pkr.50"} {
		wantError(t, text, errorOf(pakistan.Parse(text, "PKR")), exact.ErrSyntax, "abbreviation")
	}
	wantText(t, must(pakistan.Parse("Rs .50", "PKR")), "0.50 PKR")
	wantText(t, must(money.Locale{}.Parse("$.50", "USD")), "0.50 USD")
	wantText(t, must(must(money.NewLocale("da")).Parse("kr.50", "DKK")), "50 DKK")
}

// Each row is a locale, a currency, a text, and its amount or the cause of its refusal.
func TestAmountsAsPeopleTypeThem(t *testing.T) {
	for line := range strings.Lines(string(must(os.ReadFile("testdata/typed.txt")))) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		row := strings.Split(strings.TrimSpace(line), " | ")
		m, err := must(money.NewLocale(row[0])).Parse(row[2], row[1])
		if cause, refused := strings.CutPrefix(row[3], "!"); refused {
			wantError(t, line, err, exact.ErrSyntax, cause)
		} else if err != nil || m.String() != row[3]+" "+row[1] {
			t.Errorf("%q: got %v, %v", row, m, err)
		}
	}
}

func TestEveryLanguageReadsWhatItWrites(t *testing.T) {
	tags := display.Supported.Tags()
	for _, tag := range tags[:testkit.Scale(len(tags), 5)] {
		l := must(money.NewLocale(tag.String()))
		for _, m := range []money.Money{cash("-1234567.50 EUR"), cash("7.284 KWD"), cash("1234 JPY")} {
			back, err := l.Parse(l.Format(m), m.Currency())
			if refusedForWantOfRules := err != nil && strings.Contains(err.Error(), "no rules"); !refusedForWantOfRules && !back.Equal(m) {
				t.Errorf("%v reads %q as %v, %v", l, l.Format(m), back, err)
			}
		}
	}
	wantText(t, must(money.NewLocale("lb")).Format(cash("1234.5 EUR")), "€1.234,50")
	wantText(t, must(money.NewLocale("dk")).Format(cash("1234.5 EUR")), "€1,234.50")
}

// x/text lists some languages for their plurals alone, and has no name for those.
func TestLanguagesThatAreOnlyListedHaveNoRules(t *testing.T) {
	for i := range testkit.Scale(26*26, 26) {
		id := string([]byte{'a' + byte(i/26), 'a' + byte(i%26)})
		l := must(money.NewLocale(id))
		if display.Self.Name(language.Make(l.ID)) != "" || slices.Contains([]string{"cu", "vo", "jv", "jw"}, id) {
			continue
		}
		if m, err := l.Parse("1.234", "EUR"); err == nil {
			t.Errorf("%s reads 1.234 as %v", id, m)
		}
	}
}

func TestCanonicalIdentifiers(t *testing.T) {
	for id, want := range map[string]string{
		"de_de.UTF-8": "de-DE", "in_ID": "id-ID", "deu": "de", "ger-276": "de-DE", "mo": "ro-MD", "sh": "sr-Latn", "nb": "nb",
		"ar-Arab-MA": "ar-MA", "ZH-hant-tw": "zh-Hant-TW", "dk_dk": "dk-DK", "deu-Abcd": "de-Abcd",
	} {
		if l := must(money.NewLocale(id)); l != must(money.NewLocale(want)) || l.String() != want {
			t.Errorf("%s is %v, want %s", id, l, want)
		}
	}
	wantText(t, money.Locale{}, "en")
	wantText(t, must(money.Locale{ID: "de_de"}.Parse("1.234", "EUR")), "1234 EUR")
	damaged := money.Locale{ID: "german"}
	wantError(t, "a malformed ID", errorOf(damaged.Parse("1", "EUR")), exact.ErrSyntax, "german")
	wantText(t, damaged.Format(cash("1 EUR")), "€1.00")
}

func TestLocaleIdentifiers(t *testing.T) {
	for _, id := range []string{"de-CH", " DE_ch.UTF-8@euro", "de-CH-1996", "de-CH-u-ca-gregory", "de-CH-x-de", "de-Latn-CH"} {
		wantText(t, must(must(money.NewLocale(id)).Parse("1.234", "CHF")), "1.234 CHF")
	}
	for _, id := range []string{"de", "de-1996", "de-u-co-phonebk", "de-valencia", "sr-Latn-RS"} {
		wantText(t, must(must(money.NewLocale(id)).Parse("1.234", "CHF")), "1234 CHF")
	}
	wantText(t, must(must(money.NewLocale("es-419")).Parse("1.234", "CHF")), "1.234 CHF")
	for _, id := range []string{"", "german", "C", "12", "de-", "de-CH,en;q=0.5", "de CH"} {
		wantError(t, id, errorOf(money.NewLocale(id)), exact.ErrSyntax, "de-CH")
	}
}

func FuzzLocaleParse(f *testing.F) {
	f.Add(uint8(0), "($1,234.50)")
	f.Add(uint8(1), "-1.234,50 USD")
	f.Fuzz(func(t *testing.T, choice uint8, text string) {
		l := must(money.NewLocale(localeIDs[int(choice)%len(localeIDs)]))
		m, err := l.Parse(text, "USD")
		if scale := m.Amount().Scale(); err != nil || max(scale, -scale) > 2000 {
			return
		}
		if back, err := l.Parse(l.Format(m), "USD"); err != nil || !back.Equal(m) {
			t.Fatalf("%q gives %v, then %v, %v", text, m, back, err)
		}
	})
}
