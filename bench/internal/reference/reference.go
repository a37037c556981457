// Package reference computes what math/big lacks, on math/big alone and by textbook methods. It checks our results,
// and stands in for math/big in those races.
//
// Each elementary function halves its argument about √bits/2 times, sums a Taylor series, and undoes the halvings. The
// error is below 2^-bits: relative for Exp, and absolute for the others.
package reference

import (
	"math"
	"math/big"
)

// A context is the precision of every step.
type context uint

// plan returns how often to halve an argument below 2^magnitude, and a precision that allows for it: undoing a
// halving doubles the error, and the guard bits cover the roundings of the series.
func plan(bits uint, magnitude int) (c context, halvings int) {
	const guard = 32
	halvings = max(0, magnitude) + 2 + int(math.Sqrt(float64(bits))/2)
	return context(bits + uint(halvings) + guard), halvings
}

func (c context) int(n int64) *big.Float      { return new(big.Float).SetPrec(uint(c)).SetInt64(n) }
func (c context) of(x *big.Float) *big.Float  { return c.int(0).Set(x) }
func (c context) counts(term *big.Float) bool { return term.Sign() != 0 && term.MantExp(nil) > -int(c) }

func scale(z *big.Float, twos int) *big.Float { return z.SetMantExp(z, twos) }

// evenAndOdd returns cosh r and sinh r, or if circular cos r and sin r.
func (c context) evenAndOdd(r *big.Float, circular bool) (even, odd *big.Float) {
	sums, term, k := [2]*big.Float{c.int(1), c.int(0)}, c.int(1), new(big.Float)
	for n := int64(1); c.counts(term); n++ {
		if term.Mul(term, r).Quo(term, k.SetInt64(n)); circular && n%2 == 0 {
			term.Neg(term)
		}
		sums[n%2].Add(sums[n%2], term)
	}
	return sums[0], sums[1]
}

// Exp returns e^x.
func Exp(x *big.Float, bits uint) *big.Float {
	c, halvings := plan(bits, x.MantExp(nil))
	z, odd := c.evenAndOdd(scale(c.of(x), -halvings), false)
	z.Add(z, odd)
	for range halvings {
		z.Mul(z, z)
	}
	return z
}

// SinCos returns the sine and the cosine of x.
func SinCos(x *big.Float, bits uint) (sin, cos *big.Float) {
	c, halvings := plan(bits, x.MantExp(nil))
	cos, sin = c.evenAndOdd(scale(c.of(x), -halvings), true)
	sum, difference := c.int(0), c.int(0)
	for range halvings {
		sum.Add(cos, sin)
		difference.Sub(cos, sin)
		scale(sin.Mul(sin, cos), 1)
		cos.Mul(sum, difference)
	}
	return sin, cos
}

// sqrt follows math/big's root with one step of Newton's, which makes sure of the last bits.
func (c context) sqrt(x *big.Float) *big.Float {
	z := c.int(0).Sqrt(x)
	return scale(z.Add(z, c.int(0).Quo(x, z)), -1)
}

// oddPowers returns r + r·ratio/3 + r·ratio²/5 + …, which is atanh r for a ratio of r², and atan r for -r².
func (c context) oddPowers(r, ratio *big.Float) *big.Float {
	sum, power, term, k := c.of(r), c.of(r), c.int(0), new(big.Float)
	for n := int64(3); c.counts(power); n += 2 {
		sum.Add(sum, term.Quo(power.Mul(power, ratio), k.SetInt64(n)))
	}
	return sum
}

// Log returns the natural logarithm of x > 0. A square root halves it, and log r = 2·atanh((r - 1)/(r + 1)).
func Log(x *big.Float, bits uint) *big.Float {
	c, halvings := plan(bits, big.NewInt(int64(x.MantExp(nil))).BitLen())
	r, one := c.of(x), c.int(1)
	for range halvings {
		r = c.sqrt(r)
	}
	r.Quo(c.int(0).Sub(r, one), c.int(0).Add(r, one))
	return scale(c.oddPowers(r, c.int(0).Mul(r, r)), halvings+1)
}

// Atan returns the arctangent of x. That of r/(1 + √(1 + r²)) is half that of r.
func Atan(x *big.Float, bits uint) *big.Float {
	c, halvings := plan(bits, 0)
	r, t, one := c.of(x), c.int(0), c.int(1)
	for range halvings {
		r.Quo(r, t.Add(c.sqrt(t.Add(t.Mul(r, r), one)), one))
	}
	return scale(c.oddPowers(r, t.Neg(t.Mul(r, r))), halvings)
}

// Sqrt sets z, which has a precision, to the root of a finite x ≥ 0, and returns z. Unlike math/big's method it rounds
// correctly: it takes the integer root to two more bits, and appends a bit that says whether anything was left.
func Sqrt(z, x *big.Float) *big.Float {
	if x.Sign() == 0 {
		return z.Set(x)
	}
	half := int(max(z.Prec(), x.Prec())) + 3 - x.MantExp(nil)/2
	n, _ := new(big.Float).SetMantExp(x, 2*half).Int(nil)
	root := new(big.Int).Sqrt(n)
	inexact := new(big.Int).Mul(root, root).Cmp(n) != 0
	if root.Lsh(root, 1); inexact {
		root.SetBit(root, 0, 1)
	}
	return z.Set(scale(new(big.Float).SetInt(root), -half-1))
}
