package limbs_test

import (
	"fmt"

	"github.com/numtower/numtower/limbs"
)

// Keep what each call returns, as with append, and the buffers are reused.
func Example() {
	a, b := []uint32{0}, []uint32{1}
	for range 200 {
		a = limbs.Add(a, a, b)
		a, b = b, a
	}
	text, _ := limbs.AppendText(nil, a, 10)
	fmt.Printf("F(200) = %s, in %d limbs\n", text, len(a))
	// Output: F(200) = 280571172992510140037611932413038677189525, in 5 limbs
}

func ExampleSub() {
	fmt.Println(limbs.Sub(nil, []uint32{1}, []uint32{0, 1}))
	// Output: [4294967295] true
}

func ExampleMul() {
	x := []uint32{0xFFFFFFFF, 0xFFFFFFFF}
	fmt.Printf("%x\n", limbs.Mul(nil, x, x))
	// Output: [1 0 fffffffe ffffffff]
}

func ExampleLsh() {
	x, _ := limbs.Lsh(nil, []uint32{3}, 63)
	fmt.Printf("%x %d\n", x, limbs.Rsh(nil, x, 64))
	// Output: [0 80000000 1] [1]
}
