package bigrat

import (
	"math/big"

	"github.com/numtower/numtower/internal/fraction"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/limbs/internal/view"
)

// divisionByZero is the value that math/big panics with.
const divisionByZero = "division by zero"

// Add sets z to x + y and returns z.
func Add(z, x, y *big.Rat) *big.Rat { return sum(z, x, y, false) }

// Sub sets z to x - y and returns z.
func Sub(z, x, y *big.Rat) *big.Rat { return sum(z, x, y, true) }

func sum(z, x, y *big.Rat, subtract bool) *big.Rat {
	p, xShort := short(x)
	if q, yShort := short(y); xShort && yShort {
		q.Neg = q.Neg != subtract
		if negative, num, den, ok := fraction.AddShort(p, q); ok {
			return cancelled(setDoubles(z, negative, num, den), x)
		}
	}
	var s fraction.Space
	var a, b fraction.Fraction
	load(&s, &a, x)
	load(&s, &b, y)
	b.Neg = b.Neg != subtract
	negative, num, den := fraction.Add(&s, &a, &b)
	return cancelled(set(&s, z, negative, num, den), x)
}

// cancelled returns z, a sum with the term x. Where terms have cancelled, math/big leaves digits that are empty and
// not nil, and reflect.DeepEqual sees the difference.
func cancelled(z, x *big.Rat) *big.Rat {
	if z.Num().Bits() == nil && x.Sign() != 0 {
		z.Num().SetBits([]big.Word{})
	}
	return z
}

// Mul sets z to x·y and returns z. It squares, which is faster, when x is y.
func Mul(z, x, y *big.Rat) *big.Rat { return product(z, x, y, false) }

// Quo sets z to x/y and returns z. It panics if y is zero.
func Quo(z, x, y *big.Rat) *big.Rat {
	if y.Sign() == 0 {
		panic(divisionByZero)
	}
	return product(z, x, y, true)
}

func product(z, x, y *big.Rat, invert bool) *big.Rat {
	p, xShort := short(x)
	if q, yShort := short(y); xShort && yShort {
		if invert {
			q = q.Inverse()
		}
		negative, num, den := fraction.MulShort(p, q)
		return setDoubles(z, negative, num, den)
	}
	var s fraction.Space
	var a, b fraction.Fraction
	load(&s, &a, x)
	load(&s, &b, y)
	if invert {
		b.Num, b.Den = b.Den, b.Num
	}
	negative, num, den := fraction.Mul(&s, &a, &b)
	return set(&s, z, negative, num, den)
}

// SetFrac sets z to a/b in lowest terms and returns z. It panics if b is zero.
func SetFrac(z *big.Rat, a, b *big.Int) *big.Rat {
	if b.Sign() == 0 {
		panic(divisionByZero)
	}
	negative := view.IsNegative(a) != view.IsNegative(b)
	if view.Direct && view.FitsWord(a) && view.FitsWord(b) {
		negative, num, den := fraction.MulShort(fraction.Short{Neg: negative, Num: view.LowWord(a), Den: 1}, fraction.Short{Num: 1, Den: view.LowWord(b)})
		return setDoubles(z, negative, num, den)
	}
	var s fraction.Space
	return setReduced(&s, z, &fraction.Fraction{Neg: negative, Num: view.Magnitude(&s.Scratch, a), Den: view.Magnitude(&s.Scratch, b)})
}

// setReduced sets z to x in lowest terms, frees s, and returns z.
func setReduced(s *fraction.Space, z *big.Rat, x *fraction.Fraction) *big.Rat {
	negative, num, den := fraction.Reduce(s, x)
	return set(s, z, negative, num, den)
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func Cmp(x, y *big.Rat) int {
	p, xShort := short(x)
	if q, yShort := short(y); xShort && yShort {
		return fraction.CmpShort(p, q)
	}
	var s fraction.Space
	var a, b fraction.Fraction
	load(&s, &a, x)
	load(&s, &b, y)
	c := fraction.Cmp(&s, &a, &b)
	s.Free()
	return c
}

// Float64 returns the float nearest to x, with ties to even, and whether it is exactly x. Beyond the range of floats it
// gives an infinity or a zero, with the sign of x.
//
// Like math/big, it calls a value below 2^-1075 exact if 53 bits hold its digits, although f is then zero. To detect
// underflow, compare f with zero.
func Float64(x *big.Rat) (f float64, exact bool) {
	var s fraction.Space
	var terms fraction.Fraction
	load(&s, &terms, x)
	if f, exact = fraction.Float64(&s, &terms); f == 0 && !exact {
		exact = isShortUnderflow(&s, &terms)
	}
	s.Free()
	return f, exact
}

// isShortUnderflow reports whether x ≠ 0 has at most 53 significant bits, and is below 2^-1075.
func isShortUnderflow(s *fraction.Space, x *fraction.Fraction) bool {
	const precision, least = 53, -1075
	shift := precision + nat.BitLen(x.Den) - nat.BitLen(x.Num)
	q, inexact := fraction.Scaled(s, x, shift)
	return !inexact && nat.BitLen(q)-nat.TrailingZeros(q) <= precision && nat.BitLen(q)-shift <= least
}
