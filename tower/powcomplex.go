package tower

import (
	"math"
	"math/cmplx"

	"github.com/numtower/numtower/internal/series"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// refinePow returns x^y = e^(y·log x), with the logarithm so long that y can't magnify its error into the result.
// The rough result from floats gives the signs of zeros. It stands if x is zero or not finite, or y is above the floats.
func refinePow(rough, x, y Number) Number {
	if x.IsZero() || !x.isFinite() || !y.isFinite() || cmplx.IsInf(y.Complex128()) {
		return rough
	}
	// A part of x that is small beside the other can leave a part of the result as small. |log x| < 2^35 takes some guard.
	const guard, mostGap = 160, 4096
	_, reExp := frexp(x.Re())
	_, imExp := frexp(x.Im())
	_, _, yExp := scaledParts(y)
	gap := int64(reExp) - int64(imExp)
	precision := guard + int64(max(yExp, 0)) + min(max(gap, -gap), mostGap)

	var s word.Scratch
	defer s.Free()
	var reBuf, imBuf [2]word.Word
	re, im := x.Re().operand(&reBuf), x.Im().operand(&imBuf)
	im.Neg = im.Neg || x.Im().IsFloat() && math.Signbit(x.Im().float()) // the side of the cut
	logSize := approximate(&s, series.Log, exactNorm(x).operand(new([2]word.Word)), series.Operand{}, precision)
	logSize.exponent--
	w := fromParts(logSize.number(), approximate(&s, series.Atan2, im, re, precision).number()).Mul(y.exactValue())

	of := func(f series.Function, v Number) estimate {
		return approximate(&s, f, v.operand(new([2]word.Word)), series.Operand{}, guard)
	}
	size := of(series.Exp, w.Re())
	// A whole power of a point on an axis or a diagonal lies on one too, so a small sine or cosine is zero.
	symmetric := y.exactValue().IsInteger() && (x.Re().IsZero() || x.Im().IsZero() || x.Re().Abs().Equal(x.Im().Abs()))
	part := func(unit estimate, rough float64) float64 {
		if !unit.mantissa.IsZero() && (!symmetric || int64(unit.mantissa.BitLen())+unit.exponent >= 0) {
			v, _ := binfloat.Float64(size.mantissa.Mul(unit.mantissa), integer.New(1), size.exponent+unit.exponent, 0)
			return v
		}
		if rough == 0 {
			return rough
		}
		return 0
	}
	return FromComplex128(complex(part(of(series.Cos, w.Im()), rough.Re().float()), part(of(series.Sin, w.Im()), rough.Im().float())))
}

// An estimate is mantissa·2^exponent.
type estimate struct {
	mantissa integer.Int
	exponent int64
}

// approximate returns f(x), or f(x, y), to that many bits. It needs and panics as [decide] does.
func approximate(s *word.Scratch, f series.Function, x, y series.Operand, precision int64) estimate {
	b, err := series.Approximate(s, f, x, y, precision)
	if err != nil {
		panic(err)
	}
	if len(b.Low) == 0 {
		return estimate{}
	}
	return estimate{integer.View(b.Neg, b.Low).Clone(), b.Exp}
}

func (x estimate) number() Number {
	return fromQuotient(x.mantissa.Lsh(uint(max(x.exponent, 0))), integer.New(1).Lsh(uint(max(-x.exponent, 0))))
}
