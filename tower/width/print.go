package width

import (
	"fmt"
	"math"
	"strings"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/rounding"
	"github.com/numtower/numtower/tower/internal/verbs"
)

// String gives v in the syntax of package tower: -12, 3/4, 2.5, +inf.0, #C(1 -3). A fraction is shown as it is held,
// which need not be in lowest terms. A float has the fewest digits that [ParseValue] reads back as the same value of
// v's type, and of those the nearest.
func (v Value) String() string {
	t := v.typ
	switch {
	case t.family == noFamily:
		return "invalid"
	case t.is(imaginary):
		return "#C(" + t.text(v.re) + " " + t.text(v.im) + ")"
	}
	return t.text(v.re)
}

// Format implements [fmt.Formatter]. The verbs %v, %s and %q give the text of String; the others, such as %x and %.2f,
// format v's Number.
func (v Value) Format(f fmt.State, verb rune) {
	if verb == 'v' || verb == 's' || verb == 'q' {
		verbs.Text(f, verb, v.String())
		return
	}
	v.Number().Format(f, verb)
}

func (t Type) text(x scalar) string {
	switch {
	case !t.is(inexact) && x.den.IsOne():
		return x.num.String()
	case !t.is(inexact):
		return x.num.String() + "/" + x.den.String()
	case !x.isRegular() || t.part == nativeBits:
		return tower.Float(x.native).String()
	}
	text := layOut(t.shortest(x))
	if x.signbit() {
		return "-" + text
	}
	return text
}

// shortest returns the decimal digits·10^tens with the fewest digits that rounds to |x|, a regular part of t.
func (t Type) shortest(x scalar) (digits string, tens int) {
	// In quarters of the last place, the numbers that round to x reach 2 above it and 2 below, or 1 below at a power
	// of two. The ends are ties, which go to an even mantissa.
	f := t.format()
	mantissa, exp := t.significand(x)
	middle, below := mantissa.Lsh(2), integer.New(2)
	if mantissa.TrailingZeros() == f.Precision-1 && exp > f.MinExponent() {
		below = integer.New(1)
	}

	// Count in a power of ten below a quarter, so that the range has members: those above low, up to high.
	tens = int(math.Floor(float64(exp-2)*math.Ln2/math.Ln10)) - 1
	quarter := dyadic(integer.Pow10(uint64(max(-tens, 0))), exp-2)
	quarter.den = integer.Pow10(uint64(max(tens, 0)))
	scale := quarter.flatten()
	lastUpTo := func(quarters integer.Int, inclusive bool) integer.Int {
		q, r := quarters.Mul(scale.num).QuoRem(scale.den)
		if r.IsZero() && !inclusive {
			return q.Sub(integer.New(1))
		}
		return q
	}
	low := lastUpTo(middle.Sub(below), mantissa.IsOdd())
	high := lastUpTo(middle.Add(integer.New(2)), !mantissa.IsOdd())

	// Drop digits for as long as the range keeps a member.
	dropped := 0
	for ten := integer.New(10); ; dropped++ {
		coarseLow, _ := low.QuoRem(ten)
		coarseHigh, _ := high.QuoRem(ten)
		if coarseLow.Cmp(coarseHigh) == 0 {
			break
		}
		low, high = coarseLow, coarseHigh
	}
	nearest, _ := rounding.HalfEven.QuoRem(middle.Mul(scale.num), scale.den.Mul(integer.Pow10(uint64(dropped))))
	if nearest.Cmp(low) <= 0 { // the range never reaches less far up than down
		nearest = low.Add(integer.New(1))
	}
	return nearest.String(), tens + dropped
}

// layOut writes digits·10^tens as tower writes a float, with a point or an exponent.
func layOut(digits string, tens int) string {
	const leastPlain, mostPlain = -4, 20 // powers of ten written without an exponent
	point := len(digits) + tens
	switch {
	case point-1 < leastPlain || point-1 > mostPlain:
		return fmt.Sprintf("%se%+03d", strings.TrimSuffix(digits[:1]+"."+digits[1:], "."), point-1)
	case tens >= 0:
		return digits + strings.Repeat("0", tens) + ".0"
	case point > 0:
		return digits[:point] + "." + digits[point:]
	}
	return "0." + strings.Repeat("0", -point) + digits
}
