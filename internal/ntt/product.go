package ntt

import (
	"github.com/numtower/numtower/internal/ntt/residue"
	"github.com/numtower/numtower/internal/word"
)

// Under a [ProductPlan] a result is taken modulo B^len(z), for any len(z), in two's complement. Under a [WrapPlan] it
// needs len(z) == Words(), and zero may come out as B^len(z) - 1. No result overlaps an operand, and no operand is empty.

// Mul sets z = x·y. It squares if x and y are the same slice.
func (p Plan) Mul(s *word.Scratch, z, x, y []word.Word) {
	mark := s.Mark()
	j := job{Plan: p}
	a := j.newInput(s, len(x))
	if word.Same(x, y) {
		j.addOutput(output{z: z, points: a, a: a, b: a})
		j.run(s, x)
	} else {
		j.addOutput(output{z: z, points: a, a: a, b: j.newInput(s, len(y))})
		j.run(s, x, y)
	}
	s.Release(mark)
}

// A Transform is an operand, kept in the form in which a plan multiplies it. Products only read it.
type Transform struct {
	Plan
	form   residue.Form
	points word.Region
}

// Transform returns the transform of y, in memory that stays taken from home, or on the heap if that is nil.
func (p Plan) Transform(home *word.Scratch, y []word.Word) Transform {
	j := job{Plan: p}
	points := word.NewRegion(home, p.points()*lanes)
	j.addInput(len(y), points.Words())
	if home == nil {
		home = new(word.Scratch)
		defer home.Free()
	}
	j.run(home, y)
	return Transform{p, j.form, points}
}

// Usable reports whether t holds an operand, in the form that the active tier's kernels read.
func (t *Transform) Usable() bool { return t.points != word.Region{} && t.form == ActiveForm() }

// Suits reports whether t, kept from n words under a [PiecesPlan], gives their product by m words exactly, a piece at a
// time, and sooner than a fresh start would.
func (t *Transform) Suits(m, n int) bool {
	if !t.Usable() {
		return false
	}
	piece := t.Words() - n
	pieces := (m + piece - 1) / piece
	return holds(t.width, min(m, piece, n), 1) && t.cost(2*pieces, pieces) <= ProductPlan(m, n, 1).cost(3, 1)
}

// Mul sets z to the product of x and the operand. It needs [Transform.Usable].
func (t *Transform) Mul(s *word.Scratch, z, x []word.Word) {
	mark := s.Mark()
	j := job{Plan: t.Plan}
	a := j.newInput(s, len(x))
	j.addOutput(output{z: z, points: a, a: a, b: t.points.Words()})
	j.run(s, x)
	s.Release(mark)
}

// MostSums is how many sums one call of [Plan.SumProducts] takes.
const MostSums = 4

// A Sum asks for Z = A·B + C·D, or with Subtract A·B - C·D.
type Sum struct {
	Z, A, B, C, D []word.Word
	Subtract      bool
}

// SumProducts sets the Z of each sum. Operands that are the same slice are transformed once.
func (p Plan) SumProducts(s *word.Scratch, sums []Sum) {
	mark := s.Mark()
	j := job{Plan: p}
	var operands [mostInputs][]word.Word
	for _, sum := range sums {
		var points [4][]word.Word
		for k, x := range [...][]word.Word{sum.A, sum.B, sum.C, sum.D} {
			i := 0
			for i < j.inputCount && !word.Same(operands[i], x) {
				i++
			}
			if i == j.inputCount {
				operands[i] = x
				j.newInput(s, len(x))
			}
			points[k] = j.inputs[i].points
		}
		j.addOutput(output{
			z: sum.Z, points: s.Take(p.points() * lanes), subtract: sum.Subtract,
			a: points[0], b: points[1], c: points[2], d: points[3],
		})
	}
	j.run(s, operands[:j.inputCount]...)
	s.Release(mark)
}
