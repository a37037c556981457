package exact_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/exact"
)

// accumulate takes in ratios as Reals, and the rest as Decimals.
func accumulate(values []string) (a exact.Accumulator) {
	for _, s := range values {
		if strings.Contains(s, "/") {
			a.Add(rat(s))
		} else {
			a.AddDecimal(dec(s))
		}
	}
	return a
}

func totals(values []*big.Rat) (sum, mean, least, most *big.Rat) {
	sum = new(big.Rat)
	for _, v := range values {
		sum.Add(sum, v)
	}
	mean = new(big.Rat).Quo(sum, big.NewRat(int64(len(values)), 1))
	return sum, mean, slices.MinFunc(values, (*big.Rat).Cmp), slices.MaxFunc(values, (*big.Rat).Cmp)
}

func TestFolds(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, testkit.Scale(40, 10)).Draw(t, "n")
		ds, rs, dValues, rValues := make([]exact.Decimal, n), make([]exact.Real, n), make([]*big.Rat, n), make([]*big.Rat, n)
		scale := math.MinInt
		var parts [3]exact.Accumulator
		var whole, merged exact.Accumulator
		for i := range n {
			ds[i], dValues[i] = drawDecimal(t)
			rs[i], rValues[i] = drawReal(t)
			scale = max(scale, ds[i].Scale())
			parts[rapid.IntRange(0, 2).Draw(t, "part")].AddDecimal(ds[i])
			parts[rapid.IntRange(0, 2).Draw(t, "part")].Add(rs[i])
			whole.AddDecimal(ds[i])
			whole.Add(rs[i])
		}
		sum, mean, least, most := totals(dValues)
		wantDecimal(t, "Sum", exact.Sum(slices.Values(ds)), sum, scale)
		wantReal(t, "Avg", must(exact.Avg(slices.Values(ds))), mean)
		wantReal(t, "Min", must(exact.Min(slices.Values(ds))).Real(), least)
		wantReal(t, "Max", must(exact.Max(slices.Values(ds))).Real(), most)
		sum, mean, least, most = totals(rValues)
		wantReal(t, "Sum", exact.Sum(slices.Values(rs)), sum)
		wantReal(t, "Avg", must(exact.Avg(slices.Values(rs))), mean)
		wantReal(t, "Min", must(exact.Min(slices.Values(rs))), least)
		wantReal(t, "Max", must(exact.Max(slices.Values(rs))), most)

		for _, part := range rapid.Permutation(parts[:]).Draw(t, "order") {
			var received exact.Accumulator
			if err := received.UnmarshalBinary(must(part.MarshalBinary())); err != nil {
				t.Fatalf("%v", err)
			}
			merged.Merge(received)
		}
		if merged.Count() != int64(2*n) || !bytes.Equal(must(merged.MarshalBinary()), must(whole.MarshalBinary())) {
			t.Fatalf("merging gives another fold, of %d values", merged.Count())
		}
		sum, mean, least, most = totals(append(dValues, rValues...))
		wantReal(t, "Accumulator.Sum", merged.Sum(), sum)
		wantReal(t, "Accumulator.Avg", must(merged.Avg()), mean)
		wantReal(t, "Accumulator.Min", must(merged.Min()), least)
		wantReal(t, "Accumulator.Max", must(merged.Max()), most)
	})
}

func TestAccumulatorKeepsScalesInAnyOrder(t *testing.T) {
	for values, want := range map[string]string{
		"1.0 1.00 1": "3.00 1.00 1.00", "1.50 1/8 9": "10.625 0.125 9", "1/3 2/3 0.50 0.00 1.0": "2.50 0.00 1.0", "1/2 0.50": "1.00 0.50 0.50",
		"1/4": "0.25 0.25 0.25",
	} {
		fields := strings.Fields(values)
		for range 2 {
			a := accumulate(fields)
			if got := fmt.Sprint(must(a.DecimalSum()), must(a.DecimalMin()), must(a.DecimalMax())); got != want {
				t.Errorf("%v gives %s, want %s", fields, got, want)
			}
			slices.Reverse(fields)
		}
	}
	third := accumulate([]string{"1/3", "1"})
	wantError(t, "DecimalSum", errorOf(third.DecimalSum()), exact.ErrInexact, "DecimalSum")
	wantError(t, "DecimalMin", errorOf(third.DecimalMin()), exact.ErrInexact, "DecimalMin")
	if got := must(exact.Max(slices.Values([]exact.Decimal{dec("1.0"), dec("1.00")}))); got.Scale() != 1 {
		t.Errorf("Max gives %v, not the first of equals", got)
	}
}

func TestEmptyFolds(t *testing.T) {
	var a exact.Accumulator
	none := slices.Values([]exact.Decimal{})
	for _, err := range []error{
		errorOf(exact.Avg(none)), errorOf(exact.Min(none)), errorOf(exact.Max(none)),
		errorOf(a.Avg()), errorOf(a.Min()), errorOf(a.Max()), errorOf(a.DecimalMin()), errorOf(a.DecimalMax()),
	} {
		wantError(t, "no values", err, exact.ErrEmpty, "exact.")
	}
	if !exact.Sum(none).IsZero() || !a.Sum().IsZero() {
		t.Error("an empty sum is not zero")
	}
}

func TestAccumulatorInJSON(t *testing.T) {
	const want = `"AUECAwACBAACAQACAgA="`
	var a exact.Accumulator
	data := must(json.Marshal(accumulate([]string{"1", "1", "2"})))
	if err := json.Unmarshal(data, &a); string(data) != want || err != nil {
		t.Errorf("got %s, want %s; reading it gives %v", data, want, err)
	}
	for _, text := range []string{"", "AUECAwAC", "AUEAAB==", "4/3"} {
		wantError(t, text, a.UnmarshalText([]byte(text)), exact.ErrSyntax, "exact.Accumulator")
	}
	if mean := must(a.Avg()); mean.String() != "4/3" {
		t.Errorf("the mean reads back as %v", mean)
	}
}

func TestAccumulatorStaysSmall(t *testing.T) {
	var a exact.Accumulator
	price := dec("19.99")
	testkit.Allocs(t, "streaming", 0, func() {
		a.AddDecimal(price)
		a.AddInt(3)
		a.Add(exact.RealFromInt(-7))
	})
	a = accumulate([]string{"1", "1", "2"})
	for range 70 {
		a.Merge(a)
	}
	if mean := must(a.Avg()); a.Count() != math.MaxInt64 || mean.String() != "4/3" {
		t.Errorf("3·2^70 values give count %d and mean %v", a.Count(), mean)
	}
}
