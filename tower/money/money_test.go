package money_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	iso "github.com/bojanz/currency"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
)

var (
	cash = money.MustParse
	dec  = exact.MustParseDecimal
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](x T, err error) T {
	check(err)
	return x
}

func errorOf[T any](_ T, err error) error { return err }

func wantError(t *testing.T, what string, err, want error, cause string) {
	t.Helper()
	if !errors.Is(err, want) || !strings.Contains(err.Error(), cause) {
		t.Errorf("%s: got error %v, want %v with %q", what, err, want, cause)
	}
}

func wantText[T any](t *testing.T, got T, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("got %s, want %s", text, want)
	}
}

// stored decodes text, which may be in a currency that is not known.
func stored(text string) (m money.Money) {
	check(m.UnmarshalText([]byte(text)))
	return m
}

func TestArithmetic(t *testing.T) {
	price := cash("19.99 USD")
	wantText(t, must(price.Add(cash("0.015 usd"))), "20.005 USD")
	wantText(t, must(price.Sub(cash("20 USD"))), "-0.01 USD")
	wantText(t, must(money.Money{}.Sub(price)).Abs(), "19.99 USD")
	wantText(t, must(price.Add(money.Money{})).Neg(), "-19.99 USD")
	wantText(t, price.Mul(dec("0.075")), "1.49925 USD")
	wantText(t, must(price.MulRound(exact.MustParseReal("2/3"), exact.Down)), "13.32 USD")
	wantText(t, must(price.DivRound(dec("2"), exact.HalfEven)), "10.00 USD")
	wantText(t, must(price.Ratio(cash("59.97 USD"))), "1/3")
	wantText(t, must(price.Cmp(cash("20 USD"))), "-1")
	wantText(t, []bool{price.Equal(cash("19.990 USD")), price.Equal(cash("19.99 EUR"))}, "[true false]")
	wantText(t, must(money.FromFloat(0.1, "eur")), "0.1 EUR")
	wantText(t, must(money.FromMinor(-1230, "KWD")), "-1.230 KWD")
	for text, want := range map[string]string{"12.3 USD": "1230 true", "12.305 USD": "0 false", "1e17 USD": "0 false", "5 ZZZ": "0 false", "0": "0 true"} {
		wantText(t, fmt.Sprint(stored(text).Minor()), want)
	}
	for text, want := range map[string]string{"2.675 USD": "2.68 USD", "2.5 JPY": "2 JPY", "1 KWD": "1.000 KWD", "-0.001 EUR": "0.00 EUR"} {
		wantText(t, cash(text).Round(exact.HalfEven), want)
	}
	testkit.Allocs(t, "adding and rounding", 0, func() { must(price.Add(price.Mul(dec("0.2")).Round(exact.HalfUp))) })
}

func TestRefusals(t *testing.T) {
	dollar, euro := cash("1 USD"), cash("0 EUR")
	mixed := slices.Values([]money.Money{dollar, euro, dollar})
	for want, errs := range map[error][]error{
		money.ErrCurrencyMismatch: {
			errorOf(dollar.Add(euro)), errorOf(dollar.Sub(euro)), errorOf(dollar.Ratio(euro)), errorOf(dollar.Cmp(euro)),
			errorOf(money.Sum(mixed)), errorOf(money.Avg(mixed, exact.Up)), errorOf(money.Min(mixed)), errorOf(money.Max(mixed)),
		},
		money.ErrUnknownCurrency: {
			errorOf(money.New(dec("0"), "")), errorOf(money.New(dec("1"), "UDS")), errorOf(money.New(dec("1"), "uſd")),
			errorOf(money.Parse("1 XYZ")), errorOf(money.FromFloat(1, "US D")), errorOf(money.FromMinor(1, "UDS")),
			errorOf(money.MinorUnits("UDS")), money.Register("B2B", 2),
		},
		exact.ErrDivisionByZero: {errorOf(euro.Ratio(euro)), errorOf(dollar.DivRound(dec("0"), exact.Up))},
		exact.ErrDomain: {
			errorOf(money.FromFloat(math.NaN(), "USD")), errorOf(dollar.Split(0)), errorOf(dollar.Allocate()), errorOf(dollar.Allocate(0, 0)),
			errorOf(dollar.Allocate(2, -1)), errorOf(dollar.DivRound(dec("3"), 99)), money.Register("USD", 3), money.Register("NEG", -1),
		},
		exact.ErrTooLarge: {errorOf(dollar.Split(math.MaxInt)), errorOf(money.Parse("1e999999999 USD")), money.Register("BIG", exact.MaxScale+1)},
	} {
		for i, err := range errs {
			wantError(t, fmt.Sprint("case ", i), err, want, "money.")
		}
	}
}

func TestRegister(t *testing.T) {
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if err := money.Register("btc", 8); err != nil {
				t.Error(err)
			}
			wantText(t, cash("0.123456789 BTC").Round(exact.Down), "0.12345678 BTC")
		})
	}
	group.Wait()
	wantError(t, "other places", money.Register("BTC", 6), exact.ErrDomain, "already has 8")
	wantText(t, must(money.MinorUnits(" btc ")), "8")
}

// When an upgrade of the ISO library fails this, add the codes that it dropped to withdrawnMinorUnits.
func TestNoCurrencyIsForgotten(t *testing.T) {
	for _, row := range goldenRows("currencies") {
		for code := range strings.FieldsSeq(row[1]) {
			if places, err := money.MinorUnits(code); err != nil || fmt.Sprint(places) != row[0] {
				t.Errorf("%s has %d places, %v, want %s", code, places, err, row[0])
			}
		}
	}
	for _, code := range iso.GetCurrencyCodes() {
		if !strings.Contains(fmt.Sprint(goldenRows("currencies")), code) {
			t.Errorf("%s is new: add it to testdata/currencies.golden", code)
		}
	}
}

func TestWithdrawnCurrency(t *testing.T) {
	lev := must(money.New(dec("10.005"), "BGN"))
	wantText(t, must(lev.Add(cash("bgn 1"))).Round(exact.HalfUp), "11.01 BGN")
	wantText(t, must(stored("1 BGN").Split(3)), "[0.34 BGN 0.33 BGN 0.33 BGN]")
	wantText(t, money.Locale{}.Format(lev), "BGN\u00a010.005")
	check(money.Register("BGN", 2))
}

func TestStoredMoneyInAnUnknownCurrency(t *testing.T) {
	m := stored("10.005 ZZZ")
	wantText(t, must(m.Add(stored("ZZZ 1"))), "11.005 ZZZ")
	wantText(t, m.Round(exact.HalfUp), "10.005 ZZZ")
	wantText(t, must(stored("1.00 ZZZ").Split(3)), "[0.34 ZZZ 0.33 ZZZ 0.33 ZZZ]")
	wantText(t, money.Locale{}.Format(m), "ZZZ\u00a010.005")
	for _, err := range []error{
		errorOf(stored("5 ZZZ").DivRound(dec("2"), exact.HalfEven)), errorOf(m.MulRound(exact.MustParseReal("1/3"), exact.Up)),
		errorOf(money.Avg(slices.Values([]money.Money{m}), exact.Up)),
	} {
		wantError(t, "rounding to no unit", err, money.ErrUnknownCurrency, "Register")
	}
	wantText(t, must(money.Money{}.DivRound(dec("2"), exact.Up)), "0")
}

func TestFolds(t *testing.T) {
	ms := []money.Money{cash("1.00 EUR"), cash("2 EUR"), cash("1 EUR")}
	wantText(t, must(money.Sum(slices.Values(ms))), "4.00 EUR")
	wantText(t, must(money.Avg(slices.Values(ms), exact.Up)), "1.34 EUR")
	wantText(t, must(money.Min(slices.Values(ms))), "1.00 EUR")
	wantText(t, must(money.Max(slices.Values(ms))), "2 EUR")
	none := slices.Values(ms[:0])
	wantText(t, must(money.Sum(none)), "0")
	for _, err := range []error{errorOf(money.Avg(none, exact.Up)), errorOf(money.Min(none)), errorOf(money.Max(none))} {
		wantError(t, "no amounts", err, exact.ErrEmpty, "")
	}
	var total money.Accumulator
	for _, part := range []string{"", "1.00 EUR", "2 EUR,1 EUR", ""} {
		if err := total.Merge(accumulate(part)); err != nil {
			t.Fatal(err)
		}
	}
	wantError(t, "Add", total.Add(cash("1 USD")), money.ErrCurrencyMismatch, "EUR and USD")
	wantError(t, "Merge", total.Merge(accumulate("1 USD")), money.ErrCurrencyMismatch, "EUR and USD")
	wantText(t, fmt.Sprint(total.Count(), total.Sum(), must(total.ExactAvg())), "3 4.00 EUR 4/3")
}

func accumulate(list string) (a money.Accumulator) {
	for _, text := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' }) {
		check(a.Add(cash(text)))
	}
	return a
}
