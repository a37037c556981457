package tower

import "math"

// An unbounded is the float mantissa·2^exponent. It rounds as a float64 does, but never overflows or underflows.
// The exponent is an integer, held as a float because a power can take it past any int64. It changes only when the
// mantissa would cease to be moderate, so ordinary values cost little more than floats.
type unbounded struct{ mantissa, exponent float64 }

var unboundedOne = unbounded{mantissa: 1}

func newUnbounded(mantissa, exponent float64) unbounded {
	if size := math.Abs(mantissa); 0x1p-400 < size && size < 0x1p400 {
		return unbounded{mantissa, exponent}
	}
	return rescaled(mantissa, exponent)
}

func rescaled(mantissa, exponent float64) unbounded {
	if mantissa == 0 {
		return unbounded{mantissa: mantissa}
	}
	m, e := math.Frexp(mantissa)
	return unbounded{m, exponent + float64(e)}
}

// unboundedReal rounds a real x once.
func unboundedReal(x Number) unbounded {
	if x.IsFloat() {
		return newUnbounded(x.float(), 0)
	}
	m, e := frexp(x)
	return newUnbounded(m, float64(e))
}

// float returns the float nearest to x.
func (x unbounded) float() float64 { return x.over(0) }

// over returns the float nearest to x/2^exponent.
func (x unbounded) over(exponent float64) float64 {
	if x.exponent == exponent {
		return x.mantissa
	}
	const outOfRange = 1500
	return math.Ldexp(x.mantissa, int(min(max(x.exponent-exponent, -outOfRange), outOfRange)))
}

func (x unbounded) neg() unbounded { return unbounded{-x.mantissa, x.exponent} }

func (x unbounded) abs() unbounded { return unbounded{math.Abs(x.mantissa), x.exponent} }

// scaled returns k·x, for a k that is plus or minus a small power of two.
func (x unbounded) scaled(k float64) unbounded { return unbounded{k * x.mantissa, x.exponent} }

func (x unbounded) add(y unbounded) unbounded {
	switch {
	case x.exponent == y.exponent:
		return newUnbounded(x.mantissa+y.mantissa, x.exponent)
	case x.mantissa == 0, y.mantissa != 0 && x.exponent < y.exponent:
		x, y = y, x
	}
	return newUnbounded(x.mantissa+y.over(x.exponent), x.exponent)
}

func (x unbounded) mul(y unbounded) unbounded {
	return newUnbounded(float64(x.mantissa*y.mantissa), x.exponent+y.exponent)
}

func (x unbounded) div(y unbounded) unbounded {
	return newUnbounded(x.mantissa/y.mantissa, x.exponent-y.exponent)
}

func (x unbounded) sqrt() unbounded {
	half := math.Floor(x.exponent / 2)
	return unbounded{math.Sqrt(x.over(2 * half)), half}
}

func (x unbounded) hypot(y unbounded) unbounded { return unboundedComplex{x, y}.norm().sqrt() }

// log1p returns log(1 + x), for x ≥ 0.
func (x unbounded) log1p() float64 {
	if v := x.float(); v <= math.MaxFloat64 {
		return math.Log1p(v)
	}
	return x.log()
}

func (x unbounded) log() float64 {
	if v := x.float(); 0x1p-1022 <= v && v <= math.MaxFloat64 {
		return math.Log(v)
	}
	x = rescaled(x.mantissa, x.exponent)
	return math.FMA(x.exponent, math.Ln2, math.Log(x.mantissa))
}

// atan2 returns the angle of the point (abscissa, x).
func (x unbounded) atan2(abscissa unbounded) float64 {
	if x.exponent != abscissa.exponent {
		if slope := x.div(abscissa.abs()).float(); !math.IsNaN(slope) {
			return atan2Float(slope, math.Copysign(1, abscissa.mantissa))
		}
	}
	return atan2Float(x.mantissa, abscissa.mantissa)
}

type unboundedComplex struct{ re, im unbounded }

func unboundedOf(x Number) unboundedComplex {
	return unboundedComplex{unboundedReal(x.Re()), unboundedReal(x.Im())}
}

func (x unboundedComplex) complex128() complex128 { return complex(x.re.float(), x.im.float()) }

func (x unboundedComplex) mul(y unboundedComplex) unboundedComplex {
	return unboundedComplex{x.re.mul(y.re).add(x.im.mul(y.im).neg()), x.re.mul(y.im).add(x.im.mul(y.re))}
}

func (x unboundedComplex) norm() unbounded { return x.re.mul(x.re).add(x.im.mul(x.im)) }

// reciprocal needs x ≠ 0.
func (x unboundedComplex) reciprocal() unboundedComplex {
	norm := x.norm()
	return unboundedComplex{x.re.div(norm), x.im.neg().div(norm)}
}
