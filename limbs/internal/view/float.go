package view

import (
	"math/big"
	"math/bits"

	"github.com/numtower/numtower/internal/float"
	"github.com/numtower/numtower/internal/word"
)

// Operand returns x as the engine's float, to be read only: x itself where the layouts agree, and otherwise a copy.
func Operand(x *big.Float) *float.Float {
	if Wide && Direct {
		return ofFloat(x)
	}
	return copyFloat(x)
}

// Result returns a destination with z's precision and mode, for a result that [SetFloat] will then put in z. It may be
// z itself, and so the same as an operand.
func Result(z *big.Float) *float.Float {
	if Wide && Direct {
		return ofFloat(z)
	}
	return &float.Float{Prec: uint32(z.Prec()), Mode: float.Mode(z.Mode())}
}

// SetFloat gives z the value, precision and accuracy of f, which came from [Result], and returns z.
func SetFloat(z *big.Float, f *float.Float) *big.Float {
	if !Wide || !Direct {
		storeFloat(z, f)
	}
	return z
}

func copyFloat(x *big.Float) *float.Float {
	f := &float.Float{Prec: uint32(x.Prec()), Mode: float.Mode(x.Mode()), Acc: float.Accuracy(x.Acc()), Neg: x.Signbit()}
	switch {
	case x.IsInf():
		f.Form = float.Inf
	case x.Sign() != 0:
		var mant big.Float
		f.Form, f.Exp = float.Finite, int32(x.MantExp(&mant))
		f.Mant = make([]word.Word, (uint64(x.MinPrec())+word.Bits-1)/word.Bits)
		whole, _ := mant.SetMantExp(&mant, len(f.Mant)*word.Bits).Int(nil)
		for i, digit := range whole.Bits() {
			f.Mant[i/perWord] |= word.Word(digit) << (i % perWord * bits.UintSize)
		}
	}
	return f
}

// perWord is the number of big.Words in a word.
const perWord = word.Bits / bits.UintSize

// storeFloat is SetFloat by the public methods. None of them sets an accuracy, so z is made to round a value that lies
// just beside f, on the side of the true one.
func storeFloat(z *big.Float, f *float.Float) {
	var near big.Float
	z.SetPrec(0).SetPrec(uint(f.Prec))
	switch {
	case f.Form == float.Finite:
		n := len(f.Mant) // an exact value may be far shorter than its precision
		if f.Acc != float.Exact {
			n = f.Words() + 1
		}
		guarded := make([]word.Word, n)
		copy(guarded[len(guarded)-len(f.Mant):], f.Mant)
		whole := Set(new(big.Int), guarded, f.Neg)
		near.SetInt(new(big.Int).Sub(whole, big.NewInt(int64(f.Acc))))
		carry := near.MantExp(&near) - len(guarded)*word.Bits
		if int64(f.Exp)+int64(carry) < big.MinExp { // no method rounds up to the least float
			z.SetInt64(int64(whole.Sign())).SetMantExp(z, -1).SetMantExp(z, big.MinExp)
			setAccuracy(z, f.Acc)
			return
		}
		z.Set(near.SetMantExp(&near, int(f.Exp)+carry))
	case f.Acc != float.Exact:
		exp := big.MinExp
		if f.Form == float.Inf {
			exp = big.MaxExp
		}
		if z.SetInt64(1); f.Neg {
			z.Neg(z)
		}
		z.SetMantExp(z, exp/2).SetMantExp(z, exp)
	case f.Form == float.Inf:
		z.SetInf(f.Neg)
	case f.Neg:
		z.Set(near.Neg(&near))
	default:
		z.Set(&near)
	}
}

// setAccuracy changes that of an exact z in its gob encoding, where bits 3 and 4 of the second byte hold one more than it.
func setAccuracy(z *big.Float, acc float.Accuracy) {
	const version, shift = 1, 3
	if buf, err := z.GobEncode(); err == nil && buf[0] == version {
		buf[1] = buf[1]&^(3<<shift) | byte(acc+1)<<shift
		_ = z.SetPrec(0).GobDecode(buf) // it is as valid as z was
	}
}
