package wasmgc_test

import (
	"fmt"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/wasmgc"
)

func ExampleBinary() {
	module, err := wasmgc.Binary(wasmgc.TowerLayout(), "add", "mul", "to_string")
	fmt.Printf("%q %v\n", module[:4], err)
	// Output: "\x00asm" <nil>
}

func ExampleText() {
	module, _ := wasmgc.Text(wasmgc.EqualityLayout(), "floatp")
	fmt.Printf("%s", module)
	// Output:
	// (module
	//   (type $cons (struct (field $car (mut anyref)) (field $cdr (mut anyref))))
	//   (type $symbol (struct (field $name anyref)))
	//   (type $string (array (mut i8)))
	//   (rec
	//     (type $bignum (struct (field $sign i32) (field $limbs (ref $limb_array))))
	//     (type $float (struct (field $value f64)))
	//     (type $ratio (struct (field $numerator anyref) (field $denominator anyref)))
	//     (type $complex (struct (field $real anyref) (field $imag anyref)))
	//     (type $limb_array (array (mut i32))))
	//   (type $char (struct (field $code i32)))
	//   (global $trap (export "trap") (mut i32) (i32.const 0))
	//   (func $floatp (export "floatp") (param $x anyref) (result anyref)
	//     (return (call $truth (ref.test (ref $float) (local.get $x)))))
	//   (func $truth (param $b i32) (result anyref)
	//     (if (local.get $b) (then (return (ref.i31 (i32.const 1)))))
	//     (return (ref.null none))))
}

func ExampleEmbed() {
	// The caller's type 0 is (array (mut anyref)), and it has ten functions of its own.
	parts, _ := wasmgc.Embed(wasmgc.Host{
		Layout:         wasmgc.TowerLayout(),
		Entries:        []wasmgc.Entry{{Index: 0, Name: "vector", DescendFrom: equal.LevelEqualp}},
		FirstSignature: 19,
		FirstFunction:  10,
	}, "add", "equalp")
	for _, f := range parts.Functions[:2] {
		fmt.Println(f.Name, "is function", f.Index, "of type", f.Type)
	}
	// Output:
	// add is function 10 of type 19
	// equalp is function 11 of type 19
}

func ExampleLayout_Constant() {
	code, _ := wasmgc.TowerLayout().Constant(tower.MustParse("2/3"))
	fmt.Printf("% x\n", code) // i32.const 2, ref.i31, i32.const 3, ref.i31, struct.new 15
	// Output: 41 02 fb 1c 41 03 fb 1c fb 00 0f
}
