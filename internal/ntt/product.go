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
	a := j.addInput(s, x)
	j.addOutput(output{z: z, points: a, a: a, b: j.addInput(s, y)})
	j.run(s)
	s.Release(mark)
}

// A Transform is an operand, kept in the form in which a plan multiplies it. Products only read it.
type Transform struct {
	Plan
	form   residue.Form
	points []word.Word
}

// Transform returns the transform of y, in memory that stays taken from s.
func (p Plan) Transform(s *word.Scratch, y []word.Word) Transform {
	j := job{Plan: p}
	points := j.addInput(s, y)
	j.run(s)
	return Transform{p, j.form, points}
}

// HeapTransform is [Plan.Transform] in memory of its own.
func (p Plan) HeapTransform(y []word.Word) Transform {
	var s word.Scratch
	t := p.Transform(&s, y)
	own := make([]word.Word, len(t.points))
	word.Copy(own, t.points)
	t.points = own
	s.Free()
	return t
}

// Usable reports whether t holds an operand, in the form that the active tier's kernels read.
func (t *Transform) Usable() bool { return t.points != nil && t.form == ActiveForm() }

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
	a := j.addInput(s, x)
	j.addOutput(output{z: z, points: a, a: a, b: hidden(t.points)}) // points are never on a stack
	j.run(s)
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
	for _, sum := range sums {
		j.addOutput(output{
			z: sum.Z, points: s.Take(p.points() * lanes), subtract: sum.Subtract,
			a: j.addInput(s, sum.A), b: j.addInput(s, sum.B), c: j.addInput(s, sum.C), d: j.addInput(s, sum.D),
		})
	}
	j.run(s)
	s.Release(mark)
}
