package exact

import (
	"math"

	"github.com/numtower/numtower/tower/internal/integer"
)

// An Accumulator keeps the count, sum, minimum and maximum of a stream of values, without keeping the values. Partial
// folds merge and marshal, and give the same answers and the same bytes in any order. The zero value is empty.
//
// It is not safe for concurrent use: give each goroutine its own, and merge them. A copy is independent of the original.
type Accumulator struct {
	// Decimals are folded apart from Reals, so that they keep their scale and never meet a GCD.
	decimals fold[Decimal]
	reals    fold[Real]
}

// A fold is the count, sum and extremes of values of one type. While the count is 0, so is the rest.
type fold[T foldable[T]] struct {
	count            integer.Int // unbounded, so that no merge overflows
	sum, least, most T
}

type foldable[T any] interface {
	Add(T) T
	Cmp(T) int
	places() int
	times(integer.Int) T
	appendFields([]byte) []byte
}

func (x Decimal) places() int { return x.scale }
func (Real) places() int      { return 0 }

func (x Decimal) times(n integer.Int) Decimal { return x.Mul(Decimal{coefficient: fromInteger(n)}) }
func (x Real) times(n integer.Int) Real       { return x.Mul(realOf(n, integer.New(1))) }

// possible reports whether some values could have given f, which is not empty. One of them is the least and one the
// most, and the others lie between.
func (f fold[T]) possible() bool {
	others := f.count.Sub(integer.New(1))
	return !others.IsNegative() && f.least.Cmp(f.most) <= 0 &&
		f.sum.places() >= max(f.least.places(), f.most.places()) &&
		f.least.times(others).Add(f.most).Cmp(f.sum) <= 0 && f.sum.Cmp(f.most.times(others).Add(f.least)) <= 0
}

func (f *fold[T]) merge(g fold[T]) {
	switch {
	case g.count.IsZero():
	case f.count.IsZero():
		*f = g
	default:
		f.count, f.sum = f.count.Add(g.count), f.sum.Add(g.sum)
		f.least, f.most = further(f.least, g.least, -1), further(f.most, g.most, 1)
	}
}

// further returns the one of x and y that lies further in the direction -1 or 1. Of equal values it returns the one with
// the larger scale, so that their order doesn't matter.
func further[T foldable[T]](x, y T, direction int) T {
	if c := y.Cmp(x); c == direction || (c == 0 && y.places() > x.places()) {
		return y
	}
	return x
}

// Add takes in x.
func (a *Accumulator) Add(x Real) { a.reals.merge(fold[Real]{integer.New(1), x, x, x}) }

// AddDecimal takes in x.
func (a *Accumulator) AddDecimal(x Decimal) { a.decimals.merge(fold[Decimal]{integer.New(1), x, x, x}) }

// AddInt takes in v.
func (a *Accumulator) AddInt(v int64) { a.AddDecimal(DecimalFromInt(v)) }

// Merge takes in every value that b has taken in.
func (a *Accumulator) Merge(b Accumulator) {
	a.decimals.merge(b.decimals)
	a.reals.merge(b.reals)
}

// Count returns the number of values taken in, or math.MaxInt64 if merges have taken it past that.
func (a Accumulator) Count() int64 {
	if n, ok := a.decimals.count.Add(a.reals.count).Int64(); ok {
		return n
	}
	return math.MaxInt64
}

// all returns the fold of the values of both types.
func (a Accumulator) all() fold[Real] {
	d := a.decimals
	a.reals.merge(fold[Real]{d.count, d.sum.Real(), d.least.Real(), d.most.Real()})
	return a.reals
}

// Sum returns the sum, which is 0 if there are no values.
func (a Accumulator) Sum() Real { return a.reals.sum.Add(a.decimals.sum.Real()) }

// Avg returns the mean, or [ErrEmpty].
func (a Accumulator) Avg() (Real, error) {
	if a.Count() == 0 {
		return Real{}, empty("exact.Accumulator.Avg")
	}
	return a.Sum().Div(realOf(a.decimals.count.Add(a.reals.count), integer.New(1)))
}

// Min returns the least value, or [ErrEmpty].
func (a Accumulator) Min() (Real, error) {
	if a.Count() == 0 {
		return Real{}, empty("exact.Accumulator.Min")
	}
	return a.all().least, nil
}

// Max returns the greatest value, or [ErrEmpty].
func (a Accumulator) Max() (Real, error) {
	if a.Count() == 0 {
		return Real{}, empty("exact.Accumulator.Max")
	}
	return a.all().most, nil
}

// DecimalSum returns the sum with at least the largest scale taken in. It is [ErrInexact] only if Reals have left the
// sum without a decimal form.
func (a Accumulator) DecimalSum() (Decimal, error) {
	if a.reals.count.IsZero() {
		return a.decimals.sum, nil
	}
	rest, err := a.reals.sum.decimal("exact.Accumulator.DecimalSum")
	if err != nil {
		return Decimal{}, err
	}
	return a.decimals.sum.Add(rest), nil
}

// DecimalMin is [Accumulator.Min] with the value's own scale: the largest, if several values are equal. It is
// [ErrInexact] if the value is a Real with no decimal form.
func (a Accumulator) DecimalMin() (Decimal, error) {
	return a.decimalExtreme("exact.Accumulator.DecimalMin", a.decimals.least, a.reals.least, -1)
}

// DecimalMax is [Accumulator.DecimalMin] for the greatest value.
func (a Accumulator) DecimalMax() (Decimal, error) {
	return a.decimalExtreme("exact.Accumulator.DecimalMax", a.decimals.most, a.reals.most, 1)
}

func (a Accumulator) decimalExtreme(op string, d Decimal, r Real, direction int) (Decimal, error) {
	switch {
	case a.Count() == 0:
		return Decimal{}, empty(op)
	case a.decimals.count.IsZero(), !a.reals.count.IsZero() && r.Cmp(d.Real()) == direction:
		return r.decimal(op)
	}
	return d, nil
}
