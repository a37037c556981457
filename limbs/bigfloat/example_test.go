package bigfloat_test

import (
	"fmt"
	"math/big"

	"github.com/numtower/numtower/limbs/bigfloat"
)

// The golden ratio is (1 + √5)/2, and its square exceeds it by one.
func Example() {
	phi := bigfloat.Sqrt(new(big.Float).SetPrec(200), big.NewFloat(5))
	bigfloat.Quo(phi, bigfloat.Add(phi, phi, big.NewFloat(1)), big.NewFloat(2))
	square := bigfloat.Mul(new(big.Float), phi, phi)
	fmt.Println(bigfloat.Text(phi, 'f', 40), bigfloat.Text(bigfloat.Sub(square, square, phi), 'g', 40))
	// Output: 1.6180339887498948482045868343656381177203 1
}

func ExampleSqrt() {
	z := bigfloat.Sqrt(new(big.Float).SetPrec(8).SetMode(big.ToPositiveInf), big.NewFloat(2))
	fmt.Println(bigfloat.Text(z, 'f', 7), z.Acc())
	// Output: 1.4218750 Above
}

func ExampleSetRat() {
	z := bigfloat.SetRat(new(big.Float).SetPrec(24), big.NewRat(1, 3))
	fmt.Printf("%s %v\n", bigfloat.Append(z, []byte("1/3 ≈ "), 'g', -1), z.Acc())
	// Output: 1/3 ≈ 0.33333334 Above
}

func ExampleSetString() {
	z, ok := bigfloat.SetString(new(big.Float), "6.02e+300000000")
	fmt.Println(bigfloat.Text(z, 'g', -1), ok)
	// Output: 6.02e+300000000 true
}

func ExampleFormatter() {
	fmt.Printf("%+010.3f\n", bigfloat.Formatter(big.NewFloat(2.71828)))
	// Output: +00002.718
}
