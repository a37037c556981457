package money

import (
	"fmt"
	"iter"

	"github.com/numtower/numtower/tower/exact"
)

// Sum returns the exact sum of ms, which is the zero Money if there are none, or [ErrCurrencyMismatch].
func Sum(ms iter.Seq[Money]) (sum Money, err error) {
	for m := range ms {
		if sum, err = sum.add("money.Sum", m); err != nil {
			break
		}
	}
	return sum, err
}

// Avg returns the mean of ms, rounded once as [Money.MulRound] would, or [ErrCurrencyMismatch] or [exact.ErrEmpty]. For
// the exact mean, see [Accumulator.ExactAvg].
func Avg(ms iter.Seq[Money], mode exact.Rounding) (Money, error) {
	return fold("money.Avg", ms, func(a Accumulator) (Money, error) { return a.Avg(mode) })
}

// Min returns the least of ms, or [ErrCurrencyMismatch] or [exact.ErrEmpty]. Of equal amounts it is the finest.
func Min(ms iter.Seq[Money]) (Money, error) { return fold("money.Min", ms, Accumulator.Min) }

// Max returns the greatest of ms, or [ErrCurrencyMismatch] or [exact.ErrEmpty]. Of equal amounts it is the finest.
func Max(ms iter.Seq[Money]) (Money, error) { return fold("money.Max", ms, Accumulator.Max) }

func fold(op string, ms iter.Seq[Money], result func(Accumulator) (Money, error)) (Money, error) {
	var a Accumulator
	for m := range ms {
		if err := a.add(op, m); err != nil {
			return Money{}, err
		}
	}
	return result(a)
}

// An Accumulator is an [exact.Accumulator] for one currency: that of the first Money it takes in. The zero value is
// empty. It is not safe for concurrent use: give each goroutine its own, and merge them.
type Accumulator struct {
	amounts  exact.Accumulator
	currency string
}

// Add takes in m. On [ErrCurrencyMismatch] nothing changes.
func (a *Accumulator) Add(m Money) error { return a.add("money.Accumulator.Add", m) }

func (a *Accumulator) add(op string, m Money) error {
	code, err := common(op, a.currency, m.currency)
	if err == nil {
		a.currency = code
		a.amounts.AddDecimal(m.amount)
	}
	return err
}

// Merge takes in every amount that b has taken in. On [ErrCurrencyMismatch] nothing changes.
func (a *Accumulator) Merge(b Accumulator) error {
	code, err := common("money.Accumulator.Merge", a.currency, b.currency)
	if err == nil {
		a.currency = code
		a.amounts.Merge(b.amounts)
	}
	return err
}

// Count returns the number of amounts taken in.
func (a Accumulator) Count() int64 { return a.amounts.Count() }

// Sum returns the sum, which is the zero Money if there are no amounts.
func (a Accumulator) Sum() Money {
	sum, _ := a.amounts.DecimalSum() // only Decimals went in
	return Money{sum, a.currency}
}

// Avg returns the mean, rounded once as [Money.MulRound] would, or [exact.ErrEmpty].
func (a Accumulator) Avg(mode exact.Rounding) (Money, error) {
	const op = "money.Accumulator.Avg"
	mean, err := a.ExactAvg()
	if err != nil {
		return Money{}, fmt.Errorf("%s: %w", op, err)
	}
	return a.Sum().rounded(op, mean, mode)
}

// ExactAvg returns the mean of the amounts, not rounded, or [exact.ErrEmpty].
func (a Accumulator) ExactAvg() (exact.Real, error) { return a.amounts.Avg() }

// Min returns the least amount, or [exact.ErrEmpty].
func (a Accumulator) Min() (Money, error) {
	amount, err := a.amounts.DecimalMin()
	return Money{amount, a.currency}, err
}

// Max returns the greatest amount, or [exact.ErrEmpty].
func (a Accumulator) Max() (Money, error) {
	amount, err := a.amounts.DecimalMax()
	return Money{amount, a.currency}, err
}
