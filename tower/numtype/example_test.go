package numtype_test

import (
	"fmt"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/numtype"
)

func ExampleUnion() {
	minusOne, _ := numtype.Literal(tower.Int(-1))
	two, _ := numtype.Literal(tower.Float(2))
	index := numtype.Union(minusOne, two, numtype.Nat)
	fmt.Println(index)
	fmt.Println(index.SubtypeOf(numtype.Int), index.SubtypeOf(numtype.Nat))
	// Output:
	// Nat ∪ Literal(¯1)
	// true false
}

func ExampleIntersect() {
	fmt.Println(numtype.Intersect(numtype.Rank, numtype.Group))
	// Output: Nat ∪ Literal(¯1)
}

func ExampleParse() {
	rank, _ := numtype.Parse("Literal(∞) | Nat | Int")
	fmt.Println(rank)
	fmt.Println(rank.Contains(tower.Float(-3)), rank.Contains(tower.Float(0.5)))
	// Output:
	// Int ∪ Literal(∞)
	// true false
}

func ExampleOf() {
	for _, text := range []string{"2.0", "-7", "1/3"} {
		t, _ := numtype.Of(tower.MustParse(text))
		fmt.Println(t)
	}
	// Output:
	// Nat
	// Int
	// Number
}

func ExampleOverloads_Apply() {
	fmt.Println(numtype.Add.Apply(numtype.Nat, numtype.Nat))
	fmt.Println(numtype.Sub.Apply(numtype.Nat, numtype.Nat))

	abs := numtype.Overloads{{Params: []numtype.Type{numtype.Int}, Result: numtype.Nat}}
	_, err := abs.Apply(numtype.Number)
	fmt.Println(err)
	// Output:
	// Nat <nil>
	// Int <nil>
	// numtype.Apply: no signature fits (Number): the signatures are (Int) → Nat
}

func ExampleOverloads_SubtypeOf() {
	fmt.Println(numtype.Add.SubtypeOf(numtype.Sub), numtype.Sub.SubtypeOf(numtype.Add))
	// Output: true false
}
