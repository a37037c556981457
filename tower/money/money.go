package money

import (
	"fmt"

	"github.com/numtower/numtower/tower/exact"
)

// Money is an amount in a currency. The amount keeps its scale, and may be finer than the minor unit.
//
// The zero value is 0 in no currency. It goes with any currency, so it can start a running total. == does not compile:
// use [Money.Equal].
type Money struct {
	amount   exact.Decimal
	currency string // empty only if the amount is zero
}

// New returns the amount, as it is, in a currency whose code may be in either case.
func New(amount exact.Decimal, currency string) (Money, error) {
	return newMoney("money.New", amount, currency, knownCode)
}

// MustNew is [New] for constants: it panics on an error.
func MustNew(amount exact.Decimal, currency string) Money { return must(New(amount, currency)) }

func newMoney(op string, amount exact.Decimal, currency string, check codeCheck) (Money, error) {
	code, err := check(op, currency)
	if err != nil {
		return Money{}, err
	}
	return Money{amount, code}, nil
}

func must(m Money, err error) Money {
	if err != nil {
		panic(err)
	}
	return m
}

// FromFloat returns the shortest decimal that reads back as v, not rounded: 0.1 + 0.2 gives 0.30000000000000004.
func FromFloat(v float64, currency string) (Money, error) {
	const op = "money.FromFloat"
	amount, err := exact.DecimalFromFloat(v)
	if err != nil {
		return Money{}, fmt.Errorf("%s: %w", op, err)
	}
	return newMoney(op, amount, currency, knownCode)
}

// FromMinor returns a number of minor units: FromMinor(1230, "USD") is 12.30 USD.
func FromMinor(units int64, currency string) (Money, error) {
	code, err := knownCode("money.FromMinor", currency)
	if err != nil {
		return Money{}, err
	}
	places, _ := minorUnitsOf(code)
	return Money{exact.MustNewDecimal(units, places), code}, nil
}

// Minor returns m as a number of minor units, if the unit is known and the number is whole and fits an int64.
func (m Money) Minor() (units int64, ok bool) {
	places, known := minorUnitsOf(m.currency)
	if !known {
		return 0, m.IsZero()
	}
	return m.amount.Mul(exact.MustNewDecimal(1, -places)).Int64()
}

// Amount returns the amount.
func (m Money) Amount() exact.Decimal { return m.amount }

// Currency returns the code in capitals, or "" for the zero value.
func (m Money) Currency() string { return m.currency }

// Sign returns -1, 0 or 1 as m is negative, zero or positive.
func (m Money) Sign() int { return m.amount.Sign() }

// IsZero reports whether the amount is zero, in any currency.
func (m Money) IsZero() bool { return m.amount.IsZero() }

// Neg returns -m.
func (m Money) Neg() Money { return Money{m.amount.Neg(), m.currency} }

// Abs returns |m|.
func (m Money) Abs() Money { return Money{m.amount.Abs(), m.currency} }

// Add returns m + n, or [ErrCurrencyMismatch].
func (m Money) Add(n Money) (Money, error) { return m.add("money.Money.Add", n) }

// Sub returns m - n, or [ErrCurrencyMismatch].
func (m Money) Sub(n Money) (Money, error) { return m.add("money.Money.Sub", n.Neg()) }

func (m Money) add(op string, n Money) (Money, error) {
	code, err := common(op, m.currency, n.currency)
	if err != nil {
		return Money{}, err
	}
	return Money{m.amount.Add(n.amount), code}, nil
}

// Mul returns m × k exactly, with the sum of their scales. Follow it with [Money.Round] for an amount to pay.
func (m Money) Mul(k exact.Decimal) Money { return Money{m.amount.Mul(k), m.currency} }

// MulRound returns m × k rounded once, as [Money.Round] would: a third of a price, or 17/365 of a year's interest. If m
// was decoded in a currency that is not known, there is no unit to round to, and the error is [ErrUnknownCurrency].
func (m Money) MulRound(k exact.Real, mode exact.Rounding) (Money, error) {
	return m.rounded("money.Money.MulRound", m.amount.Real().Mul(k), mode)
}

// DivRound returns m / k rounded once, as [Money.MulRound] would. For shares that add up, use [Money.Split].
func (m Money) DivRound(k exact.Decimal, mode exact.Rounding) (Money, error) {
	const op = "money.Money.DivRound"
	places, known := minorUnitsOf(m.currency)
	amount, err := m.amount.DivRound(k, places, mode)
	switch {
	case err != nil:
		return Money{}, fmt.Errorf("%s: %w", op, err)
	case !known && m.currency != "":
		return Money{}, unknown(op, m.currency)
	}
	return Money{amount, m.currency}, nil
}

// Convert returns m × rate in another currency, rounded once to that currency's minor unit. The rate is the price of one
// unit of m's currency, and must be positive.
func (m Money) Convert(rate exact.Decimal, currency string, mode exact.Rounding) (Money, error) {
	const op = "money.Money.Convert"
	code, err := knownCode(op, currency)
	if err != nil {
		return Money{}, err
	}
	if rate.Sign() <= 0 {
		return Money{}, fmt.Errorf("%s: %w: the rate is not positive", op, exact.ErrDomain)
	}
	places, _ := minorUnitsOf(code)
	amount, err := m.amount.Mul(rate).Round(places, mode)
	if err != nil {
		return Money{}, fmt.Errorf("%s: %w", op, err)
	}
	return Money{amount, code}, nil
}

// rounded returns x in m's currency, rounded to the minor unit.
func (m Money) rounded(op string, x exact.Real, mode exact.Rounding) (Money, error) {
	places, known := minorUnitsOf(m.currency)
	if !known && m.currency != "" {
		return Money{}, unknown(op, m.currency)
	}
	amount, err := x.Round(places, mode)
	if err != nil {
		return Money{}, fmt.Errorf("%s: %w", op, err)
	}
	return Money{amount, m.currency}, nil
}

// places returns the scale of the minor unit, or where that is unknown, of the amount.
func (m Money) places() int {
	if places, known := minorUnitsOf(m.currency); known {
		return places
	}
	return max(m.amount.Scale(), 0)
}

// Ratio returns m / n exactly, or [ErrCurrencyMismatch].
func (m Money) Ratio(n Money) (exact.Real, error) {
	const op = "money.Money.Ratio"
	if _, err := common(op, m.currency, n.currency); err != nil {
		return exact.Real{}, err
	}
	ratio, err := m.amount.Div(n.amount)
	if err != nil {
		return exact.Real{}, fmt.Errorf("%s: %w", op, err)
	}
	return ratio, nil
}

// Round returns m rounded, or padded with zeros, to its currency's minor unit. It never guesses: the amount keeps every
// digit if the mode is not one of exact's, or if m was decoded in a currency that is not known (see [Register]).
func (m Money) Round(mode exact.Rounding) Money {
	if amount, err := m.amount.Round(m.places(), mode); err == nil {
		m.amount = amount
	}
	return m
}

// Cmp returns -1, 0 or 1 as m is less than, equal to or greater than n, or [ErrCurrencyMismatch].
func (m Money) Cmp(n Money) (int, error) {
	if _, err := common("money.Money.Cmp", m.currency, n.currency); err != nil {
		return 0, err
	}
	return m.amount.Cmp(n.amount), nil
}

// Equal reports whether m and n have the same currency and the same value, whatever their scales.
func (m Money) Equal(n Money) bool { return m.currency == n.currency && m.amount.Equal(n.amount) }
