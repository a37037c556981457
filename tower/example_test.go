package tower_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/numtower/numtower/tower"
)

func Example() {
	third := tower.MustParse("1/3")
	for _, x := range []tower.Number{
		third.Mul(tower.Int(3)),
		tower.Int(math.MaxInt64).Add(tower.Int(1)),
		third.Sub(tower.MustParse("1/2")),
		third.Add(tower.Float(0.5)),
		third.Mul(tower.MustParse("3+4i")),
	} {
		fmt.Println(x, x.Kind())
	}
	// Output:
	// 1 fixnum
	// 9223372036854775808 bignum
	// -1/6 ratio
	// 0.8333333333333333 float
	// #C(1 4/3) complex
}

func ExampleParse() {
	for _, text := range []string{"0xFF", " 6/4 ", "1.5d0", "3+4i", "4/3/2"} {
		fmt.Println(tower.Parse(text))
	}
	// Output:
	// 255 <nil>
	// 3/2 <nil>
	// 1.5 <nil>
	// #C(3 4) <nil>
	// 0 tower.Parse: invalid syntax at offset 3 of "4/3/2": expected the end of the number, found "/"
}

func ExampleComplex() {
	fmt.Println(tower.Complex(tower.Int(5), tower.Int(0)))
	fmt.Println(tower.Complex(tower.Float(5), tower.Int(0)))
	z := tower.MustParse("3+4i")
	fmt.Println(z.Re(), z.Im(), z.Conj(), z.Neg(), z.Abs())
	// Output:
	// 5 <nil>
	// #C(5.0 0.0) <nil>
	// 3 4 #C(3 -4) #C(-3 -4) 5.0
}

func ExampleNumber_Div() {
	fmt.Println(tower.Int(6).Div(tower.Int(-4)))
	fmt.Println(tower.Int(1).Div(tower.Float(0)))
	_, err := tower.Int(1).Div(tower.Int(0))
	fmt.Println(err, errors.Is(err, tower.ErrDivisionByZero))
	// Output:
	// -3/2 <nil>
	// +inf.0 <nil>
	// tower.Div: division by zero true
}

func ExampleNumber_Floor() {
	x, d := tower.Int(-7), tower.Int(2)
	fmt.Println(x.Floor(d))
	fmt.Println(x.Ceiling(d))
	fmt.Println(x.Truncate(d))
	fmt.Println(tower.Float(2.5).Round(tower.Int(1)))
	// Output:
	// -4 1 <nil>
	// -3 -1 <nil>
	// -3 -1 <nil>
	// 2 0.5 <nil>
}

func ExampleNumber_Mod() {
	fmt.Println(tower.Int(-7).Mod(tower.Int(3)))
	fmt.Println(tower.Int(-7).Rem(tower.Int(3)))
	// Output:
	// 2 <nil>
	// -1 <nil>
}

func ExampleNumber_Pow() {
	fmt.Println(tower.MustParse("2/3").Pow(tower.Int(-3)))
	fmt.Println(tower.Int(-4).Pow(tower.MustParse("1/2")))
	_, err := tower.Int(10).Pow(tower.Int(1e12))
	fmt.Println(errors.Is(err, tower.ErrTooLarge))
	// Output:
	// 27/8 <nil>
	// #C(0.0 2.0) <nil>
	// true
}

func ExampleNumber_Sqrt() {
	huge, _ := tower.Int(10).Pow(tower.Int(600))
	fmt.Println(tower.Int(4).Sqrt(), tower.Int(-4).Sqrt(), huge.Sqrt())
	fmt.Println(tower.Int(99).ISqrt())
	// Output:
	// 2.0 #C(0.0 2.0) 1e+300
	// 9 <nil>
}

func ExampleNumber_Log() {
	x, _ := tower.Int(1000).Factorial()
	log, _ := x.Log()
	fmt.Printf("%.6f %.6f\n", log, tower.Int(1).Exp())
	// Output: 5912.128178 2.718282
}

func ExampleNumber_GCD() {
	fmt.Println(tower.Int(-12).GCD(tower.Int(18)))
	fmt.Println(tower.Int(-12).LCM(tower.Int(18)))
	fmt.Println(tower.Float(12).GCD(tower.Int(18)))
	// Output:
	// 6 <nil>
	// 36 <nil>
	// 0 tower.GCD: operand out of domain: needs an integer, got a float
}

func ExampleNumber_ExpMod() {
	fmt.Println(tower.Int(3).ExpMod(tower.Int(-2), tower.Int(7)))
	fmt.Println(tower.Int(3).ModInverse(tower.Int(7)))
	// Output:
	// 4 <nil>
	// 5 <nil>
}

func ExampleNumber_Shift() {
	x, _ := tower.Int(1).Shift(70)
	mask, _ := x.Neg().Not()
	fmt.Println(mask.BitLen())
	fmt.Println(mask.And(tower.Int(255)))
	fmt.Println(tower.Int(-5).Shift(-1))
	// Output:
	// 70 true
	// 255 <nil>
	// -3 <nil>
}

func ExampleSum() {
	var terms []tower.Number
	for k := range int64(10) {
		term, _ := tower.Int(1).Div(tower.Int(k + 1))
		terms = append(terms, term)
	}
	fmt.Println(tower.Sum(terms...), tower.Product(terms...))
	// Output: 7381/2520 1/3628800
}

func ExampleNumber_Equal() {
	fmt.Println(tower.Int(2).Equal(tower.Float(2)), tower.Int(2).Eql(tower.Float(2)))
	fmt.Println(tower.Int(1<<53 + 1).Cmp(tower.Float(1 << 53)))
	fmt.Println(tower.Int(1).Cmp(tower.Float(math.NaN())))
	fmt.Println(tower.MustParse("1/10").Min(tower.Float(0.1)))
	// Output:
	// true false
	// 1 true
	// 0 false
	// 1/10 <nil>
}

func ExampleCompare() {
	xs := []tower.Number{tower.Float(0.5), tower.MustParse("i"), tower.Float(math.NaN()), tower.MustParse("1/3")}
	slices.SortFunc(xs, tower.Compare)
	fmt.Println(xs)
	// Output: [nan #C(0 1) 1/3 0.5]
}

func ExampleNumber_Key() {
	names := map[tower.Key]string{tower.MustParse("1/2").Key(): "half"}
	fmt.Println(names[tower.Float(0.5).Key()])
	// Output: half
}

func ExampleNumber_Rationalize() {
	fmt.Println(tower.Float(0.1).Rationalize())
	fmt.Println(tower.Float(0.1).ToRational())
	fmt.Println(tower.MustParse("1/10").Float64())
	// Output:
	// 1/10 <nil>
	// 3602879701896397/36028797018963968 <nil>
	// 0.1 false
}

func ExampleFromBigRat() {
	x := tower.FromBigRat(big.NewRat(-6, 4))
	num, _ := x.Num()
	fmt.Println(x.Mul(x).BigRat())
	fmt.Println(num.Limbs())
	// Output:
	// 9/4 true
	// true [3] true
}

func ExampleNumber_Format() {
	third := tower.MustParse("1/3")
	fmt.Printf("%.30f|%.2e|%5v|%#x\n", third, third, third, tower.Uint(math.MaxUint64))
	// Output: 0.333333333333333333333333333333|3.33e-01|  1/3|0xffffffffffffffff
}

func ExampleNumber_MarshalJSON() {
	data, _ := json.Marshal([]tower.Number{tower.Int(7), tower.Float(7), tower.Int(1<<53 + 1), tower.MustParse("1/3")})
	fmt.Println(string(data))
	// Output: [7,7.0,"9007199254740993","1/3"]
}

func ExampleNumber_MarshalBinary() {
	data, _ := tower.MustParse("-3/4").MarshalBinary()
	var x tower.Number
	err := x.UnmarshalBinary(data)
	fmt.Printf("% x: %v %v\n", data, x, err)
	// Output: 01 01 03 03 02 04: -3/4 <nil>
}

func ExampleVar() {
	var sum, factorial tower.Var
	factorial.Set(tower.Int(1))
	for k := range int64(25) {
		factorial.Mul(tower.Int(k + 1))
		sum.AddMul(tower.Int(k+1), factorial.Number())
	}
	fmt.Println(sum.Number()) // 26! - 1
	// Output: 403291461126605635583999999
}
