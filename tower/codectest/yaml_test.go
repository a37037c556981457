package codectest

import (
	"errors"
	"fmt"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
	"github.com/numtower/numtower/tower/numtype"
	"github.com/numtower/numtower/tower/width"
)

func TestOtherShapesAreRefused(t *testing.T) {
	for _, v := range []any{
		new(tower.Number), new(exact.Decimal), new(exact.Real), new(exact.JSONNumber), new(exact.Decomposer), new(exact.NullDecimal),
		new(exact.Accumulator), new(money.Money), new(money.Accumulator), new(numtype.Type), new(width.Type), new(width.Value),
	} {
		for _, text := range []string{"{a: 1}", "{}", "[1]", "[]"} {
			if _, isValue := v.(*width.Value); isValue && text == "{}" {
				continue // the first release wrote that
			}
			if err := yaml.Unmarshal([]byte(text), v); !errors.Is(err, tower.ErrSyntax) {
				t.Errorf("%s into %T gives %v", text, v, err)
			}
		}
	}
}

func TestScalarsKeepEveryDigit(t *testing.T) {
	var got struct{ A, B, C, D exact.Decimal }
	err := yaml.Unmarshal([]byte("{a: &x 0.12345678901234567890120, b: *x, c: '1e2', d: null}"), &got)
	if err != nil || fmt.Sprint(got) != "{0.12345678901234567890120 0.12345678901234567890120 100 0}" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestMoneyAsAMapping(t *testing.T) {
	const unchanged = "7 CHF"
	for text, want := range map[string]string{
		`{amount: "12.30", currency: USD}`:                 "12.30 USD",
		`{currency: nok, amount: 12345678901234567890.10}`: "12345678901234567890.10 NOK",
		`{<<: {currency: BTC}, amount: 010}`:               "10 BTC",
		`{amount: "0", currency: ""}`:                      "0",
		`12.30 USD`:                                        "12.30 USD",
		`12.30`:                                            unchanged,
		`1.5bn`:                                            unchanged,
		`{amount: 1}`:                                      unchanged,
		`{amount: 1, currency: null}`:                      unchanged,
		`{amount: null, currency: USD}`:                    unchanged,
		`{amount: {units: 1}, currency: USD}`:              unchanged,
		`{amount: 1230, currency: USD, scale: 2}`:          unchanged,
		`{amount: 1,234, currency: USD}`:                   unchanged,
	} {
		m := money.MustParse(unchanged)
		if err := yaml.Unmarshal([]byte(text), &m); m.String() != want || (err != nil) != (want == unchanged) {
			t.Errorf("%s gives %v, %v", text, m, err)
		}
	}
}
