package bigfloat

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/numtower/numtower/internal/float"
	"github.com/numtower/numtower/internal/series"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// defaultPrec is the precision of a result where neither z nor any operand has one.
const defaultPrec = 64

// An argument is an operand of a function. An infinity is held as ±1.
type argument struct {
	series.Operand
	infinite bool
}

var one = [1]word.Word{1}

// read sets a to x, or leaves it zero if x is nil, and returns x's precision.
func (a *argument) read(x *big.Float) uint32 {
	if x == nil {
		return 0
	}
	f := view.Operand(x)
	switch a.Neg = f.Neg; f.Form {
	case float.Finite:
		a.Num, a.Exp = f.Mant, f.Unit()
	case float.Inf:
		a.Num, a.infinite = one[:], true
	}
	return f.Prec
}

// evaluate sets z = f(x, y), where an operand that f lacks is nil. If it panics, z is as it was.
func evaluate(f series.Function, z, x, y *big.Float) *big.Float {
	var a, b argument
	prec := max(a.read(x), b.read(y))
	result := view.Result(z)
	if result.Prec != 0 {
		prec = result.Prec
	} else if prec == 0 {
		prec = defaultPrec
	}

	var s word.Scratch
	var value series.Bounds
	var err error
	if a.infinite || b.infinite {
		value, err = atInfinity(&s, f, a, b, int64(prec))
	} else {
		value, err = series.Decide(&s, f, a.Operand, b.Operand, int64(prec))
	}
	if err != nil && !errors.Is(err, series.ErrPole) {
		s.Free()
		panic(failure(f, x, y, err))
	}
	switch result.Prec = prec; {
	case err != nil:
		result.SetForm(float.Inf, value.Neg)
	case len(value.Low) == 0:
		result.SetForm(float.Zero, value.Neg)
	default:
		round(result, &value)
	}
	s.Free()
	return view.SetFloat(z, result)
}

// round sets z to a value that is not zero. One just short of the range may round up into it, as the sine of the least
// float does, so a small value is rounded a place higher, where float.Round doesn't give up on it.
func round(z *float.Float, value *series.Bounds) {
	if value.Exp >= float.MinExp {
		z.Round(value.Low, value.Exp, value.Neg, value.Width != 0)
	} else if z.Round(value.Low, value.Exp+1, value.Neg, value.Width != 0); z.Form == float.Finite && z.Exp > float.MinExp {
		z.Exp--
	} else {
		z.Underflow(value.Neg)
	}
}

// atInfinity is series.Decide for a limit at infinity. It reports an infinite one as a pole.
func atInfinity(s *word.Scratch, f series.Function, a, b argument, prec int64) (series.Bounds, error) {
	switch f {
	case series.Atan, series.Atan2: // beside an infinity, a finite coordinate is a zero
		for _, each := range []*argument{&a, &b} {
			if !each.infinite {
				each.Num = nil
			}
		}
		return series.Decide(s, series.Atan2, a.Operand, b.Operand, prec)
	case series.Pow:
		if !b.infinite { // (±∞)^y = (±0)^-y
			a.Num, b.Neg = nil, !b.Neg
			return series.Decide(s, f, a.Operand, b.Operand, prec)
		}
		side := 1
		if !a.infinite {
			side = a.CompareOne(s)
		}
		if side == 0 {
			return series.Bounds{Low: one[:]}, nil
		} else if side < 0 != b.Neg {
			return series.Bounds{}, nil
		}
		return series.Bounds{}, series.ErrPole
	case series.Tanh:
		return series.Bounds{Low: one[:], Neg: a.Neg}, nil
	case series.Sinh, series.Asinh, series.Cosh:
		return series.Bounds{Neg: a.Neg && f != series.Cosh}, series.ErrPole
	case series.Exp, series.Expm1, series.Log, series.Log1p, series.Log2, series.Log10, series.Acosh:
		switch {
		case !a.Neg:
			return series.Bounds{}, series.ErrPole
		case f == series.Exp:
			return series.Bounds{}, nil
		case f == series.Expm1:
			return series.Bounds{Low: one[:], Neg: true}, nil
		}
	}
	return series.Bounds{}, series.ErrDomain
}

// A nanError is a big.ErrNaN with a message, which only math/big can give to that type itself.
type nanError string

func (e nanError) Error() string { return string(e) }
func (nanError) Unwrap() error   { return big.ErrNaN{} }

// failure returns the error to panic with, which names the call.
func failure(f series.Function, x, y *big.Float, cause error) error {
	var operands string
	if x != nil {
		operands = brief(x)
	}
	if y != nil {
		operands += ", " + brief(y)
	}
	err := fmt.Errorf("bigfloat.%v(%s): %w", f, operands, cause)
	if errors.Is(cause, series.ErrDomain) {
		return nanError(err.Error())
	}
	return err
}

// brief prints x in a few dozen characters, and at once: in decimal if that is short, or else its leading hexadecimal digits.
func brief(x *big.Float) string {
	const mostBits, mostExp = 128, 1100
	if exp := x.MantExp(nil); x.MinPrec() <= mostBits && -mostExp <= exp && exp <= mostExp {
		return Text(new(big.Float).SetPrec(min(x.Prec(), mostBits)).Set(x), 'g', -1)
	}
	cut := new(big.Float).SetPrec(mostBits).SetMode(big.ToZero).Set(x)
	if cut.Acc() != big.Exact {
		return "about " + cut.Text('x', -1)
	}
	return cut.Text('x', -1)
}
