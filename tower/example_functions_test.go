package tower_test

import (
	"fmt"

	"github.com/numtower/numtower/tower"
)

func ExampleNumber_Sin() {
	googol, _ := tower.Int(10).Pow(tower.Int(100))
	fmt.Println(googol.Sin())
	fmt.Printf("%.4f\n", tower.Float(1e100).Sin()) // the nearest float is another angle
	fmt.Printf("%.4f\n", tower.MustParse("1+2i").Sin())
	// Output:
	// -0.3723761236612767
	// -0.3806
	// #C(3.1658 1.9596)
}

func ExampleNumber_Cosh() {
	x := tower.MustParse("1/2")
	fmt.Println(x.Cosh(), x.Sinh(), x.Tanh())
	// Output: 1.1276259652063807 0.5210953054937474 0.46211715726000974
}

func ExampleNumber_Asin() {
	fmt.Println(tower.MustParse("1/2").Asin())
	fmt.Printf("%.4f\n", tower.Int(2).Asin())
	fmt.Printf("%.4f\n", tower.MustParse("#C(2.0 0.0)").Asin()) // from above the cut
	// Output:
	// 0.5235987755982989
	// #C(1.5708 -1.3170)
	// #C(1.5708 1.3170)
}

func ExampleNumber_Atanh() {
	fmt.Println(tower.Float(1).Atanh())
	_, err := tower.Int(1).Atanh()
	fmt.Println(err)
	// Output:
	// +inf.0 <nil>
	// tower.Atanh: division by zero: a pole at 1
}

func ExampleAtan2() {
	fmt.Println(tower.Atan2(tower.Int(1), tower.Int(-1)))
	// Output: 2.356194490192345 <nil>
}

func ExampleNumber_Signum() {
	z := tower.MustParse("3+4i")
	fmt.Println(tower.MustParse("-2/3").Signum(), tower.Float(-2.5).Signum())
	fmt.Println(z.Signum(), z.Phase())
	// Output:
	// -1 -1.0
	// #C(0.6 0.8) 0.9272952180016122
}

func ExampleRatio() {
	x, _ := tower.Ratio(6, -4)
	fmt.Println(x, x.IsExact())
	// Output: -3/2 true
}

func ExampleFromComplex128() {
	x := tower.FromComplex128(1 + 2i)
	fmt.Println(x, x.Mul(x).Complex128(), x.IsInf())
	// Output: #C(1.0 2.0) (-3+4i) false
}

func ExampleParseBase() {
	x, _ := tower.ParseBase("zz/7", 36)
	hex, _ := x.Text(16)
	fmt.Println(x, hex, tower.MustParse("#36rZZ"))
	// Output: 185 b9 1295
}

func ExampleNumber_Bit() {
	x := tower.Int(-13) // …11110011
	fmt.Println(x.Bit(2))
	fmt.Println(x.Bit(200))
	fmt.Println(x.BitCount())
	// Output:
	// false <nil>
	// true <nil>
	// 2 <nil>
}
