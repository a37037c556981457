package tower

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/series"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A decided is mantissa·2^exponent, which rounds to a float as the true value of a function does: it has that value's
// leading 54 bits, and below them it is zero only if the true value is.
type decided struct{ mantissa, exponent int64 }

// decide returns f(x), or f(x, y), for finite reals at which it is finite and real. Past a limit of package series, it
// panics with [ErrTooLarge].
func decide(f series.Function, x, y Number) decided {
	var s word.Scratch
	defer s.Free()
	var xBuf, yBuf [2]word.Word
	b, err := series.Decide(&s, f, x.operand(&xBuf), y.operand(&yBuf), int64(binfloat.Binary64.Precision))
	if err != nil {
		panic(err)
	}
	if len(b.Low) == 0 {
		return decided{}
	}
	top := len(b.Low) - 1
	shift := word.LeadingZeros(b.Low[top])
	leading := b.Low[top] << shift
	if top > 0 {
		leading |= b.Low[top-1] >> (word.Bits - shift)
	}
	// Of these 64 bits 63 stay, and the last of them is sticky.
	dropped := int64(top)*word.Bits - int64(shift) + 1
	z := decided{int64(leading >> 1), b.Exp + dropped}
	if b.Width != 0 || int64(nat.TrailingZeros(b.Low)) < dropped {
		z.mantissa |= 1
	}
	if b.Neg {
		z.mantissa = -z.mantissa
	}
	return z
}

// operand returns the exact value of a finite real, with short terms in buf. A zero loses its sign.
func (x Number) operand(buf *[2]word.Word) series.Operand {
	exponent := 0
	if x.IsFloat() {
		var mantissa int64
		mantissa, exponent = binfloat.Split(x.float())
		x = Int(mantissa)
	}
	negative, num, den := x.cell().Words(buf)
	if x.IsInteger() {
		den = nil
	}
	return series.Operand{Num: num, Den: den, Exp: int64(exponent), Neg: negative}
}

func (z decided) float() float64 {
	const leastNormal = -1022 - 62
	if z.exponent < leastNormal { // a subnormal must not be rounded to 53 bits first
		v, _ := binfloat.Float64(integer.New(z.mantissa), integer.New(1), z.exponent, 0)
		return v
	}
	return z.unbounded().float()
}

func (z decided) unbounded() unbounded { return newUnbounded(float64(z.mantissa), float64(z.exponent)) }

// realValue returns f(x) for a real x in f's domain: the nearest float for a rational, and onFloat's for a float.
func realValue(f series.Function, onFloat func(float64) float64, x Number) float64 {
	if x.IsFloat() {
		return onFloat(x.float())
	}
	return decide(f, x, Number{}).float()
}
