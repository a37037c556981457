package exact_test

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
)

func Example() {
	fmt.Println(exact.MustParseDecimal("0.1").Add(exact.MustParseDecimal("0.2")))
	third, _ := exact.MustParseDecimal("100.00").Div(exact.DecimalFromInt(3))
	fmt.Println(third)
	fmt.Println(third.Round(2, exact.HalfEven))
	// Output:
	// 0.3
	// 100/3
	// 33.33 <nil>
}

func ExampleParseDecimal() {
	fmt.Println(exact.ParseDecimal(" +1_000.50 "))
	_, err := exact.ParseDecimal("1,234")
	fmt.Println(err)
	// Output:
	// 1000.50 <nil>
	// exact.ParseDecimal: invalid syntax at offset 1 of "1,234": a comma is ambiguous: it may be the decimal mark or may group digits; use exact.Separators.Parse
}

func ExampleSeparators() {
	x, _ := exact.Separators{Point: ',', Group: '.'}.Parse("-1.234,50")
	fmt.Println(exact.Separators{Point: '.', Group: ',', Brackets: true}.Format(x))
	// Output: (1,234.50)
}

func ExampleDecimal_Round() {
	for mode := exact.HalfEven; mode <= exact.Floor; mode++ {
		x, _ := exact.MustParseDecimal("-2.345").Round(2, mode)
		fmt.Println(x, mode)
	}
	// Output:
	// -2.34 half-even
	// -2.35 half-up
	// -2.34 half-down
	// -2.35 up
	// -2.34 down
	// -2.34 ceiling
	// -2.35 floor
}

func ExampleDecimal_DivRound() {
	fmt.Println(exact.DecimalFromInt(20).DivRound(exact.DecimalFromInt(3), 4, exact.Down))
	// Output: 6.6666 <nil>
}

func ExampleDecimal_Pow() {
	growth, _ := exact.MustParseDecimal("1.05").Pow(4)
	balance := growth.Mul(exact.MustParseDecimal("1000.00"))
	fmt.Printf("%v %v %.2f\n", balance, balance.Trim(), balance)
	// Output: 1215.5062500000 1215.50625 1215.51
}

func ExampleDecimal_Key() {
	names := map[tower.Key]string{exact.MustParseDecimal("0.50").Key(): "half"}
	fmt.Println(names[exact.MustParseReal("1/2").Key()], names[tower.Float(0.5).Key()])
	// Output: half half
}

func ExampleDecimalFromFloat() {
	fmt.Println(exact.DecimalFromFloat(0.1))
	fmt.Println(exact.RealFromFloat(0.1))
	// Output:
	// 0.1 <nil>
	// 3602879701896397/36028797018963968 <nil>
}

func ExampleReal_Decimal() {
	fmt.Println(exact.MustParseReal("1/8").Decimal())
	_, err := exact.MustParseReal("1/3").Decimal()
	fmt.Println(err)
	// Output:
	// 0.125 <nil>
	// exact.Real.Decimal: no exact decimal: the digits never end; round to a scale
}

func ExampleJSONNumber() {
	x := exact.MustParseDecimal("100.00")
	data, _ := json.Marshal([]json.Marshaler{x, exact.JSONNumber{Decimal: x}})
	fmt.Println(string(data))
	// Output: ["100.00",100.00]
}

func ExampleAvg() {
	xs := []exact.Real{exact.RealFromInt(1), exact.RealFromInt(1), exact.RealFromInt(2)}
	fmt.Println(exact.Avg(slices.Values(xs)))
	// Output: 4/3 <nil>
}

func ExampleAccumulator() {
	var here, there, received exact.Accumulator
	here.AddDecimal(exact.MustParseDecimal("19.90"))
	there.AddInt(5)
	there.AddInt(7)
	data, _ := there.MarshalBinary()
	if err := received.UnmarshalBinary(data); err == nil {
		here.Merge(received)
	}
	fmt.Println(here.DecimalSum())
	fmt.Println(here.Avg())
	// Output:
	// 31.90 <nil>
	// 319/30 <nil>
}

func ExampleCutRealKey() {
	key := exact.MustParseReal("1/3").AppendKey(nil)
	key = exact.MustParseDecimal("-12.30").AppendKey(key)
	first, rest, _ := exact.CutRealKey(key)
	second, _, _ := exact.CutDecimalKey(rest)
	fmt.Println(first, second)
	// Output: 1/3 -12.3
}

func ExampleDecimal_Fits() {
	for _, text := range []string{"999.99", "0.010", "1000", "0.001", "1e1000000"} {
		fmt.Println(text, exact.MustParseDecimal(text).Fits(5, 2))
	}
	// Output:
	// 999.99 true
	// 0.010 true
	// 1000 false
	// 0.001 false
	// 1e1000000 false
}

func ExampleDecimal_RoundDigits() {
	x := exact.MustParseDecimal("0.001235")
	rounded, _ := x.RoundDigits(3, exact.HalfEven)
	fmt.Println(x.Digits(), rounded, rounded.Digits())
	// Output: 4 0.00124 3
}

func ExampleNullDecimal() {
	var prices []exact.NullDecimal
	err := json.Unmarshal([]byte(`["0.00", null]`), &prices)
	fmt.Println(prices, prices[1].Valid, err)
	// Output: [0.00 null] false <nil>
}

func ExampleDecimal_Sqrt() {
	fmt.Println(exact.DecimalFromInt(2).Sqrt(20, exact.HalfEven))
	// Output: 1.41421356237309504880 <nil>
}

func ExampleDecimal_Exp() {
	fmt.Println(exact.MustParseDecimal("0.05").Exp(10, exact.HalfEven))
	// Output: 1.0512710964 <nil>
}

func ExampleDecimal_Log() {
	fmt.Println(exact.DecimalFromInt(2).Log(10, exact.Down))
	// Output: 0.6931471805 <nil>
}

func ExampleDecimal_Log10() {
	fmt.Println(exact.MustParseDecimal("0.001").Log10(2, exact.Floor))
	// Output: -3.00 <nil>
}

func ExampleDecimal_PowRound() {
	rate, years := exact.MustParseDecimal("1.05"), exact.MustParseDecimal("2.5")
	fmt.Println(rate.PowRound(years, 8, exact.HalfEven))
	// Output: 1.12972632 <nil>
}
