package bigrat_test

import (
	"fmt"
	"math/big"

	"github.com/numtower/numtower/limbs/bigrat"
)

func Example() {
	sum := new(big.Rat)
	for k := range int64(30) {
		bigrat.Add(sum, sum, big.NewRat(1, k+1))
	}
	fmt.Println(bigrat.String(sum))
	fmt.Println(bigrat.FloatString(sum, 12))
	// Output:
	// 9304682830147/2329089562800
	// 3.994987130920
}

func ExampleSetString() {
	price, _ := bigrat.SetString(new(big.Rat), "19.99")
	share, _ := bigrat.SetString(new(big.Rat), "2/3")
	bigrat.Mul(price, price, share)
	fmt.Println(bigrat.RatString(price), bigrat.Cmp(price, big.NewRat(13, 1)))
	fmt.Println(bigrat.Float64(price))
	// Output:
	// 1999/150 1
	// 13.326666666666666 false
}
