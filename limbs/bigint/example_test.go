package bigint_test

import (
	"fmt"
	"math/big"

	"github.com/numtower/numtower/limbs/bigint"
)

func ExampleAdd() {
	z := big.NewInt(40)
	fmt.Println(bigint.Add(z, z, big.NewInt(2)))
	// Output: 42
}

func ExampleMul() {
	x := big.NewInt(-1 << 62)
	fmt.Println(bigint.Mul(new(big.Int), x, x))
	// Output: 21267647932558653966460912964485513216
}

func ExampleQuoRem() {
	fmt.Println(bigint.QuoRem(new(big.Int), big.NewInt(-7), big.NewInt(2), new(big.Int)))
	// Output: -3 -1
}

func ExampleDivMod() {
	fmt.Println(bigint.DivMod(new(big.Int), big.NewInt(-7), big.NewInt(2), new(big.Int)))
	// Output: -4 1
}

func ExampleGCD() {
	x, y := new(big.Int), new(big.Int)
	fmt.Println(bigint.GCD(new(big.Int), x, y, big.NewInt(240), big.NewInt(46)), x, y)
	// Output: 2 -9 47
}

func ExampleModInverse() {
	fmt.Println(bigint.ModInverse(new(big.Int), big.NewInt(3), big.NewInt(10)))
	fmt.Println(bigint.ModInverse(new(big.Int), big.NewInt(4), big.NewInt(10)))
	// Output:
	// 7
	// <nil>
}

func ExampleExp() {
	fmt.Println(bigint.Exp(new(big.Int), big.NewInt(2), big.NewInt(100), nil))
	fmt.Println(bigint.Exp(new(big.Int), big.NewInt(-2), big.NewInt(-1), big.NewInt(7)))
	// Output:
	// 1267650600228229401496703205376
	// 3
}

func ExampleSqrt() {
	fmt.Println(bigint.Sqrt(new(big.Int), big.NewInt(2e18)))
	// Output: 1414213562
}

func ExampleMulRange() {
	fmt.Println(bigint.MulRange(new(big.Int), 1, 25))
	// Output: 15511210043330985984000000
}

func ExampleBinomial() {
	fmt.Println(bigint.Binomial(new(big.Int), 100, 50))
	// Output: 100891344545564193334812497256
}

func ExampleSetString() {
	x, ok := bigint.SetString(new(big.Int), "-0xdead_beef", 0)
	fmt.Println(bigint.Text(x, 10), ok)
	// Output: -3735928559 true
}
