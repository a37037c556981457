package equal_test

import (
	"fmt"
	"hash/maphash"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/equal"
)

func Example() {
	levels := func(x, y any) { fmt.Println(equal.Eq(x, y), equal.Eql(x, y), equal.Equal(x, y), equal.Equalp(x, y)) }
	levels(equal.Intern("a"), equal.Intern("a"))
	levels(equal.List(1, "two"), equal.List(tower.Int(1), equal.NewString("two")))
	levels([]any{0.5, equal.Char('é')}, []any{tower.MustParse("1/2"), equal.Char('É')})
	// Output:
	// true true true true
	// false false true true
	// false false false true
}

func ExampleEqual_circular() {
	one := &equal.Cons{Car: "tick"}
	one.Cdr = one
	two := &equal.Cons{Car: "tick"}
	two.Cdr = &equal.Cons{Car: "tick", Cdr: two}
	fmt.Println(equal.Equal(one, two))
	// Output: true
}

func ExampleAt() {
	level, err := equal.ParseLevel(":equalp")
	fmt.Println(level, err, equal.At(level, "Go", "GO"))
	// Output: :equalp <nil> true
}

func ExampleHash() {
	seed := maphash.MakeSeed()
	x, y := equal.List(2, "Go"), equal.List(2.0, "GO")
	fmt.Println(equal.Hash(equal.LevelEqualp, seed, x) == equal.Hash(equal.LevelEqualp, seed, y))
	// Output: true
}

func ExampleRegister() {
	type box struct{ content any }
	var table equal.Table
	err := equal.Register(&table, equal.Entry[*box]{
		Name:        "box",
		DescendFrom: equal.LevelEqual,
		Len:         func(*box) int { return 1 },
		Child:       func(b *box, _ int) any { return b.content },
	})
	x, y := &box{equal.List(1)}, &box{equal.List(1)}
	fmt.Println(err, table.Name(x), table.At(equal.LevelEqual, x, y), equal.Equal(x, y))
	// Output: <nil> box true false
}
