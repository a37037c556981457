package bigfloat_test

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/numtower/numtower/limbs/bigfloat"
)

func ExamplePi() {
	fmt.Println(bigfloat.Text(bigfloat.Pi(new(big.Float).SetPrec(200)), 'f', 50))
	// Output: 3.14159265358979323846264338327950288419716939937511
}

// Rounding down and then up encloses e.
func ExampleExp() {
	for _, mode := range []big.RoundingMode{big.ToNegativeInf, big.ToPositiveInf} {
		z := bigfloat.Exp(new(big.Float).SetPrec(24).SetMode(mode), big.NewFloat(1))
		fmt.Printf("%.9f %v\n", z, z.Acc())
	}
	// Output:
	// 2.718281746 Below
	// 2.718281984 Above
}

func ExampleExpm1() {
	x := big.NewFloat(1e-20)
	fmt.Println(bigfloat.Expm1(new(big.Float), x), bigfloat.Log1p(new(big.Float), x))
	// Output: 1e-20 1e-20
}

func ExampleLog() {
	defer func() {
		err := recover().(error)
		fmt.Println(err, errors.As(err, new(big.ErrNaN)))
	}()
	z := new(big.Float)
	fmt.Println(bigfloat.Log(z, big.NewFloat(2)))
	bigfloat.Log(z, big.NewFloat(-2))
	// Output:
	// 0.6931471805599453
	// bigfloat.Log(-2): outside the domain true
}

func ExampleLog10() {
	z := new(big.Float)
	fmt.Println(bigfloat.Log10(z, big.NewFloat(1000)), z.Acc())
	fmt.Println(bigfloat.Log2(z, big.NewFloat(0.125)), z.Acc())
	// Output:
	// 3 Exact
	// -3 Exact
}

func ExampleSin() {
	x := big.NewFloat(1e22)
	fmt.Printf("%.10f %.10f %.10f\n", bigfloat.Sin(new(big.Float), x), bigfloat.Cos(new(big.Float), x), bigfloat.Tan(new(big.Float), x))
	// Output: -0.8522008498 0.5232147854 -1.6287782256
}

func ExampleAsin() {
	x := big.NewFloat(0.5)
	fmt.Printf("%.10f %.10f %.10f\n", bigfloat.Asin(new(big.Float), x), bigfloat.Acos(new(big.Float), x), bigfloat.Atan(new(big.Float), x))
	// Output: 0.5235987756 1.0471975512 0.4636476090
}

func ExampleSinh() {
	x := big.NewFloat(1)
	fmt.Printf("%.10f %.10f %.10f\n", bigfloat.Sinh(new(big.Float), x), bigfloat.Cosh(new(big.Float), x), bigfloat.Tanh(new(big.Float), x))
	// Output: 1.1752011936 1.5430806348 0.7615941560
}

func ExampleAsinh() {
	x := big.NewFloat(1)
	fmt.Printf("%.10f %v %v\n", bigfloat.Asinh(new(big.Float), x), bigfloat.Acosh(new(big.Float), x), bigfloat.Atanh(new(big.Float), x))
	// Output: 0.8813735870 0 +Inf
}

func ExamplePow() {
	z := new(big.Float)
	fmt.Println(bigfloat.Pow(z, big.NewFloat(81), big.NewFloat(0.75)), z.Acc())
	fmt.Println(bigfloat.Pow(z, big.NewFloat(2), big.NewFloat(0.5)), z.Acc())
	// Output:
	// 27 Exact
	// 1.4142135623730951 Above
}

func ExampleAtan2() {
	fmt.Println(bigfloat.Atan2(new(big.Float), big.NewFloat(1), big.NewFloat(-1)))
	// Output: 2.356194490192345
}
