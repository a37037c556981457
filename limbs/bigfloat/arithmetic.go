package bigfloat

import (
	"math/big"

	"github.com/numtower/numtower/internal/float"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// With a zero or an infinity there is no arithmetic to do, so math/big's own method gives the sign or the panic.

// Add sets z to x + y, rounded, and returns z. If z has no precision, it takes the larger of the operands'.
// It panics with a big.ErrNaN for infinities of opposite signs.
func Add(z, x, y *big.Float) *big.Float {
	a, b := view.Operand(x), view.Operand(y)
	if a.Form != float.Finite || b.Form != float.Finite {
		return z.Add(x, y)
	}
	var s word.Scratch
	f := resultOf(z, a, b)
	f.Add(&s, a, b)
	s.Free()
	return view.SetFloat(z, f)
}

// Sub is [Add] for x - y. It panics with a big.ErrNaN for infinities of one sign.
func Sub(z, x, y *big.Float) *big.Float {
	a, b := view.Operand(x), view.Operand(y)
	if a.Form != float.Finite || b.Form != float.Finite {
		return z.Sub(x, y)
	}
	var s word.Scratch
	f := resultOf(z, a, b)
	f.Sub(&s, a, b)
	s.Free()
	return view.SetFloat(z, f)
}

// Mul is [Add] for x·y. It panics with a big.ErrNaN for a zero and an infinity.
func Mul(z, x, y *big.Float) *big.Float {
	a, b := view.Operand(x), view.Operand(y)
	if a.Form != float.Finite || b.Form != float.Finite {
		return z.Mul(x, y)
	}
	f := resultOf(z, a, b)
	f.Mul(a, b)
	return view.SetFloat(z, f)
}

// Quo is [Add] for x/y. It panics with a big.ErrNaN for two zeros or two infinities.
func Quo(z, x, y *big.Float) *big.Float {
	a, b := view.Operand(x), view.Operand(y)
	if a.Form != float.Finite || b.Form != float.Finite {
		return z.Quo(x, y)
	}
	var s word.Scratch
	f := resultOf(z, a, b)
	f.Quo(&s, a, b)
	s.Free()
	return view.SetFloat(z, f)
}

// Sqrt sets z to √x, correctly rounded in z's mode, and returns z. If z has no precision, it takes x's. The root of -0
// is -0, and it panics with a big.ErrNaN for x < 0.
//
// Unlike math/big's method, it sets Acc, and leaves z its own mode rather than x's.
func Sqrt(z, x *big.Float) *big.Float {
	a := view.Operand(x)
	if a.Form != float.Finite || a.Neg {
		return z.Sqrt(x)
	}
	var s word.Scratch
	f := resultOf(z, a, a)
	f.Sqrt(&s, a)
	s.Free()
	return view.SetFloat(z, f)
}

// SetRat sets z to x, rounded, and returns z. If z has no precision, it takes the larger bit length of x's two parts,
// and at least 64.
func SetRat(z *big.Float, x *big.Rat) *big.Float {
	if x.IsInt() || x.Sign() == 0 || int64(max(x.Num().BitLen(), x.Denom().BitLen())) > float.MaxExp {
		return z.SetRat(x) // no quotient is needed, or a part counts as infinite
	}
	var s word.Scratch
	a, b := wholeFloat(&s, x.Num()), wholeFloat(&s, x.Denom())
	f := resultOf(z, &a, &b)
	f.Quo(&s, &a, &b)
	s.Free()
	return view.SetFloat(z, f)
}

// wholeFloat returns x ≠ 0 as big.Float's SetInt would, with a mantissa taken from s.
func wholeFloat(s *word.Scratch, x *big.Int) float.Float {
	m := view.Magnitude(s, x)
	mant, length := s.Take(len(m)), x.BitLen()
	nat.Lsh(mant, m, word.LeadingZeros(m[len(m)-1]))
	return float.Float{Prec: uint32(max(length, 64)), Form: float.Finite, Neg: x.Sign() < 0, Mant: mant, Exp: int32(length)}
}

// resultOf returns the destination for z, with the larger precision of the operands if z has none.
func resultOf(z *big.Float, x, y *float.Float) *float.Float {
	f := view.Result(z)
	if f.Prec == 0 {
		f.Prec = max(x.Prec, y.Prec)
	}
	return f
}
