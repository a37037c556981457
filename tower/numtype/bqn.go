package numtype

import (
	"math"

	"github.com/numtower/numtower/tower"
)

// The types of the numbers that BQN's structural primitives take.
var (
	Take  = Int                                                     // a length for ↑; a negative one counts from the end
	Drop  = Int                                                     // a length for ↓
	Axis  = Nat                                                     // an axis for ⍉
	Rank  = Type{integer, []tower.Number{tower.Float(math.Inf(1))}} // a rank for ⎉: Int ∪ Literal(∞)
	Group = Type{natural, []tower.Number{tower.Int(-1)}}            // an index for ⊔: Nat ∪ Literal(¯1)
)

// The overloads of BQN's + - × ÷ with two arguments.
//
// They hold for every result that package tower computes, but for two ways in which floats leave the numbers. An
// undefined result, such as ∞ - ∞, is NaN, which has no type. And whole floats can overflow to ∞, which is no Int.
var (
	Add = Overloads{closedOn(Nat), closedOn(Int), closedOn(Number)}
	Sub = Overloads{closedOn(Int), closedOn(Number)}
	Mul = Overloads{closedOn(Nat), closedOn(Int), closedOn(Number)}
	Div = Overloads{closedOn(Number)}
)

func closedOn(t Type) Signature { return Signature{[]Type{t, t}, t} }
