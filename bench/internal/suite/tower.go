package suite

import (
	"github.com/numtower/numtower/bench/internal/workload"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
)

// addTower offers what packages tower and exact do. Their values are immutable, so each result is a new one.
func addTower(l Library) {
	l.Ops["int-add"], l.Ops["ratio-add"] = onNumbers(addNumbers), onNumbers(addNumbers)
	l.Ops["int-mul"], l.Ops["ratio-mul"] = onNumbers(mulNumbers), onNumbers(mulNumbers)
	l.AddRationalWorkloads(func(registers int) workload.Rationals { return &numberMachine{r: make([]tower.Number, registers)} })
	exactDecimals.AddTo(l)
}

var exactDecimals = Decimals[exact.Decimal]{
	Parse: exact.ParseDecimal,
	Text:  exact.Decimal.String,
	Add: func(z *exact.Decimal, xs, ys []exact.Decimal) error {
		for i, x := range xs {
			*z = x.Add(ys[i])
		}
		return nil
	},
	Mul: func(z *exact.Decimal, xs, ys []exact.Decimal) error {
		for i, x := range xs {
			*z = x.Mul(ys[i])
		}
		return nil
	},
	Sum: func(total exact.Decimal, xs []exact.Decimal) exact.Decimal {
		for _, x := range xs {
			total = total.Add(x)
		}
		return total
	},
	Average: func(total exact.Decimal, rows int64) exact.Decimal {
		return Must(total.DivRound(exact.DecimalFromInt(rows), workload.AveragePlaces, exact.Down))
	},
}

func addNumbers(xs, ys []tower.Number, from, to int) (z tower.Number) {
	for i, mask := from, len(xs)-1; i < to; i++ {
		z = xs[i&mask].Add(ys[i&mask])
	}
	return z
}

func mulNumbers(xs, ys []tower.Number, from, to int) (z tower.Number) {
	for i, mask := from, len(xs)-1; i < to; i++ {
		z = xs[i&mask].Mul(ys[i&mask])
	}
	return z
}

// onNumbers runs a loop over two columns of integers, or the fractions that four make.
func onNumbers(loop func(xs, ys []tower.Number, from, to int) tower.Number) Prepare {
	return func(in Input) (Runner, error) {
		var xs, ys []tower.Number
		if len(in.Numbers) == 2 {
			xs, ys = Convert(in.Numbers[0], tower.FromBigInt), Convert(in.Numbers[1], tower.FromBigInt)
		} else {
			xs, ys = Convert(ratColumn(in, 0), tower.FromBigRat), Convert(ratColumn(in, 1), tower.FromBigRat)
		}
		var z tower.Number
		return Runner{
			Run:    func(from, to int) { z = loop(xs, ys, from, to) },
			Result: func() string { return numberText(z, 16) },
		}, nil
	}
}

// numberText writes the parts as they are stored, so that a fraction left unreduced shows.
func numberText(x tower.Number, base int) string {
	num, _ := Must(x.Num()).BigInt()
	if x.IsInteger() {
		return num.Text(base)
	}
	den, _ := Must(x.Den()).BigInt()
	return num.Text(base) + "/" + den.Text(base)
}

type numberMachine struct {
	inGo
	r []tower.Number
}

func (m *numberMachine) SetRatio(z int, p, q int64) { m.r[z] = Must(tower.Int(p).Div(tower.Int(q))) }
func (m *numberMachine) Add(z, x, y int)            { m.r[z] = m.r[x].Add(m.r[y]) }
func (m *numberMachine) Sub(z, x, y int)            { m.r[z] = m.r[x].Sub(m.r[y]) }
func (m *numberMachine) Mul(z, x, y int)            { m.r[z] = m.r[x].Mul(m.r[y]) }
func (m *numberMachine) Quo(z, x, y int)            { m.r[z] = Must(m.r[x].Div(m.r[y])) }
func (m *numberMachine) Text(x, base int) string    { return numberText(m.r[x], base) }
