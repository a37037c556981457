package money_test

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
)

func Example() {
	net := money.MustParse("19.99 USD")
	tax := net.Mul(exact.MustParseDecimal("0.075"))
	gross, _ := net.Add(tax.Round(exact.HalfUp))
	fmt.Println(tax)
	fmt.Println(gross)
	_, err := gross.Add(money.MustParse("1 EUR"))
	fmt.Println(err)
	// Output:
	// 1.49925 USD
	// 21.49 USD
	// money.Money.Add: currencies differ: USD and EUR
}

func ExampleMoney_Split() {
	fmt.Println(money.MustParse("100 USD").Split(3))
	// Output: [33.34 USD 33.33 USD 33.33 USD] <nil>
}

func ExampleMoney_Allocate() {
	fmt.Println(money.MustParse("-0.10 EUR").Allocate(1, 2))
	// Output: [-0.03 EUR -0.07 EUR] <nil>
}

func ExampleMoney_MulRound() {
	fmt.Println(money.MustParse("1200 USD").MulRound(exact.MustParseReal("17/365"), exact.HalfEven))
	// Output: 55.89 USD <nil>
}

func ExampleMoney_Minor() {
	m, _ := money.FromMinor(1230, "USD")
	fmt.Println(m)
	fmt.Println(m.Minor())
	// Output:
	// 12.30 USD
	// 1230 true
}

func ExampleMoney_MarshalJSON() {
	data, _ := json.Marshal(money.MustParse("usd 12.30"))
	fmt.Println(string(data))
	// Output: {"amount":"12.30","currency":"USD"}
}

func ExampleRegister() {
	if err := money.Register("BTC", 8); err != nil {
		fmt.Println(err)
	}
	fmt.Println(money.MustParse("1 BTC").Split(3))
	// Output: [0.33333334 BTC 0.33333333 BTC 0.33333333 BTC] <nil>
}

func ExampleAvg() {
	bills := []money.Money{money.MustParse("1 EUR"), money.MustParse("1 EUR"), money.MustParse("2 EUR")}
	fmt.Println(money.Avg(slices.Values(bills), exact.HalfEven))
	// Output: 1.33 EUR <nil>
}

func ExampleLocale() {
	german, _ := money.NewLocale("de")
	m, _ := german.Parse("-1.234,5 €", "EUR")
	fmt.Println(m)
	fmt.Println(money.Locale{Accounting: true}.Format(m))
	// Output:
	// -1234.5 EUR
	// (€1,234.50)
}

func ExampleMoney_AllocateBy() {
	fmt.Println(money.MustParse("10 EUR").AllocateBy(exact.MustParseDecimal("12.5"), exact.MustParseDecimal("87.5")))
	// Output: [1.25 EUR 8.75 EUR] <nil>
}

func ExampleMoney_Convert() {
	fmt.Println(money.MustParse("19.99 USD").Convert(exact.MustParseDecimal("157.325"), "JPY", exact.HalfEven))
	// Output: 3145 JPY <nil>
}
