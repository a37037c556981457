package tower

import "math"

// An unbounded is the finite float mantissa·2^exponent. It rounds as a float64 does, but never overflows or underflows.
// The exponent is an integer, held as a float because a power can take it past any int64.
type unbounded struct{ mantissa, exponent float64 }

func newUnbounded(mantissa, exponent float64) unbounded {
	if mantissa == 0 {
		return unbounded{mantissa, -math.MaxFloat64} // so that in a sum, the other term sets the scale
	}
	m, e := math.Frexp(mantissa)
	return unbounded{m, exponent + float64(e)}
}

// over returns the float nearest to x/2^exponent.
func (x unbounded) over(exponent float64) float64 {
	const outOfRange = 1100
	return math.Ldexp(x.mantissa, int(min(max(x.exponent-exponent, -outOfRange), outOfRange)))
}

func (x unbounded) neg() unbounded { return unbounded{-x.mantissa, x.exponent} }

func (x unbounded) add(y unbounded) unbounded {
	e := max(x.exponent, y.exponent)
	return newUnbounded(x.over(e)+y.over(e), e)
}

func (x unbounded) mul(y unbounded) unbounded {
	return newUnbounded(x.mantissa*y.mantissa, x.exponent+y.exponent)
}

// div needs y ≠ 0.
func (x unbounded) div(y unbounded) unbounded {
	return newUnbounded(x.mantissa/y.mantissa, x.exponent-y.exponent)
}

type unboundedComplex struct{ re, im unbounded }

// unboundedOf needs a finite x.
func unboundedOf(x Number) unboundedComplex {
	a, aExp := frexp(x.Re())
	b, bExp := frexp(x.Im())
	return unboundedComplex{newUnbounded(a, float64(aExp)), newUnbounded(b, float64(bExp))}
}

func (x unboundedComplex) complex128() complex128 { return complex(x.re.over(0), x.im.over(0)) }

func (x unboundedComplex) mul(y unboundedComplex) unboundedComplex {
	return unboundedComplex{x.re.mul(y.re).add(x.im.mul(y.im).neg()), x.re.mul(y.im).add(x.im.mul(y.re))}
}

// reciprocal needs x ≠ 0.
func (x unboundedComplex) reciprocal() unboundedComplex {
	norm := x.re.mul(x.re).add(x.im.mul(x.im))
	return unboundedComplex{x.re.div(norm), x.im.neg().div(norm)}
}
