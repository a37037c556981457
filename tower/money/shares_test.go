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
