package tower

import (
	"cmp"
	"fmt"
	"math"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/tower/internal/integer"
)

// onIntegers applies f to x and y, which must be integers.
func onIntegers(op string, f func(x, y integer.Int) integer.Int, x, y Number) (z Number, err error) {
	if err := needIntegers(op, x, y); err != nil {
		return Number{}, err
	}
	defer catchTooLarge(op, &err)
	return fromInteger(f(x.integer(), y.integer())), nil
}

// GCD returns the greatest common divisor of two integers, which is never negative. That of x and 0 is |x|.
// Here and in every operation on integers, any other operand is [ErrDomain].
func (x Number) GCD(y Number) (Number, error) { return onIntegers("tower.GCD", integer.Int.GCD, x, y) }

// LCM returns the least common multiple of two integers, which is never negative. That of x and 0 is 0.
func (x Number) LCM(y Number) (Number, error) { return onIntegers("tower.LCM", lcm, x, y) }

func lcm(x, y integer.Int) integer.Int {
	if x.IsZero() {
		return x
	}
	return x.DivExact(x.GCD(y)).Mul(y).Abs()
}

// And returns x & y, for integers in two's complement of unlimited width.
func (x Number) And(y Number) (Number, error) { return onIntegers("tower.And", integer.Int.And, x, y) }

// Or returns x | y, for integers in two's complement of unlimited width.
func (x Number) Or(y Number) (Number, error) { return onIntegers("tower.Or", integer.Int.Or, x, y) }

// Xor returns x ^ y, for integers in two's complement of unlimited width.
func (x Number) Xor(y Number) (Number, error) { return onIntegers("tower.Xor", integer.Int.Xor, x, y) }

// Not returns the complement of an integer, which is -1 - x.
func (x Number) Not() (Number, error) { return onIntegers("tower.Not", integer.Int.Sub, Int(-1), x) }

// Shift returns ⌊x·2^n⌋ for an integer x: a shift to the left for n > 0, and to the right for n < 0.
// A result past the size limit is [ErrTooLarge].
func (x Number) Shift(n int) (Number, error) {
	const op = "tower.Shift"
	switch {
	case !x.IsInteger():
		return Number{}, domainError(op, "an integer", x)
	case n <= 0 || x.isExactZero():
		return fromInteger(x.integer().Rsh(uint(-n))), nil
	}
	if err := nat.CheckBits(op, uint64(x.integer().BitLen())+uint64(n)); err != nil {
		return Number{}, err
	}
	return fromInteger(x.integer().Lsh(uint(n))), nil
}

// BitLen returns the length in bits of an integer's magnitude, as math/big does, and true. That of 0 is 0.
// For any other x it returns 0 and false.
func (x Number) BitLen() (n int, ok bool) {
	if !x.IsInteger() {
		return 0, false
	}
	return x.integer().BitLen(), true
}

// ISqrt returns ⌊√x⌋ for an integer x. A negative x is [ErrDomain].
func (x Number) ISqrt() (Number, error) {
	if err := needNatural("tower.ISqrt", x); err != nil {
		return Number{}, err
	}
	return fromInteger(x.integer().Sqrt()), nil
}

// Factorial returns x! for an integer x. A negative x is [ErrDomain], and a result past the size limit [ErrTooLarge].
func (x Number) Factorial() (Number, error) {
	const op = "tower.Factorial"
	if err := needNatural(op, x); err != nil {
		return Number{}, err
	}
	n := saturate(x.integer())
	if err := nat.CheckBits(op, power.MulRangeBits(1, max(n, 1))); err != nil {
		return Number{}, err
	}
	return fromInteger(integer.Factorial(n)), nil
}

// saturate returns |n|, or the largest uint64 if that is less.
func saturate(n integer.Int) uint64 {
	if v, ok := n.Abs().Uint64(); ok {
		return v
	}
	return math.MaxUint64
}

// ExpMod returns x^e mod |m|, in [0, |m|), for three integers. A negative e is a power of x's inverse, and is
// [ErrDomain] if there is none. A zero m is [ErrDivisionByZero].
func (x Number) ExpMod(e, m Number) (Number, error) {
	const op = "tower.ExpMod"
	err := cmp.Or(needIntegers(op, x, e), needModulus(op, m))
	if err == nil && e.isNegative() {
		x, err = modInverse(op, x, m)
	}
	if err != nil {
		return Number{}, err
	}
	return fromInteger(x.integer().ExpMod(e.integer().Abs(), m.integer())), nil
}

// ModInverse returns the z in [0, |m|) for which x·z ≡ 1 (mod m), for two integers. It is [ErrDomain] if there is
// none. A zero m is [ErrDivisionByZero].
func (x Number) ModInverse(m Number) (Number, error) {
	const op = "tower.ModInverse"
	if err := cmp.Or(needIntegers(op, x, m), needModulus(op, m)); err != nil {
		return Number{}, err
	}
	return modInverse(op, x, m)
}

func needModulus(op string, m Number) error {
	if m.isExactZero() {
		return divisionByZero(op)
	}
	return needIntegers(op, m, m)
}

func modInverse(op string, x, m Number) (Number, error) {
	z, ok := x.integer().ModInverse(m.integer())
	if !ok {
		return Number{}, fmt.Errorf("%s: %w: there is no inverse, since the number shares a factor with the modulus", op, ErrDomain)
	}
	return fromInteger(z), nil
}
