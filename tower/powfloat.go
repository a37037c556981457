package tower

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/series"
)

// powSize returns x^y for two reals, of which x is not negative. A rational counts at its exact value.
func powSize(x, y Number) float64 {
	switch {
	case x.IsFloat() && y.IsFloat(), x.IsZero(), !x.isFinite():
		return powMagnitude(x, y.clamped(), 0)
	case !y.isFinite(): // only x's side of 1 matters, and rounding could lose it
		return math.Pow(float64(1+Compare(x, Int(1))), y.float())
	case x.IsFloat() || y.IsFloat():
		// (a + da)^(b + db) is a^b·e^(b·da/a + db·log a), where that exponent is small.
		a, da, aShort := twoFloats(x)
		if b, db, bShort := twoFloats(y); aShort && bShort && (da == 0 || math.Abs(b) < 1<<30) {
			return powMagnitude(Float(a), b, b*da/a+db*logFloat(a))
		}
	}
	return decide(series.Pow, x, y).float()
}

// twoFloats returns a real x as the nearest float and the rest. It is ok only if x equals a float or has short terms.
func twoFloats(x Number) (v, rest float64, ok bool) {
	v, exact := x.Float64()
	if exact || !x.cell().IsSmallRatio() {
		return v, 0, exact
	}
	num, den := x.fraction()
	n, d := fromInteger(num).toFloat(), fromInteger(den).toFloat()
	return v, math.FMA(-v, d, n) / d, true
}

// powMagnitude returns x^y·e^nudge, for a small nudge and a real x that is not negative, and may be beyond the range of
// floats.
//
// math.Pow multiplies in plain floats, so its error grows with y: it misses 10^308 by three units in the last place.
// Here y = n + f for an integer n and |f| ≤ 1/2, and x^n is computed with twice the precision.
func powMagnitude(x Number, y, nudge float64) float64 {
	if x.IsZero() || !x.isFinite() {
		return math.Pow(x.toFloat(), y)
	}
	m, e := frexp(x)
	if m < math.Sqrt2/2 {
		m, e = 2*m, e-1
	}
	const outOfRange = 1100
	switch log := y * (float64(e) + math.Log1p(m-1)/math.Ln2); {
	case m == 1 && e == 0:
		return 1
	case math.IsNaN(log):
		return log
	case log > outOfRange:
		return math.Inf(1)
	case log < -outOfRange:
		return 0
	}
	n := math.Round(y)
	z := extended{hi: m, exponent: e}.pow(uint64(math.Abs(n)))
	if n < 0 {
		z = z.reciprocal()
	}
	if y != n {
		z = z.mul(fractionalPower(m, e, y-n))
	}
	if nudge != 0 {
		z = z.mul(normalize(1, math.Expm1(nudge), 0))
	}
	return math.Ldexp(z.hi, z.exponent)
}

// fractionalPower returns (m·2^e)^f for |f| ≤ 1/2 and m within a factor √2 of 1.
func fractionalPower(m float64, e int, f float64) extended {
	if math.Abs(f) == 0.5 {
		root := extendedSqrt(math.Ldexp(m, e&1))
		if root.exponent = e >> 1; f < 0 {
			return root.reciprocal()
		}
		return root
	}
	whole := math.Round(float64(e) * f)
	t := math.Expm1(dot(math.FMA(float64(e), f, -whole), math.Ln2, f, math.Log(m)))
	return normalize(1, t, int(whole))
}

// An extended is (hi + lo)·2^exponent, where lo is below hi's last place: about 104 bits, and no overflow.
type extended struct {
	hi, lo   float64
	exponent int
}

// normalize returns (hi + lo)·2^exponent, for |lo| ≤ |hi|.
func normalize(hi, lo float64, exponent int) extended {
	sum := hi + lo
	m, e := math.Frexp(sum)
	return extended{m, math.Ldexp(lo-(sum-hi), -e), exponent + e}
}

func extendedSqrt(v float64) extended {
	root := math.Sqrt(v)
	return extended{hi: root, lo: math.FMA(-root, root, v) / (2 * root)}
}

func (x extended) mul(y extended) extended {
	p := float64(x.hi * y.hi)
	return normalize(p, math.FMA(x.hi, y.hi, -p)+dot(x.hi, y.lo, x.lo, y.hi), x.exponent+y.exponent)
}

func (x extended) reciprocal() extended {
	q := 1 / x.hi
	return normalize(q, float64(q*math.FMA(-q, x.lo, math.FMA(-q, x.hi, 1))), -x.exponent)
}

func (x extended) pow(n uint64) extended {
	z := extended{hi: 1}
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		if z = z.mul(z); n>>i&1 == 1 {
			z = z.mul(x)
		}
	}
	return z
}
