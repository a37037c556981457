package exact

import (
	"fmt"
	"iter"
	"math/bits"
)

// Sum returns the exact sum of xs, or 0 if there are none. A sum of Decimals has the largest of their scales.
func Sum[T Real | Decimal](xs iter.Seq[T]) T {
	sum, _ := total(xs)
	return sum
}

// Avg returns the exact mean of xs, or [ErrEmpty] if there are none.
func Avg[T Real | Decimal](xs iter.Seq[T]) (Real, error) {
	sum, count := total(xs)
	if count == 0 {
		return Real{}, empty("exact.Avg")
	}
	if d, ok := any(sum).(Decimal); ok {
		return d.Div(DecimalFromInt(count))
	}
	return any(sum).(Real).Div(RealFromInt(count))
}

// Min returns the least of xs, the first if several are equal, or [ErrEmpty] if there are none.
func Min[T Real | Decimal](xs iter.Seq[T]) (T, error) { return extreme("exact.Min", xs, -1) }

// Max returns the greatest of xs, the first if several are equal, or [ErrEmpty] if there are none.
func Max[T Real | Decimal](xs iter.Seq[T]) (T, error) { return extreme("exact.Max", xs, 1) }

func empty(op string) error { return fmt.Errorf("%s: %w", op, ErrEmpty) }

// extreme returns the first of xs that none lies beyond, in the direction -1 or 1.
func extreme[T Real | Decimal](op string, xs iter.Seq[T], direction int) (best T, err error) {
	compare, ok := any(Decimal.Cmp).(func(T, T) int)
	if !ok {
		compare = any(Real.Cmp).(func(T, T) int)
	}
	found := false
	for x := range xs {
		if !found || compare(x, best) == direction {
			best, found = x, true
		}
	}
	if !found {
		return best, empty(op)
	}
	return best, nil
}

func total[T Real | Decimal](xs iter.Seq[T]) (sum T, count int64) {
	switch xs := any(xs).(type) {
	case iter.Seq[Decimal]:
		*any(&sum).(*Decimal), count = totalDecimals(xs)
	case iter.Seq[Real]:
		*any(&sum).(*Real), count = totalReals(xs)
	}
	return sum, count
}

func totalDecimals(xs iter.Seq[Decimal]) (sum Decimal, count int64) {
	for x := range xs {
		if count++; count == 1 {
			sum = x
		} else {
			sum = sum.Add(x)
		}
	}
	return sum, count
}

// totalReals keeps the integers apart, so that they never meet a GCD. The ratios go up a balanced tree, since their
// denominators grow: where bit i of their count is set, subtrees[i] is the sum of 2^i of them.
func totalReals(xs iter.Seq[Real]) (sum Real, count int64) {
	var subtrees [64]Real
	var ratios uint64
	for x := range xs {
		count++
		if x.IsInteger() {
			sum = sum.Add(x)
			continue
		}
		height := bits.TrailingZeros64(^ratios)
		for _, subtree := range subtrees[:height] {
			x = subtree.Add(x)
		}
		subtrees[height] = x
		ratios++
	}
	for ; ratios != 0; ratios &= ratios - 1 {
		sum = sum.Add(subtrees[bits.TrailingZeros64(ratios)])
	}
	return sum, count
}
