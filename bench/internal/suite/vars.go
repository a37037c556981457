package suite

import (
	"math/big"
	"strings"

	"github.com/numtower/numtower/bench/internal/workload"
	"github.com/numtower/numtower/tower"
)

// addVars offers the loops on tower.Var. A Var is no register, since it is never an operand, so the two workloads are
// written out, with the steps of package workload's.
func addVars(l Library) {
	l.Ops["var-add"] = onVar(func(sum *tower.Var, xs, _ []tower.Number, from, to int) {
		for i, mask := from, len(xs)-1; i < to; i++ {
			sum.Add(xs[i&mask])
		}
	})
	l.Ops["var-addmul"] = onVar(func(sum *tower.Var, xs, ys []tower.Number, from, to int) {
		for i, mask := from, len(xs)-1; i < to; i++ {
			sum.AddMul(xs[i&mask], ys[i&mask])
		}
	})
	l.Ops["var-harmonic"] = func(in Input) (Runner, error) { return repeat(varHarmonic, new(tower.Var), in.Size, nil), nil }
	l.Ops["var-hilbert"] = func(in Input) (Runner, error) {
		return repeat(varHilbert, make([]tower.Var, in.Size*(in.Size+1)), in.Size, nil), nil
	}
}

// onVar is [accumulating] for a loop on a Var.
func onVar(loop func(sum *tower.Var, xs, ys []tower.Number, from, to int)) Prepare {
	return func(in Input) (Runner, error) {
		xs, ys := Convert(in.Numbers[0], tower.FromBigInt), Convert(in.Numbers[len(in.Numbers)-1], tower.FromBigInt)
		var sum tower.Var
		return Runner{
			Run: func(from, to int) {
				sum.Set(xs[0])
				loop(&sum, xs, ys, from, to)
			},
			Result: func() string { return numberText(sum.Number(), 16) },
		}, nil
	}
}

func bigAddMul(in Input) (Runner, error) {
	xs, ys, mask := in.Numbers[0], in.Numbers[1], in.Mask()
	var sum, product big.Int
	return Runner{
		Run: func(from, to int) {
			sum.Set(xs[0])
			for i := from; i < to; i++ {
				sum.Add(&sum, product.Mul(xs[i&mask], ys[i&mask]))
			}
		},
		Result: func() string { return Hex(&sum) },
	}, nil
}

func reciprocal(k int) tower.Number { return Must(tower.Int(1).Div(tower.Int(int64(k)))) }

func varHarmonic(sum *tower.Var, terms int) workload.Result {
	sum.Set(tower.Int(0))
	for k := range terms {
		sum.Add(reciprocal(k + 1))
	}
	return func() string { return numberText(sum.Number(), 16) }
}

func varHilbert(matrix []tower.Var, n int) workload.Result {
	at := func(i, j int) *tower.Var { return &matrix[i*(n+1)+j] }
	for i := range n {
		for j := range n {
			at(i, j).Set(reciprocal(i + j + 1))
		}
		at(i, n).Set(tower.Int(1))
	}
	column := make([]tower.Number, n)
	for k := range n {
		for i := range column {
			column[i] = at(i, k).Number()
		}
		for j := k + 1; j <= n; j++ {
			check(at(k, j).Div(column[k]))
			factor := at(k, j).Number()
			for i := range n {
				if i != k {
					at(i, j).SubMul(column[i], factor)
				}
			}
		}
	}
	return func() string {
		x := make([]string, n)
		for i := range x {
			x[i] = numberText(at(i, n).Number(), 16)
		}
		return strings.Join(x, " ")
	}
}
