package money

import (
	"fmt"
	"math"
	"slices"

	"github.com/numtower/numtower/tower/exact"
)

// maxShares bounds Split, so that a count from outside can't exhaust memory.
const maxShares = 1 << 24

// These bound Allocate, so that a short text such as 1e1000000 can't. Ordinary digits cost about what their weight does.
const (
	maxDigits  = 10_000_000
	freeDigits = 100 // of each share
)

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
	amount, unit, err := m.inUnits(op, m.places())
	if err != nil {
		return nil, err
	}
	share, left := divide(amount, exact.DecimalFromInt(int64(n)), unit)
	shares, larger := m.repeat(share, n), share.Add(unit)
	for i := range countUnits(left, unit) {
		shares[i].amount = larger
	}
	return shares, nil
}

// Allocate returns shares in proportion to the weights that add up to m. Each is rounded toward zero, to the unit of
// [Money.Split], and the largest remainders then take the odd units, earlier first. A weight may be zero but not
// negative, and one must be positive.
//
// It is [exact.ErrTooLarge], at once, if the shares would take over ten million digits in all, apart from the first 100
// of each. A share counts as the digits of m, in units, and those of the weights.
func (m Money) Allocate(weights ...int64) ([]Money, error) {
	return m.allocate("money.Money.Allocate", len(weights), func(i int) exact.Decimal { return exact.DecimalFromInt(weights[i]) })
}

// AllocateBy is [Money.Allocate] with weights that may have fractions, such as percentages or other amounts.
func (m Money) AllocateBy(weights ...exact.Decimal) ([]Money, error) {
	return m.allocate("money.Money.AllocateBy", len(weights), func(i int) exact.Decimal { return weights[i] })
}

// fewShares is the most shares whose remainders are kept on the stack.
const fewShares = 8

func (m Money) allocate(op string, n int, weight func(i int) exact.Decimal) ([]Money, error) {
	takers := slices.Grow(make([]int, 0, fewShares), n) // the indexes of the positive weights
	before, after := math.MinInt, math.MinInt           // their most digits on each side of the point
	for i := range n {
		switch w := weight(i); w.Sign() {
		case -1:
			return nil, fmt.Errorf("%s: %w: the weight at index %d is negative", op, exact.ErrDomain, i)
		case 1:
			takers = append(takers, i)
			before, after = max(before, w.Digits()-w.Scale()), max(after, w.Scale())
		}
	}
	if len(takers) == 0 {
		return nil, fmt.Errorf("%s: %w: no weight is positive", op, exact.ErrDomain)
	}
	places := m.places()
	if err := m.checkShares(op, len(takers), places, int64(before)+int64(after)); err != nil {
		return nil, err
	}
	amount, unit, err := m.inUnits(op, places)
	if err != nil {
		return nil, err
	}
	total := weight(takers[0]) // a zero to start from would have its own scale, which may be far off
	for _, i := range takers[1:] {
		total = total.Add(weight(i))
	}
	shares, left := m.repeat(unit.Sub(unit), n), amount
	remainders := slices.Grow(make([]exact.Decimal, 0, fewShares), n)[:n]
	for _, i := range takers {
		share, remainder := divide(amount.Mul(weight(i)), total, unit)
		shares[i].amount, remainders[i], left = share, remainder.Abs(), left.Sub(share)
	}
	slices.SortStableFunc(takers, func(i, j int) int { return remainders[j].Cmp(remainders[i]) })
	for _, i := range takers[:countUnits(left, unit)] {
		shares[i].amount = shares[i].amount.Add(unit)
	}
	return shares, nil
}

// checkShares bounds the work for n shares of m, in a unit of that many places, by weights that span that many digits.
func (m Money) checkShares(op string, n, places int, weightDigits int64) error {
	each := weightDigits
	if !m.IsZero() {
		each += int64(m.amount.Digits()) + int64(max(places-m.amount.Scale(), 0))
	}
	if each > freeDigits && each-freeDigits > maxDigits/int64(n) {
		return fmt.Errorf("%s: %w: %d shares of %d digits are more than %d digits", op, exact.ErrTooLarge, n, each, maxDigits)
	}
	return nil
}

// repeat returns n shares of one amount, in m's currency.
func (m Money) repeat(amount exact.Decimal, n int) []Money {
	shares := make([]Money, n)
	for i := range shares {
		shares[i].amount, shares[i].currency = amount, m.currency
	}
	return shares
}

// inUnits returns the step between shares of m, which divides m and has its sign, and the amount at that step's scale.
// Rescaling it once spares every share a power of ten.
func (m Money) inUnits(op string, places int) (amount, unit exact.Decimal, err error) {
	if m.amount.Scale() > places {
		places = max(places, m.amount.Trim().Scale())
	}
	if amount, err = m.amount.Round(places, exact.Down); err != nil {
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
