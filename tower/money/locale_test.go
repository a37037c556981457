package money_test

import (
	"strings"
	"testing"

	iso "github.com/bojanz/currency"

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
