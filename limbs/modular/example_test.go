package modular_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/numtower/numtower/limbs/modular"
)

func ints(values ...int64) (xs []*big.Int) {
	for _, v := range values {
		xs = append(xs, big.NewInt(v))
	}
	return xs
}

func show(x *modular.Vector) {
	var values []*big.Int
	for i := range x.Len() {
		values = append(values, x.Get(new(big.Int), i))
	}
	fmt.Println(values)
}

func ExampleModulus() {
	m, err := modular.New(big.NewInt(1000))
	if err != nil {
		log.Fatal(err)
	}
	z := new(big.Int)
	fmt.Println(m.Mod(z, big.NewInt(-1)))
	fmt.Println(m.Mul(z, big.NewInt(123), big.NewInt(456)))
	fmt.Println(m.Exp(z, big.NewInt(7), big.NewInt(-1)))
	fmt.Println(m.MultiExp(z, ints(2, 3), ints(10, 2)))
	// Output:
	// 999
	// 88
	// 143
	// 216
}

func ExampleVector() {
	m, err := modular.New(big.NewInt(101))
	if err != nil {
		log.Fatal(err)
	}
	x, y := m.NewVector(ints(1, 2, 3)), m.NewVector(ints(-1, 50, 0))
	y.Set(2, big.NewInt(40))
	var z modular.Vector
	show(z.Add(x, y))
	show(z.Sub(x, y))
	show(z.Mul(x, y))
	show(z.Scale(x, big.NewInt(50)))
	show(z.Exp(x, big.NewInt(5)))
	show(z.ExpEach(x, ints(0, 7, 2)))
	fmt.Println(x.Sum(new(big.Int)), x.Dot(new(big.Int), y))
	// Output:
	// [0 52 43]
	// [2 53 64]
	// [100 100 19]
	// [50 100 49]
	// [1 32 41]
	// [1 27 9]
	// 6 17
}

func ExampleVector_Inverse() {
	m, err := modular.New(big.NewInt(10))
	if err != nil {
		log.Fatal(err)
	}
	x := m.NewVector(ints(3, 5, 9))
	fmt.Println(x.Inverse(x))
	x.Set(1, big.NewInt(7))
	fmt.Println(x.Inverse(x))
	show(x)
	// Output:
	// modular.Vector.Inverse: the residue at index 1 has no inverse
	// <nil>
	// [7 3 9]
}
