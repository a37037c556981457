package money

import (
	"fmt"
	"slices"

	"github.com/numtower/numtower/tower/exact"
)

// maxShares bounds Split, so that a count from outside can't exhaust memory.
const maxShares = 1 << 24

// Split returns n shares that add up to m and differ by at most one unit; earlier shares take the odd units. The unit
// is the currency's minor unit, or if m is finer than that, its own last digit that is not zero. n is from 1 to 2^24.
func (m Money) Split(n int) ([]Money, error) {
	const op = "money.Money.Split"
	switch {
	case n < 1:
		return nil, fmt.Errorf("%s: %w: %d shares are fewer than one", op, exact.ErrDomain, n)
	case n > maxShares:
		return nil, fmt.Errorf("%s: %w: %d shares are more than %d", op, exact.ErrTooLarge, n, maxShares)
	}
	amount, unit, err := m.inUnits(op)
	if err != nil {
		return nil, err
	}
	share, left := divide(amount, exact.DecimalFromInt(int64(n)), unit)
	shares := slices.Repeat([]Money{{share, m.currency}}, n)
	larger := share.Add(unit)
	for i := range countUnits(left, unit) {
		shares[i].amount = larger
	}
	return shares, nil
}

// Allocate returns shares in proportion to the weights that add up to m. Each is rounded toward zero, to the unit of
// [Money.Split], and the largest remainders then take the odd units, earlier first. A weight may be zero but not
// negative, and one must be positive.
func (m Money) Allocate(weights ...int64) ([]Money, error) {
	const op = "money.Money.Allocate"
	var total exact.Decimal
	for i, weight := range weights {
		if weight < 0 {
			return nil, fmt.Errorf("%s: %w: weight %d, at index %d, is negative", op, exact.ErrDomain, weight, i)
		}
		total = total.Add(exact.DecimalFromInt(weight))
	}
	if total.IsZero() {
		return nil, fmt.Errorf("%s: %w: no weight is positive", op, exact.ErrDomain)
	}
	amount, unit, err := m.inUnits(op)
	if err != nil {
		return nil, err
	}
	shares, remainders, order := make([]Money, len(weights)), make([]exact.Decimal, len(weights)), make([]int, len(weights))
	left := amount
	for i, weight := range weights {
		share, remainder := divide(amount.Mul(exact.DecimalFromInt(weight)), total, unit)
		shares[i], remainders[i], order[i] = Money{share, m.currency}, remainder.Abs(), i
		left = left.Sub(share)
	}
	slices.SortStableFunc(order, func(i, j int) int { return remainders[j].Cmp(remainders[i]) })
	for _, i := range order[:countUnits(left, unit)] {
		shares[i].amount = shares[i].amount.Add(unit)
	}
	return shares, nil
}

// inUnits returns the step between shares of m, which divides m and has its sign, and the amount at that step's scale.
// Rescaling it once spares every share a power of ten.
func (m Money) inUnits(op string) (amount, unit exact.Decimal, err error) {
	if amount, err = m.amount.Round(max(m.places(), m.amount.Trim().Scale()), exact.Down); err != nil {
		return amount, unit, fmt.Errorf("%s: %w", op, err)
	}
	return amount, exact.MustNewDecimal(int64(m.Sign()|1), amount.Scale()), nil
}

// divide returns x / y in whole units, rounded toward zero, and the remainder. It needs y ≠ 0.
func divide(x, y, unit exact.Decimal) (q, r exact.Decimal) {
	q, _ = x.DivRound(y, unit.Scale(), exact.Down) // the scale is a Decimal's own, so it is within the limit
	return q, x.Sub(q.Mul(y))
}

// countUnits returns left / unit, which is a whole number below the number of shares.
func countUnits(left, unit exact.Decimal) int64 {
	q, _ := left.DivRound(unit, 0, exact.Down)
	n, _ := q.Int64()
	return n
}
