package money_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
)

func TestShares(t *testing.T) {
	for text, want := range map[string]string{
		"100 USD":    "[33.34 USD 33.33 USD 33.33 USD]",
		"-0.05 EUR":  "[-0.02 EUR -0.02 EUR -0.01 EUR]",
		"1.0000 USD": "[0.34 USD 0.33 USD 0.33 USD]",
		"0.0050 USD": "[0.002 USD 0.002 USD 0.001 USD]",
		"1e2 JPY":    "[34 JPY 33 JPY 33 JPY]",
		"0 KWD":      "[0.000 KWD 0.000 KWD 0.000 KWD]",
	} {
		wantText(t, must(cash(text).Split(3)), want)
	}
	wantText(t, must(cash("-0.10 USD").Allocate(1, 0, 2)), "[-0.03 USD 0.00 USD -0.07 USD]")
	wantText(t, must(cash("1 JPY").Allocate(math.MaxInt64-1, math.MaxInt64, math.MaxInt64)), "[0 JPY 1 JPY 0 JPY]")
}

func TestAllocateBy(t *testing.T) {
	wantText(t, must(cash("100 USD").AllocateBy(dec("33.3"), dec("0e-1000000"), dec("0.05"), dec("66.65"))), "[33.30 USD 0.00 USD 0.05 USD 66.65 USD]")
	wantText(t, must(cash("-0.10 USD").AllocateBy(dec("1e1000000"), dec("2e1000000"))), "[-0.03 USD -0.07 USD]")
	wantError(t, "negative", errorOf(cash("1 USD").AllocateBy(dec("1"), dec("-0.5"))), exact.ErrDomain, "index 1")
	wantError(t, "none", errorOf(cash("1 USD").AllocateBy()), exact.ErrDomain, "no weight")
}

func TestAllocationsOfTooManyDigits(t *testing.T) {
	ones := slices.Repeat([]int64{1}, 5000)
	wantError(t, "a huge amount", errorOf(cash("1e1000000 USD").Allocate(ones...)), exact.ErrTooLarge, "5000 shares")
	apart := slices.Repeat([]exact.Decimal{dec("1e1000000"), dec("1e-1000000")}, 3)
	wantError(t, "weights far apart", errorOf(cash("1 USD").AllocateBy(apart...)), exact.ErrTooLarge, "6 shares")
	for _, m := range []money.Money{cash("1e-1000000 USD"), cash("0e1000000 USD"), cash("1e200 USD")} {
		if sum := must(money.Sum(slices.Values(must(m.Allocate(ones[:7]...))))); !sum.Equal(m) {
			t.Error("the shares don't add up")
		}
	}
}

func TestConvert(t *testing.T) {
	wantText(t, must(cash("19.99 USD").Convert(dec("157.325"), "jpy", exact.HalfEven)), "3145 JPY")
	wantText(t, must(cash("-1 USD").Convert(dec("0.30749"), "KWD", exact.Floor)), "-0.308 KWD")
	wantText(t, must(money.Money{}.Convert(dec("2"), "EUR", exact.Up)), "0.00 EUR")
	wantError(t, "no rate", errorOf(cash("1 USD").Convert(dec("0"), "EUR", exact.Up)), exact.ErrDomain, "rate")
	wantError(t, "no mode", errorOf(cash("1 USD").Convert(dec("1"), "EUR", 99)), exact.ErrDomain, "Convert")
	wantError(t, "UDS", errorOf(cash("1 EUR").Convert(dec("1"), "UDS", exact.Up)), money.ErrUnknownCurrency, "UDS")
}

func TestSharesAddUpAndAreFair(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		amount := exact.MustNewDecimal(rapid.Int64().Draw(t, "coefficient"), rapid.IntRange(-25, 25).Draw(t, "scale"))
		m := money.MustNew(amount, rapid.SampledFrom([]string{"USD", "JPY", "KWD"}).Draw(t, "currency"))
		weights := append(rapid.SliceOfN(rapid.Int64Min(0), 0, 30).Draw(t, "weights"), 1)
		shares, split := must(m.Allocate(weights...)), must(m.Split(len(weights)))
		if !must(money.Sum(slices.Values(shares))).Equal(m) || !must(money.Sum(slices.Values(split))).Equal(m) {
			t.Fatalf("%v or %v doesn't add up to %v", shares, split, m)
		}
		if even := must(m.Allocate(slices.Repeat([]int64{7}, len(weights))...)); !slices.EqualFunc(split, even, money.Money.Equal) {
			t.Fatalf("Split gives %v, and equal weights %v", split, even)
		}
		// Under largest remainders, no two shares' errors are more than a unit apart.
		var total exact.Real
		for _, w := range weights {
			total = total.Add(exact.RealFromInt(w))
		}
		var errs exact.Accumulator
		for i, w := range weights {
			errs.Add(shares[i].Amount().Real().Sub(must(amount.Real().Mul(exact.RealFromInt(w)).Div(total))))
		}
		unit := exact.MustNewDecimal(1, shares[0].Amount().Scale()).Real()
		if must(errs.Max()).Sub(must(errs.Min())).Cmp(unit) > 0 {
			t.Fatalf("%v by %v gives the unfair %v", m, weights, shares)
		}
	})
}

func TestFewSharesTakeOneAllocation(t *testing.T) {
	m, long, rate := cash("1234.56 USD"), cash("1e30 USD"), dec("1.19")
	testkit.Allocs(t, "Allocate", 1, func() { must(m.Allocate(3, 0, 5, 9)) })
	testkit.Allocs(t, "DivRound", 0, func() { must(long.DivRound(rate, exact.HalfEven)) })
}
