package width_test

import (
	"fmt"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/width"
)

func ExampleRules_Run() {
	values, _ := width.Safe.Run(`
		inert uint8 a = 19;
		inert crat64 b = a + 88 + 0 ¡ 41 + 48 ÷ 256;
		inert uint8 c = a * a nopromote hazardous; // wraps
	`)
	fmt.Println(values["b"], values["c"])

	_, err := width.Safe.Run("inert uint8 a = 19;\ninert uint8 b = a + 1;")
	fmt.Println(err)
	// Output:
	// #C(1715/16 41) 105
	// width.Run: line 2, column 17: type error: cannot store Vuint9 in uint8: it is too narrow
}

func ExampleRules_Result() {
	rational16 := width.MustParseType("rational16")
	for _, rules := range []width.Rules{width.Safe, width.Published} {
		sum, _ := rules.Result(width.Add, rational16, rational16, 0)
		storage, _ := sum.Runtime()
		fmt.Println(rules, sum, storage)
	}
	// Output:
	// safe Vrational34 rational64
	// published Vrational18 rational32
}

func ExampleRules_Apply() {
	x, _ := width.New(width.MustParseType("uint8"), tower.Int(200))
	for _, m := range []width.Modifier{0, width.NoPromote | width.Hazardous, width.NoPromote} {
		if sum, err := width.Safe.Apply(width.Add, x, x, m); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(sum.Type(), sum)
		}
	}
	// Output:
	// Vuint9 400
	// uint8 144
	// width.Apply: uint8 + uint8: overflow: 400 does not fit uint8: it needs Vuint9
}

func ExampleValue_Assign() {
	x, _ := width.ParseValue(width.MustParseType("float32"), "0.1")
	double := width.MustParseType("float64")
	_, err := x.Assign(double, 0)
	fmt.Println(err)
	fmt.Println(x.Assign(double, width.Hazardous))
	// Output:
	// width.Assign: false fidelity: cannot store float32 in float64: widening a float needs hazardous
	// 0.10000000149011612 <nil>
}

func ExampleValue_Sqrt() {
	for _, name := range []string{"float16", "float32", "float128"} {
		two, _ := width.ParseValue(width.MustParseType(name), "2")
		root, _ := two.Sqrt()
		fmt.Println(root)
	}
	// Output:
	// 1.414
	// 1.4142135
	// 1.414213562373095048801688724209698
}

func ExampleValue_Cmp() {
	exact, _ := width.ParseValue(width.MustParseType("rational16"), "0.1")
	rounded, _ := width.ParseValue(width.MustParseType("float16"), "0.1")
	fmt.Println(exact.Cmp(rounded))
	fmt.Println(exact.Number(), rounded.Number())
	// Output:
	// 1 true
	// 1/10 0.0999755859375
}

func ExampleFromBytes() {
	rational32 := width.MustParseType("rational32")
	x, _ := width.ParseValue(rational32, "-3/16")
	fmt.Printf("% X\n", x.Bytes())
	fmt.Println(width.FromBytes(rational32, x.Bytes()))
	// Output:
	// FF FD 00 10
	// -3/16 <nil>
}

func ExampleOperators() {
	guint := width.MustParseType("guint")
	var ops width.Operators
	_ = ops.Register("&", width.Operator{
		Left: width.MustParseType("gint"), Right: guint, Result: guint, Commutes: true,
		Width: func(_, m int) int { return m },
		Eval:  tower.Number.And,
	})
	mask, _ := width.ParseValue(width.MustParseType("uint8"), "0xF0")
	x, _ := width.ParseValue(width.MustParseType("int64"), "-20")
	z, _ := ops.Apply("&", mask, x)
	fmt.Println(z.Type(), z)
	// Output: Vuint8 224
}
